import { createHash } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Refusal, type Problem } from '../../shared/problem.ts';
import { documentKey, type FileHandle, type ProjectDocument } from '../../shared/project.ts';
import { writeCarriedWindow } from '../formats/terrain/carried-window.ts';
import { hashTerrain } from '../formats/terrain/hash-terrain.ts';
import { gridsAround } from '../formats/terrain/load-terrain.ts';
import type { Files } from '../store/files.ts';
import type { CarriedTerrain, ProjectFile } from '../store/project-file.ts';
import type { ProjectState } from '../store/project-state.ts';
import { atomicWrite } from './atomic-write.ts';
import { plainName } from './plain-name.ts';
import { terrainHashes } from './terrain-hashes.ts';

/** In base64 this leaves room for the plans within the largest project file that is read. */
const mostCarriedBytes = 240e6;

/** A carried window that stands in for a file. */
interface StandIn {
  original: CarriedTerrain;
  handle: FileHandle;
  hash: string;
}

/** For a project file. Terrain that cannot be read is no reason to withhold the rest. */
export async function packTerrain(files: Files, { terrain: handles, site, settings }: ProjectDocument) {
  const terrain: CarriedTerrain[] = [];
  const warnings: Problem[] = [];
  const leaveOut = ({ name }: FileHandle, cause: string) =>
    warnings.push({
      code: 'terrain-left-behind',
      message: `The terrain ${name} is not in the project file. ${cause}`,
    });
  let bytes = 0;
  for (const handle of handles) {
    try {
      const path = files.path(handle);
      const window = await writeCarriedWindow(await gridsAround(path, site, settings));
      if ((bytes += window.length) > mostCarriedBytes) leaveOut(handle, 'It is too large, so send it along.');
      else terrain.push({ id: handle.id, hash: await hashTerrain(path), window: window.toString('base64') });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      leaveOut(handle, error.message);
    }
  }
  return { terrain, warnings };
}

/** Where this computer lacks the very file that a project was saved with, the carried window takes its place. */
export async function unpackTerrain<File extends ProjectFile & { notices: Problem[] }>(
  files: Files,
  dataDir: string,
  file: File,
): Promise<File> {
  const here = await terrainHashes(files, file.document.terrain);
  const standIns: StandIn[] = [];
  const notices = [...file.notices];
  for (const { id, name } of file.document.terrain) {
    const original = file.terrain.find((each) => each.id === id);
    if (original && original.hash !== here[id]) standIns.push(await keep(files, dataDir, name, original));
    if (!original && !here[id]) {
      const message = `The terrain ${name} did not come with this project file. Add it before you change the plan.`;
      notices.push({ code: 'terrain-left-behind', message });
    }
  }
  const exported = file.exported.map((each) => ({ ...each, ...withStandIns(each, standIns) }));
  return { ...file, ...withStandIns(file, standIns), exported, notices };
}

async function keep(files: Files, dataDir: string, name: string, original: CarriedTerrain): Promise<StandIn> {
  const path = await keepTerrain(dataDir, name, Buffer.from(original.window, 'base64'));
  return { original, handle: files.handle(path), hash: await hashTerrain(path) };
}

/** Gives the path. Each content has its own, so that newer terrain never changes what an older plan was made on. */
export async function keepTerrain(dataDir: string, name: string, bytes: Buffer): Promise<string> {
  const folder = join(dataDir, 'terrain', createHash('sha256').update(bytes).digest('hex').slice(0, 24));
  const path = join(folder, plainName(name));
  await mkdir(folder, { recursive: true });
  await atomicWrite(path, bytes);
  return path;
}

/** A plan is as current on the window as it was on the file. */
function withStandIns({ document: before, planned }: ProjectState, standIns: StandIn[]): ProjectState {
  const standInFor = (id: string) => standIns.find(({ original }) => original.id === id);
  const document = {
    ...before,
    terrain: before.terrain.map((handle) => standInFor(handle.id)?.handle ?? handle),
  };
  if (!planned) return { document, planned };
  const hashes = Object.entries(planned.terrainHashes ?? {}).map(([id, hash]) => {
    const standIn = standInFor(id);
    return standIn ? [standIn.handle.id, hash === standIn.original.hash ? standIn.hash : hash] : [id, hash];
  });
  const key = planned.key === documentKey(before) ? documentKey(document) : planned.key;
  return {
    document,
    planned: { ...planned, key, ...(planned.terrainHashes && { terrainHashes: Object.fromEntries(hashes) }) },
  };
}
