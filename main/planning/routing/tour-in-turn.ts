import { distance, type Point } from '../../geometry/point.ts';
import type { Job } from '../job.ts';
import { anneal, type RoutingWork } from './anneal.ts';
import { tourCharge } from './charges.ts';
import { Links } from './links.ts';
import { nearestFirst } from './nearest-first.ts';
import { backwards, type Piece } from './pieces.ts';
import { inOrder } from './tours.ts';

/**
 * One path over all the pieces that a pilot can predict: each block is finished before the next, in the
 * pilot's sequence if there is one, and within a block it turns to a neighbouring stroke wherever it can.
 */
export function tourInTurn(job: Job, pieces: Piece[], work: RoutingWork): Piece[] {
  // Each block's place among the sequence numbers in use. Blocks with none come last.
  const sequences = job.blocks.map(({ sequence }) => sequence ?? Infinity);
  const used = [...new Set(pieces.map(({ block }) => sequences[block]))].sort((a, b) => a - b);
  const ranks = sequences.map((sequence) => used.indexOf(sequence));

  const starts = startsOf(job, pieces);
  const links = new Links(job, pieces, tourCharge(job, pieces, ranks, starts));
  const entries = nearestFirst(links, (piece) => ranks[piece.block], starts);
  const vehicles = [{ ...job.vehicles[0], budgetJ: Infinity, batteries: 1 }];
  const [tour] = anneal(
    { ...job, vehicles },
    links,
    [{ vehicle: 0, entries }],
    work,
    (all) => all.length === 1,
  );
  const path = inOrder(links, tour);
  const runs: Piece[][] = [];
  path.forEach((piece, i) =>
    piece.block === path[i - 1]?.block ? runs[runs.length - 1].push(piece) : runs.push([piece]),
  );

  // Search prices a path alike in both directions, so a block may end where it is to start.
  const endsAtStart = (run: Piece[]) => {
    const { start } = job.blocks[run[0].block];
    const { points } = run[run.length - 1];
    return !!start && distance(points[points.length - 1], start) < distance(run[0].points[0], start);
  };
  const turned = (run: Piece[]) => run.map(backwards).reverse();
  const falling = ranks[path[0].block] - ranks[path[path.length - 1].block];
  const goesBack = (falling || 2 * runs.filter(endsAtStart).length - starts.size) > 0;
  return (goesBack ? runs.map(turned).reverse() : runs).flatMap((run) =>
    endsAtStart(run) ? turned(run) : run,
  );
}

/** For each block with a starting corner, the end of a piece that is nearest to that. */
function startsOf({ blocks }: Job, pieces: Piece[]): Map<number, Point> {
  const starts = new Map<number, Point>();
  for (const { block, points } of pieces) {
    const { start } = blocks[block];
    if (!start) continue;
    for (const end of [points[0], points[points.length - 1]]) {
      const best = starts.get(block);
      if (!best || distance(end, start) < distance(best, start)) starts.set(block, end);
    }
  }
  return starts;
}
