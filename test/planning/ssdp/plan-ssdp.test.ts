import { describe, expect, test } from 'vitest';
import { pathJ } from '../../../main/planning/cost/cost.ts';
import { distance, pathLength, shapeArea } from '../../../main/geometry/point.ts';
import { cameraRuns, unimaged } from '../../../main/planning/coverage/measure.ts';
import { planSurvey } from '../../../main/planning/plan-survey.ts';
import { prepareJob } from '../../../main/planning/site/prepare-job.ts';
import { joinRings } from '../../../main/planning/ssdp/join-rings.ts';
import { planSsdp } from '../../../main/planning/ssdp/plan-ssdp.ts';
import { withEvenWaypoints } from '../../../main/planning/ssdp/waypoints.ts';
import { resolveSettings } from '../../../shared/settings.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';
import { ringOf, seededOutline } from './shapes.ts';

const { region, noFly, home } = siteBuilder();
const field = region(rectangle(20, 20, 400, 300));
const energy = (budgetJ = null, perDegreeJ = 17.3) => ({ perMetreJ: 116.4, perDegreeJ, budgetJ });

const jobFor = (features, settings = {}) =>
  prepareJob({ features }, resolveSettings({ pattern: 'ssdp', ...settings })).job;

/** Plans, and checks the promises that this pattern makes. */
function checkedRoutes(job) {
  const { routes } = planSsdp(job);
  for (const { vehicle, points } of routes) {
    const { home, budgetJ } = job.vehicles[vehicle];
    expect([points[0], points.at(-1)]).toEqual([home, home]);
    expect(job.cost.flightJ + pathJ(job.cost, points)).toBeLessThanOrEqual(budgetJ);
    expect(points.slice(1).every((point, i) => job.airspace.clear(points[i], point))).toBe(true);
  }
  job.layers.forEach((layer, i) => {
    expect(shapeArea(unimaged(layer, cameraRuns(routes, i))) / shapeArea(layer.target)).toBeLessThan(1e-4);
  });
  return routes;
}

test('waypoints divide each edge evenly, and corners stay', () => {
  const stroke = { points: ringOf(rectangle(0, 0, 25, 10)), closed: true, layer: 0 };
  const { points } = withEvenWaypoints(stroke, { layers: [{ capture: { photoSpacingM: 10 } }] });
  const steps = points.map((point, i) => distance(point, points[(i + 1) % points.length]));
  expect(steps).toEqual(
    [25 / 3, 25 / 3, 25 / 3, 10, 25 / 3, 25 / 3, 25 / 3, 10].map((m) => expect.closeTo(m)),
  );
});

describe('a ring is opened the way that costs least', () => {
  const square = { points: ringOf(rectangle(0, 0, 100, 100)), closed: true, layer: 0 };
  const opened = (start, perDegreeJ) => {
    const job = jobFor([field, home(0, 0)], { energy: energy(null, perDegreeJ) });
    const ring = withEvenWaypoints(square, { layers: [{ capture: { photoSpacingM: 10 } }] });
    return joinRings([ring], start, job)[0].points;
  };

  test('at the nearest waypoint, when turns are free', () => {
    const points = opened({ x: 50, y: -20 }, 0);
    expect(points[0]).toEqual({ x: 50, y: 0 });
    expect(pathLength(points)).toBeCloseTo(390);
  });

  test('at a corner, flying straight on, when turns are dear', () => {
    expect(opened({ x: 40, y: -200 }, 1000).slice(0, 2)).toEqual(
      ringOf([
        [0, 0],
        [0, 10],
      ]),
    );
  });
});

test.each([
  ['the paper’s costs', { energy: energy(4e5) }],
  ['little overlap', { energy: energy(4e5), sideOverlap: 0.2, frontOverlap: 0.4 }],
  ['an aircraft that stops at corners, in wind', { turns: 'stop', wind: { speedMps: 6, fromDeg: 70 } }],
])('seeded regions with a hole and a no-fly zone keep the promises with %s', (_, settings) => {
  for (let seed = 1; seed <= 4; seed++) {
    const outline = seededOutline(seed).map(({ x, y }) => [x, y]);
    const features = [
      region(outline, rectangle(-10, -10, 20, 15)),
      region(rectangle(380, -100, 90, 200)),
      noFly(rectangle(60, -30, 350, 40)),
      home(300, -300),
    ];
    expect(checkedRoutes(jobFor(features, settings)).length).toBeGreaterThan(0);
  }
});

test('each home serves the ground near it, and a spare aircraft stays down', () => {
  const homes = [home(0, 0), home(3000, 0), home(1500, -2000)];
  const fleet = { aircraft: homes.map(({ id }) => ({ home: id, batteries: 1 })) };
  const job = jobFor([field, region(rectangle(2600, 20, 300, 300)), ...homes], {
    fleet,
    energy: energy(2e6),
  });
  expect(
    checkedRoutes(job)
      .map((route) => route.vehicle)
      .sort(),
  ).toEqual([0, 1]);
});

test('too few batteries are refused, with the flights needed and the ground left', () => {
  const planWith = (batteries) =>
    planSurvey({ features: [field, home(0, 0)] }, { pattern: 'ssdp', energy: energy(3e5), batteries });
  expect(planWith(3).flights).toHaveLength(3);
  expect(() => planWith(2)).toThrow(
    expect.objectContaining({
      kind: 'promise',
      problem: expect.objectContaining({ code: 'too-few-batteries', featureId: field.id }),
      message: expect.stringMatching(
        /takes 3 flights, and the batteries allow 2\. .* of "region 1", at 54\.20\d+° N/,
      ),
    }),
  );
});

test('ground that is out of range only by the way round a zone is refused, and named', () => {
  const far = region(rectangle(-50, 300, 100, 100));
  const job = jobFor([far, noFly(rectangle(-2000, 100, 4000, 50)), home(0, 0)], { energy: energy(3e5) });
  expect(() => planSsdp(job)).toThrow(
    expect.objectContaining({
      problem: expect.objectContaining({ code: 'out-of-range', featureId: far.id }),
    }),
  );
});
