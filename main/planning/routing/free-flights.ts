import { distance, pathLength } from '../../geometry/point.ts';
import { cutInto, finePieces } from '../flights/cut-flights.ts';
import { faresOf } from '../flights/fares.ts';
import type { Job, Stroke } from '../job.ts';
import { anneal, type RoutingWork } from './anneal.ts';
import { Links, type Charge } from './links.ts';
import { nearestFirst } from './nearest-first.ts';
import { divided, wholePiece, type Piece } from './pieces.ts';
import { routeOver, type StrokeRoute } from './route-builder.ts';
import { inOrder, Tours, type Tour } from './tours.ts';

/**
 * Skipping lines to pick them up on the way back costs the same as a plain way home, and is a tangle to read.
 * So a link of over `skipLength` spacings is charged `skipCharge` spacings more.
 */
const skipLength = 1.5;
const skipCharge = 0.7;
/** A bent stroke can be left this often, in spacings, but all are left at no more than `mostBends` places. */
const bendGap = 10;
const mostBends = 400;
/** Flights are cut to this fraction of a battery. Finer pieces fill batteries better and slow the search. */
const piecesPerBattery = 28;
/** Of the work, the share for the endless tour when it is plain that it will be cut. */
const tourShare = 0.25;

/**
 * The cheapest flights over some strokes, whatever they look like. One endless tour comes first; if that is
 * more than a battery it is cut, and the search goes on over order and cuts together.
 */
export function freeFlights(job: Job, strokes: Stroke[], work: RoutingWork): StrokeRoute[] {
  const lengthM = strokes.reduce((sum, stroke) => sum + pathLength(stroke.points), 0);
  const bendM = Math.max(bendGap * job.layers[0].swath.spacingM, lengthM / mostBends);
  const whole = strokes.map(wholePiece).flatMap((piece, i) => {
    if (piece.points.length === 2) return [piece];
    // A ring becomes at least three pieces, so that it can be entered and left on any side.
    const longestM = strokes[i].closed ? Math.min(bendM, pathLength(piece.points) / 3) : bendM;
    return divided(piece, longestM, 2 * job.layers[piece.layer].swath.shortestLegM);
  });
  const links = new Links(job, whole, chargeFor(job));
  const mayFit = lengthM * job.cost.metreJ < Math.min(...job.vehicles.map(({ budgetJ }) => budgetJ));
  const start = [{ vehicle: 0, entries: nearestFirst(links, () => 0) }];
  const tours = anneal(job, links, start, shareOf(work, mayFit ? 1 : tourShare), 'endless tours');
  const fits = (tour: Tour) => new Tours(links, [], [tour]).tourJ[0] <= job.vehicles[tour.vehicle].budgetJ;
  if (tours.every(fits)) return tours.map((tour) => routeOver(job, tour.vehicle, inOrder(links, tour)));
  return reshuffled(
    job,
    tours.flatMap((tour) => inOrder(links, tour)),
    shareOf(work, 1 - tourShare),
  );
}

/** Cuts a path into flights, and searches on from there. It may use more batteries than there are. */
export function reshuffled(job: Job, path: Piece[], work: RoutingWork): StrokeRoute[] {
  const pieces = finePieces(job, path, piecesPerBattery);
  const links = new Links(job, pieces, chargeFor(job));
  const start = cutInto(job, pieces, faresOf(job, pieces, links)).map(({ vehicle, first, last }) => ({
    vehicle,
    entries: Array.from({ length: last - first + 1 }, (_, i) => 2 * (first + i)),
  }));
  return anneal(job, links, start, work, 'flights').map((tour) =>
    routeOver(job, tour.vehicle, inOrder(links, tour)),
  );
}

function chargeFor({ layers, cost }: Job): Charge {
  return (a, b) => {
    const { spacingM } = layers[(a.piece as Piece).layer].swath;
    return distance(a.at, b.at) > skipLength * spacingM ? skipCharge * spacingM * cost.metreJ : 0;
  };
}

function shareOf({ perPiece, most }: RoutingWork, share: number): RoutingWork {
  return { perPiece: share * perPiece, most: share * most };
}
