import { cross, distance, lerp, shapeContains, type Point, type Ring } from '../../geometry/point.ts';
import type { OffsetEdge } from './offset-edges.ts';
import { indexBoxes } from './segments.ts';

/** Far above rounding error, far below anything that can be flown. */
const epsilonM = 1e-6;

/** The ground that a ring sweeps as it moves inward: all that is nearer to it than the spacing, with mitred corners. */
export interface SweptBand {
  /**
   * The stretches of `a`–`b`, as fractions, that are inside the ring and beyond the band. The segment is
   * judged a hair to its left, so that an offset edge is not hidden by the band that it bounds.
   */
  beyond(a: Point, b: Point): [number, number][];
}

export function sweptBand(ring: Ring, edges: OffsetEdge[]): SweptBand {
  // Convex and counter-clockwise. Neighbours meet along the bisector of a reflex corner, and overlap at a convex one.
  const cells = edges.map(({ source, span }) => [source[0], source[1], span[1], span[0]]);
  const near = indexBoxes(cells);

  return {
    beyond(from, to) {
      const lengthM = distance(from, to);
      if (lengthM === 0) return [];
      const [a, b] = [from, to].map(({ x, y }) => ({
        x: x - ((to.y - from.y) / lengthM) * epsilonM,
        y: y + ((to.x - from.x) / lengthM) * epsilonM,
      }));
      const hidden: [number, number][] = [[1, 1]];
      for (const i of near([a, b])) {
        const stretch = stretchInside(cells[i], a, b);
        if (!stretch) continue;
        if (stretch[0] === 0 && stretch[1] === 1) return [];
        hidden.push(stretch);
      }
      const free: [number, number][] = [];
      let reached = 0;
      for (const [enter, leave] of hidden.sort((p, q) => p[0] - q[0])) {
        const open = (enter - reached) * lengthM > epsilonM;
        if (open && shapeContains([ring], lerp(a, b, (reached + enter) / 2))) free.push([reached, enter]);
        reached = Math.max(reached, leave);
      }
      return free;
    },
  };
}

/** Cyrus–Beck clipping of a segment to a convex cell. */
function stretchInside(cell: Ring, a: Point, b: Point): [number, number] | null {
  let enter = 0;
  let leave = 1;
  for (let i = 0, j = cell.length - 1; i < cell.length; j = i++) {
    const sideA = cross(cell[j], cell[i], a);
    const sideB = cross(cell[j], cell[i], b);
    if (sideA < 0 && sideB < 0) return null;
    if (sideA < 0) enter = Math.max(enter, sideA / (sideA - sideB));
    else if (sideB < 0) leave = Math.min(leave, sideA / (sideA - sideB));
  }
  return enter < leave ? [enter, leave] : null;
}
