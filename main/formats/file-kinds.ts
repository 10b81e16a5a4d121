import { open, readFile, stat } from 'node:fs/promises';
import type { FileKind } from '../../shared/contract/import.ts';
import { boundaryEndings, endingOf } from './import/formats.ts';
import { unzip } from './import/zip.ts';
import { isLog } from './logs/read-log.ts';
import { isAsciiGrid } from './terrain/ascii-grid.ts';
import { terrainEndings, terrainFormats } from './terrain/terrain-formats.ts';

const headBytes = 4096;
/** Nobody packs a boundary with this much else, and it is not read just to list it. */
const largestBoundaryZipBytes = 128 * 2 ** 20;

/** The first that a file is, by its ending unless it has a test of its own. Anything else is tried as a boundary. */
const kinds: { kind: FileKind; endings: string[]; is?(path: string): Promise<boolean> }[] = [
  { kind: 'project', endings: ['ringroute'] },
  { kind: 'map', endings: ['mbtiles', 'pmtiles'] },
  { kind: 'geotiff', endings: ['tif', 'tiff'] },
  { kind: 'log', endings: ['bin', 'tlog', 'ulg'], is: isLog },
  { kind: 'terrain', endings: terrainEndings, is: isTerrain },
];

/** Of every file that the app opens. */
export const allEndings = [...new Set([...boundaryEndings, ...kinds.flatMap(({ endings }) => endings)])];

export async function kindOf(path: string): Promise<FileKind> {
  for (const { kind, endings, is } of kinds) {
    // A file that cannot be looked into gets its message from the boundary reader.
    if (is ? await is(path).catch(() => false) : endings.includes(endingOf(path))) return kind;
  }
  return 'boundary';
}

async function isTerrain(path: string): Promise<boolean> {
  const isTerrainName = (name: string) =>
    terrainFormats.some(({ endings }) => endings.includes(endingOf(name)));
  if (endingOf(path) === 'gz') return isTerrainName(path.slice(0, -3));
  if (endingOf(path) === 'zip') {
    if ((await stat(path)).size > largestBoundaryZipBytes) return true;
    const names: string[] = [];
    await unzip(await readFile(path), (name) => !names.push(name));
    // A boundary may come with a picture of the site.
    const hasBoundary = names.some((name) => /^(shp|kml|kmz|geojson|gpkg|dxf)$/.test(endingOf(name)));
    return names.some(isTerrainName) && !hasBoundary;
  }
  const file = await open(path);
  const { buffer, bytesRead } = await file
    .read(Buffer.alloc(headBytes), 0, headBytes)
    .finally(() => file.close());
  // Surveyors save a few corners as .xyz or .asc too, but never a grid's worth.
  const isLong = bytesRead === headBytes;
  return (
    isAsciiGrid(buffer.subarray(0, bytesRead)) ||
    (isTerrainName(path) && endingOf(path) !== 'asc' && (isLong || endingOf(path) !== 'xyz'))
  );
}
