import { distance, distanceToSegment, type Point } from '../../geometry/point.ts';
import type { Airspace, Route } from '../job.ts';

/** A waypoint this near the line between its neighbours changes no direction. */
const straightM = 0.005;
/** Controllers refuse waypoints that are closer than about this. */
const shortestLegM = 1;

/** Leaves a waypoint only where the direction or the camera changes, and drops very short legs where it can. */
export function cleanRoute(route: Route, airspace: Airspace): Route {
  const points: Point[] = [...route.points];
  const layers = [...route.layers];
  /** Removes vertex `i`; the leg that spans it takes the camera state of leg `kept`. */
  const drop = (i: number, kept: number) => {
    layers.splice(i - 1, 2, layers[kept]);
    points.splice(i, 1);
  };
  const allowed = airspace.wider ?? airspace;
  const canDrop = (i: number) =>
    i > 0 && i < points.length - 1 && points.length > 3 && allowed.clear(points[i - 1], points[i + 1]);

  for (let leg = 0; leg < layers.length; leg++) {
    if (distance(points[leg], points[leg + 1]) >= shortestLegM) continue;
    // Bend the neighbour that takes no photos, or else the one that strays least.
    const harm = (i: number, other: number) =>
      layers[other] === null
        ? 0
        : distanceToSegment(points[i], points[i - 1], points[i + 1]) * distance(points[i - 1], points[i + 1]);
    const [choice] = [
      [leg, leg - 1],
      [leg + 1, leg + 1],
    ]
      .filter(([i]) => canDrop(i))
      .sort(([i, a], [j, b]) => harm(i, a) - harm(j, b));
    if (!choice) continue;
    drop(choice[0], choice[1]);
    leg = Math.max(-1, leg - 2);
  }
  for (let i = 1; i < points.length - 1; i++) {
    if (
      layers[i - 1] === layers[i] &&
      distanceToSegment(points[i], points[i - 1], points[i + 1]) < straightM &&
      canDrop(i)
    )
      drop(i--, i + 1);
  }
  return { vehicle: route.vehicle, points, layers };
}
