import { flyRoute } from '../../../main/planning/flights/fly-route.ts';
import { prepareJob } from '../../../main/planning/site/prepare-job.ts';
import { resolveSettings } from '../../../shared/settings.ts';
import { routeThrough } from '../../support/jobs.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';

export const make = siteBuilder();

/** From 40 m, a photo is 40 m square. */
export const camera = {
  sensorWidthMm: 10,
  sensorHeightMm: 10,
  focalLengthMm: 10,
  imageWidthPx: 1000,
  imageHeightPx: 1000,
};

/** A field of 100 by 60 m, with lines and photos 20 m apart. `ground` takes local metres. */
export function fieldJob(input = {}, { features = [], ground, minPhotos = 1, canopyM = 0 } = {}) {
  const { job } = prepareJob(
    { features: [make.region(rectangle(0, 0, 100, 60)), make.home(0, 0), ...features] },
    resolveSettings({ camera, heightM: 40, sideOverlap: 0.5, frontOverlap: 0.5, energy: {}, ...input }),
    ground && {
      name: 'made up',
      warnings: [],
      cellM: 10,
      elevationM: (at) => ground(make.frame.toMetres(at)),
    },
  );
  return { ...job, layers: job.layers.map((layer) => ({ ...layer, minPhotos, canopyM })) };
}

export function flightAlong(job, ...stops) {
  return { ...flyRoute(job, routeThrough(...stops)), number: 1 };
}

/** East-west lines over the field, reaching `pastM` beyond it. */
export function lines(ys, pastM = 0) {
  return ys.flatMap((y, i) => [
    [i % 2 ? 100 + pastM : -pastM, y],
    [i % 2 ? -pastM : 100 + pastM, y, 0],
  ]);
}
