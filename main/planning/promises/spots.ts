import { union } from '../../geometry/clip.ts';
import { boxOf, distance, lerp, shapeArea, type Point, type Ring, type Shape } from '../../geometry/point.ts';
import { scanRows } from '../../geometry/scan-rows.ts';
import { simplifyRing, simplifyShape } from '../../geometry/simplify.ts';
import { elevationsOf, type Elevations } from '../heights/elevations.ts';
import type { Job, Layer } from '../job.ts';

/** The places at which a target's photos are counted: a lattice over it, and a chain along its outline. */
export interface Spots {
  stepM: number;
  count: number;
  /** Those whose elevation the terrain does not give. They are in no cluster. */
  unknown: Point[];
  root: Cluster | null;
}

/** A disc that holds some spots, and the range of their elevations. What holds for all of it holds for each. */
export interface Cluster extends Point {
  radiusM: number;
  lowM: number;
  highM: number;
  parts: Cluster[];
  /** Where there are no parts: x and y from the centre, and the elevation, for each spot in turn. */
  spots: Float32Array | null;
}

/** Ten spots then stand for the 0.01 % that may fall short. */
const leastSpots = 100_000;
/** On a large site, there are still this many spots from one line to the next. */
const spotsPerSpacing = 4;
/** On a small one they need be no closer than an aircraft holds its place, unless its photos are tiny. */
const finestStepM = 0.5;
const mostPerPhotoSpacing = 10;
const longestOutlineStepM = 2;
/** The smallest clusters are this many steps wide. */
const clusterSteps = 8;
/** A piece of ground with more corners has its staircase smoothed. One with fewer might vanish. */
const jaggedCorners = 100;
/** The lattice is turned from the axes and diagonals, so that a thin gap along a line cannot hide between its rows. */
const latticeTurn = 0.4;
const [cos, sin] = [Math.cos(latticeTurn), Math.sin(latticeTurn)];

/** A search counts the same target's photos many times. */
const made = new WeakMap<Shape, { terrain: Job['terrain']; stepM: number; spots: Spots }>();

export function spotsOf({ terrain, frame }: Job, { target, capture }: Layer): Spots {
  const stepM = Math.max(
    Math.min(finestStepM, capture.photoSpacingM / mostPerPhotoSpacing, capture.spacingM / spotsPerSpacing),
    Math.min(Math.sqrt(shapeArea(target) / leastSpots), capture.spacingM / spotsPerSpacing),
  );
  const known = made.get(target);
  if (known?.terrain === terrain && known.stepM === stepM) return known.spots;
  const spots = spotsOn(target, stepM, terrain ? elevationsOf(terrain, frame) : () => 0);
  made.set(target, { terrain, stepM, spots });
  return spots;
}

/** The ground that these spots stand for. */
export function groundOf(spots: Point[], stepM: number): Shape {
  const cells = spots
    .map(toLattice)
    .map(({ x, y }) => ({ column: Math.round(x / stepM), row: Math.round(y / stepM) }))
    .sort((a, b) => a.row - b.row || a.column - b.column);
  if (cells.length === 0) return [];
  const strips: Ring[] = [];
  for (let first = 0, last = 0; first < cells.length; first = ++last) {
    const { row, column } = cells[first];
    while (cells[last + 1]?.row === row && cells[last + 1].column <= cells[last].column + 1) last++;
    const [left, right, bottom, top] = [column - 0.5, cells[last].column + 0.5, row - 0.5, row + 0.5].map(
      (steps) => steps * stepM,
    );
    strips.push([
      { x: left, y: bottom },
      { x: right, y: bottom },
      { x: right, y: top },
      { x: left, y: top },
    ]);
  }
  return union(strips).map((ring) =>
    (ring.length > jaggedCorners ? simplifyRing(ring, stepM) : ring).map(fromLattice),
  );
}

