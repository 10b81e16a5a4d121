import type { FileHandle, StoredPlan } from '../../shared/project.ts';
import { hashTerrain } from '../formats/terrain/hash-terrain.ts';
import type { Files } from '../store/files.ts';

/** By the id of each handle. A file that is out of reach has none. */
export async function terrainHashes(files: Files, terrain: FileHandle[]): Promise<Record<string, string>> {
  const hashed = await Promise.allSettled(
    terrain.map(async (file) => [file.id, await hashTerrain(files.path(file))]),
  );
  return Object.fromEntries(hashed.flatMap((each) => (each.status === 'fulfilled' ? [each.value] : [])));
}

/** The files that are no longer what a plan was made on. One that is only out of reach disproves nothing. */
export async function replacedTerrain(
  files: Files,
  terrain: FileHandle[],
  planned: Pick<StoredPlan, 'terrainHashes'>,
): Promise<FileHandle[]> {
  const [then, now] = [planned.terrainHashes, await terrainHashes(files, terrain)];
  return terrain.filter(({ id }) => then && now[id] && now[id] !== then[id]);
}
