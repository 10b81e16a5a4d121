import type { Flight } from '../../../shared/plan.ts';
import { formatPosition, type Problem } from '../../../shared/problem.ts';
import { lerp, towards, type Point } from '../../geometry/point.ts';
import { vehicleOf, type Job, type Route } from '../job.ts';

/** A flight's waypoints in the job's metres. */
export function pointsOf({ frame }: Job, { waypoints }: Flight): Point[] {
  return waypoints.map(({ position }) => frame.toMetres(position));
}

/** A flight from above, with each rounded corner as two chords, which cut deeper than it does. The camera switches where they meet. */
export function flownRoute(job: Job, flight: Flight): Route {
  const points = pointsOf(job, flight);
  const route: Route = { vehicle: vehicleOf(job, flight), points: [points[0]], layers: [] };
  flight.legs.forEach(({ capture }, leg) => {
    const at = points[leg + 1];
    const { roundM } = flight.waypoints[leg + 1];
    if (roundM === 0) {
      route.points.push(at);
      route.layers.push(capture);
      return;
    }
    const [entry, exit] = [towards(at, points[leg], roundM), towards(at, points[leg + 2], roundM)];
    route.points.push(entry, lerp(at, lerp(entry, exit, 0.5), 0.5), exit);
    route.layers.push(capture, capture, flight.legs[leg + 1].capture);
  });
  return route;
}

/** A problem for each flight that has a straight piece with the fault: a leg, or the cut across a rounded corner. */
export function legFaults(
  job: Job,
  flights: Flight[],
  [code, fault]: [code: string, fault: string],
  hasFault: (a: Point, b: Point) => boolean,
): Problem[] {
  return flights.flatMap((flight) => {
    const rounds = flight.waypoints.some(({ roundM }) => roundM > 0);
    for (const path of [pointsOf(job, flight), ...(rounds ? [flownRoute(job, flight).points] : [])]) {
      const end = path.findIndex((b, i) => i > 0 && hasFault(path[i - 1], b));
      if (end < 0) continue;
      const at = job.frame.toDegrees(lerp(path[end - 1], path[end], 0.5));
      return [{ code, at, message: `Flight ${flight.number} ${fault} at ${formatPosition(at)}.` }];
    }
    return [];
  });
}
