import { distance, lerp, shapeArea, towards, type Point, type Shape } from '../../geometry/point.ts';
import type { Airspace, Layer } from '../job.ts';
import { beyond, unimaged } from './measure.ts';
import { lineSight, type Sight } from './sight.ts';
import { Tally, type Lacking } from './tally.ts';
import { Witnesses } from './witnesses.ts';

/** Takes each patch as it is laid: a straight stroke in allowed airspace. */
type Laid = (patch: Point[]) => void;

/** A tenth of the share of ground that may go unimaged: smaller gaps are not worth a stroke. */
const negligibleShare = 1e-5;
/** For each round of patching true gaps: witnesses to a spacing, the share of their step held back, and whether any length will do. */
const rounds = [
  [8, 0.25, false],
  [8, 0.25, false],
  // Beside a zone the margin for the ground between witnesses may be what puts a gap out of sight.
  [8, 0.003, false],
  // A patch starts a run of its own, so even a short one takes a photo; it just sees less for its cost.
  ...Array<[number, number, boolean]>(3).fill([20, 0.008, true]),
] as const;
/** The shortest leg that controllers are sure to take. */
const shortestPatchM = 1.2;
const directions = 12;
/** A line through the very edge of the airspace would be clipped away, so it is laid this far inside. */
const edgeRoomM = 0.3;
/** Going to a stroke and turning at its ends costs about as much as flying this many spacings. */
const patchCharge = 4;
/** A gap is followed over at most this many cells of half a spacing; the rest of it gets another patch. */
const mostGapCells = 100;

/** Patches the ground that some camera runs leave unimaged or, with `overlap`, too far from every leg. */
export function patchGaps(
  layer: Layer,
  airspace: Airspace,
  given: Point[][],
  overlap: boolean,
  laid: Laid,
): void {
  const { swath, target, capture } = layer;
  const runs = [...given];
  const isNegligible = (ground: Shape) => shapeArea(ground) <= negligibleShare * shapeArea(target);
  for (const [perSpacing, heldBack, anyLength] of rounds) {
    let gaps = unimaged(layer, runs);
    if (overlap && isNegligible(gaps)) gaps = beyond(target, runs, 0.75 * capture.spacingM);
    if (isNegligible(gaps)) return;
    const stepM = swath.spacingM / perSpacing;
    const sight = lineSight(swath, heldBack * stepM, overlap);
    if (anyLength) sight.shortestLegM = shortestPatchM;
    patchLacking([new Tally(new Witnesses(gaps, stepM), sight)], airspace, (patch) => {
      runs.push(patch);
      laid(patch);
    });
  }
}

/** Brings all of some ground within about half a spacing of a leg. */
export function patchThin({ swath }: Layer, airspace: Airspace, ground: Shape, laid: Laid): void {
  if (!ground.length) return;
  const sight = lineSight(swath, 0);
  sight.farM = 1.05 * sight.nearM;
  patchLacking([new Tally(new Witnesses(ground, swath.spacingM / 5), sight)], airspace, laid);
}

/** Lays short straight strokes until every witness that can be is seen often enough, and counts them in. */
export function patchLacking(tallies: Tally[], airspace: Airspace, laid: Laid): void {
  for (const tally of tallies) {
    const { x, y } = tally.witnesses;
    let hopeless: Point | null = null;
    for (let witness = 0; witness < x.length; witness++) {
      while (tally.lack[witness] > 0) {
        const seed = { x: x[witness], y: y[witness], witness, lack: tally.lack[witness] };
        if (hopeless && distance(hopeless, seed) < tally.sight.nearM / 2) break;
        let patch: Point[] | null = null;
        for (let room: Airspace | undefined = airspace; room && !patch; room = room.wider)
          patch = bestPatch(tally, room, seed);
        if (patch) {
          for (const each of tallies) each.count(patch[0], patch[1]);
          laid(patch);
        }
        if (tally.lack[witness] === seed.lack) hopeless = seed;
      }
    }
  }
}

