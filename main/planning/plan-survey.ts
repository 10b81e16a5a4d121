import { adviceAsWarnings } from '../../shared/advice.ts';
import { totalsOf, type Flight, type Plan } from '../../shared/plan.ts';
import type { Problem } from '../../shared/problem.ts';
import { resolveSettings } from '../../shared/settings.ts';
import type { Site } from '../../shared/site.ts';
import { failsafeWarnings } from './airspace/failsafe.ts';
import { scheduleFlights } from './fleet/schedule-flights.ts';
import { withoutBattery } from './flights/load.ts';
import { withReturnHeights } from './heights/return-height.ts';
import type { Job, Terrain } from './job.ts';
import type { Progress, Proposal } from './patterns/pattern.ts';
import { patternFor } from './patterns/patterns.ts';
import { checkPromises } from './promises/check-promises.ts';
import { prepareJob } from './site/prepare-job.ts';

export interface PlanOptions {
  terrain?: Terrain | null;
  onProgress?: Progress;
}

/** The planner: a site and settings in, a checked plan out. Throws a `Refusal` for what cannot be planned. */
export function planSurvey(
  given: Site,
  settingsInput: unknown,
  { terrain, onProgress = () => {} }: PlanOptions = {},
): Plan {
  const settings = resolveSettings(settingsInput);
  onProgress('Checking the site', 0);
  const { job, site, warnings } = prepareJob(given, settings, terrain);

  // A pattern lays strokes, routes and polishes them, and settles them into exact flights.
  const best = bestOf(patternFor(site, settings).propose(job, onProgress));
  const flights = scheduleFlights(best, () => onProgress('Scheduling flights', 0.92));

  onProgress('Proving coverage', 0.95);
  const plan = finishPlan(job, site, flights, warnings);
  if (!best.offsets) return plan;
  const rings = best.offsets.rings.map(({ depth, points }) => ({
    depth,
    points: points.map(job.frame.toDegrees),
  }));
  return { ...plan, offsets: { ...best.offsets, rings } };
}

/** The plan of some numbered flights, judged by every promise. */
export function finishPlan(job: Job, site: Site, scheduled: Flight[], siteWarnings: Problem[]): Plan {
  const { settings, restrictions, frame } = job;
  const { flights, warnings: returnWarnings } = withReturnHeights(job, scheduled);
  const { check, warnings } = checkPromises(job, flights);
  const fence = restrictions.fence?.map((ring) => ring.map(frame.toDegrees));
  return {
    site,
    settings,
    pattern: settings.pattern,
    captures: job.layers.map((layer) => layer.capture),
    flights,
    check,
    warnings: [
      ...siteWarnings,
      ...adviceAsWarnings(settings, site),
      ...warnings,
      ...returnWarnings,
      ...failsafeWarnings(site, flights, fence, settings),
    ],
  };
}

/** The least energy among those that are settled and have batteries enough. */
function bestOf(proposals: Proposal[]): Proposal {
  const ranked = proposals.map((each) => ({
    each,
    faults: withoutBattery(each.job, each.routes).length * 2 + Number(!each.settled),
    joules: totalsOf(each).energyJ,
  }));
  return ranked.sort((a, b) => a.faults - b.faults || a.joules - b.joules)[0].each;
}
