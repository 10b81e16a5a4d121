import type { Bounds } from '../../../shared/geo/tile-grid.ts';
import type { LonLat } from '../../../shared/site.ts';
import { isBlank } from '../terrain/doubts.ts';
import { readGrid, samplerOf, windowOf } from '../terrain/grid.ts';
import type { Raster } from '../terrain/raster.ts';

/** A little more than the planner holds of one file. A wider view of it would take many seconds to read. */
const largestWindowPx = 32e6;
/** Four times the pixels of a tile each way, so that merging cells, which keeps the highest, is rare. */
const maxCells = 1024 ** 2;
/** A projection is straight over this share of any box that is small enough to read. */
const latticeShare = 1 / 8;

/** Elevations within a box, from the finest raster that has them, as the planner takes them. NaN is unknown. */
export async function groundWithin(rasters: Raster[], bounds: Bounds): Promise<(position: LonLat) => number> {
  const samplers: ((position: LonLat) => number)[] = [];
  for (const raster of [...rasters].sort((a, b) => a.place.pixelSizeM - b.place.pixelSizeM)) {
    const window = windowOf(raster, bounds);
    if (!window || window.width * window.height > largestWindowPx) continue;
    // A damaged block is unknown ground; planning over it says why.
    const grid = await readGrid(raster, window, maxCells).catch(() => null);
    if (grid && !isBlank(grid)) samplers.push(samplerOf(grid, (bounds[2] - bounds[0]) * latticeShare));
  }
  return (position) => {
    let metres = NaN;
    for (let i = 0; i < samplers.length && Number.isNaN(metres); i++) metres = samplers[i](position);
    return metres;
  };
}

/** The lowest elevation of a box, by a lattice of `steps` each way; Infinity if none is known. */
export async function lowestWithin(rasters: Raster[], bounds: Bounds, steps = 64): Promise<number> {
  const [west, south, east, north] = bounds;
  const elevationM = await groundWithin(rasters, bounds);
  let lowestM = Infinity;
  for (let row = 0; row <= steps; row++) {
    for (let column = 0; column <= steps; column++) {
      const metres = elevationM([
        west + ((east - west) * column) / steps,
        south + ((north - south) * row) / steps,
      ]);
      if (metres < lowestM) lowestM = metres;
    }
  }
  return lowestM;
}
