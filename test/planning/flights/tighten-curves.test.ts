import { expect, test } from 'vitest';
import { flyRoute } from '../../../main/planning/flights/fly-route.ts';
import { prepareJob } from '../../../main/planning/site/prepare-job.ts';
import { tightenCurves } from '../../../main/planning/flights/tighten-curves.ts';
import { resolveSettings } from '../../../shared/settings.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';

/** One square ring of side 24 m, which holds the overlap for all but the corners of a square field around it. */
function ringIn(fieldM) {
  const { region, home } = siteBuilder();
  const features = [region(rectangle(-fieldM / 2, -fieldM / 2, fieldM, fieldM)), home(-100, 0)];
  const { job } = prepareJob({ features }, resolveSettings({}), null);
  const start = job.vehicles[0].home;
  const ring = [
    [-12, 0],
    [-12, 12],
    [12, 12],
    [12, -12],
    [-12, -12],
    [-12, 0],
  ].map(([x, y]) => ({ x: start.x + 100 + x, y: start.y + y }));
  const routes = [{ vehicle: 0, points: [start, ...ring, start], layers: [null, 0, 0, 0, 0, 0, null] }];
  const flights = routes.map((route) => flyRoute(job, route));
  return { before: flights[0], after: tightenCurves(job, { routes, flights }).flights[0] };
}

test('curves are left alone while the promises have slack', () => {
  const { before, after } = ringIn(40);
  expect(after).toBe(before);
  expect(after.waypoints[2].roundM).toBeGreaterThan(2);
});

test('curves that would lose side overlap which the waypoints hold are tightened', () => {
  const { before, after } = ringIn(46.1);
  expect(after.waypoints[2].roundM).toBeLessThan(before.waypoints[2].roundM / 2);
  expect(after.energyJ).toBeGreaterThan(before.energyJ);
});
