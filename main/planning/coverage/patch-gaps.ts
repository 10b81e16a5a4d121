import { distance, lerp, shapeArea, towards, type Point, type Shape } from '../../geometry/point.ts';
import type { Airspace, Job, Stroke } from '../job.ts';
import { beyond, pathOf, unimaged } from './measure.ts';
import { LegSight, sightOf, type Sight } from './sight.ts';
import { Tally } from './tally.ts';
import { Witnesses } from './witnesses.ts';

/** A tenth of the share of ground that may go unimaged: smaller gaps are not worth a stroke. */
const negligibleShare = 1e-5;
const directions = 12;
const edgeRoomM = 0.3;

/** Extra strokes for the ground that `strokes` leave unimaged or, with `overlap`, too far from every leg. */
export function patchGaps(job: Job, layer: number, strokes: Stroke[], goal: 'imaged' | 'overlap'): Stroke[] {
  const { swath, target, capture } = job.layers[layer];
  const patches: Stroke[] = [];
  for (let round = 0; round < 6; round++) {
    const runs = [...strokes.filter((stroke) => stroke.layer === layer), ...patches].map(pathOf);
    let gaps = unimaged(job.layers[layer], runs);
    if (goal === 'overlap' && shapeArea(gaps) <= negligibleShare * shapeArea(target)) {
      gaps = beyond(target, runs, 0.75 * capture.spacingM);
    }
    if (shapeArea(gaps) <= negligibleShare * shapeArea(target)) break;
    const stepM = swath.spacingM / (round < 3 ? 8 : 20);
    // Beside a zone the margin for the ground between witnesses may be what puts a gap out of sight.
    const sight = sightOf(swath, round < 2 ? stepM / 4 : 0.01, goal === 'overlap');
    // A patch starts a run of its own, so even a short one takes a photo; it just sees less for its cost.
    if (round >= 3) sight.shortestLegM = 1.2;
    patches.push(...patchUnseen(new Tally(new Witnesses(gaps, stepM), sight), job.airspace, layer));
  }
  return patches;
}

/** Strokes that bring all of some ground within half a spacing of a leg. */
export function patchThin(job: Job, layer: number, ground: Shape): Stroke[] {
  const { swath } = job.layers[layer];
  if (!ground.length) return [];
  const sight = sightOf(swath, 0);
  const tally = new Tally(new Witnesses(ground, swath.spacingM / 5), { ...sight, farM: 1.05 * sight.nearM });
  return patchUnseen(tally, job.airspace, layer);
}

/** Lays short straight strokes until every witness that can be seen is, and counts them in. */
export function patchUnseen(tally: Tally, airspace: Airspace, layer: number): Stroke[] {
  const { x, y } = tally.witnesses;
  const patches: Stroke[] = [];
  let hopeless: Point | null = null;
  for (let i = 0; i < x.length; i++) {
    if (tally.seen[i] > 0) continue;
    const seed = { x: x[i], y: y[i] };
    if (hopeless && distance(hopeless, seed) < tally.sight.nearM / 2) continue;
    const points =
      bestPatch(tally, airspace, seed) ?? (airspace.wider && bestPatch(tally, airspace.wider, seed));
    if (!points) hopeless = seed;
    else {
      tally.countPath(points);
      patches.push({ points, closed: false, layer });
    }
  }
  return patches;
}

/** Of the strokes that see `seed`, the one that sees most for its length. */
function bestPatch(tally: Tally, airspace: Airspace, seed: Point): Point[] | null {
  const { sight } = tally;
  const gap = gapAround(tally, seed);
  const leg = new LegSight(sight);
  const edge = airspace.snap(seed, sight.farM);
  if (!edge) return null;
  // A line through the very edge of the airspace would be clipped away.
  const anchor = distance(edge, seed) > 0.001 ? towards(edge, seed, -edgeRoomM) : edge;
  let best: Point[] | null = null;
  let bestValue = 0;
  for (let k = 0; k < directions; k++) {
    const angle = mainAngle(gap) + (k * Math.PI) / directions;
    const fitted = lineOver(gap, seed, angle, sight);
    const foot = footOn(fitted, anchor);
    const anchored = fitted.map((p) => ({ x: p.x + anchor.x - foot.x, y: p.y + anchor.y - foot.y }));
    for (const piece of [fitted, anchored].flatMap((line) => airspace.clip(line))) {
      const [a, b] = lengthened(piece[0], piece[piece.length - 1], sight.shortestLegM + 0.01, airspace);
      if (!(leg.set(a, b).covers(seed.x, seed.y) & 1)) continue;
      const seen = gap.reduce((count, spot) => count + (leg.covers(spot.x, spot.y) & 1), 0);
      // Going to a stroke and turning at its ends costs about as much as flying four swaths.
      const value = seen / (distance(a, b) + 8 * sight.nearM);
      if (value > bestValue) [best, bestValue] = [[a, b], value];
    }
  }
  return best;
}

