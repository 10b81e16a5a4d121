import { boxOf, distance, type Point } from '../../geometry/point.ts';
import type { Job } from '../job.ts';
import type { End } from './link-price.ts';
import { isTurn } from './neighbours.ts';
import type { Piece } from './pieces.ts';

/** What search adds to the price of a link from a piece to another or to home, to keep a route plain to read. */
export type Charge = (a: End, b: End) => number;

/**
 * In spacings. Skipping lines to pick them up on the way back costs the same as a plain way home, and is a tangle
 * to read, so even the least-energy order charges a link that is longer than a turn.
 */
const skip = { length: 1.5, charge: 0.7 };
/** In spacings: what the tidy order charges a jump, and a turn, which keeps lines and rings from being flown in bits. */
const tidy = { jump: 3, turn: 0.2 };
/** In widths of the site: more than a change of block can ever save. */
const changeWidths = 100;
/** Of that, the charge for entering or leaving a block anywhere but at its starting corner. */
const elsewhereShare = 0.2;

export function skipCharge({ layers, cost }: Job): Charge {
  return (a, b) => {
    if (!b.piece) return 0;
    const { spacingM } = layers[(a.piece as Piece).layer].swath;
    return distance(a.at, b.at) > skip.length * spacingM ? skip.charge * spacingM * cost.metreJ : 0;
  };
}

/**
 * For one tour of the blocks in turn: there are as few changes of block as can be, and none that skips a rank. In a
 * plain plan a jump is charged its block's width, which is the most that it could save. A block with a point in
 * `starts` has that at one of its two ends.
 */
export function tourCharge(job: Job, pieces: Piece[], ranks: number[], starts: Map<number, Point>): Charge {
  const paths = ranks.map((): Point[][] => []);
  for (const { block, points } of pieces) paths[block].push(points);
  const widthJ = (all: Point[][]) => {
    const { minX, minY, maxX, maxY } = boxOf(all);
    return Math.hypot(maxX - minX, maxY - minY) * job.cost.metreJ;
  };
  const [widthsJ, changeJ] = [paths.map(widthJ), changeWidths * widthJ(paths.flat())];
  const elsewhereJ = ({ at, piece }: End) =>
    piece && (starts.get(piece.block) ?? at) !== at ? changeJ * elsewhereShare : 0;
  return (a, b) => {
    if (!b.piece) return elsewhereJ(a);
    const [from, to] = [a.piece as Piece, b.piece as Piece];
    if (from.block !== to.block)
      return changeJ * (1 + (ranks[from.block] - ranks[to.block]) ** 2) + elsewhereJ(a) + elsewhereJ(b);
    // The two directions of a crosshatch are flown one after the other.
    if (from.layer !== to.layer) return 2 * widthsJ[from.block];
    return tidyJ(job, a, b, job.plain ? widthsJ[from.block] : 0);
  };
}

/** For flights that take the blocks in the order of `ranks`. Charges count against the battery, so they are small. */
export function flightsCharge(job: Job, ranks: Map<number, number>): Charge {
  const batteryJ = Math.min(...job.vehicles.map(({ budgetJ }) => budgetJ));
  return (a, b) => {
    // Or going home would be the one jump that is free, and a battery would be spent on it.
    if (!b.piece) return tidy.jump * job.layers[0].swath.spacingM * job.cost.metreJ;
    const [from, to] = [a, b].map(({ piece }) => ranks.get((piece as Piece).block) as number);
    return from === to ? tidyJ(job, a, b, 0) : Math.abs(from - to) > 1 ? batteryJ : 0;
  };
}

function tidyJ(job: Job, a: End, b: End, leastJumpJ: number): number {
  if (a.at === b.at) return 0;
  const { layer } = a.piece as Piece;
  const spacingJ = job.layers[layer].swath.spacingM * job.cost.metreJ;
  const turns = layer === b.piece?.layer && isTurn(job, a, b);
  return turns ? tidy.turn * spacingJ : Math.max(leastJumpJ, tidy.jump * spacingJ);
}
