import type { Flight } from '../../../shared/plan.ts';
import { lerp, shapeArea, towards } from '../../geometry/point.ts';
import type { Job, Route } from '../job.ts';
import { promised } from '../promises/promised.ts';
import { fitFlights, type Flown } from './fit-flights.ts';
import { shortfallsOf, type Shortfall } from '../promises/verify.ts';

/** The shares of the usual cut that are tried in turn. With 0 the camera's path is its waypoints'. */
const cutScales = [0.3, 0.08, 0];

/**
 * Search spends nearly all the slack in the promises, and rounded corners give up a sliver each. This measures
 * the curves as flown, and tightens them until they keep every promise that the waypoints do. Fly any further
 * routes with the job that it returns.
 */
export function tightenCurves(job: Job, flown: Flown): Flown & { job: Job } {
  let tried = { job, ...flown };
  for (const cutScale of cutScales) {
    if (!curvesBreakPromise(job, tried)) break;
    const tighter = { ...job, cutScale };
    tried = { job: tighter, ...fitFlights(tighter, flown.routes) };
  }
  return tried;
}

function curvesBreakPromise(job: Job, { routes, flights }: Flown): boolean {
  if (!flights.some(({ waypoints }) => waypoints.some(({ roundM }) => roundM > 0))) return false;
  const asFlown = brokenPromises(
    job,
    shortfallsOf(
      job,
      flights.map((flight) => curvedRoute(job, flight)),
    ),
  );
  if (asFlown.length === 0) return false;
  const anyway = brokenPromises(job, shortfallsOf(job, routes));
  return asFlown.some((promise) => !anyway.includes(promise));
}

function brokenPromises({ layers }: Job, shortfalls: Shortfall[]): string[] {
  return layers.flatMap(({ target }, layer) =>
    (Object.keys(promised) as (keyof Shortfall)[])
      .filter((key) => 100 * (1 - shapeArea(shortfalls[layer][key]) / shapeArea(target)) < promised[key])
      .map((key) => `${layer} ${key}`),
  );
}

/** Each curve as two chords, which cut deeper than it does. The camera switches where they meet. */
function curvedRoute({ frame }: Job, { aircraft, waypoints, legs }: Flight): Route {
  const corners = waypoints.map(({ position }) => frame.toMetres(position));
  const route: Route = { vehicle: aircraft, points: [corners[0]], layers: [] };
  legs.forEach(({ capture }, leg) => {
    const at = corners[leg + 1];
    const { roundM } = waypoints[leg + 1];
    if (roundM === 0) {
      route.points.push(at);
      route.layers.push(capture);
      return;
    }
    const [entry, exit] = [towards(at, corners[leg], roundM), towards(at, corners[leg + 2], roundM)];
    route.points.push(entry, lerp(at, lerp(entry, exit, 0.5), 0.5), exit);
    route.layers.push(capture, capture, legs[leg + 1].capture);
  });
  return route;
}
