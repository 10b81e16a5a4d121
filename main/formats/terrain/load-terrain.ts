import { basename } from 'node:path';
import type { Settings } from '../../../shared/settings.ts';
import { active, verticesOf, type LonLat, type Site } from '../../../shared/site.ts';
import { boundsOf, boundsOverlap, lonNear, type Bounds } from '../../../shared/geo/tile-grid.ts';
import type { Terrain } from '../../planning/job.ts';
import { cellCentre, readGrid, samplerOf, setRims, windowOf, type Grid } from './grid.ts';
import { doubtsAbout, isBlank } from './doubts.ts';
import { stampOf } from './hash-terrain.ts';
import { openTerrain } from './open-terrain.ts';
import { isPrj } from './prj.ts';
import { badTerrain, type Stated } from './raster.ts';

type Sampler = (position: LonLat) => number;

/** Room around the site for line ends, the ground beside them and a home that the planner places. */
const roomM = 400;
/** A detour round a zone or along a fence is given terrain this far from the site. */
const farthestDetourM = 3000;
/** The window grows in steps of this, so that most edits of a site need no new reading. */
const snapDeg = 0.002;
const metresPerDegree = 111_000;
/** 100 MB for each file: 5 km square at one metre. */
export const maxCells = 25e6;
/** About 100 m, over which any projection is straight to a millimetre. */
const latticeDeg = 0.001;
/** Trees explain this much between a surface model and bare ground; more is another datum or unit. */
const greatestDisagreementM = 15;

/** The app plans again after every edit, nearly always on the same ground. */
let latest: { key: string; terrain: Terrain } | undefined;

export type TerrainSettings = Pick<Settings, 'terrain' | 'noFlyMarginM' | 'boundaryMarginM'>;

/** Reads the ground around a site. Where files overlap, the finest is used. */
export async function loadTerrain(given: string[], site: Site, settings?: TerrainSettings): Promise<Terrain> {
  // `dem.*` names the .prj too, which is read with its grid.
  const paths = given.every(isPrj) ? given : given.filter((path) => !isPrj(path));
  const stated: Stated = settings?.terrain ?? {};
  const stamps = await Promise.all(paths.map(stampOf));
  const key = JSON.stringify([paths, stamps, boundsAround(site, settings), stated.unit, stated.projection]);
  if (latest?.key === key) return latest.terrain;

  const grids: Grid[] = [];
  for (const path of paths) grids.push(...(await gridsAround(path, site, settings)));
  const warnings = doubtsAbout(grids, stated);
  const name = paths.map((path) => basename(path)).join(', ');
  const terrain = { name, warnings, ...mosaic(grids.filter((grid) => !isBlank(grid))) };
  latest = { key, terrain };
  return terrain;
}

/** All of one file that planning this site may read. */
export async function gridsAround(path: string, site: Site, settings?: TerrainSettings): Promise<Grid[]> {
  const bounds = boundsAround(site, settings);
  const file = await openTerrain(path, settings?.terrain);
  try {
    const grids: Grid[] = [];
    for (const raster of file.rasters) {
      const window = bounds && windowOf(raster, bounds);
      if (window) grids.push(await readGrid(raster, window, maxCells));
    }
    return grids;
  } finally {
    await file.close();
  }
}

function mosaic(grids: Grid[]): Pick<Terrain, 'elevationM' | 'cellM'> {
  const cellM = (grid: Grid) => grid.raster.place.pixelSizeM * grid.step;
  grids.sort((a, b) => cellM(a) - cellM(b));
  const samplers = grids.map((grid) => samplerOf(grid, latticeDeg));
  grids.forEach((grid, i) =>
    grids.slice(i + 1).forEach((other, k) => checkAgreement(grid, other, samplers[i + 1 + k])),
  );
  // Each file's rim takes its neighbours' ground, so that there is no step where two tiles meet.
  if (grids.length > 1)
    setRims(grids, (grid, position, innerM) =>
      firstKnown([...samplers.filter((_, i) => grids[i] !== grid), () => innerM])(position()),
    );
  return { elevationM: firstKnown(samplers), cellM: Math.min(...grids.map(cellM)) };
}

