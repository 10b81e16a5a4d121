import TinyQueue from 'tinyqueue';
import { cross, distance, type Point, type Shape } from '../../geometry/point.ts';

interface Corner {
  at: Point;
  before: Point;
  after: Point;
}

/**
 * Shortest ways inside `space`: A* over the corners that jut into it. What each point sees is found when
 * first needed and kept, since the router asks about the same stroke ends many times.
 */
export function wayFinder(
  space: Shape,
  open: (a: Point, b: Point) => boolean,
): (a: Point, b: Point) => Point[] | null {
  const corners: Corner[] = space.flatMap((ring) =>
    ring
      .map((at, i) => ({ at, before: ring[(i || ring.length) - 1], after: ring[(i + 1) % ring.length] }))
      .filter(({ before, at, after }) => cross(before, at, after) < 0),
  );
  const sights = new WeakMap<Point, number[]>();

  function sightFrom(point: Point, own?: Corner): number[] {
    let seen = sights.get(point);
    if (seen) return seen;
    seen = [];
    for (let i = 0; i < corners.length; i++) {
      const corner = corners[i];
      if (corner === own || !grazes(point, corner) || (own && !grazes(corner.at, own))) continue;
      if (open(point, corner.at)) seen.push(i);
    }
    sights.set(point, seen);
    return seen;
  }

  return (a, b) => {
    if (open(a, b)) return [];
    const goals = new Set(sightFrom(b));
    const reached = new Map<number, { lengthM: number; from: number }>();
    const queue = new TinyQueue<{ corner: number; lengthM: number; boundM: number }>(
      [],
      (p, q) => p.boundM - q.boundM,
    );
    const reach = (corner: number, lengthM: number, from: number) => {
      if (lengthM >= (reached.get(corner)?.lengthM ?? Infinity) - 1e-9) return;
      reached.set(corner, { lengthM, from });
      queue.push({ corner, lengthM, boundM: lengthM + distance(corners[corner].at, b) });
    };
    for (const corner of sightFrom(a)) reach(corner, distance(a, corners[corner].at), -1);
    for (let next = queue.pop(); next; next = queue.pop()) {
      const { corner, lengthM } = next;
      if (lengthM > (reached.get(corner)?.lengthM ?? 0)) continue;
      if (goals.has(corner)) {
        const way: Point[] = [];
        for (let i = corner; i >= 0; i = reached.get(i)?.from ?? -1) way.push({ ...corners[i].at });
        return way.reverse();
      }
      const { at } = corners[corner];
      for (const other of sightFrom(at, corners[corner]))
        reach(other, lengthM + distance(at, corners[other].at), corner);
    }
    return null;
  };
}

/** Stroke ends lie on the outline, give or take rounding, and must count as looking along it. */
const alongM = 0.05;

/** A shortest way bends only at corners that it grazes: both of the corner's edges stay on one side. */
function grazes(from: Point, { at, before, after }: Corner): boolean {
  const sideBefore = cross(from, at, before);
  const sideAfter = cross(from, at, after);
  return (
    sideBefore * sideAfter >= 0 ||
    Math.abs(sideBefore) < alongM * distance(at, before) ||
    Math.abs(sideAfter) < alongM * distance(at, after)
  );
}
