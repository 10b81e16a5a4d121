import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { Refusal, type Problem } from '../../../shared/problem.ts';
import { formats } from '../../../shared/settings.ts';
import { leftoverNames } from '../../formats/export/file-names.ts';
import { replaceFiles } from '../../service/replace-files.ts';

export interface OutputFile {
  name: string;
  bytes: Uint8Array;
}

/** The SHA-256 of each file of the last run, by name. Only a file that still matches is ours to delete. */
const recordName = '.ringroute-files.json';
const recordSchema = z.record(z.string(), z.string());

/**
 * Makes `files` the only plan in `folder`: the fifth flight of an old plan must not lie beside the four of
 * the new one. A file in the way that is not ours is renamed, and gets a warning.
 */
export async function replaceOutput(
  folder: string,
  planName: string,
  files: OutputFile[],
  inputPaths: string[],
): Promise<Problem[]> {
  await mkdir(folder, { recursive: true });
  const entries = await readdir(folder, { withFileTypes: true });
  const present = entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name);
  const record = await readRecord(folder);
  const written = files.map(({ name }) => name);
  const leftovers = formats.flatMap((format) => leftoverNames(present, written, planName, format));
  // Windows and macOS take Field.kml and field.kml for one file.
  const isWritten = (name: string) => written.some((other) => folded(other) === folded(name));
  const inTheWay = present.filter((name) => isWritten(name) || record.has(name) || leftovers.includes(name));

  const inputs = await Promise.all(inputPaths.map((path) => realpath(path)));
  const realFolder = await realpath(folder);
  const isInput = (name: string) => inputs.includes(join(realFolder, name));
  const clash = inTheWay.find((name) => isInput(name) && isWritten(name));
  if (clash) {
    throw new Refusal('input', {
      code: 'overwrites-input',
      message: `${join(folder, clash)} is an input, and an output would replace it. Give --out another folder.`,
    });
  }

  const remove: string[] = present.filter((name) => name === recordName);
  const rename: [string, string][] = [];
  for (const name of inTheWay.filter((name) => !isInput(name))) {
    const hash = await readFile(join(folder, name)).then(hashOf, () => null);
    if (hash === record.get(name)) remove.push(name);
    else rename.push([name, nameAside(folder, name)]);
  }
  // The record is the last to leave and the first to come, so that the next run can clear what a killed one left.
  const hashes = Object.fromEntries(files.map(({ name, bytes }) => [name, hashOf(bytes)]));
  const newRecord = { name: recordName, bytes: Buffer.from(`${JSON.stringify(hashes, null, 2)}\n`) };
  await replaceFiles(folder, { write: [newRecord, ...files], remove: remove.reverse(), rename });
  return rename.map(([name, aside]) => ({
    code: 'file-set-aside',
    message: `${join(folder, name)} was edited or came from elsewhere, and is no part of this plan. It is now ${join(folder, aside)}.`,
  }));
}

/** For a run that made no plan: the same refusal, saying that what the folder holds is not its result. */
export function mindingEarlierRun(folder: string, error: unknown): unknown {
  if (!(error instanceof Refusal) || !existsSync(join(folder, recordName))) return error;
  const message = `${error.message} Nothing was written: the files in ${folder} are from an earlier run.`;
  return new Refusal(error.kind, { ...error.problem, message });
}

async function readRecord(folder: string): Promise<Map<string, string>> {
  try {
    const text = await readFile(join(folder, recordName), 'utf8');
    return new Map(Object.entries(recordSchema.parse(JSON.parse(text))));
  } catch {
    // Without a record nothing counts as ours, so nothing is deleted.
    return new Map();
  }
}

function nameAside(folder: string, name: string): string {
  let aside = `${name}.old`;
  for (let n = 2; existsSync(join(folder, aside)); n++) aside = `${name}.${n}.old`;
  return aside;
}

function hashOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

function folded(name: string): string {
  return name.normalize().toLowerCase();
}
