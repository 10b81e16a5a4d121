import { open, readFile, type FileHandle } from 'node:fs/promises';
import { basename } from 'node:path';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { Refusal } from '../../../shared/problem.ts';
import { isZip, unzip } from '../import/zip.ts';
import { decodeText } from '../text.ts';
import { isPrj, prjBeside, stemOf } from './prj.ts';
import {
  badTerrain,
  type ByteSource,
  type Raster,
  type Stated,
  type TerrainFile,
  type TerrainSource,
} from './raster.ts';
import { terrainFormats } from './terrain-formats.ts';

/** An archive is unpacked in memory. This holds twenty of the finest SRTM tiles. */
const largestUnpackedBytes = 512 * 2 ** 20;
const headBytes = 4096;
const readable = 'GeoTIFF, SRTM .hgt tile, ASCII grid or XYZ grid';

/** A terrain file, bare or in an archive. Of a bare GeoTIFF or SRTM tile only the header is read. */
export async function openTerrain(path: string, stated: Stated = {}): Promise<TerrainFile> {
  const name = basename(path);
  const file = await open(path).catch((error: NodeJS.ErrnoException) => {
    throw badTerrain(
      name,
      error.code === 'ENOENT' ? 'is not there; it may have been moved.' : 'cannot be opened.',
    );
  });
  try {
    const stats = await file.stat();
    if (!stats.isFile()) throw badTerrain(name, 'is a folder. Choose the terrain files in it.');
    const prjPath = await prjBeside(path);
    const prj = prjPath && decodeText(await readFile(prjPath)).text;
    const rasters = await rastersIn({ name, prj, ...onDisk(file, stats.size) }, stated);
    return { rasters, close: () => file.close() };
  } catch (error) {
    await file.close();
    throw error;
  }
}

export function rastersInBytes(name: string, bytes: Uint8Array, stated: Stated = {}): Promise<Raster[]> {
  return rastersIn({ name, prj: null, ...inMemory(bytes) }, stated);
}

async function rastersIn(source: TerrainSource, stated: Stated): Promise<Raster[]> {
  const rasters: Raster[] = [];
  for (const member of await unpacked(source)) {
    const format = await formatOf(member);
    if (!format) throw badTerrain(member.name, member.sizeBytes ? `is no ${readable}.` : 'is empty.');
    rasters.push(...[await format.read(member, stated)].flat());
  }
  return rasters;
}

async function formatOf({ name, sizeBytes, read }: TerrainSource) {
  const head = Buffer.from(await read(0, Math.min(sizeBytes, headBytes)));
  return terrainFormats.find(({ recognises }) => recognises(head, name));
}

async function unpacked(source: TerrainSource): Promise<TerrainSource[]> {
  const { name, prj, sizeBytes } = source;
  const head = new Uint8Array(await source.read(0, 4));
  const isGzip = head[0] === 0x1f && head[1] === 0x8b && head[2] === 8;
  if (!isZip(head) && !isGzip) return [source];
  if (sizeBytes > largestUnpackedBytes) throw tooLarge(name);
  const packed = new Uint8Array(await source.read(0, sizeBytes));
  if (!isGzip) return unzipped(source, packed);
  return [{ name: name.replace(/\.gz$/i, ''), prj, ...inMemory(await gunzipped(name, packed)) }];
}

async function unzipped({ name, prj }: TerrainSource, packed: Uint8Array): Promise<TerrainSource[]> {
  const endsIn = (member: string, endings: string[]) =>
    endings.includes(member.replace(/.*\./, '').toLowerCase());
  const ownEndings = terrainFormats.flatMap(({ endings }) => endings);
  let totalBytes = 0;
  const members = await unzip(packed, (member, sizeBytes) => {
    // A Mac adds a `._` twin of each file.
    const wanted = endsIn(member, [...ownEndings, 'txt', 'prj']) && !basename(member).startsWith('._');
    if (wanted) totalBytes += sizeBytes;
    return wanted && totalBytes <= largestUnpackedBytes;
  }).catch((error: unknown) => {
    throw error instanceof Refusal ? badTerrain(`${name}:`, error.message) : error;
  });
  if (totalBytes > largestUnpackedBytes) throw tooLarge(name);

  const sources: TerrainSource[] = [];
  for (const member of members.filter((each) => !isPrj(each.name))) {
    const own = members.find((each) => isPrj(each.name) && stemOf(each.name) === stemOf(member.name));
    const source = {
      name: basename(member.name),
      prj: own ? decodeText(own.bytes).text : prj,
      ...inMemory(member.bytes),
    };
    // A text file may be a grid, or the licence.
    if (endsIn(member.name, ownEndings) || (await formatOf(source))) sources.push(source);
  }
  if (sources.length === 0) throw badTerrain(name, `holds no ${readable}.`);
  return sources;
}

function gunzipped(name: string, packed: Uint8Array): Promise<Uint8Array> {
  return promisify(gunzip)(packed, { maxOutputLength: largestUnpackedBytes }).catch(
    (error: NodeJS.ErrnoException) => {
      throw error.code === 'ERR_BUFFER_TOO_LARGE'
        ? tooLarge(name)
        : badTerrain(name, 'is damaged or cut short.');
    },
  );
}

function tooLarge(name: string): Refusal {
  return badTerrain(name, `unpacks to over ${largestUnpackedBytes / 2 ** 20} MB. Unpack it first.`);
}

function onDisk(file: FileHandle, sizeBytes: number): ByteSource {
  return sourceOf(sizeBytes, (into, offset) => file.read(into, 0, into.length, offset));
}

function inMemory(bytes: Uint8Array): ByteSource {
  return sourceOf(bytes.length, async (into, offset) =>
    into.set(bytes.subarray(offset, offset + into.length)),
  );
}

/** Headers are read a page at a time, so reads do pass the end; but only a damaged one asks for far more. */
const readAheadBytes = 2 ** 20;

function sourceOf(
  sizeBytes: number,
  fill: (into: Uint8Array, offset: number) => Promise<unknown>,
): ByteSource {
  return {
    sizeBytes,
    async read(offset, length) {
      if (offset > sizeBytes || offset + length > sizeBytes + readAheadBytes)
        throw new RangeError('Past the end');
      const bytes = new Uint8Array(length);
      await fill(bytes, offset);
      return bytes.buffer;
    },
  };
}
