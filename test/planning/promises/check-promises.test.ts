import { expect, test } from 'vitest';
import { flyRoute } from '../../../main/planning/flights/fly-route.ts';
import { prepareJob } from '../../../main/planning/site/prepare-job.ts';
import { checkPromises } from '../../../main/planning/promises/check-promises.ts';
import { resolveSettings } from '../../../shared/settings.ts';
import { routeThrough } from '../../support/jobs.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';

const make = siteBuilder();
/** A footprint of 40 by 40 m and lines 20 m apart, over 100 by 60 m. */
const camera = {
  sensorWidthMm: 10,
  sensorHeightMm: 10,
  focalLengthMm: 10,
  imageWidthPx: 1000,
  imageHeightPx: 1000,
};

function checked(rows, extra = [], budgetJ = null) {
  const settings = resolveSettings({
    camera,
    heightM: 40,
    sideOverlap: 0.5,
    frontOverlap: 0.5,
    energy: { budgetJ },
  });
  const { job } = prepareJob(
    { features: [make.region(rectangle(0, 0, 100, 60)), make.home(0, 0), ...extra] },
    settings,
  );
  const route = routeThrough(
    ...rows.flatMap((y, i) => [
      [i % 2 ? 100 : 0, y],
      [i % 2 ? 0 : 100, y, 0],
    ]),
  );
  const { check } = checkPromises(job, [{ ...flyRoute(job, route), number: 1 }]);
  return { ...check, codes: check.broken.map(({ code }) => code) };
}

test('lines a spacing apart keep every promise', () => {
  expect(checked([10, 30, 50])).toMatchObject({
    codes: [],
    gaps: [],
    imagedPct: 100,
    withinHalfSpacingPct: 100,
  });
});

test('a missing line leaves the ground imaged but the overlap thin', () => {
  const check = checked([10, 50]);
  expect(check.imagedPct).toBe(100);
  expect(check.withinHalfSpacingPct).toBeCloseTo(66.7, 0);
  expect(check.withinThreeQuartersPct).toBeCloseTo(83.3, 0);
  expect(check.codes).toEqual(['thin-overlap', 'thin-overlap']);
});

test('ground in no photo is measured and marked', () => {
  const check = checked([10]);
  expect(check.imagedPct).toBeCloseTo(50, 1);
  expect(check.gaps).toHaveLength(1);
  expect(check.codes).toContain('not-imaged');
});

test.each([
  ['in-no-fly', [make.noFly(rectangle(104, 15, 10, 10))], null],
  [
    'outside-fence',
    [
      make.fence([
        [-5, -5],
        [105, -5],
        [105, 19],
        [95, 20],
        [105, 21],
        [105, 65],
        [-5, 65],
      ]),
    ],
    null,
  ],
  ['over-budget', [], 40_000],
])('a flight that is %s is reported', (code, extra, budgetJ) => {
  expect(checked([10, 30, 50], extra, budgetJ).codes).toEqual([code]);
});

test('a line flown out and straight back stays in the flight', () => {
  const { job } = prepareJob(
    { features: [make.region(rectangle(0, 0, 100, 20)), make.home(0, 0)] },
    resolveSettings({ energy: {} }),
  );
  const flight = flyRoute(job, routeThrough([0, 10], [100, 10, 0], [0, 10, 0]));
  expect(flight.lengthM).toBeCloseTo(220, 6);
});

test('the waypoints that follow the ground leave no gaps in the line of a tilted camera', () => {
  const settings = resolveSettings({ heightM: 40, crosshatch: {}, terrain: { follow: true }, turns: 'stop' });
  const elevationM = (at) => 15 * Math.sin(make.frame.toMetres(at).x / 30);
  const { job } = prepareJob(
    { features: [make.region(rectangle(50, -5, 300, 10)), make.home(0, 0)] },
    settings,
    { name: 'waves', warnings: [], cellM: 10, elevationM },
  );
  const flight = flyRoute(job, routeThrough([400, 0, 0], [0, 0, 1]));
  expect(job.layers[0].swath.reachM).toBeLessThan(0);
  expect(flight.waypoints.length).toBeGreaterThan(8);
  expect(checkPromises(job, [flight]).check).toMatchObject({ imagedPct: 100, broken: [] });
});
