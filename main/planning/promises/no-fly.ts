import { worded } from '../../../shared/problem.ts';
import { formatHeight } from '../../../shared/units.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import { outlineReachM } from '../../geometry/outline.ts';
import { crossingFraction, distance, distanceToSegment, type Point } from '../../geometry/point.ts';
import { firstHome } from '../job.ts';
import type { Judge } from './finding.ts';
import { legFaults } from './flown-routes.ts';

/** No leg enters a no-fly zone, as the pilot gave it, or its margin. */
export const noFly: Judge = (job, flights) => {
  const { noFly, marginM } = job.restrictions;
  if (noFly.length === 0) return null;
  const zones = new EdgeIndex(noFly);
  return {
    unknown: legFaults(
      job,
      flights,
      ['not-checked', 'goes too far from home for the no-fly zones to be checked,'],
      (_, b) => distance(firstHome, b) > outlineReachM,
    ),
    claim: worded(
      (units) =>
        `Every leg stays ${marginM > 0 ? `${formatHeight(marginM, units)} ` : ''}clear of no-fly zones`,
    ),
    broken: legFaults(
      job,
      flights,
      ['in-no-fly', 'enters a no-fly zone or its margin'],
      (a, b) => zones.contains(a) || comesWithin(zones, a, b, marginM),
    ),
  };
};

function comesWithin(zones: EdgeIndex, a: Point, b: Point, marginM: number): boolean {
  return zones.some(a, b, marginM, (edge) => {
    const [c, d] = [zones.starts[edge], zones.ends[edge]];
    if (crossingFraction(a, b, c, d) !== null) return true;
    return (
      Math.min(distanceToSegment(c, a, b), distanceToSegment(a, c, d), distanceToSegment(b, c, d)) < marginM
    );
  });
}