/** Of the strokes that see `seed`, the one that makes up most for its length. */
function bestPatch(tally: Tally, airspace: Airspace, seed: Lacking): Point[] | null {
  const { sight } = tally;
  const edge = airspace.snap(seed, sight.farM);
  if (!edge) return null;
  const gap = gapAround(tally, seed);
  const leg = tally.newLeg();
  const anchor = distance(edge, seed) > 0.001 ? towards(edge, seed, -edgeRoomM) : edge;
  const firstAngle = mainAngle(gap);
  let best: Point[] | null = null;
  let bestValue = 0;
  for (let k = 0; k < directions; k++) {
    const fitted = lineOver(gap, seed, firstAngle + (k * Math.PI) / directions, sight);
    const foot = footOn(fitted, anchor);
    const anchored = fitted.map((p) => ({ x: p.x + anchor.x - foot.x, y: p.y + anchor.y - foot.y }));
    for (const piece of [fitted, anchored].flatMap((line) => airspace.clip(line))) {
      const [a, b] = lengthened(piece[0], piece[piece.length - 1], sight.shortestLegM + 0.01, airspace);
      if (!(leg.set(a, b).covers(seed.witness) >> 1)) continue;
      const madeUp = gap.reduce(
        (sum, { witness, lack }) => sum + Math.min(lack, leg.covers(witness) >> 1),
        0,
      );
      const value = madeUp / (distance(a, b) + 2 * patchCharge * sight.nearM);
      if (value > bestValue) [best, bestValue] = [[a, b], value];
    }
  }
  return best;
}

/** The lacking witnesses that hang together with `seed`. */
function gapAround(tally: Tally, seed: Lacking): Lacking[] {
  const cellM = tally.sight.nearM;
  const cellOf = (p: Point) => Math.floor(p.x / cellM) * 2 ** 24 + Math.floor(p.y / cellM);
  const gap: Lacking[] = [];
  const cells = new Map([[cellOf(seed), seed]]);
  for (const [cell, spot] of cells) {
    for (const other of tally.lackingNear(spot, spot, 2 * cellM)) {
      if (cellOf(other) === cell) gap.push(other);
      else if (!cells.has(cellOf(other)) && cells.size < mostGapCells) cells.set(cellOf(other), other);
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
function lineOver(gap: Lacking[], seed: Lacking, angle: number, sight: Sight): Point[] {
  const [ux, uy] = [Math.cos(angle), Math.sin(angle)];
  const spots = gap.map((p) => ({
    along: (p.x - seed.x) * ux + (p.y - seed.y) * uy,
    aside: (p.y - seed.y) * ux - (p.x - seed.x) * uy,
    lack: p.lack,
  }));
  // A little inside, so that the witnesses at its sides are not left on the very edge of sight.
  const halfM = 0.9 * Math.min(sight.halfWidthM, sight.farM);
  const asides = spots.map((spot) => spot.aside).filter((aside) => Math.abs(aside) <= 2 * halfM);
  const middle =
    asides.reduce((a, b) => Math.min(a, b), 0) / 2 + asides.reduce((a, b) => Math.max(a, b), 0) / 2;
  const aside = Math.max(-halfM, Math.min(halfM, middle));
  let [from, to] = [Infinity, -Infinity];
  for (const spot of spots) {
    if (Math.abs(spot.aside - aside) > halfM + 1e-6) continue;
    const furtherM = (spot.lack - 1) * sight.photoSpacingM;
    const reachM =
      Math.min(sight.reachM - furtherM, Math.sqrt(sight.farM ** 2 - (spot.aside - aside) ** 2)) - 0.01;
    from = Math.min(from, spot.along + reachM);
    to = Math.max(to, spot.along - reachM);
  }
  const half = Math.max(to - from, sight.shortestLegM + (seed.lack - 1) * sight.photoSpacingM + 0.01) / 2;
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
