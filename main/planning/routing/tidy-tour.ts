import {
  boxCentre,
  boxOf,
  distance,
  distanceToSegment,
  pathLength,
  type Point,
} from '../../geometry/point.ts';
import type { Job, Stroke } from '../job.ts';
import { anneal, type RoutingWork } from './anneal.ts';
import { endsOf, type End } from './link-price.ts';
import { Links, type Charge } from './links.ts';
import { nearestFirst } from './nearest-first.ts';
import { backwards, divided, wholePiece, type Piece } from './pieces.ts';
import { routeOver, type StrokeRoute } from './route-builder.ts';
import { inOrder } from './tours.ts';

/** Strokes within this many spacings of each other are neighbours. The next but one is at 2. */
export const neighbourReach = 1.35;
/** A ring can be entered at least this often, in spacings, and at three places or more. */
const ringEntryGap = 6;
const mostRingEntries = 24;

/**
 * One path over all the strokes that a pilot can predict: each block is finished before the next, in the
 * pilot's sequence if there is one, and within a block it turns to a neighbouring stroke wherever it can.
 */
export function tidyTour(job: Job, strokes: Stroke[], work: RoutingWork): StrokeRoute {
  const pieces = strokes.flatMap((stroke) => (stroke.closed ? arcsOf(job, stroke) : [wholePiece(stroke)]));
  const ranks = ranksOf(job);
  const links = new Links(job, pieces, tidyCharge(job, pieces, ranks));
  const entries = nearestFirst(links, (piece) => ranks[piece.block]);
  const [tour] = anneal(job, links, [{ vehicle: 0, entries }], work, 'one tour');
  const path = inOrder(links, tour);
  const reversed = ranks[path[0].block] > ranks[path[path.length - 1].block];
  return routeOver(job, 0, reversed ? path.map(backwards).reverse() : path);
}

function arcsOf({ layers }: Job, ring: Stroke): Piece[] {
  const { spacingM, shortestLegM } = layers[ring.layer].swath;
  const piece = wholePiece(ring);
  const lengthM = pathLength(piece.points);
  const longestM = Math.min(lengthM / 3, Math.max(ringEntryGap * spacingM, lengthM / mostRingEntries));
  return divided(piece, longestM, 2 * shortestLegM);
}

/** For each block, its place among the sequence numbers in use. Blocks with none come last. */
function ranksOf({ blocks }: Job): number[] {
  const sequences = blocks.map(({ sequence }) => sequence ?? Infinity);
  const used = [...new Set(sequences)].sort((a, b) => a - b);
  return sequences.map((sequence) => used.indexOf(sequence));
}

/**
 * A jump within a block is charged the block's width, which is the most that it could save. A change of block
 * is charged more than the whole survey, so there are as few as can be, and none out of sequence.
 */
function tidyCharge({ cost, layers }: Job, pieces: Piece[], ranks: number[]): Charge {
  const paths = ranks.map((): Point[][] => []);
  for (const { block, points } of pieces) paths[block].push(points);
  const widthM = (all: Point[][]) => {
    const box = boxOf(all);
    return 2 * distance(boxCentre(box), { x: box.maxX, y: box.maxY });
  };
  const jumpsJ = paths.map((own) => widthM(own) * cost.metreJ);
  const changeJ = 100 * widthM(paths.flat()) * cost.metreJ;
  return (a, b) => {
    const [from, to] = [a.piece as Piece, b.piece as Piece];
    if (from.block !== to.block) return changeJ * (1 + (ranks[from.block] - ranks[to.block]) ** 2);
    if (from.layer !== to.layer) return 2 * jumpsJ[from.block];
    if (a.at === b.at) return 0;
    const { spacingM } = layers[from.layer].swath;
    // Leaving a ring half flown is charged a little, so that rings are flown whole.
    if (isTurn(a, b, spacingM) || isTurn(b, a, spacingM)) return spacingM * cost.metreJ;
    return jumpsJ[from.block];
  };
}

/** Whether `to` is the nearer end of a piece that runs beside the end `from`. */
function isTurn(from: End, to: End, spacingM: number): boolean {
  const piece = to.piece as Piece;
  const { points } = piece;
  if (endsOf(piece).some(({ at }) => distance(from.at, at) < distance(from.at, to.at))) return false;
  return points.some(
    (b, i) => i > 0 && distanceToSegment(from.at, points[i - 1], b) <= neighbourReach * spacingM,
  );
}
