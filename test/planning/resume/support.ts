import { expect } from 'vitest';
import { cameraRuns, beyond, unimaged } from '../../../main/planning/coverage/measure.ts';
import { distance, lerp, shapeArea, shapeContains } from '../../../main/geometry/point.ts';
import { planSurvey } from '../../../main/planning/plan-survey.ts';
import { prepareJob } from '../../../main/planning/site/prepare-job.ts';
import { poseAtDistance, trackOf } from '../../../shared/photos.ts';
import { resolveSettings } from '../../../shared/settings.ts';
import { flightThrough } from '../../support/flights.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';

export function replanned({ site, settings }, { done }) {
  return planSurvey({ features: [...site.features, ...done] }, settings);
}

/** As much of a flight as was flown. */
export function cutShort(flight, flownM) {
  const { leg, position, heightM, timeS } = poseAtDistance(trackOf(flight), flownM);
  const waypoints = [...flight.waypoints.slice(0, leg + 1), { position, heightM, timeS }];
  return {
    ...flight,
    waypoints: waypoints.map((each) => ({ ...each, roundM: 0 })),
    legs: flight.legs.slice(0, leg + 1),
  };
}

/** The promises on the first plan's whole target, kept by [flight, metres flown of it] together. */
function sharesOf({ site, settings }, flown) {
  const { frame, layers } = prepareJob(site, settings).job;
  const routes = flown.map(([{ waypoints, legs }, flownM = Infinity]) => {
    const all = waypoints.map(({ position }) => frame.toMetres(position));
    const points = [all[0]];
    for (let i = 1, restM = flownM; i < all.length && restM > 0; i++) {
      const legM = distance(all[i - 1], all[i]);
      points.push(restM < legM ? lerp(all[i - 1], all[i], restM / legM) : all[i]);
      restM -= legM;
    }
    return { points, layers: legs.slice(0, points.length - 1).map((leg) => leg.capture) };
  });
  const [layer] = layers;
  const runs = cameraRuns(routes, 0);
  const pct = (short) => 100 * (1 - shapeArea(short) / shapeArea(layer.target));
  const within = (spacings) => pct(beyond(layer.target, runs, spacings * layer.capture.spacingM));
  return { imaged: pct(unimaged(layer, runs)), half: within(0.5), threeQuarters: within(0.75) };
}

export function expectPromisesKept(plan, flown) {
  const { imaged, half, threeQuarters } = sharesOf(plan, flown);
  expect(imaged).toBeGreaterThanOrEqual(99.99);
  expect(half).toBeGreaterThanOrEqual(98);
  expect(threeQuarters).toBeGreaterThanOrEqual(99.9);
}

/** Photos of 90 m by 60 m, 15 m apart, on lines 30 m apart. */
export const plainSettings = {
  camera: {
    sensorWidthMm: 15,
    sensorHeightMm: 10,
    focalLengthMm: 10,
    imageWidthPx: 3000,
    imageHeightPx: 2000,
  },
  heightM: 60,
  sideOverlap: 2 / 3,
  frontOverlap: 0.75,
  effort: 'draft',
};

/** A field of 600 m by 120 m, and one flight over its four east-west lines. */
export function fourLines(settings = {}) {
  const { region, home } = siteBuilder();
  const lines = [15, 45, 75, 105].flatMap((y, i) =>
    i % 2
      ? [
          [600, y, 0],
          [0, y],
        ]
      : [
          [0, y, 0],
          [600, y],
        ],
  );
  return {
    site: { features: [region(rectangle(0, 0, 600, 120)), home(0, 0)] },
    settings: resolveSettings({ ...plainSettings, ...settings }),
    captures: [
      { heightM: 60, acrossM: 90, alongM: 60, spacingM: 30, photoSpacingM: 15, gimbalPitchDeg: -90 },
    ],
    flights: [flightThrough([[0, 0], ...lines, [0, 0]])],
  };
}

/** Whether the outcome has [east, north] as done. */
export function isDone({ done }, [x, y]) {
  const { frame } = siteBuilder();
  return done.some(({ rings }) =>
    shapeContains(
      rings.map((ring) => ring.map(frame.toMetres)),
      { x, y },
    ),
  );
}
