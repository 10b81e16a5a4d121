import { pathLength } from '../../geometry/point.ts';
import { cutFlights } from '../flights/cut-flights.ts';
import type { Job, Stroke } from '../job.ts';
import { routesJ } from '../cost/cost.ts';
import { anneal, type RoutingWork } from './anneal.ts';
import { skipCharge } from './charges.ts';
import { Links } from './links.ts';
import { nearestFirst } from './nearest-first.ts';
import { backwards, divided, wholePiece, type Piece } from './pieces.ts';
import { reshuffled } from './reshuffle.ts';
import { cheaperWay, routeOver, type StrokeRoute } from './route-builder.ts';
import { tourInTurn } from './tour-in-turn.ts';
import { inOrder } from './tours.ts';

/** A ring or a bent line can be entered this often, in spacings, but all together at no more than `mostBends` places. */
const bendGap = 8;
const mostBends = 400;
/** Of the work, the share for the endless tour when it is plain that it will be cut and reshuffled. */
const tourShare = 0.25;

/**
 * Joins strokes into flights. One endless tour comes first. If that is more than a battery it is cut, and unless
 * the plan is to be plain, the search goes on over order and cuts together. It may use more batteries than there
 * are, if it finds no other way: the caller checks.
 */
export function routeStrokes(job: Job, strokes: Stroke[], work: RoutingWork): StrokeRoute[] {
  const lengthM = strokes.reduce((sum, stroke) => sum + pathLength(stroke.points), 0);
  const bendM = Math.max(bendGap * job.layers[0].swath.spacingM, lengthM / mostBends);
  const pieces = strokes.flatMap((stroke) => {
    const piece = wholePiece(stroke);
    if (!stroke.closed && (job.inTurn || piece.points.length === 2)) return [piece];
    // A ring becomes at least three pieces, so that it can be entered and left on any side.
    const longestM = stroke.closed ? Math.min(bendM, pathLength(piece.points) / 3) : bendM;
    return divided(piece, longestM, 2 * job.layers[piece.layer].swath.shortestLegM);
  });

  const cutsOnly = job.plain || work.cutsOnly;
  const mayFit = lengthM * job.cost.metreJ < Math.min(...job.vehicles.map(({ budgetJ }) => budgetJ));
  const tourWork = shareOf(work, mayFit || cutsOnly ? 1 : tourShare);
  const tours = job.inTurn
    ? [{ vehicle: 0, path: tourInTurn(job, pieces, tourWork) }]
    : freeTours(job, pieces, tourWork);
  const routes = tours.map(({ vehicle, path }) => routeOver(job, vehicle, path));
  const fit = routes.every((route) => routesJ(job.cost, [route]) <= job.vehicles[route.vehicle].budgetJ);
  // In turn it is the cut that chooses among aircraft, and gives a block its own flights.
  const isCut = job.inTurn && (job.vehicles.length > 1 || job.blocks.some(({ ownFlights }) => ownFlights));
  if (fit && !isCut) return routes.map((route) => cheaperWay(job, route));

  const path = tours.flatMap((tour) => tour.path);
  if (!cutsOnly)
    return reshuffled(job, path, shareOf(work, 1 - tourShare)).map((route) =>
      cheaperWay(job, route, job.inTurn),
    );
  return cutFlights(job, cheaperWay(job, routes[0]) === routes[0] ? path : path.map(backwards).reverse());
}

function freeTours(job: Job, pieces: Piece[], work: RoutingWork): { vehicle: number; path: Piece[] }[] {
  const links = new Links(job, pieces, skipCharge(job));
  const endless = job.vehicles.map((vehicle) => ({ ...vehicle, budgetJ: Infinity }));
  const start = [{ vehicle: 0, entries: nearestFirst(links, () => 0) }];
  return anneal({ ...job, vehicles: endless }, links, start, work).map((tour) => ({
    ...tour,
    path: inOrder(links, tour),
  }));
}

function shareOf({ perPiece, most }: RoutingWork, share: number): RoutingWork {
  return { perPiece: share * perPiece, most: share * most };
}
