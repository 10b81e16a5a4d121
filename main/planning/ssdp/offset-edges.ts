import { distance, type Point, type Ring } from '../../geometry/point.ts';
import type { Segment } from './segments.ts';

/** A reflex corner whose offset vertex would lie over this many spacings away is cut off square. */
export const mitreLimit = 2;

/** One edge of a ring, moved inward. */
export interface OffsetEdge {
  /** The source edge. The square cut at a needle has a source of no length. */
  source: Segment;
  /** The paper's offset vertices, on the bisectors of the source's corners. */
  start: Point;
  end: Point;
  /**
   * All of the edge's line that can belong to the next ring, in the source's direction. At a convex corner it
   * runs on past the bisector, since the neighbour that cuts it there may vanish.
   */
  span: Segment;
  directionValid: boolean;
}

/** Moves each vertex of a counter-clockwise ring along its bisector, and flags the edges that turn round. */
export function offsetEdges(ring: Ring, distanceM: number): OffsetEdge[] {
  const sides = headedSides(ring);
  const moved = (p: Point, { x, y }: Point, m: number) => ({ x: p.x - y * m, y: p.y + x * m });
  const corners = sides.map(({ from, heading }, i) => {
    const before = sides[(i || sides.length) - 1].heading;
    const sum = { x: before.x + heading.x, y: before.y + heading.y };
    // The floor keeps the tip of a convex needle finite; its edges turn round either way.
    const at = moved(from, sum, distanceM / Math.max(1 + dot(before, heading), 1e-12));
    return { at, reflex: turnsRight(before, heading) };
  });
  return sides.map(({ from, to, heading }, i) => {
    const start = corners[i];
    const end = corners[(i + 1) % sides.length];
    return {
      source: [from, to],
      start: start.at,
      end: end.at,
      span: [
        start.reflex ? start.at : moved(from, heading, distanceM),
        end.reflex ? end.at : moved(to, heading, distanceM),
      ],
      directionValid: dot({ x: end.at.x - start.at.x, y: end.at.y - start.at.y }, heading) > 0,
    };
  });
}

/** The ring's edges with their unit headings, and one of no length across the tip of each reflex needle. */
function headedSides(ring: Ring): { from: Point; to: Point; heading: Point }[] {
  const edges = ring
    .map((from, i) => ({ from, to: ring[(i + 1) % ring.length] }))
    .filter(({ from, to }) => distance(from, to) > 0)
    .map(({ from, to }) => ({ from, to, heading: unit(to.x - from.x, to.y - from.y) }));
  return edges.flatMap((edge, i) => {
    const before = edges[(i || edges.length) - 1].heading;
    const after = edge.heading;
    if (!turnsRight(before, after) || 1 + dot(before, after) >= 2 / mitreLimit ** 2) return [edge];
    const heading = unit(before.y - after.y, after.x - before.x);
    return [{ from: edge.from, to: edge.from, heading }, edge];
  });
}

const dot = (u: Point, v: Point) => u.x * v.x + u.y * v.y;
const turnsRight = (u: Point, v: Point) => u.x * v.y < u.y * v.x;

function unit(x: number, y: number): Point {
  const length = Math.hypot(x, y);
  return { x: x / length, y: y / length };
}
