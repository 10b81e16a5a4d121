import { expect, test } from 'vitest';
import { flown, settle } from '../../../main/planning/flights/settle.ts';
import { fixedMenders } from '../../../main/planning/polish/mender.ts';
import { checkPromises } from '../../../main/planning/promises/check-promises.ts';
import { prepareJob } from '../../../main/planning/site/prepare-job.ts';
import { controllerLoad } from '../../../shared/controllers.ts';
import { resolveSettings } from '../../../shared/settings.ts';
import { gridRoute } from '../../support/jobs.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';

const { region, home } = siteBuilder();

/** Lines 25 m apart over a field, as one route however long. */
function linesOver(widthM, count, settings, fieldM = 25 * count) {
  const features = [region(rectangle(20, 7.5, widthM, fieldM)), home(0, 0)];
  const { job } = prepareJob({ features }, resolveSettings(settings));
  const route = gridRoute({ x: 0, y: 20, lengthM: widthM + 40, count });
  const routes = [{ ...route, strokes: route.layers.map(() => null) }];
  return { job, before: flown(job, routes), after: settle(flown(job, routes), fixedMenders(job)) };
}

test('routes that fit and cover are left as they are', () => {
  const { before, after } = linesOver(300, 8, {});
  expect(after.settled).toBe(true);
  expect(after.flights).toEqual(before.flights);
});

test('a route that passes its battery is cut into flights that fill theirs', () => {
  const { job, after } = linesOver(900, 40, { wind: { speedMps: 5 } });
  expect(checkPromises(job, after.flights).check.broken).toEqual([]);
  const loads = after.flights.map(({ energyJ, budgetJ }) => energyJ / budgetJ);
  expect(loads.length).toBe(Math.ceil(loads.reduce((a, b) => a + b)));
  expect(loads.length).toBeGreaterThan(2);
});

test.each([{}, { energy: {} }])("one that passes its controller's limit is cut by that, with %j", (costs) => {
  const { job, after } = linesOver(40, 130, {
    formats: ['litchi'],
    aircraft: { massKg: 1, batteryWh: 200, flightTimeMin: 120 },
    ...costs,
  });
  const captures = job.layers.map(({ capture }) => capture);
  expect(after.flights.map((flight) => controllerLoad(flight, captures, job.settings) <= 1)).toEqual([
    true,
    true,
    true,
  ]);
});

test('ground that the routes miss is mended', () => {
  const { job, before, after } = linesOver(300, 8, {}, 215);
  expect(checkPromises(job, before.flights).check.broken).not.toEqual([]);
  expect(checkPromises(job, after.flights).check.broken).toEqual([]);
});
