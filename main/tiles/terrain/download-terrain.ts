import type { TerrainProgress } from '../../../shared/contract/terrain.ts';
import { boundsOverlap, type Bounds } from '../../../shared/geo/tile-grid.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { Site } from '../../../shared/site.ts';
import { writeCarriedWindow } from '../../formats/terrain/carried-window.ts';
import { isBlank } from '../../formats/terrain/doubts.ts';
import { blocksUnder, geoTiffRaster } from '../../formats/terrain/geotiff.ts';
import { readGrid, windowOf, type Grid } from '../../formats/terrain/grid.ts';
import { boundsAround, grown, maxCells, type TerrainSettings } from '../../formats/terrain/load-terrain.ts';
import { addressOf, credit, estimateBytes, nameOf, squaresUnder, type Square } from './copernicus.ts';
import { serverFault, type Transfer } from './fetch-range.ts';
import { openRemoteTiff } from './remote-tiff.ts';

/** Past all that planning reads, so that a home can move and a field can grow with no network. */
const spareM = 1000;
/** Some 100 km square. Fields farther apart than that are separate jobs. */
const mostBytes = 80e6;

/** What planning the site reads, what is fetched for it, and about how large that is. Makes no request. */
export function terrainOrder(site: Site, settings: TerrainSettings) {
  const needed = boundsAround(site, settings);
  if (!needed) throw refusal('no-site', 'Draw or import the site first.');
  const [west, south, east, north] = grown(needed, spareM);
  const bounds: Bounds = [west, Math.max(-90, south), east, Math.min(90, north)];
  const sizeBytes = estimateBytes(bounds);
  if (sizeBytes > mostBytes) {
    const message =
      'The site is spread too widely for one download. Split the project, or add terrain files.';
    throw refusal('terrain-too-large', message);
  }
  return { needed, bounds, sizeBytes };
}

/**
 * The source's own cells, not resampled, as the bytes of a terrain file. It is all or nothing, but for the
 * squares that the source lacks: those stay without elevations, and `gaps` names the ones that planning may read.
 */
export async function downloadTerrain(
  { needed, bounds }: ReturnType<typeof terrainOrder>,
  signal: AbortSignal,
  onProgress: (progress: TerrainProgress) => void,
): Promise<{ bytes: Buffer; gaps: string[] }> {
  const transfer = countedTransfer(signal, onProgress);
  const squares = squaresUnder(bounds);
  // Every header comes first, so that the whole size is known while the blocks arrive.
  const readers = [];
  for (const square of squares) readers.push(await openSquare(square, bounds, transfer));
  const grids: Grid[] = [];
  const lacking: Square[] = [];
  for (const [i, read] of readers.entries()) {
    const grid = await read?.();
    if (grid && !isBlank(grid)) grids.push(grid);
    else lacking.push(squares[i]);
  }
  const isNeeded = ({ west, south }: Square) => boundsOverlap([west, south, west + 1, south + 1], needed);
  const gaps = lacking.filter(isNeeded).map(nameOf);
  if (gaps.length === squares.filter(isNeeded).length) {
    throw refusal(
      'no-terrain-here',
      `Copernicus has no land here (${gaps.join(', ')}): it is open sea, or a country that is not published. Add a terrain file instead.`,
    );
  }
  const bytes = await writeCarriedWindow(grids);
  signal.throwIfAborted();
  return { bytes, gaps };
}

/** Reads a tile's header, and gives the function that fetches its cells. Null where there is no tile. */
async function openSquare(square: Square, bounds: Bounds, transfer: Transfer) {
  const url = addressOf(square);
  const file = await openRemoteTiff(url, transfer);
  if (!file) return null;
  const source = { ...file, name: `Copernicus ${nameOf(square)}`, prj: null };
  const raster = { ...(await geoTiffRaster(source, {})), credit };
  const { west, south } = square;
  // A tile's cells are centred on whole seconds, so it lies half a cell off its square and may just miss the bounds.
  if (!windowOf(raster, [west + 0.4, south + 0.4, west + 0.6, south + 0.6])) {
    throw serverFault(url, `sends another place than ${nameOf(square)}.`);
  }
  const window = windowOf(raster, bounds);
  if (!window) return null;
  const blocks = file.lacking(await blocksUnder(source, window));
  for (const { length } of blocks) transfer.expect(length);
  return async () => {
    for (const block of blocks) await file.load(block);
    return readGrid(raster, window, maxCells);
  };
}

function countedTransfer(signal: AbortSignal, onProgress: (progress: TerrainProgress) => void): Transfer {
  let [receivedBytes, expectedBytes] = [0, 0];
  return {
    signal,
    expect: (bytes) => void (expectedBytes += bytes),
    receive(bytes) {
      receivedBytes += bytes;
      onProgress({ receivedBytes, sizeBytes: Math.max(receivedBytes, expectedBytes) });
    },
  };
}

function refusal(code: string, message: string): Refusal {
  return new Refusal('input', { code, message });
}
