import Flatbush from 'flatbush';
import type { Point } from '../../geometry/point.ts';
import type { Job, Stroke } from '../job.ts';
import { joinRings } from './join-rings.ts';
import { cheapestInAirspace, flownJ } from './links.ts';

/** How many waypoints near each end of a patch are tried as the place to leave the path. */
const nearbyWaypoints = 12;

/** Flies each patch as a detour from the waypoint where it costs least. The path then goes on from there. */
export function insertPatches(
  path: Stroke[],
  patches: Stroke[],
  job: Pick<Job, 'cost' | 'airspace' | 'vehicles'>,
): Stroke[] {
  if (path.length === 0) return joinRings(patches, job.vehicles[0].home, job);
  const places = path.flatMap(({ points }, s) =>
    points.map((at, i) => ({
      at,
      before: points[i - 1],
      // After a stroke's last waypoint the detour need not come back: it replaces the link.
      onward: i + 1 < points.length ? [at, points[i + 1]] : (path[s + 1]?.points.slice(0, 2) ?? []),
    })),
  );
  const index = new Flatbush(places.length);
  for (const { at } of places) index.add(at.x, at.y, at.x, at.y);
  index.finish();

  const detours = new Map<Point, Stroke[]>();
  for (const patch of patches) {
    const choices = [patch.points, [...patch.points].reverse()].flatMap((points) =>
      index.neighbors(points[0].x, points[0].y, nearbyWaypoints).map((i) => ({ ...places[i], points })),
    );
    const { at, points } = cheapestInAirspace(
      choices,
      job.airspace,
      ({ before, at, onward, points }, way) => {
        const arrival = before ? [before, at] : [at];
        const goingOn = (from: Point) => (onward.length ? [...way(from, onward[0]), ...onward] : []);
        const detour = [...way(at, points[0]), ...points, ...goingOn(points[points.length - 1])];
        return flownJ(job.cost, [...arrival, ...detour]) - flownJ(job.cost, [...arrival, ...goingOn(at)]);
      },
    );
    const open = patch.closed ? [...points, points[0]] : points;
    detours.set(at, [...(detours.get(at) ?? []), { ...patch, points: open, closed: false }]);
  }

  return path.flatMap((stroke) => {
    const strokes: Stroke[] = [];
    let from = 0;
    stroke.points.forEach((at, i) => {
      const here = detours.get(at);
      if (!here) return;
      detours.delete(at);
      strokes.push({ ...stroke, points: stroke.points.slice(from, i + 1) }, ...here);
      from = i;
    });
    return [...strokes, { ...stroke, points: stroke.points.slice(from) }].filter(
      ({ points }) => points.length > 1,
    );
  });
}
