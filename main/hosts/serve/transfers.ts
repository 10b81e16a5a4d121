import { zipSync } from 'fflate';
import { createHash, randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { FileHandle } from '../../../shared/project.ts';
import { plainName } from '../../service/plain-name.ts';
import type { Service } from '../../service/service.ts';
import { respond, type PageResponse } from '../page.ts';

/** A browser gives bytes and no path, so the file is kept in the data folder: once, however often it comes. */
export async function upload(
  { dataDir, store }: Service,
  name: string,
  body: AsyncIterable<Uint8Array>,
): Promise<FileHandle> {
  const uploads = await folder(dataDir, 'uploads');
  const partial = join(uploads, `${randomUUID()}.partial`);
  const hash = createHash('sha256');
  try {
    await pipeline(async function* () {
      for await (const chunk of body) {
        hash.update(chunk);
        yield chunk;
      }
    }, createWriteStream(partial));
    const path = join(await folder(uploads, hash.digest('hex').slice(0, 24)), plainName(name));
    await rename(partial, path);
    return store.files.handle(path);
  } finally {
    await rm(partial, { force: true });
  }
}

export async function exportFolder({ dataDir, store }: Service, name: string): Promise<FileHandle> {
  return store.files.handle(await folder(dataDir, 'exports', plainName(name)));
}

export async function exportFile({ dataDir, store }: Service, name: string): Promise<FileHandle> {
  return store.files.handle(join(await folder(dataDir, 'exports'), plainName(name)));
}

/** A file as it is, a folder's files as one zip. */
export async function download({ store }: Service, id: string): Promise<PageResponse> {
  const path = store.files.path({ id, name: 'to download' });
  const isFolder = (await stat(path)).isDirectory();
  const response = respond(
    200,
    isFolder ? await zipOf(path) : await readFile(path),
    'application/octet-stream',
  );
  const name = encodeURIComponent(basename(path) + (isFolder ? '.zip' : '')).replace(/['()]/g, escape);
  response.headers['Content-Disposition'] = `attachment; filename*=UTF-8''${name}`;
  return response;
}

async function zipOf(path: string): Promise<Uint8Array> {
  const entries: Record<string, Uint8Array> = {};
  for (const entry of await readdir(path, { withFileTypes: true })) {
    if (entry.isFile() && !entry.name.startsWith('.')) {
      entries[entry.name] = await readFile(join(path, entry.name));
    }
  }
  return zipSync(entries);
}

async function folder(...parts: string[]): Promise<string> {
  const path = join(...parts);
  await mkdir(path, { recursive: true });
  return path;
}
