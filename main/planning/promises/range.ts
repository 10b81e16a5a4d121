import { farthestOf } from '../../../shared/line-of-sight.ts';
import { formatPosition, worded } from '../../../shared/problem.ts';
import { formatHeight } from '../../../shared/units.ts';
import type { Judge } from './finding.ts';

/** Positions have been through degrees and back. */
const noiseM = 0.01;

/** With `maxRangeM`, no flight goes farther from its home. */
export const range: Judge = ({ settings: { maxRangeM } }, flights) => {
  if (maxRangeM === null) return null;
  return {
    claim: worded((units) => `Every flight stays within ${formatHeight(maxRangeM, units)} of its home`),
    broken: flights.flatMap((flight) => {
      const { distanceM, at } = farthestOf(flight);
      if (distanceM <= maxRangeM + noiseM) return [];
      const wording = worded(
        (units) =>
          `Flight ${flight.number} goes ${formatHeight(Math.ceil(distanceM), units)} from its home, at ${formatPosition(at)}, ` +
          `and the range is ${formatHeight(maxRangeM, units)}. Move home nearer, or add another.`,
      );
      return [{ code: 'beyond-range', setting: 'maxRangeM', at, ...wording }];
    }),
  };
};
