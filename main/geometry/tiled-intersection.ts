import { intersection } from './clip.ts';
import { leftOf } from './half-plane.ts';
import { boxCentre, boxesMeet, boxOf, type Shape } from './point.ts';

/** Clipper2's sweep takes more than linear time, so halving pays until a tile has about this many vertices. */
const verticesPerTile = 1200;
const deepest = 14;

/** `intersection` for large inputs, a tile at a time. Pieces that span tiles come back in parts. */
export function tiledIntersection(shape: Shape, other: Shape, depth = 0): Shape {
  if (!shape.length) return shape;
  const box = boxOf(shape);
  // A hole of the other matters exactly where it meets the shape, so rings can be sifted one by one.
  const near = other.filter((ring) => boxesMeet(box, boxOf([ring])));
  const vertices = [...shape, ...near].reduce((sum, ring) => sum + ring.length, 0);
  const [widthM, heightM] = [box.maxX - box.minX, box.maxY - box.minY];
  if (vertices <= verticesPerTile || depth === deepest || Math.max(widthM, heightM) < 20)
    return intersection(shape, near);
  const centre = boxCentre(box);
  const a = { x: Math.round(centre.x), y: Math.round(centre.y) };
  const b = widthM > heightM ? { x: a.x, y: a.y + 1 } : { x: a.x + 1, y: a.y };
  return [
    [a, b],
    [b, a],
  ].flatMap(([from, to]) => tiledIntersection(leftOf(shape, from, to), leftOf(near, from, to), depth + 1));
}
