import { union } from '../../geometry/clip.ts';
import {
  boxCentre,
  boxOf,
  distance,
  shapeArea,
  type Point,
  type Ring,
  type Shape,
} from '../../geometry/point.ts';
import { scanRows } from '../../geometry/scan-rows.ts';
import { simplifyRing, simplifyShape } from '../../geometry/simplify.ts';
import { alongRing } from '../coverage/witnesses.ts';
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
  /** Smaller clusters, down to single spots, which have no radius. Few are ever asked for, so they are made then. */
  parts(): Cluster[];
}

/** Ten spots then stand for the 0.01 % that may fall short. */
const leastSpots = 100_000;
/** On a large site, there are still this many spots from one line to the next. */
const spotsPerSpacing = 4;
/** On a small one they need be no closer than an aircraft holds its place, unless its photos are tiny. */
const finestStepM = 0.5;
const mostPerPhotoSpacing = 10;
const longestOutlineStepM = 2;
/** The lattice is cut into squares of this many steps. A cluster of more than `fewSpots` has quarters for parts. */
const squareSteps = 8;
const fewSpots = 8;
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
  const spots = spotsOn(target, stepM, terrain && elevationsOf(terrain, frame));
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

/** The spots of one square. Those of the lattice are in runs along its rows. */
interface Square {
  runs: { row: number; from: number; before: number }[];
  outline: Point[];
}

function spotsOn(target: Shape, stepM: number, elevations: Elevations | null): Spots {
  const turned = target.map((ring) => ring.map(toLattice));
  const box = boxOf(turned);
  const squareOf = (steps: number) => Math.floor(steps / squareSteps);
  const [firstColumn, firstBand] = [box.minX, box.minY].map((m) => squareOf(m / stepM));
  const firstRow = firstBand * squareSteps;
  const squares = new Map<number, Square & { column: number; row: number }>();
  const squareAt = (x: number, y: number) => {
    const column = Math.max(0, squareOf(x) - firstColumn);
    const row = Math.max(0, squareOf(y) - firstBand);
    let square = squares.get(keyOf(column, row));
    if (!square) squares.set(keyOf(column, row), (square = { column, row, runs: [], outline: [] }));
    return square;
  };

  const spots: Spots = { stepM, count: 0, unknown: [], root: null };
  const rows = scanRows(turned, firstRow * stepM, stepM, Math.ceil(box.maxY / stepM) - firstRow + 1);
  rows.forEach((ends, i) => {
    for (let k = 0; k < ends.length; k += 2) {
      const end = Math.ceil(ends[k + 1] / stepM);
      for (let from = Math.ceil(ends[k] / stepM), before; from < end; from = before) {
        before = Math.min(end, (squareOf(from) + 1) * squareSteps);
        squareAt(from, firstRow + i).runs.push({ row: firstRow + i, from, before });
        spots.count += before - from;
      }
    }
  });
  for (const spot of turned.flatMap((ring) => chainAlong(ring, Math.min(stepM, longestOutlineStepM)))) {
    squareAt(spot.x / stepM, spot.y / stepM).outline.push(spot);
    spots.count++;
  }
  const placed: Placed[] = [];
  for (const square of squares.values()) {
    const cluster = clusterOver(square, stepM, elevations, spots.unknown);
    if (cluster) placed.push({ column: square.column, row: square.row, cluster });
  }
  return { ...spots, root: gathered(placed) };
}

/** At each corner of a ring, and evenly between. */
function chainAlong(ring: Ring, stepM: number): Point[] {
  const [corners = ring] = simplifyShape([ring], 0.005);
  return alongRing(corners, stepM);
}

