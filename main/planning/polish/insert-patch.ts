import { distance, distanceToSegment, lerp, nearestFraction, type Point } from '../../geometry/point.ts';
import { pathJ } from '../cost/cost.ts';
import type { Job } from '../job.ts';
import type { Crossings } from '../routing/crossings.ts';
import type { StrokeRoute } from '../routing/route-builder.ts';

const legsTried = 8;
/** A tidy detour that has to cross a line is charged this many spacings more, and takes no photos there. */
const crossingCharge = 2;

interface Detour {
  route: StrokeRoute;
  leg: number;
  /** What takes the leg's place, and where in it the detour leaves, starts the patch and rejoins. */
  path: Point[];
  from: Point;
  start: Point;
  to: Point;
  joules: number;
}

/**
 * Flies a patch as the cheapest detour from a leg nearby. A camera-on leg is left and rejoined at the same
 * spot, so nothing that it saw is lost; tightening then shapes the detour. `crossings` already holds the patch.
 */
export function insertPatch(
  job: Job,
  routes: StrokeRoute[],
  layer: number,
  patch: Point[],
  crossings: Crossings | null,
  linksShoot: boolean,
): void {
  const middle = lerp(patch[0], patch[1], 0.5);
  const { shortestLegM, spacingM } = job.layers[layer].swath;
  const crosses = (a: Point, b: Point) => crossings?.along(a, b).length ?? 0;
  let best: Detour | null = null;
  for (const { route, leg } of nearestLegs(routes, middle, job.inTurn ? layer : null)) {
    const [a, b] = [route.points[leg], route.points[leg + 1]];
    const around = (path: Point[]) => [
      ...route.points.slice(Math.max(0, leg - 1), leg),
      ...path,
      ...route.points.slice(leg + 2, leg + 3),
    ];
    let foot = lerp(a, b, nearestFraction(middle, a, b));
    // A stump too short for a photo would lose ground.
    if (Math.min(distance(foot, a), distance(foot, b)) < shortestLegM)
      foot = distance(foot, a) < distance(foot, b) ? a : b;
    const [from, to] =
      route.layers[leg] === null ? [a, b] : [foot, foot === a || foot === b ? foot : { ...foot }];
    for (const [start, end] of [patch, [...patch].reverse()]) {
      const [out, back] = [job.airspace.way(from, start), job.airspace.way(end, to)];
      if (!out || !back) continue;
      const path = [
        ...(from === a ? [] : [a]),
        from,
        ...out,
        start,
        end,
        ...back,
        to,
        ...(to === b ? [] : [b]),
      ];
      const joules =
        pathJ(job.cost, around(path), layer) -
        pathJ(job.cost, around([a, b]), layer) +
        (crosses(from, start) + crosses(end, to)) * crossingCharge * spacingM * job.cost.metreJ;
      if (!best || joules < best.joules) best = { route, leg, path, from, start, to, joules };
    }
  }
  if (!best) return;

  const { route, leg, path, from, start, to } = best;
  const [first, last] = [path.indexOf(from), path.lastIndexOf(to)];
  const [ownLayer, ownStroke] = [route.layers[leg], route.strokes[leg]];
  const legs = path.slice(1).map((end, i) => {
    if (i < first || i >= last) return { layer: ownLayer, stroke: ownStroke };
    if (path[i] === start) return { layer, stroke: null };
    const shoots = linksShoot && ownLayer === layer && !crosses(path[i], end);
    if (shoots) crossings?.add(path[i], end);
    return { layer: shoots ? layer : null, stroke: null };
  });
  route.strokes.splice(leg, 1, ...legs.map((each) => each.stroke));
  route.layers.splice(leg, 1, ...legs.map((each) => each.layer));
  route.points.splice(leg, 2, ...path);
}

/** With `layer`, not those of a flight that is only passing by, as long as there are others. */
function nearestLegs(
  routes: StrokeRoute[],
  point: Point,
  layer: number | null,
): { route: StrokeRoute; leg: number }[] {
  const nearest: { route: StrokeRoute; leg: number; awayM: number }[] = [];
  for (const route of routes) {
    for (let leg = 0; leg < route.layers.length; leg++) {
      if (layer !== null && route.layers[leg] !== layer) continue;
      const a = route.points[leg];
      const b = route.points[leg + 1];
      const worstM = nearest[legsTried - 1]?.awayM ?? Infinity;
      if (Math.min(a.x, b.x) - point.x > worstM || point.x - Math.max(a.x, b.x) > worstM) continue;
      const awayM = distanceToSegment(point, a, b);
      if (awayM >= worstM) continue;
      nearest[Math.min(nearest.length, legsTried - 1)] = { route, leg, awayM };
      nearest.sort((a, b) => a.awayM - b.awayM);
    }
  }
  return nearest.length || layer === null ? nearest : nearestLegs(routes, point, null);
}
