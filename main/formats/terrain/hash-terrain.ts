import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';

const known = new Map<string, { stamp: string; hash: string }>();

/** Changes whenever the file may have. A copy can keep a file's size and date, but not its `ctime`. */
export function stampOf(path: string): Promise<string> {
  return stat(path).then(({ size, ino, mtimeMs, ctimeMs }) => `${size} ${ino} ${mtimeMs} ${ctimeMs}`, String);
}

/** Changes only when the file's content has. */
export async function hashTerrain(path: string): Promise<string> {
  const stamp = await stampOf(path);
  const last = known.get(path);
  if (last?.stamp === stamp) return last.hash;
  const sha = createHash('sha256');
  for await (const chunk of createReadStream(path)) sha.update(chunk);
  const hash = sha.digest('hex');
  known.set(path, { stamp, hash });
  return hash;
}
