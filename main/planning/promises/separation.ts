import { describeSeparation } from '../../../shared/fleet.ts';
import type { Plan } from '../../../shared/plan.ts';
import { worded } from '../../../shared/problem.ts';
import { checkFleet } from '../fleet/check-fleet.ts';
import type { Judge } from './finding.ts';

/** In a fleet, aircraft stay apart. */
export const separation: Judge = (job, flights) => {
  if (!job.settings.fleet) return null;
  const { broken, warnings, closestApproach } = checkFleet(job, flights);
  const plan = { settings: job.settings, flights, check: { closestApproach, broken } } as Plan;
  const claim = worded((units) => describeSeparation(plan, units) ?? 'Only one aircraft flies');
  return { claim, broken, warnings, figures: { closestApproach } };
};
