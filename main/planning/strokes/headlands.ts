import { buffer, difference, intersection, offset, union } from '../../geometry/clip.ts';
import { distance, pathLength, ringArea, type Point, type Shape } from '../../geometry/point.ts';
import { simplifyShape } from '../../geometry/simplify.ts';
import { rotated } from './sweep.ts';

/** An edge within about 25° of the lines is the lines' own business. */
const leastCrossing = 0.42;

/**
 * Headlands along one side of a shape, across the ends of lines at `angle`: the arcs of its outermost rings. Lines
 * leave the aircraft on the far side of the field, and a headland makes the way back do survey work.
 */
export function headlandsOf(
  shape: Shape,
  angle: number,
  side: 'left' | 'right',
  count: number,
  spacingM: number,
): Point[][] {
  const outline = union(
    simplifyShape(
      shape.filter((ring) => ringArea(ring) > 0),
      0.15 * spacingM,
    ),
  );
  const headlands: Point[][] = [];
  for (let depth = 0; depth < count; depth++) {
    const rings = offset(outline, -(depth + 0.5) * spacingM, { mitreLimit: 2 });
    for (const ring of rotated(
      rings.filter((each) => ringArea(each) > 4 * spacingM ** 2),
      -angle,
    )) {
      const lowest = ring.reduce((best, p, i) => (p.y < ring[best].y ? i : best), 0);
      const highest = ring.reduce((best, p, i) => (p.y > ring[best].y ? i : best), 0);
      const [from, to] = side === 'right' ? [lowest, highest] : [highest, lowest];
      const arc = [...ring, ...ring].slice(from, (to < from ? to + ring.length : to) + 1);
      const isFlat = (a: Point, b: Point) => Math.abs(b.y - a.y) < leastCrossing * distance(a, b);
      while (arc.length > 1 && isFlat(arc[0], arc[1])) arc.shift();
      while (arc.length > 1 && isFlat(arc[arc.length - 2], arc[arc.length - 1])) arc.pop();
      if (pathLength(arc) > 2 * spacingM) headlands.push(rotated([arc], angle)[0]);
    }
  }
  return headlands;
}

/** What some paths leave for others to cover, without the slivers beside them that they see well enough. */
export function remainder(shape: Shape, paths: Point[][], spacingM: number): Shape {
  const style = { arcToleranceM: spacingM / 20 };
  const thin = difference(shape, buffer(paths, spacingM / 2 + 0.01, style));
  const unseen = difference(thin, buffer(paths, 0.72 * spacingM, style));
  return intersection(thin, offset(unseen, 0.3 * spacingM, { mitreLimit: 2 }));
}
