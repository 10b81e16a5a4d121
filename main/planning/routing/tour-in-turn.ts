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

  const links = new Links(job, pieces, tourCharge(job, pieces, ranks));
  const entries = nearestFirst(links, (piece) => ranks[piece.block]);
  const vehicles = [{ ...job.vehicles[0], budgetJ: Infinity, batteries: 1 }];
  const [tour] = anneal(
    { ...job, vehicles },
    links,
    [{ vehicle: 0, entries }],
    work,
    (all) => all.length === 1,
  );
  const path = inOrder(links, tour);
  return ranks[path[0].block] > ranks[path[path.length - 1].block] ? path.map(backwards).reverse() : path;
}
