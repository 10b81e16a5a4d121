import { boxOf, lerp, shapeContains, type Point, type Shape } from '../../../geometry/point.ts';

/** The rows tried, as shares of a shape's height. */
const rowShares = [0.5, 0.38, 0.62, 0.26, 0.74, 0.14, 0.86];

/**
 * Places for a name inside a shape and outside `others`, the best first: rows near the middle that have room for
 * `width`, then the widest. A name beside its field would be read as the neighbour's.
 */
export function labelPlaces(shape: Shape, others: Shape[], width: number): Point[] {
  const { minY, maxY } = boxOf(shape);
  const places = rowShares.flatMap((share) => {
    const y = minY + share * (maxY - minY);
    const xs = [shape, ...others]
      .flat()
      .flatMap((ring) => crossingsAt(ring, y))
      .sort((a, b) => a - b);
    return xs
      .slice(1)
      .map((x, i) => ({ x: (xs[i] + x) / 2, y, room: Math.min(width, x - xs[i]) }))
      .filter((at) => shapeContains(shape, at) && !others.some((other) => shapeContains(other, at)));
  });
  return places.sort((a, b) => Math.round(b.room) - Math.round(a.room));
}

function crossingsAt(ring: Point[], y: number): number[] {
  return ring.flatMap((a, i) => {
    const b = ring[(i + 1) % ring.length];
    return a.y > y === b.y > y ? [] : [lerp(a, b, (y - a.y) / (b.y - a.y)).x];
  });
}
