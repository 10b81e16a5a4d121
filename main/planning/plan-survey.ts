import { adviceAsWarnings } from '../../shared/advice.ts';
import type { Flight, Plan } from '../../shared/plan.ts';
import type { Problem } from '../../shared/problem.ts';
import { resolveSettings } from '../../shared/settings.ts';
import type { Site } from '../../shared/site.ts';
import { failsafeWarnings } from './airspace/failsafe.ts';
import { scheduleFlights } from './fleet/schedule-flights.ts';
import { bestSurvey } from './flights/best-survey.ts';
import { withReturnHeights } from './heights/return-height.ts';
import type { Job, Terrain } from './job.ts';
import type { Progress } from './patterns/pattern.ts';
import { patternFor } from './patterns/patterns.ts';
import { checkPromises } from './promises/check-promises.ts';
import { prepareJob } from './site/prepare-job.ts';
import { directed, directionWarnings } from './steering/directions.ts';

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

  // Strokes are laid, routed, cut into flights and polished, in as many ways as the pattern finds worth it.
  const proposals = patternFor(site, settings).propose(job, onProgress);

  onProgress('Fitting flights to batteries', 0.88);
  const { survey, proposal } = bestSurvey(proposals);
  const flights = scheduleFlights(directed(survey, proposal.menders), () =>
    onProgress('Scheduling flights', 0.92),
  );

  onProgress('Proving coverage', 0.95);
  const plan = finishPlan(job, site, flights, warnings);
  if (!proposal.offsets) return plan;
  const rings = proposal.offsets.rings.map(({ depth, points }) => ({
    depth,
    points: points.map(job.frame.toDegrees),
  }));
  return { ...plan, offsets: { ...proposal.offsets, rings } };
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
      ...directionWarnings(job, flights),
      ...failsafeWarnings(site, flights, fence, settings),
    ],
  };
}