function firstKnown(samplers: Sampler[]): Sampler {
  return (position) => {
    for (const sample of samplers) {
      const metres = sample(position);
      if (!Number.isNaN(metres)) return metres;
    }
    return NaN;
  };
}

/** Heights are differences from home, so any one datum will do; but two would put a false cliff in the ground. */
function checkAgreement(grid: Grid, other: Grid, otherM: Sampler): void {
  const stride = Math.ceil(Math.max(grid.columns, grid.rows) / 40);
  const differencesM: number[] = [];
  for (let row = 1; row < grid.rows - 1; row += stride) {
    for (let column = 1; column < grid.columns - 1; column += stride) {
      const differenceM = grid.metres[row * grid.columns + column] - otherM(cellCentre(grid, column, row));
      if (!Number.isNaN(differenceM)) differencesM.push(differenceM);
    }
  }
  const medianM = Math.abs(differencesM.sort((a, b) => a - b)[differencesM.length >> 1] ?? 0);
  if (medianM <= greatestDisagreementM) return;
  throw badTerrain(
    `${grid.raster.name} and ${other.raster.name}`,
    `differ by ${medianM.toFixed(0)} m where they overlap, so their datums or units differ. Use only one of them.`,
    'terrain-disagrees',
  );
}

/** Everywhere that a flight over this site may go; null for a site with nothing to fly to. */
export function boundsAround(site: Site, settings?: TerrainSettings): Bounds | null {
  const { noFlyMarginM = 0, boundaryMarginM = 0 } = settings ?? {};
  const visited = active(site, 'region', 'corridor', 'home').flatMap(verticesOf);
  if (visited.length === 0) return null;
  const halfWidthM = active(site, 'corridor').reduce((widest, { widthM }) => Math.max(widest, widthM / 2), 0);
  let bounds = grown(boundsOf(visited), roomM + halfWidthM + boundaryMarginM);
  const limits = grown(bounds, farthestDetourM + noFlyMarginM);

  let obstacles = active(site, 'no-fly', 'fence').map((zone) =>
    grown(boundsOf(verticesOf(zone)), noFlyMarginM + 50),
  );
  // The way round one zone may meet the next.
  for (let met; (met = obstacles.filter((box) => boundsOverlap(box, bounds))).length > 0;) {
    obstacles = obstacles.filter((box) => !boundsOverlap(box, bounds));
    for (const box of met) bounds = extended(bounds, box, limits);
  }
  const snapped = bounds.map((degrees, i) => (i < 2 ? Math.floor : Math.ceil)(degrees / snapDeg) * snapDeg);
  return [snapped[0], Math.max(-90, snapped[1]), snapped[2], Math.min(90, snapped[3])];
}

function extended(bounds: Bounds, box: Bounds, limits: Bounds): Bounds {
  const shift = lonNear(box[0], bounds[0]) - box[0];
  return [
    Math.max(limits[0], Math.min(bounds[0], box[0] + shift)),
    Math.max(limits[1], Math.min(bounds[1], box[1])),
    Math.min(limits[2], Math.max(bounds[2], box[2] + shift)),
    Math.min(limits[3], Math.max(bounds[3], box[3])),
  ];
}

export function grown([west, south, east, north]: Bounds, byM: number): Bounds {
  const latDeg = byM / metresPerDegree;
  const farthestLat = Math.max(-south, north) + latDeg;
  const lonDeg = latDeg / Math.cos((farthestLat * Math.PI) / 180);
  return farthestLat >= 90 || east - west + 2 * lonDeg >= 360
    ? [-180, south - latDeg, 180, north + latDeg]
    : [west - lonDeg, south - latDeg, east + lonDeg, north + latDeg];
}
