import { adviceAsWarnings } from '../../shared/advice.ts';
import type { Flight, Plan } from '../../shared/plan.ts';
import type { Problem } from '../../shared/problem.ts';
import { resolveSettings } from '../../shared/settings.ts';
import type { Site } from '../../shared/site.ts';
import { failsafeWarnings } from './airspace/failsafe.ts';
import { scheduleFlights } from './fleet/schedule-flights.ts';
import { closingWarnings } from './flights/closing-pass.ts';
import { surveyOf } from './flights/survey-of.ts';
import { withReturnHeights } from './heights/return-height.ts';
import { surveyHomeByHome } from './homes/home-by-home.ts';
import { homeWarnings } from './homes/home-warnings.ts';
import { crewMoves, flownLayers, type Job, type Terrain } from './job.ts';
import type { Progress } from './patterns/pattern.ts';
import { patternFor } from './patterns/patterns.ts';
import { checkPromises } from './promises/check-promises.ts';
import { prepareJob } from './site/prepare-job.ts';
import { directionWarnings } from './steering/directions.ts';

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
  const { job, site, warnings, premises, unfitHome } = prepareJob(given, settings, terrain);
  if (unfitHome) throw unfitHome;

  const { survey, offsets } = crewMoves(job)
    ? surveyHomeByHome(job, premises, onProgress)
    : surveyOf(job, patternFor(site, settings), onProgress);
  const flights = scheduleFlights(survey, () => onProgress('Scheduling flights', 0.92));

  onProgress('Proving coverage', 0.95);
  const plan = finishPlan(job, site, flights, warnings);
  if (!offsets) return plan;
  const rings = offsets.rings.map(({ depth, points }) => ({
    depth,
    points: points.map(job.frame.toDegrees),
  }));
  return { ...plan, offsets: { ...offsets, rings } };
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
    captures: flownLayers(job).map((layer) => layer.capture),
    flights,
    check,
    warnings: [
      ...siteWarnings,
      ...adviceAsWarnings(settings, site),
      ...warnings,
      ...homeWarnings(job, site, flights),
      ...closingWarnings(job, site, flights),
      ...returnWarnings,
      ...directionWarnings(job, flights),
      ...failsafeWarnings(site, flights, fence, settings),
    ],
  };
}
