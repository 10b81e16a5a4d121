import { distance, distanceToSegment, type Point, type Ring, type Shape } from './point.ts';

/** Douglas–Peucker: keeps both ends, and moves the path by at most `toleranceM`. */
export function simplifyPath(points: Point[], toleranceM: number): Point[] {
  const kept = new Uint8Array(points.length);
  kept[0] = kept[points.length - 1] = 1;
  const spans = [[0, points.length - 1]];
  for (let span = spans.pop(); span; span = spans.pop()) {
    const [first, last] = span;
    let farthest = -1;
    let farthestM = toleranceM;
    for (let i = first + 1; i < last; i++) {
      const offM = distanceToSegment(points[i], points[first], points[last]);
      if (offM > farthestM) [farthest, farthestM] = [i, offM];
    }
    if (farthest < 0) continue;
    kept[farthest] = 1;
    spans.push([first, farthest], [farthest, last]);
  }
  return points.filter((_, i) => kept[i]);
}

/** A ring thinner than the tolerance is simplified more gently rather than lost. */
export function simplifyRing(ring: Ring, toleranceM: number): Ring {
  if (ring.length <= 3) return ring;
  // The first vertex always stays, so start from one that is surely a corner.
  let start = 0;
  for (let i = 1; i < ring.length; i++) {
    if (distance(ring[0], ring[i]) > distance(ring[0], ring[start])) start = i;
  }
  const simple = simplifyPath([...ring.slice(start), ...ring.slice(0, start + 1)], toleranceM).slice(1);
  if (simple.length >= 3) return simple;
  return toleranceM > 0.001 ? simplifyRing(ring, toleranceM / 4) : ring;
}

export function simplifyShape(shape: Shape, toleranceM: number): Shape {
  return shape.map((ring) => simplifyRing(ring, toleranceM));
}
