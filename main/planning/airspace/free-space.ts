import { buffer, difference, offset, polygonsOf, union } from '../../geometry/clip.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import { boxAround, shapeContains, type Point, type Shape } from '../../geometry/point.ts';
import { simplifyShape } from '../../geometry/simplify.ts';
import type { Restrictions } from '../job.ts';

/** The least that the airspace keeps from a margin or a fence. It covers the rounding of exported positions. */
const safetyM = 0.05;
/** A home needs this much room beyond the margin, and inside the fence, to be in the airspace. */
export const homeRoomM = 0.15;

/**
 * The space that can be flown to from the homes. Its outline gives up about `slackM` to have few corners,
 * since each may become a waypoint; round a home that lies in that slack it is exact.
 */
export function freeSpace(
  { noFly, marginM, fence }: Restrictions,
  homes: Point[],
  ground: Shape,
  slackM: number,
): Shape {
  const bounds = boxAround([...ground, ...noFly, homes], marginM + 5000);
  const loose = difference(
    fence ? padded(fence, -safetyM, slackM) : bounds,
    padded(noFly, marginM + safetyM, slackM),
  );
  const index = new EdgeIndex(loose);
  const cramped = homes.filter((home) => !index.contains(home) || index.nearest(home, homeRoomM));
  let space = loose;
  if (cramped.length) {
    const exact = difference(fence ? offset(fence, -safetyM) : bounds, offset(noFly, marginM + safetyM));
    const near = buffer(
      cramped.map((home) => [home]),
      4 * slackM + 5,
      { arcToleranceM: 1 },
    );
    space = union([...loose, ...difference(exact, difference(bounds, near))]);
  }
  return polygonsOf(space)
    .filter((polygon) => homes.some((home) => shapeContains(polygon, home)))
    .flat();
}

/** Grown (or shrunk) by at least `distanceM`, and by little more than `slackM` beyond that. */
function padded(shape: Shape, distanceM: number, slackM: number): Shape {
  const toleranceM = slackM / 4;
  const simple = union(simplifyShape(shape, toleranceM));
  // An outline that lost no vertex has not moved, and needs no allowance for it.
  const movedM = simple.flat().length === shape.flat().length ? 0 : toleranceM;
  const reachM = Math.abs(distanceM) + Math.max(movedM, 0.25);
  const sign = Math.sign(distanceM);
  // A right-angled mitre sticks out by 0.41 of the distance.
  if (0.41 * reachM <= slackM) return offset(simple, sign * reachM, { mitreLimit: 1 + slackM / reachM });
  return offset(simple, sign * (reachM + slackM / 2), { arcToleranceM: slackM / 2 });
}
