// Copernicus GLO-30, as AWS Open Data keeps it: a Cloud Optimized GeoTIFF for each square degree with land in it.
import { lonNear, type Bounds } from '../../../shared/geo/tile-grid.ts';
import { mirrorIn } from '../online/network.ts';

/** The words that its licence asks for. */
export const credit =
  'Produced using Copernicus WorldDEM-30 © DLR e.V. 2010-2014 and © Airbus Defence and Space GmbH 2014-2018 ' +
  'provided under COPERNICUS by the European Union and ESA; all rights reserved.';

/** A tile, by its south-west corner in whole degrees. */
export interface Square {
  west: number;
  south: number;
}

const rows = 3600;
/** Up to each latitude, a tile has so many columns. */
const columnsUpTo = [
  [50, 3600],
  [60, 2400],
  [70, 1800],
  [80, 1200],
  [85, 720],
  [90, 360],
];
/** For the estimate alone: a download goes by each file's own header. */
const blockPx = 1024;
/** Deflate takes about a quarter off 32-bit heights. */
const bytesPerPx = 3;

/** `west` runs past 180 where the bounds do. */
export function squaresUnder([west, south, east, north]: Bounds): Square[] {
  const wholeDegrees = (from: number, to: number) =>
    Array.from({ length: Math.ceil(to) - Math.floor(from) }, (_, i) => Math.floor(from) + i);
  return wholeDegrees(south, north).flatMap((lat) =>
    wholeDegrees(west, east).map((lon) => ({ west: lon, south: lat })),
  );
}

/** Such as N44 W073. */
export function nameOf({ west, south }: Square): string {
  const lon = Math.floor(lonNear(west + 0.5, 0));
  const digits = (degrees: number, count: number) => String(Math.abs(degrees)).padStart(count, '0');
  return `${south < 0 ? 'S' : 'N'}${digits(south, 2)} ${lon < 0 ? 'W' : 'E'}${digits(lon, 3)}`;
}

export function addressOf(square: Square): URL {
  const base = mirrorIn('RINGROUTE_TERRAIN_URL') ?? 'https://copernicus-dem-30m.s3.amazonaws.com';
  const file = `Copernicus_DSM_COG_10_${nameOf(square).replace(' ', '_00_')}_00_DEM`;
  return new URL(`${base}/${file}/${file}.tif`);
}

/** About how much must be fetched for these bounds, which is whole blocks. Makes no request. */
export function estimateBytes(bounds: Bounds): number {
  const [left, bottom, right, top] = bounds;
  const pixels = squaresUnder(bounds).map(({ west, south }) => {
    const [, columns] = columnsUpTo.find(([lat]) => Math.abs(south + 0.5) < lat)!;
    return inBlocks(left - west, right - west, columns) * inBlocks(south + 1 - top, south + 1 - bottom, rows);
  });
  return pixels.reduce((sum, count) => sum + count * bytesPerPx, 0);
}

/** The pixels of the blocks that lie between two fractions of a tile's side. */
function inBlocks(from: number, to: number, sidePx: number): number {
  const first = Math.floor((Math.max(0, from) * sidePx) / blockPx) * blockPx;
  return Math.min(sidePx, Math.ceil((to * sidePx) / blockPx) * blockPx) - first;
}
