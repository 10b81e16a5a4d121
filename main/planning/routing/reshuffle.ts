import { cutInto, finePieces } from '../flights/cut-flights.ts';
import { faresOf } from '../flights/fares.ts';
import type { Job } from '../job.ts';
import { anneal, type RoutingWork } from './anneal.ts';
import { flightsCharge, skipCharge } from './charges.ts';
import { Links } from './links.ts';
import { Neighbours } from './neighbours.ts';
import type { Piece } from './pieces.ts';
import { routeOver, type StrokeRoute } from './route-builder.ts';
import { inOrder, reversed, type Tour } from './tours.ts';

/** Flights are cut to this fraction of a battery. Finer pieces fill batteries better and slow the search. */
const piecesPerBattery = 28;

/** A flight's first and last blocks, by their places along the path; `middle` is its own place there. */
interface Stretch {
  from: number;
  to: number;
  middle: number;
}

/**
 * Cuts a path into flights, and searches on over order and cuts together, so that the ways out and home can
 * survey. In the tidy order the blocks keep their turns, and each flight's ground stays in one piece.
 */
export function reshuffled(job: Job, path: Piece[], work: RoutingWork): StrokeRoute[] {
  const pieces = finePieces(job, path, piecesPerBattery);
  const ranks = new Map([...new Set(pieces.map(({ block }) => block))].map((block, rank) => [block, rank]));
  const links = new Links(job, pieces, job.tidy ? flightsCharge(job, ranks) : skipCharge(job));
  const neighbours = job.tidy ? new Neighbours(job, pieces) : null;
  const start = cutInto(job, pieces, faresOf(job, pieces, links), neighbours?.stretchesTo()).map(
    ({ vehicle, first, last }) => ({
      vehicle,
      entries: Array.from({ length: last - first + 1 }, (_, i) => 2 * (first + i)),
    }),
  );
  const routeOf = (tour: Tour) => routeOver(job, tour.vehicle, inOrder(links, tour));
  if (!neighbours) return anneal(job, links, start, work).map(routeOf);

  const rankOf = pieces.map(({ block }) => ranks.get(block) as number);
  const known = new WeakMap<Tour, Stretch | null>();
  /** Null for a flight that is not tidy by itself. */
  const stretchOf = (tour: Tour): Stretch | null => {
    if (known.has(tour)) return known.get(tour) ?? null;
    const members = tour.entries.map((entry) => entry >> 1);
    const [from, to] = [rankOf[members[0]], rankOf[members[members.length - 1]]];
    const step = Math.sign(to - from);
    const onward = members.every(
      (piece, i) => !i || [0, step].includes(rankOf[piece] - rankOf[members[i - 1]]),
    );
    const middle = members.reduce((sum, piece) => sum + piece, 0) / members.length;
    const stretch =
      onward && neighbours.areOnePiece(members)
        ? { from: Math.min(from, to), to: Math.max(from, to), middle }
        : null;
    known.set(tour, stretch);
    return stretch;
  };
  const inTurn = (a: Stretch, b: Stretch) => a.from - b.from || a.to - b.to || a.middle - b.middle;
  const isTidy = (tours: Tour[]) => {
    const stretches = tours.map(stretchOf);
    if (!stretches.every((each) => each !== null)) return false;
    return (
      ranks.size === 1 || stretches.sort(inTurn).every((each, i) => !i || stretches[i - 1].to <= each.from)
    );
  };
  return anneal(job, links, start, work, isTidy)
    .sort((a, b) => inTurn(stretchOf(a) as Stretch, stretchOf(b) as Stretch))
    .map((tour) =>
      rankOf[tour.entries[0] >> 1] === stretchOf(tour)?.from
        ? tour
        : { ...tour, entries: reversed(tour.entries) },
    )
    .map(routeOf);
}
