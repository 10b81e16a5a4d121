import { adviceAsWarnings } from '../../shared/advice.ts';
import { failsafeWarnings } from './airspace/failsafe.ts';
import type { Plan } from '../../shared/plan.ts';
import { badSetting, resolveSettings } from '../../shared/settings.ts';
import type { Site } from '../../shared/site.ts';
import { chooseRoutes, type Candidate } from './search/choose-routes.ts';
import { scheduleFlights } from './fleet/schedule-flights.ts';
import { withReturnHeights } from './heights/return-height.ts';
import type { Job, Terrain } from './job.ts';
import { cheapest, fitFlights } from './flights/fit-flights.ts';
import { prepareJob } from './site/prepare-job.ts';
import { planSsdp } from './ssdp/plan-ssdp.ts';
import { tightenCurves } from './flights/tighten-curves.ts';
import { checkPromises } from './promises/check-promises.ts';

export interface PlanOptions {
  terrain?: Terrain | null;
  /** May throw, to cancel. */
  onProgress?: (stage: string, fraction: number) => void;
}

/** The planner: a site and settings in, a checked plan out. Throws a `Refusal` for what cannot be planned. */
export function planSurvey(
  given: Site,
  settingsInput: unknown,
  { terrain, onProgress = () => {} }: PlanOptions = {},
): Plan {
  const settings = resolveSettings(settingsInput);
  const { pattern } = settings;
  if (settings.crosshatch && (pattern === 'rings' || pattern === 'ssdp')) {
    throw badSetting(
      'crosshatch',
      `needs straight lines, so the pattern must be grid or auto; found ${pattern}`,
    );
  }
  onProgress('Checking the site', 0);
  const { job, site, warnings } = prepareJob(given, settings, terrain);

  const candidates: Candidate[] =
    pattern === 'ssdp' ? [planSsdp(job)] : chooseRoutes(job, pattern, onProgress);
  const reroute = pattern === 'ssdp' ? (tighter: Job) => planSsdp(tighter).routes : undefined;
  onProgress('Fitting flights to batteries', 0.9);
  const best = cheapest(
    job,
    candidates.map((candidate) => ({
      candidate,
      ...tightenCurves(job, fitFlights(job, candidate.routes, reroute)),
    })),
  );
  const scheduled = scheduleFlights(best, () => onProgress('Scheduling flights', 0.92));
  const { flights, warnings: returnWarnings } = withReturnHeights(job, scheduled.flights);

  onProgress('Proving coverage', 0.95);
  const { offsets } = best.candidate;
  const checked = checkPromises(job, flights);
  return {
    site,
    settings,
    pattern,
    captures: job.layers.map((layer) => layer.capture),
    flights,
    check: checked.check,
    warnings: [
      ...warnings,
      ...adviceAsWarnings(settings, site),
      ...checked.warnings,
      ...returnWarnings,
      ...failsafeWarnings(
        site,
        flights,
        job.restrictions.fence?.map((ring) => ring.map(job.frame.toDegrees)),
      ),
    ],
    ...(offsets && {
      offsets: {
        ...offsets,
        rings: offsets.rings.map(({ depth, points }) => ({ depth, points: points.map(job.frame.toDegrees) })),
      },
    }),
  };
}
