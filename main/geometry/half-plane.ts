import { cross, lerp, type Point, type Ring, type Shape } from './point.ts';

/**
 * The part of a shape to the left of the line from `a` to `b` (Sutherland–Hodgman). Pieces of a ring stay joined
 * by edges along the line, which enclose nothing.
 */
export function leftOf(shape: Shape, a: Point, b: Point): Shape {
  const rings: Shape = [];
  for (const ring of shape) {
    const kept: Ring = [];
    let previous = ring[ring.length - 1];
    let previousSide = cross(a, b, previous);
    for (const point of ring) {
      const side = cross(a, b, point);
      if (side > 0 !== previousSide > 0)
        kept.push(lerp(previous, point, previousSide / (previousSide - side)));
      if (side > 0) kept.push(point);
      previous = point;
      previousSide = side;
    }
    if (kept.length >= 3) rings.push(kept);
  }
  return rings;
}
