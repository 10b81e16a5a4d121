import type { Plan } from '../../../shared/plan.ts';
import { flyAgain } from '../flights/fly-route.ts';
import type { Terrain } from '../job.ts';
import { checkPromises } from '../promises/check-promises.ts';
import { prepareJob } from '../site/prepare-job.ts';

/**
 * A plan that was stored without a verdict, judged by today's checks. Its flights and figures stay, for it may be
 * half flown. It never promised several photos of each spot, so it is held to one, and its verdict says so.
 */
export function judgeAgain(plan: Plan, terrain: Terrain | null): Plan {
  const { job } = prepareJob(plan.site, { ...plan.settings, minPhotos: 1 }, terrain);
  const flights = plan.flights.map((flight) => flyAgain(job, flight) ?? { ...flight, energyJ: Infinity });
  const { promises, broken } = checkPromises(job, flights).check;
  return { ...plan, check: { ...plan.check, promises, broken } };
}
