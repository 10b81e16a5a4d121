import {
  boxCentre,
  boxOf,
  distanceToSegment,
  shapeContains,
  type Point,
  type Shape,
} from '../../geometry/point.ts';
import { sidesOf, type Segment } from './segments.ts';

/** A point that passes the reach by under this share of it may go unnoticed. Finer is slow along a strip. */
const precision = 0.002;

/**
 * Whether some point inside `shape` is over `reachM` from all its rings. Quarters the shape's box, and
 * gives up on a square once it is too near an edge to hold such a point.
 */
export function hasPointBeyond(shape: Shape, reachM: number): boolean {
  const box = boxOf(shape);
  const sides = [box.maxX - box.minX, box.maxY - box.minY];
  if (Math.min(...sides) <= 2 * reachM) return false;

  function search(centre: Point, halfM: number, edges: Segment[], knownInside: boolean): boolean {
    const radiusM = halfM * Math.SQRT2;
    const distancesM = edges.map(([a, b]) => distanceToSegment(centre, a, b));
    const nearestM = distancesM.reduce((a, b) => Math.min(a, b));
    if (nearestM + radiusM <= reachM * (1 + precision)) return false;
    const onOneSide = nearestM > Math.min(radiusM, reachM);
    const inside = knownInside || (onOneSide && shapeContains(shape, centre));
    if (inside && nearestM > reachM) return true;
    if (!inside && nearestM > radiusM) return false;
    // No other edge can be the nearest to any point of this square.
    const near = edges.filter((_, i) => distancesM[i] <= nearestM + 2 * radiusM);
    const q = halfM / 2;
    return [-q, q].some((dx) =>
      [-q, q].some((dy) =>
        search({ x: centre.x + dx, y: centre.y + dy }, q, near, inside && nearestM > radiusM),
      ),
    );
  }

  const edges = shape.flatMap(sidesOf);
  return search(boxCentre(box), Math.max(...sides) / 2, edges, false);
}
