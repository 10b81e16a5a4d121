import type { LonLat } from '../../../shared/site.ts';
import { boundsOverlap, lonNear, type Bounds } from '../../../shared/geo/tile-grid.ts';
import type { Pixel } from '../raster/georeference.ts';
import type { Raster, Window } from './raster.ts';

/** The part of a raster that is in memory. */
export interface Grid {
  raster: Raster;
  window: Window;
  /** Each cell is the highest of this many pixels each way. */
  step: number;
  /** These count a rim of one cell all round, which lets interpolation reach the window's very edge. */
  columns: number;
  rows: number;
  metres: Float32Array;
  /** The elevation of every cell that has one, if they are all the same. */
  levelM: number | null;
}

/** A straight edge in degrees is curved in a projection. */
const stepsPerEdge = 16;
/** Pixels decoded at once. */
const chunkPx = 2 ** 21;
/** Real ground does not reach exactly 0 without passing within this of it. */
const shoreM = 15;
/** How far interpolated positions may be off before the projection itself is used. */
const latticeErrorPx = 0.01;
/** Each way; a power of two. */
const keptCells = 16;

/** The pixels under `bounds`, and two more each way; null when there are none. */
export function windowOf({ place, width, height }: Raster, bounds: Bounds): Window | null {
  if (!boundsOverlap(bounds, place.bounds)) return null;
  const [west, south, east, north] = within(bounds, place.bounds);
  const along = (from: number, to: number, i: number) => from + ((to - from) * i) / stepsPerEdge;
  const rim = Array.from({ length: stepsPerEdge + 1 }, (_, i): LonLat[] => [
    [along(west, east, i), south],
    [along(west, east, i), north],
    [west, along(south, north, i)],
    [east, along(south, north, i)],
  ]);
  const pixels = rim
    .flat()
    .map(([lon, lat]) => place.toPixel([lonNear(lon, 0), lat]))
    .filter(([column, row]) => Number.isFinite(column + row));
  const span = (axis: 0 | 1, size: number) => [
    Math.max(0, Math.floor(Math.min(...pixels.map((pixel) => pixel[axis]))) - 2),
    Math.min(size, Math.ceil(Math.max(...pixels.map((pixel) => pixel[axis]))) + 2),
  ];
  const [[left, right], [top, bottom]] = [span(0, width), span(1, height)];
  return left < right && top < bottom ? { left, top, width: right - left, height: bottom - top } : null;
}

/** Reads a window into at most about `maxCells`. Where that merges pixels, it keeps the highest, for safety. */
export async function readGrid(raster: Raster, window: Window, maxCells: number): Promise<Grid> {
  const { left, top, width, height } = window;
  const step = Math.ceil(Math.sqrt((width * height) / maxCells));
  const [columns, rows] = [Math.ceil(width / step) + 2, Math.ceil(height / step) + 2];
  const metres = new Float32Array(columns * rows).fill(-Infinity);
  const chunkRows = raster.blockRows * Math.ceil(chunkPx / raster.width / raster.blockRows);
  let nearestZeroM = Infinity;
  let zeros = false;
  let [lowM, highM] = [Infinity, -Infinity];
  for (let from = top, to; from < top + height; from = to) {
    to = Math.min(top + height, (Math.floor(from / chunkRows) + 1) * chunkRows);
    const chunk = await raster.read({ left, top: from, width, height: to - from });
    for (let y = from, i = 0; y < to; y++) {
      const start = (Math.floor((y - top) / step) + 1) * columns + 1;
      for (let x = 0; x < width; x++, i++) {
        const cell = start + Math.floor(x / step);
        metres[cell] = Math.max(metres[cell], chunk[i]);
        if (chunk[i] < lowM) lowM = chunk[i];
        if (chunk[i] > highM) highM = chunk[i];
        if (chunk[i] === 0) zeros = true;
        else if (Math.abs(chunk[i]) < nearestZeroM) nearestZeroM = Math.abs(chunk[i]);
      }
    }
  }
  // Reprojecting or clipping a file pads it with zeros, unless told to mark them as no data.
  if (zeros && raster.zeroMayBeBlank && nearestZeroM > shoreM && nearestZeroM < Infinity) {
    for (let i = 0; i < metres.length; i++) if (metres[i] === 0) metres[i] = NaN;
  }
  const grid = { raster, window, step, columns, rows, metres, levelM: lowM === highM ? lowM : null };
  setRims([grid], (_grid, _position, innerM) => innerM);
  return grid;
}

/**
 * Sets each cell of the rims, given its grid, its place and the elevation of the cell inside it. Every grid's
 * sides come first: where the tile above has wider cells, a top or bottom rim is interpolated from that tile's side.
 */
