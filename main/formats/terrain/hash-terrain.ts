import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { prjBeside } from './prj.ts';

const known = new Map<string, { stamp: string; hash: string }>();

/** Changes whenever a file or its .prj may have. A copy can keep a file's size and date, but not its `ctime`. */
export async function stampOf(path: string): Promise<string> {
  const stamps = (await partsOf(path)).map((part) =>
    stat(part).then(({ size, ino, mtimeMs, ctimeMs }) => [size, ino, mtimeMs, ctimeMs], String),
  );
  return (await Promise.all(stamps)).join();
}

/** Changes only when the content of a file or of its .prj has. */
export async function hashTerrain(path: string): Promise<string> {
  const stamp = await stampOf(path);
  const last = known.get(path);
  if (last?.stamp === stamp) return last.hash;
  const sha = createHash('sha256');
  for (const part of await partsOf(path)) for await (const chunk of createReadStream(part)) sha.update(chunk);
  const hash = sha.digest('hex');
  known.set(path, { stamp, hash });
  return hash;
}

async function partsOf(path: string): Promise<string[]> {
  const prj = await prjBeside(path);
  return prj ? [path, prj] : [path];
}
