import { offset } from '../../geometry/clip.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import { distance, lerp, type Point, type Shape } from '../../geometry/point.ts';
import type { Airspace } from '../job.ts';
import { wayFinder } from './shortest-way.ts';

/** Strokes end, and ways bend, this far inside the walls, so that rounding never puts them through one. */
const rimM = 0.03;

export const openAirspace: Airspace = {
  allows: () => true,
  clear: () => true,
  way: () => [],
  clip: (path) => [path],
  snap: (point) => point,
};

/** The airspace inside `space`. */
export function airspaceWithin(space: Shape): Airspace {
  const walls = new EdgeIndex(space);
  const inner = offset(space, -rimM, { mitreLimit: 4 });
  const rim = new EdgeIndex(inner);
  const findWay = wayFinder(inner, (a, b) => !walls.touches(a, b));
  return {
    allows: (point) => walls.contains(point),
    clear: (a, b) => !walls.touches(a, b) && walls.contains(a),
    way: (a, b) => (walls.contains(a) ? findWay(a, b) : null),
    clip: (path) => clipPath(path, rim),
    snap: (point, withinM) => (rim.contains(point) ? point : rim.nearest(point, withinM)),
  };
}

/** The pieces of a path that lie inside a shape. */
export function clipPath(path: Point[], shape: EdgeIndex): Point[][] {
  const pieces: Point[][] = [];
  let piece: Point[] | null = null;
  for (let i = 1; i < path.length; i++) {
    const [a, b] = [path[i - 1], path[i]];
    let from = a;
    for (const to of [...shape.crossings(a, b).map((t) => lerp(a, b, t)), b]) {
      if (distance(from, to) < 1e-6) continue;
      if (!shape.contains(lerp(from, to, 0.5))) piece = null;
      else if (piece) piece.push(to);
      else pieces.push((piece = [from, to]));
      from = to;
    }
  }
  return pieces;
}
