import { distance, lerp, pathLength, type Point, type Ring } from '../../geometry/point.ts';
import type { Airspace, Job, Stroke } from '../job.ts';
import { sidesOf } from './segments.ts';

/** `cleanRoute` drops a leg under a metre, and with it the ground that only its photos show. */
const shortestLegM = 1.05;
/** A side that cleaning moved into a margin may be bent round it, if that leaves it under this many times as long. */
const longestBend = 1.6;

/**
 * A ring as it can be flown. Where it borders a no-fly margin, cleaning may have moved it up to `toleranceM`
 * into that, so it is pushed back out. Failing that, only its allowed pieces are kept.
 */
export function ringStrokes(ring: Ring, layer: number, airspace: Airspace, toleranceM: number): Stroke[] {
  const corners = ring.map((corner) => airspace.snap(corner, 2 * toleranceM) ?? corner);
  const points: Point[] = [];
  for (const [a, b] of sidesOf(corners)) {
    const way = airspace.way(a, b);
    if (!way || pathLength([a, ...way, b]) > longestBend * distance(a, b)) {
      return airspace
        .clip([...corners, corners[0]])
        .map((piece) => ({ points: withoutShortLegs(piece, airspace), closed: false, layer, block: 0 }));
    }
    points.push(a, ...way);
  }
  return [
    {
      points: withoutShortLegs([...points, points[0]], airspace).slice(0, -1),
      closed: true,
      layer,
      block: 0,
    },
  ];
}

/** Keeps both ends, unless the whole path is too short. */
function withoutShortLegs(path: Point[], airspace: Airspace): Point[] {
  const last = path[path.length - 1];
  const kept = [path[0]];
  for (let i = 1; i < path.length - 1; i++) {
    const before = kept[kept.length - 1];
    const short =
      distance(before, path[i]) < shortestLegM ||
      (i === path.length - 2 && distance(path[i], last) < shortestLegM);
    if (!short || !airspace.clear(before, path[i + 1])) kept.push(path[i]);
  }
  return pathLength([...kept, last]) < shortestLegM ? [] : [...kept, last];
}

/** Divides each edge into equal parts no longer than the photo spacing, so that corners stay waypoints. */
export function withEvenWaypoints(stroke: Stroke, { layers }: Pick<Job, 'layers'>): Stroke {
  const { photoSpacingM } = layers[stroke.layer].capture;
  const edges = sidesOf(stroke.points).slice(0, stroke.closed ? undefined : -1);
  const points = edges.flatMap(([a, b]) => {
    const parts = Math.ceil(distance(a, b) / photoSpacingM);
    return Array.from({ length: parts }, (_, i) => lerp(a, b, i / parts));
  });
  return { ...stroke, points: stroke.closed ? points : [...points, ...stroke.points.slice(-1)] };
}
