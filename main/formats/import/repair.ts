import { formatPosition, type Problem } from '../../../shared/problem.ts';
import type { Rings } from '../../../shared/site.ts';
import { difference, polygonsOf, union } from '../../geometry/clip.ts';
import { localFrame } from '../../geometry/local-frame.ts';
import { boxOf, pathLength, ringArea } from '../../geometry/point.ts';
import { findSelfCrossing } from '../../geometry/self-crossing.ts';

/** A loop smaller than this is the jitter of a satellite fix, not a piece of the field. */
const crumbM2 = 1;
/** A tangle this many times longer than it is wide has thousands of crossings, and no repair would make a field of it. */
const mostWidths = 100;

/**
 * Finds where an outline crosses itself and, if asked, replaces it with the ground that it goes round: both loops
 * of a figure of eight, and ground circled twice only once. The fault's message follows the outline's name.
 */
export function untangle(rings: Rings, repair = false): { polygons: Rings[]; fault?: Problem } {
  const frame = localFrame(rings[0][0]);
  const planar = rings.map((ring) => ring.map(frame.toMetres));
  const crossings = planar.map(findSelfCrossing);
  const index = crossings.findIndex(Boolean);
  const crossing = crossings[index];
  if (!crossing) return { polygons: [rings] };

  const at = frame.toDegrees(crossing.at);
  const { minX, minY, maxX, maxY } = boxOf(planar);
  if (pathLength(planar[index]) > mostWidths * Math.hypot(maxX - minX, maxY - minY)) {
    const message = `crosses itself at ${formatPosition(at)} and all over, as when corners have been sorted. Put them back in their order round the outline.`;
    return { polygons: [rings], fault: { code: 'corners-out-of-order', message, at } };
  }
  if (!repair) {
    const [first, second] = crossing.edges.map(
      (edge) => `${edge + 1}–${((edge + 1) % rings[index].length) + 1}`,
    );
    const subject = index === 0 ? 'crosses itself' : 'has a hole that crosses itself';
    const message = `${subject} at ${formatPosition(at)}, where the sides between corners ${first} and ${second} meet.`;
    return { polygons: [rings], fault: { code: 'self-crossing', message, at } };
  }
  const [outer, ...holes] = planar.map((ring) => union([ring]));
  const parts = polygonsOf(difference(outer, holes.flat())).sort((a, b) => ringArea(b[0]) - ringArea(a[0]));
  const polygons = parts
    .filter((part, i) => i === 0 || ringArea(part[0]) >= crumbM2)
    .map((part) =>
      part
        .filter((ring, i) => i === 0 || -ringArea(ring) >= crumbM2)
        .map((ring) => ring.map(frame.toDegrees)),
    );
  if (polygons.length === 0) return untangle(rings);
  const message = `crossed itself at ${formatPosition(at)}, and was repaired${polygons.length > 1 ? ` into ${polygons.length} parts` : ''}.`;
  return { polygons, fault: { code: 'repaired', message, at } };
}
