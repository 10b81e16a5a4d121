import { adviceAsWarnings } from '../../../shared/advice.ts';
import type { Flight, Plan } from '../../../shared/plan.ts';
import type { Problem } from '../../../shared/problem.ts';
import type { Site } from '../../../shared/site.ts';
import { failsafeWarnings } from '../airspace/failsafe.ts';
import type { Job } from '../job.ts';
import { checkPromises } from '../promises/check-promises.ts';

/** Judges finished flights, and makes them a plan. */
export function finishPlan(job: Job, site: Site, flights: Flight[], warnings: Problem[]): Plan {
  const { settings } = job;
  const checked = checkPromises(job, flights);
  const fence = job.restrictions.fence?.map((ring) => ring.map(job.frame.toDegrees));
  return {
    site,
    settings,
    pattern: settings.pattern,
    captures: job.layers.map((layer) => layer.capture),
    flights,
    check: checked.check,
    warnings: [
      ...warnings,
      ...adviceAsWarnings(settings, site),
      ...checked.warnings,
      ...failsafeWarnings(site, flights, fence),
    ],
  };
}
