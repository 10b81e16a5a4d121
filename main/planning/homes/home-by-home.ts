import { boxesMeet, boxOf, shapeArea } from '../../geometry/point.ts';
import { cameraRuns } from '../coverage/measure.ts';
import { withoutBattery } from '../flights/load.ts';
import type { Survey } from '../flights/settle.ts';
import { surveyOf, type Searched } from '../flights/survey-of.ts';
import { unlessRefused } from '../flights/unless-refused.ts';
import type { Job, Region } from '../job.ts';
import type { Progress } from '../patterns/pattern.ts';
import { patternFor } from '../patterns/patterns.ts';
import { inLayersOf, placesIn } from '../revision/same-layers.ts';
import { Crossings } from '../routing/crossings.ts';
import { jobOver, type Premises } from '../site/job-over.ts';
import { sumOffsets } from '../strokes/rings.ts';
import { itineraryOf, type Stop } from './itinerary.ts';
import { shareGround } from './share-ground.ts';

/** The share of the progress bar that search has. */
const searchShare = 0.9;

/**
 * The flights of one aircraft with several homes. The ground is shared out first, and each stop is then searched as
 * a job with one home, so its range, its ways and the ground under a level flight are all that home's own.
 */
export function surveyHomeByHome(job: Job, premises: Premises, onProgress: Progress): Searched {
  const regions = job.layers.flatMap((layer) => (layer.crosses === undefined ? layer.regions : []));
  const along = (stops: Stop[]) => surveyAlong(job, premises, stops, onProgress);
  const stops = itineraryOf(job, shareGround(job, groupsOf(job, regions)));
  const found = unlessRefused(() => along(stops));
  if (found && hasBatteries(found)) return found;
  // Each stop leaves a battery part used, and is one more that may fail.
  const fewer = itineraryOf(job, shareGround(job, [regions], true));
  const frugal = fewer.length < stops.length ? unlessRefused(() => along(fewer)) : null;
  if (frugal && frugal.survey.routes.length < (found?.survey.routes.length ?? Infinity)) return frugal;
  // With neither to be had, the first gives its refusal.
  return found ?? along(stops);
}

function hasBatteries({ survey }: Searched): boolean {
  return withoutBattery(survey.job, survey.routes).length === 0;
}

/** Block by block; for a pattern that knows no blocks, region by region. */
function groupsOf({ holdsOverlap, blocks }: Job, regions: Region[]): Region[][] {
  if (!holdsOverlap) return regions.map((region) => [region]);
  const groups = blocks.map((): Region[] => []);
  for (const region of regions) groups[region.block].push(region);
  return groups.filter((group) => group.length > 0);
}

function surveyAlong(job: Job, premises: Premises, stops: Stop[], onProgress: Progress): Searched {
  const areasM2 = stops.map(({ shares }) =>
    shapeArea(shares.flatMap(({ region, part }) => part ?? region.target)),
  );
  const totalM2 = areasM2.reduce((a, b) => a + b);
  const whole: Survey = { job, routes: [], flights: [] };
  let doneM2 = 0;
  const offsets = stops.map(({ vehicle, shares }, i) => {
    const byId = new Map(shares.map((share) => [share.region.id, share]));
    const regions = premises.regions.flatMap(({ feature, shape }) => {
      const share = byId.get(feature.id);
      return share ? [{ feature, shape: share.part ?? shape }] : [];
    });
    // Every later stop needs a battery at least.
    const batteries = Math.max(
      1,
      job.vehicles[vehicle].batteries - whole.routes.length - (stops.length - 1 - i),
    );
    const alone = jobOver({ ...premises, regions }, [{ ...job.vehicles[vehicle], batteries }]);
    const own = after(whole, handingOn(alone, stops, i));
    const pattern = patternFor({ features: regions.map(({ feature }) => feature) }, job.settings);
    const { survey, offsets: rings } = surveyOf(own, pattern, (stage, fraction) =>
      onProgress(stage, (searchShare * (doneM2 + fraction * areasM2[i])) / totalM2),
    );
    doneM2 += areasM2[i];

    const places = placesIn(job, own);
    for (const route of survey.routes) {
      const layers = route.layers.map((layer) => (layer === null ? null : places[layer]));
      whole.routes.push({ ...route, vehicle, layers });
    }
    whole.flights.push(...survey.flights.flatMap((flight) => inLayersOf(job, own, flight) ?? []));
    return rings;
  });
  const ringed = offsets.every((each) => each !== undefined);
  return { survey: whole, ...(ringed && { offsets: sumOffsets(offsets) }) };
}

/** A stop counts the photos of earlier ones, and in the tidy order its lines end short of theirs. */
function after({ job, ...whole }: Survey, own: Job): Job {
  const ground = boxOf(own.layers.flatMap(({ target }) => target));
  const reachM = Math.max(...own.layers.map(({ capture }) => capture.acrossM + capture.alongM));
  const isNear = whole.routes.map(({ points }) => boxesMeet(boxOf([points]), ground, reachM));
  const routes = whole.routes.filter((_, i) => isNear[i]);
  const flights = whole.flights.filter((_, i) => isNear[i]);
  if (routes.length === 0) return own;
  const places = placesIn(own, job);
  const placeOf = (layer: number | null) => (layer === null || places[layer] < 0 ? null : places[layer]);
  const flownBefore = {
    routes: routes.map((route) => ({ ...route, layers: route.layers.map(placeOf) })),
    flights: flights.map((flight) => ({
      ...flight,
      legs: flight.legs.map((leg) => ({ ...leg, capture: placeOf(leg.capture) })),
    })),
  };
  if (!own.tidy || own.settings.crosshatch) return { ...own, flownBefore };
  const runs = job.layers.flatMap((_, layer) => cameraRuns(routes, layer));
  const airspace = new Crossings(own.layers[0].swath.spacingM, runs).within(own.airspace);
  return { ...own, flownBefore, airspace };
}

/** A block that is shared with the stop before is flown first, and one that the next goes on with last, so that no other comes between. */
function handingOn(own: Job, stops: Stop[], index: number): Job {
  const [before, here, after] = [-1, 0, 1].map((step) => stops[index + step]?.shares ?? []);
  const isIn = (shares: Stop['shares'], block: number) => shares.some(({ region }) => region.block === block);
  const turns = new Map(
    here.map(({ region: { id, block } }) => [id, isIn(before, block) ? 0 : isIn(after, block) ? 2 : 1]),
  );
  if (own.blocks.length === 1 || new Set(turns.values()).size === 1) return own;
  const unplaced = 1 + Math.max(0, ...own.blocks.map(({ sequence }) => sequence ?? 0));
  const blocks = [...own.blocks];
  for (const { id, block } of own.layers.flatMap(({ regions }) => regions)) {
    const { sequence } = own.blocks[block];
    blocks[block] = { ...own.blocks[block], sequence: 3 * (sequence ?? unplaced) + (turns.get(id) ?? 1) };
  }
  return { ...own, blocks };
}
