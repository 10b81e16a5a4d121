import type { Flight } from '../../../shared/plan.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import { distance, lerp, type Point } from '../../geometry/point.ts';
import { cleanRoute } from '../flights/clean-route.ts';
import { vehicleOf, type Job, type Route } from '../job.ts';
import { pointsOf } from '../promises/flown-routes.ts';

/** A flight's stay in a block, from its first photo there to its last. */
export interface Visit {
  block: number;
  from: Point;
  to: Point;
}

/** A finished flight seen from above again, without the waypoints that only change its height. A closing pass is a link. */
export function routeOf(job: Job, flight: Flight): Route {
  const layers = flight.legs.map(({ capture }) => ((capture ?? 0) < job.layers.length ? capture : null));
  return cleanRoute({ vehicle: vehicleOf(job, flight), points: pointsOf(job, flight), layers }, job.airspace);
}

export function visitsOf(job: Job, routes: Route[]): Visit[] {
  const blockUnder = blockFinder(job);
  return routes.flatMap(({ points, layers }) => {
    const visits: Visit[] = [];
    layers.forEach((layer, leg) => {
      if (layer === null) return;
      const [from, to] = [points[leg], points[leg + 1]];
      const [block, last] = [blockUnder(from, to, layer), visits.at(-1)];
      if (last?.block === block) last.to = to;
      else visits.push({ block, from, to });
    });
    return visits;
  });
}

/** Gives the block that a camera-on leg photographs: the one that its middle is in, or else nearest to. */
export function blockFinder({
  layers,
}: Pick<Job, 'layers'>): (from: Point, to: Point, layer: number) => number {
  const grounds = layers.map(({ regions }) =>
    regions.map(({ block, target }) => ({ block, edges: new EdgeIndex(target) })),
  );
  return (from, to, layer) => {
    const middle = lerp(from, to, 0.5);
    let [nearest, awayM] = [0, Infinity];
    for (const { block, edges } of grounds[layer]) {
      if (edges.contains(middle)) return block;
      const foot = edges.nearest(middle, Math.min(awayM, farthestM));
      if (foot) [nearest, awayM] = [block, distance(foot, middle)];
    }
    return nearest;
  };
}

/** Wider than any site. */
const farthestM = 1e6;
