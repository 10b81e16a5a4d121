import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { ImportOptions } from '../../../shared/contract/import.ts';
import { Refusal } from '../../../shared/problem.ts';
import { parseSettings, type Settings } from '../../../shared/settings.ts';
import { importFiles } from '../../formats/import/import-files.ts';
import { readImportFiles } from '../../formats/import/read-from-disk.ts';
import { decodeText } from '../../formats/text.ts';
import { systemRefusal } from '../../faults/system-refusal.ts';

export type ImportFlags = Omit<ImportOptions, 'corridorWidthM' | 'role'> & {
  corridorWidth?: number;
  noFly?: string[];
  fence?: string[];
};

export async function readSite(paths: string[], flags: ImportFlags) {
  const { axisOrder, crs, encoding, repair, unknownRole, corridorWidth: corridorWidthM } = flags;
  const options = { axisOrder, crs, encoding, repair, unknownRole, corridorWidthM };
  const { noFly = [], fence = [] } = flags;
  const among = (list: string[], path: string) => list.some((other) => resolve(other) === resolve(path));
  const both = noFly.find((path) => among(fence, path));
  if (both)
    throw new Refusal('input', {
      code: 'bad-flags',
      message: `${both} is given as both --no-fly and --fence.`,
    });
  const files = await readImportFiles([...paths, ...noFly, ...fence]);
  const roleOf = (path: string) => (among(noFly, path) ? 'no-fly' : among(fence, path) ? 'fence' : undefined);
  return importFiles(
    files.map((file) => ({ ...file, role: roleOf(file.name) })),
    options,
  );
}

export async function readSettings(path: string | undefined): Promise<Settings> {
  if (path === undefined) return parseSettings({});
  const bytes = await readFile(path).catch((error: unknown) => {
    const refusal = systemRefusal(error, path);
    throw refusal ? new Refusal('input', refusal.problem) : error;
  });
  try {
    return parseSettings(parseJson(decodeText(bytes).text));
  } catch (error) {
    throw naming(path, error);
  }
}

/** The same refusal, with the file that caused it in front. Any other error passes. */
export function naming(file: string, error: unknown): unknown {
  if (!(error instanceof Refusal)) return error;
  return new Refusal(error.kind, { ...error.problem, message: `${file}: ${error.message}` });
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /position (\d+)/.exec(message);
    const where = position ? ` on line ${text.slice(0, Number(position[1])).split('\n').length}` : '';
    const cause = message.replace(/( in JSON)? at position.*| is not valid JSON/s, '');
    throw new Refusal('input', {
      code: 'bad-settings-file',
      message: text.trim() ? `The settings are not valid JSON${where}: ${cause}.` : 'The file is empty.',
    });
  }
}