/** The unseen witnesses that hang together with `seed`, thinned to a few per cell. */
function gapAround(tally: Tally, seed: Point): Point[] {
  const cellM = tally.sight.nearM;
  const cellOf = (p: Point) => `${Math.floor(p.x / cellM)},${Math.floor(p.y / cellM)}`;
  const gap: Point[] = [];
  const cells = new Map([[cellOf(seed), seed]]);
  for (const [cell, spot] of cells) {
    for (const other of tally.unseenNear(spot, spot, 2 * cellM)) {
      if (cellOf(other) === cell) gap.push(other);
      else if (!cells.has(cellOf(other)) && cells.size < 100) cells.set(cellOf(other), other);
    }
  }
  return gap;
}

function mainAngle(spots: Point[]): number {
  const mean = (of: (p: Point) => number) => spots.reduce((sum, p) => sum + of(p), 0) / spots.length;
  const [x, y] = [mean((p) => p.x), mean((p) => p.y)];
  return (
    Math.atan2(
      2 * mean((p) => (p.x - x) * (p.y - y)),
      mean((p) => (p.x - x) ** 2 - (p.y - y) ** 2),
    ) / 2
  );
}

/** The line at `angle` that takes in `seed` and as much of the gap as one swath can. */
function lineOver(gap: Point[], seed: Point, angle: number, sight: Sight): Point[] {
  const [ux, uy] = [Math.cos(angle), Math.sin(angle)];
  const spots = gap.map((p) => ({
    along: (p.x - seed.x) * ux + (p.y - seed.y) * uy,
    aside: (p.y - seed.y) * ux - (p.x - seed.x) * uy,
  }));
  const halfM = 0.9 * Math.min(sight.halfWidthM, sight.farM);
  const asides = spots.map((spot) => spot.aside).filter((aside) => Math.abs(aside) <= 2 * halfM);
  const middle =
    asides.reduce((a, b) => Math.min(a, b), 0) / 2 + asides.reduce((a, b) => Math.max(a, b), 0) / 2;
  const aside = Math.max(-halfM, Math.min(halfM, middle));
  let [from, to] = [Infinity, -Infinity];
  for (const spot of spots) {
    if (Math.abs(spot.aside - aside) > halfM + 1e-6) continue;
    const reachM = Math.min(sight.reachM, Math.sqrt(sight.farM ** 2 - (spot.aside - aside) ** 2)) - 0.01;
    from = Math.min(from, spot.along + reachM);
    to = Math.max(to, spot.along - reachM);
  }
  const half = Math.max(to - from, sight.shortestLegM + 0.01) / 2;
  return [(from + to) / 2 - half, (from + to) / 2 + half].map((along) => ({
    x: seed.x + along * ux - aside * uy,
    y: seed.y + along * uy + aside * ux,
  }));
}

function footOn([a, b]: Point[], p: Point): Point {
  return lerp(a, b, ((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / distance(a, b) ** 2);
}

/** A leg grown to `lengthM`, at both ends or at whichever has room. */
export function lengthened(a: Point, b: Point, lengthM: number, airspace: Airspace): [Point, Point] {
  const lackM = lengthM - distance(a, b);
  if (lackM <= 0) return [a, b];
  for (const share of [0.5, 0, 1]) {
    const [from, to] = [towards(a, b, -lackM * share), towards(b, a, -lackM * (1 - share))];
    if (airspace.allows(from) && airspace.allows(to) && airspace.clear(from, to)) return [from, to];
  }
  return [a, b];
}