/** Null when it has no spot that the terrain knows. */
function clusterOver(
  square: Square,
  stepM: number,
  elevations: Elevations | null,
  unknown: Point[] = [],
): Cluster | null {
  const box = boxOf([square.outline]);
  let count = square.outline.length;
  for (const { row, from, before } of square.runs) {
    box.minX = Math.min(box.minX, from * stepM);
    box.maxX = Math.max(box.maxX, (before - 1) * stepM);
    box.minY = Math.min(box.minY, row * stepM);
    box.maxY = Math.max(box.maxY, row * stepM);
    count += before - from;
  }
  let lowM = elevations ? Infinity : 0;
  let highM = -lowM;
  if (elevations) {
    const places = placesIn(square, stepM);
    for (let i = 0; i < places.length; i += 2) {
      const elevationM = elevations(places[i], places[i + 1]);
      if (Number.isNaN(elevationM)) unknown.push({ x: places[i], y: places[i + 1] });
      if (elevationM < lowM) lowM = elevationM;
      if (elevationM > highM) highM = elevationM;
    }
  }
  if (count === 0 || lowM > highM) return null;
  const middle = boxCentre(box);
  const { x, y } = fromLattice(middle);
  const radiusM = distance(middle, { x: box.minX, y: box.minY });
  let parts: Cluster[] | undefined;
  const partsOf = () =>
    count > fewSpots && radiusM > stepM
      ? quartersOf(square, middle, stepM).flatMap((part) => clusterOver(part, stepM, elevations) ?? [])
      : spotsIn(square, stepM, elevations);
  return { x, y, radiusM, lowM, highM, parts: () => (parts ??= partsOf()) };
}

function quartersOf({ runs, outline }: Square, middle: Point, stepM: number): Square[] {
  const quarters = [0, 1, 2, 3].map((): Square => ({ runs: [], outline: [] }));
  const cut = Math.floor(middle.x / stepM) + 1;
  for (const { row, from, before } of runs) {
    const north = row * stepM > middle.y ? 2 : 0;
    if (from < cut) quarters[north].runs.push({ row, from, before: Math.min(before, cut) });
    if (before > cut) quarters[north + 1].runs.push({ row, from: Math.max(from, cut), before });
  }
  for (const spot of outline)
    quarters[Number(spot.x > middle.x) + 2 * Number(spot.y > middle.y)].outline.push(spot);
  return quarters;
}

function spotsIn(square: Square, stepM: number, elevations: Elevations | null): Cluster[] {
  const places = placesIn(square, stepM);
  const spots: Cluster[] = [];
  for (let i = 0; i < places.length; i += 2) {
    const [x, y] = [places[i], places[i + 1]];
    const elevationM = elevations ? elevations(x, y) : 0;
    if (!Number.isNaN(elevationM))
      spots.push({ x, y, radiusM: 0, lowM: elevationM, highM: elevationM, parts: none });
  }
  return spots;
}

const none = () => [];

/** East and north of each spot in turn. */
function placesIn({ runs, outline }: Square, stepM: number): number[] {
  const places: number[] = [];
  for (const { row, from, before } of runs) {
    for (let column = from; column < before; column++)
      places.push((column * cos - row * sin) * stepM, (column * sin + row * cos) * stepM);
  }
  for (const { x, y } of outline) places.push(x * cos - y * sin, x * sin + y * cos);
  return places;
}

function keyOf(column: number, row: number): number {
  return row * 2 ** 24 + column;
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
    const key = keyOf(column, row);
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
  const { x, y } = boxCentre(boxOf([parts]));
  const cluster = { x, y, radiusM: 0, lowM: Infinity, highM: -Infinity, parts: () => parts };
  for (const part of parts) {
    cluster.radiusM = Math.max(cluster.radiusM, distance(part, cluster) + part.radiusM);
    cluster.lowM = Math.min(cluster.lowM, part.lowM);
    cluster.highM = Math.max(cluster.highM, part.highM);
  }
  return cluster;
}

function toLattice({ x, y }: Point): Point {
  return { x: x * cos + y * sin, y: y * cos - x * sin };
}

function fromLattice({ x, y }: Point): Point {
  return { x: x * cos - y * sin, y: x * sin + y * cos };
}