export function setRims(
  grids: Grid[],
  elevationM: (grid: Grid, position: () => LonLat, innerM: number) => number,
): void {
  const inner = (i: number, count: number) => Math.max(1, Math.min(count - 2, i));
  function set(grid: Grid, column: number, row: number) {
    const { columns, rows, metres } = grid;
    const innerM = metres[inner(row, rows) * columns + inner(column, columns)];
    metres[row * columns + column] = elevationM(grid, () => cellCentre(grid, column, row), innerM);
  }
  for (const grid of grids) {
    for (let row = 1; row < grid.rows - 1; row++)
      for (const column of [0, grid.columns - 1]) set(grid, column, row);
  }
  for (const grid of grids) {
    for (let column = 0; column < grid.columns; column++)
      for (const row of [0, grid.rows - 1]) set(grid, column, row);
  }
}

export function cellCentre({ raster, window, step }: Grid, column: number, row: number): LonLat {
  return raster.place.toLonLat([window.left + (column - 0.5) * step, window.top + (row - 0.5) * step]);
}

/**
 * Bilinear between the centres of cells; NaN outside the window and next to a void. Positions are projected
 * on a lattice of `latticeDeg` and interpolated between, which is many times quicker along a line.
 */
export function samplerOf(grid: Grid, latticeDeg: number): (position: LonLat) => number {
  const { window, step, columns, metres } = grid;
  const pixel = new Float64Array(2);
  const locate = onLattice(grid.raster.place.toPixel, latticeDeg, pixel);
  return (position) => {
    locate(position);
    const right = pixel[0] - window.left;
    const down = pixel[1] - window.top;
    if (!(right >= 0 && right <= window.width && down >= 0 && down <= window.height)) return NaN;
    const x = right / step + 0.5;
    const y = down / step + 0.5;
    const column = Math.floor(x);
    const row = Math.floor(y);
    const i = row * columns + column;
    return bilinear(
      metres[i],
      metres[i + 1],
      metres[i + columns],
      metres[i + columns + 1],
      x - column,
      y - row,
    );
  };
}

/** Gives the function that puts a position's place in `pixel`. */
function onLattice(
  toPixel: (position: LonLat) => Pixel,
  latticeDeg: number,
  pixel: Float64Array,
): (position: LonLat) => void {
  // In typed arrays, so that a sample makes no garbage. Cells are kept, since samples go to and fro over a site.
  const cells = Array.from({ length: keptCells ** 2 }, () => ({
    at: Float64Array.of(NaN, NaN),
    corners: new Float64Array(8),
    even: false,
  }));
  const between = (corners: Float64Array, axis: number, s: number, t: number) =>
    bilinear(corners[axis], corners[2 + axis], corners[4 + axis], corners[6 + axis], s, t);
  const enter = (cell: (typeof cells)[number], column: number, row: number) => {
    const at = (s: number, t: number) => toPixel([(column + s) * latticeDeg, (row + t) * latticeDeg]);
    cell.at.set([column, row]);
    for (let i = 0; i < 4; i++) cell.corners.set(at(i & 1, i >> 1), 2 * i);
    // Not so across the seam of a world grid.
    const [x, y] = at(0.5, 0.5);
    cell.even =
      Math.hypot(x - between(cell.corners, 0, 0.5, 0.5), y - between(cell.corners, 1, 0.5, 0.5)) <
      latticeErrorPx;
  };
  return (position) => {
    const x = position[0] / latticeDeg;
    const y = position[1] / latticeDeg;
    const column = Math.floor(x);
    const row = Math.floor(y);
    const cell = cells[(row & (keptCells - 1)) * keptCells + (column & (keptCells - 1))];
    if (column !== cell.at[0] || row !== cell.at[1]) enter(cell, column, row);
    if (cell.even) {
      pixel[0] = between(cell.corners, 0, x - column, y - row);
      pixel[1] = between(cell.corners, 1, x - column, y - row);
    } else pixel.set(toPixel(position));
  };
}

function bilinear(a: number, b: number, c: number, d: number, s: number, t: number): number {
  return (a + (b - a) * s) * (1 - t) + (c + (d - c) * s) * t;
}

/** Far from a raster its projection may fail, so a box is cut down to a little more than the raster first. */
function within([west, south, east, north]: Bounds, limits: Bounds): Bounds {
  const slackDeg = (limits[3] - limits[1]) / 10;
  const middle = (limits[0] + limits[2]) / 2;
  const shift = lonNear(middle, (west + east) / 2) - middle;
  const wholeWorld = limits[2] - limits[0] >= 360;
  return [
    wholeWorld ? west : Math.max(west, limits[0] + shift - slackDeg),
    Math.max(south, limits[1] - slackDeg),
    wholeWorld ? east : Math.min(east, limits[2] + shift + slackDeg),
    Math.min(north, limits[3] + slackDeg),
  ];
}