function spotsOn(target: Shape, stepM: number, elevations: Elevations): Spots {
  const sideM = stepM * clusterSteps;
  const turned = target.map((ring) => ring.map(toLattice));
  const box = boxOf(turned);
  const [left, bottom] = [box.minX, box.minY].map((m) => Math.floor(m / sideM) * sideM);
  const bands = Math.floor((box.maxY - bottom) / sideM) + 1;
  const rows = scanRows(turned, bottom, stepM, bands * clusterSteps);
  const outline: Point[][] = Array.from({ length: bands }, () => []);
  for (const spot of turned.flatMap((ring) => chainAlong(ring, Math.min(stepM, longestOutlineStepM)))) {
    outline[Math.max(0, Math.min(bands - 1, Math.floor((spot.y - bottom) / sideM)))].push(spot);
  }

  const spots: Spots = { stepM, count: 0, unknown: [], root: null };
  const placed: Placed[] = [];
  for (let band = 0; band < bands; band++) {
    const squares: number[][] = [];
    const add = (x: number, y: number) => {
      (squares[Math.max(0, Math.floor((x - left) / sideM))] ??= []).push(
        x * cos - y * sin,
        x * sin + y * cos,
      );
      spots.count++;
    };
    for (let row = band * clusterSteps; row < (band + 1) * clusterSteps; row++) {
      const ends = rows[row];
      for (let i = 0; i < ends.length; i += 2) {
        for (let k = Math.ceil(ends[i] / stepM); k * stepM < ends[i + 1]; k++)
          add(k * stepM, bottom + row * stepM);
      }
    }
    for (const { x, y } of outline[band]) add(x, y);
    squares.forEach((places, column) => {
      const cluster = clusterOf(places, elevations, spots.unknown);
      if (cluster) placed.push({ column, row: band, cluster });
    });
  }
  return { ...spots, root: gathered(placed) };
}

/** At each corner of a ring, and evenly between. */
function chainAlong(ring: Ring, stepM: number): Point[] {
  const [corners = ring] = simplifyShape([ring], 0.005);
  return corners.flatMap((from, i) => {
    const to = corners[(i + 1) % corners.length];
    const steps = Math.ceil(distance(from, to) / stepM);
    return Array.from({ length: steps }, (_, k) => lerp(from, to, k / steps));
  });
}

/** `places` has x and y for each spot in turn. */
function clusterOf(places: number[], elevations: Elevations, unknown: Point[]): Cluster | null {
  let [x, y] = [0, 0];
  for (let i = 0; i < places.length; i += 2) {
    x += (2 * places[i]) / places.length;
    y += (2 * places[i + 1]) / places.length;
  }
  const spots = new Float32Array(1.5 * places.length);
  let [size, squaredM2, lowM, highM] = [0, 0, Infinity, -Infinity];
  for (let i = 0; i < places.length; i += 2) {
    const elevationM = elevations(places[i], places[i + 1]);
    if (Number.isNaN(elevationM)) {
      unknown.push({ x: places[i], y: places[i + 1] });
      continue;
    }
    const dx = (spots[size++] = places[i] - x);
    const dy = (spots[size++] = places[i + 1] - y);
    spots[size++] = elevationM;
    squaredM2 = Math.max(squaredM2, dx * dx + dy * dy);
    lowM = Math.min(lowM, elevationM);
    highM = Math.max(highM, elevationM);
  }
  if (size === 0) return null;
  return { x, y, radiusM: Math.sqrt(squaredM2), lowM, highM, parts: [], spots: spots.subarray(0, size) };
}

interface Placed {
  column: number;
  row: number;
  cluster: Cluster;
}

/** Joins neighbours in fours until one cluster is left. */
function gathered(placed: Placed[]): Cluster | null {
  if (placed.length <= 1) return placed[0]?.cluster ?? null;
  const fours = new Map<number, { column: number; row: number; parts: Cluster[] }>();
  for (const each of placed) {
    const [column, row] = [each.column >> 1, each.row >> 1];
    const key = row * 2 ** 24 + column;
    const four = fours.get(key) ?? { column, row, parts: [] };
    four.parts.push(each.cluster);
    fours.set(key, four);
  }
  return gathered(
    [...fours.values()].map(({ column, row, parts }) => ({ column, row, cluster: around(parts) })),
  );
}

function around(parts: Cluster[]): Cluster {
  if (parts.length === 1) return parts[0];
  const x = parts.reduce((sum, part) => sum + part.x, 0) / parts.length;
  const y = parts.reduce((sum, part) => sum + part.y, 0) / parts.length;
  return {
    x,
    y,
    radiusM: Math.max(...parts.map((part) => distance(part, { x, y }) + part.radiusM)),
    lowM: Math.min(...parts.map((part) => part.lowM)),
    highM: Math.max(...parts.map((part) => part.highM)),
    parts,
    spots: null,
  };
}

function toLattice({ x, y }: Point): Point {
  return { x: x * cos + y * sin, y: y * cos - x * sin };
}

function fromLattice({ x, y }: Point): Point {
  return { x: x * cos - y * sin, y: x * sin + y * cos };
}
