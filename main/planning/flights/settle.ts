import type { Flight } from '../../../shared/plan.ts';
import type { Job } from '../job.ts';
import type { Mender } from '../polish/mender.ts';
import { photoShortfalls } from '../promises/photo-shortfalls.ts';
import { promised } from '../promises/promised.ts';
import { flownShortfalls } from '../promises/shortfalls.ts';
import { cameraLags } from '../promises/thin-ground.ts';
import { reshuffled } from '../routing/reshuffle.ts';
import type { StrokeRoute } from '../routing/route-builder.ts';
import { workFor } from '../search/work.ts';
import { finishedRoutes } from './closing-pass.ts';
import { cutFlights } from './cut-flights.ts';
import { flyRoute } from './fly-route.ts';
import { fileLoad, withBudgets, worstLoad } from './load.ts';
import { repriced } from './reprice.ts';

/** Routes for a whole job, and the exact flight of each. */
export interface Survey {
  /** Fly any more routes with this job: it knows how far corners may be rounded. */
  job: Job;
  routes: StrokeRoute[];
  flights: Flight[];
}

/** Each cut leaves this share of a battery free, and twice as much as the cut before, so the loop ends. */
const firstMargin = 0.002;
const mostCuts = 8;
const mostMends = 10;
/** The share of the usual cut by which corners are rounded, for each round of mending. At 0 the camera passes its waypoints. */
const cutScales = [1, 1, 0.3, 0.08, 0];
/** A flight that fills more than this of its controller's file has no room for other flights' crumbs. */
const fileBinds = 0.9;

/**
 * The one repair loop. It flies the routes exactly and measures them as the promises do. A flight that passes its
 * battery or its controller's limits has the job cut again at the prices just learnt; ground that falls short is
 * mended. What it cannot settle is left for the promises to report.
 */
export function settle(start: Survey, menders: Mender[]): Survey & { settled: boolean } {
  const { job } = start;
  let survey = start;
  for (let [cuts, mends] = [0, 0]; ;) {
    if (worstLoad(survey.job, survey.flights) > 1) {
      if (cuts === mostCuts) return { ...survey, settled: false };
      survey = flown(survey.job, recut(survey, firstMargin * 2 ** ++cuts));
      continue;
    }
    const all = [...(job.flownBefore?.flights ?? []), ...survey.flights];
    const [lines, photos] = [flownShortfalls(job, all), photoShortfalls(job, all)];
    const faults = menders.map((mender, layer) =>
      mender.faultsOf(lines[layer], photos[layer], cameraLags(job, survey.flights, layer)),
    );
    if (mends === mostMends || faults.every((found) => !found)) {
      return {
        ...survey,
        settled: faults.every((found) => !found) && photos.every(({ pct }) => pct >= promised.imagedPct),
      };
    }
    faults.forEach((found, layer) => found && menders[layer].mend(survey.routes, found));
    const nearLines = faults.some((found) => found && (found.gaps.length || found.excess > 0));
    const cutScale = nearLines ? (cutScales[mends] ?? 0) : survey.job.cutScale;
    survey = flown({ ...job, cutScale }, survey.routes);
    mends++;
  }
}

export function flown(job: Job, routes: StrokeRoute[]): Survey {
  return { job, routes, flights: finishedRoutes(job, routes).map((route) => flyRoute(job, route)) };
}

/** The same camera-on legs, cut into flights at their exact prices. */
function recut(survey: Survey, margin: number): StrokeRoute[] {
  const [job, path] = [withBudgets(survey.job, 1 - margin), repriced(survey)];
  // Reshuffling knows nothing of a file's limits.
  const keepsOrder = job.plain || survey.flights.some((flight) => fileLoad(job, flight) > fileBinds);
  return keepsOrder
    ? cutFlights(job, path, 1 - margin)
    : reshuffled(job, path, workFor[job.settings.effort].recutting);
}
