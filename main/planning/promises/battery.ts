import { formatPosition, type Problem } from '../../../shared/problem.ts';
import { formatEnergy } from '../../../shared/units.ts';
import { distance } from '../../geometry/point.ts';
import { vehicleOf } from '../job.ts';
import type { Judge } from './finding.ts';
import { pointsOf } from './flown-routes.ts';

/** Positions have been through degrees and back. */
const atHomeM = 0.1;

/** Each flight starts and ends at its home, within its budget. */
export const battery: Judge = (job, flights) => {
  const broken: Problem[] = [];
  for (const flight of flights) {
    const points = pointsOf(job, flight);
    const { home, budgetJ } = job.vehicles[vehicleOf(job, flight)];
    const report = (code: string, fault: string) => {
      const at = job.frame.toDegrees(home);
      broken.push({ code, at, message: `Flight ${flight.number} ${fault} at ${formatPosition(at)}.` });
    };
    if (![points[0], points[points.length - 1]].every((end) => distance(end, home) <= atHomeM)) {
      report('not-home', 'does not start and end at home');
    }
    if (!(flight.energyJ <= budgetJ)) {
      report(
        'over-budget',
        `needs ${formatEnergy(flight.energyJ)}, more than the ${formatEnergy(budgetJ)} it may use from its home`,
      );
    }
  }
  const message = flights.some(({ budgetJ }) => budgetJ !== null)
    ? 'Every flight gets home within its battery'
    : 'Every flight ends at home; no battery limit is set';
  return { claim: { message }, broken };
};
