import { pathJ, type Cost } from '../cost/cost.ts';
import { distanceToSegment, type Point } from '../../geometry/point.ts';
import type { Airspace } from '../job.ts';

/** The corners of a link between two points. */
type Way = (a: Point, b: Point) => Point[];

/** Finding ways is slow, so only this many of the choices that look best in open air are priced with theirs. */
const mostPriced = 24;

/** Rounding moves a waypoint off its edge by far less. */
export const straightM = 1e-6;

/** The energy of a path. A waypoint on a straight line is not written to the aircraft, so it costs no stop. */
export function flownJ(cost: Cost, points: Point[]): number {
  const corners: Point[] = [];
  points.forEach((point, i) => {
    const [before, after] = [corners[corners.length - 1], points[i + 1]];
    if (!before || !after || distanceToSegment(point, before, after) > straightM) corners.push(point);
  });
  return pathJ(cost, corners, 0);
}

/** The choice of least cost, with its links going round no-fly zones. */
export function cheapestInAirspace<Choice>(
  choices: Choice[],
  airspace: Airspace,
  costJ: (choice: Choice, way: Way) => number,
): Choice {
  const ranked = choices
    .map((choice) => ({ choice, openJ: costJ(choice, () => []) }))
    .sort((a, b) => a.openJ - b.openJ);
  let best = { choice: ranked[0].choice, joules: Infinity };
  for (const { choice, openJ } of ranked.slice(0, mostPriced)) {
    if (openJ >= best.joules) break;
    let blocked = false;
    const joules = costJ(choice, (a, b) => {
      const way = airspace.way(a, b);
      blocked ||= !way;
      return way ?? [];
    });
    if (!blocked && joules < best.joules) best = { choice, joules };
  }
  return best.choice;
}
