import { EdgeIndex } from './edge-index.ts';
import { cross, distance, lerp, type Point, type Ring } from './point.ts';

/** An edge that pokes less than this through another only touches it: files round their coordinates. */
const touchM = 0.005;

/** The first place where a ring crosses itself. Edge `i` joins vertices `i` and `i + 1`. Touching is no crossing. */
export function findSelfCrossing(ring: Ring): { edges: [number, number]; at: Point } | null {
  const index = new EdgeIndex([ring]);
  const { starts, ends } = index;
  for (let i = 0; i < ring.length; i++) {
    let other = -1;
    const crosses = (j: number) => {
      other = j;
      return (
        j > i &&
        straddles(starts[i], ends[i], starts[j], ends[j]) &&
        straddles(starts[j], ends[j], starts[i], ends[i])
      );
    };
    if (!index.some(starts[i], ends[i], 0, crosses)) continue;
    const before = cross(starts[other], ends[other], starts[i]);
    const after = cross(starts[other], ends[other], ends[i]);
    return { edges: [i, other], at: lerp(starts[i], ends[i], before / (before - after)) };
  }
  return null;
}

function straddles(a: Point, b: Point, c: Point, d: Point): boolean {
  const [sideC, sideD] = [cross(a, b, c), cross(a, b, d)];
  return sideC * sideD < 0 && Math.min(Math.abs(sideC), Math.abs(sideD)) > touchM * distance(a, b);
}
