import { lerp, type Point, type Ring, type Shape } from './point.ts';

/** The part of a shape to the left of the line from `a` to `b`. */
export function leftOf(shape: Shape, a: Point, b: Point): Shape {
  return within(shape, a.y - b.y, b.x - a.x, a.x * b.y - a.y * b.x);
}

/**
 * The part of a shape where `perX` × x + `perY` × y + `offset` is positive (Sutherland–Hodgman). Pieces of a ring
 * stay joined by edges along the line, which enclose nothing.
 */
export function within(shape: Shape, perX: number, perY: number, offset: number): Shape {
  const rings: Shape = [];
  for (const ring of shape) {
    const kept: Ring = [];
    let previous = ring[ring.length - 1];
    let previousSide = perX * previous.x + perY * previous.y + offset;
    for (const point of ring) {
      const side = perX * point.x + perY * point.y + offset;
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
