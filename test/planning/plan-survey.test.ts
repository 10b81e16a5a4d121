import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { importFiles } from '../../main/formats/import/import-files.ts';
import { cross, distance, distanceToSegment, lerp, shapeContains } from '../../main/geometry/point.ts';
import { planSurvey } from '../../main/planning/plan-survey.ts';
import { course } from '../../shared/geo/geodesy.ts';
import { totalsOf } from '../../shared/plan.ts';
import { hasSharedData, sharedPath } from '../support/shared-data.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';
import { faultsOf, legsOf } from './support/audit.ts';

const make = siteBuilder();
const paper = { energy: {}, effort: 'draft' };
const horseshoe = [
  [0, 0],
  [400, 0],
  [400, 120],
  [120, 120],
  [120, 300],
  [400, 300],
  [400, 420],
  [0, 420],
];
const ringOf = (corners) => corners.map(([x, y]) => ({ x, y }));

function kept(features, settings = {}) {
  const plan = planSurvey({ features }, { ...paper, ...settings });
  expect(plan.check.broken).toEqual([]);
  expect(faultsOf(plan, 1500)).toEqual([]);
  return plan;
}

const energyOf = (plan) => totalsOf(plan).energyJ;
const linesOf = (plan, shortestM) =>
  legsOf(plan, make.frame).filter(({ a, b, capture }) => capture && distance(a, b) > shortestM);
const bearingOf = ({ a, b }) => ((Math.atan2(b.x - a.x, b.y - a.y) * 180) / Math.PI + 360) % 180;

describe('every pattern', () => {
  const site = (at) => [
    at.region(horseshoe, rectangle(30, 150, 40, 50)),
    at.noFly(rectangle(200, 20, 50, 60)),
    at.home(-30, 10),
  ];

  test.each(['auto', 'grid', 'rings', 'ssdp'])(
    '%s keeps the promises round a hole and a zone, on several batteries',
    (pattern) => {
      expect(kept(site(make), { pattern, energy: { budgetJ: 300_000 } }).flights.length).toBeGreaterThan(2);
    },
  );

  test.each([[[169.23, -77.45]], [[179.999, 65]], [[0, 89.9]]])(
    'the same site at %j takes the same metres',
    (origin) => {
      const plan = kept(site(siteBuilder(origin)), { pattern: 'grid', gridAngleDeg: 0 });
      const [{ waypoints, lengthM }] = plan.flights;
      const geodesicM = waypoints
        .slice(1)
        .reduce((sum, { position }, i) => sum + course(waypoints[i].position, position).distanceM, 0);
      expect(lengthM / geodesicM).toBeCloseTo(1, 6);
      expect(
        plan.check.targetAreaM2 / (400 * 420 - 280 * 180 - 40 * 50 - (50 * 60 + 220 * 5 + Math.PI * 25)),
      ).toBeCloseTo(1, 4);
    },
  );

  test('the same input gives the same plan', () => {
    const features = site(make);
    expect(planSurvey({ features }, { energy: {} })).toEqual(planSurvey({ features }, { energy: {} }));
  });

  test.each(['draft', 'normal'])('auto is no dearer than any other at %s effort', (effort) => {
    const [auto, ...others] = ['auto', 'grid', 'rings', 'ssdp'].map((pattern) =>
      energyOf(kept(site(make), { pattern, effort })),
    );
    expect(auto).toBeLessThanOrEqual(Math.min(...others));
  });
});

describe('lines', () => {
  test('a given angle is a bearing, and neighbours are never over a spacing apart', () => {
    const plan = kept([make.region(rectangle(0, 0, 400, 330)), make.home(-20, 0)], {
      pattern: 'grid',
      gridAngleDeg: 20,
    });
    const lines = linesOf(plan, 160);
    expect(lines.length).toBeGreaterThan(10);
    for (const line of lines) expect(bearingOf(line)).toBeCloseTo(20, 2);
    const offsets = lines
      .map(({ a }) => cross(lines[0].a, lines[0].b, a) / distance(lines[0].a, lines[0].b))
      .sort((p, q) => p - q);
    for (let i = 1; i < offsets.length; i++)
      expect(offsets[i] - offsets[i - 1]).toBeLessThan(plan.captures[0].spacingM + 0.01);
  });

  test('a rectangle costs little more than its area over the spacing', () => {
    const plan = kept([make.region(rectangle(0, 0, 500, 800)), make.home(-20, 0)], { effort: 'normal' });
    expect(energyOf(plan) / ((500 * 800 * 116.4) / plan.captures[0].spacingM)).toBeLessThan(1.1);
  });

  test('touching strips and small holes cost no more than the one field that they make', () => {
    const whole = kept([make.region(rectangle(0, 0, 300, 240)), make.home(-20, 0)]);
    const strips = [0, 1, 2, 3, 4, 5].map((i) =>
      make.region(rectangle(50 * i, 0, 49.5, 240), rectangle(50 * i + 20, 100, 6, 6)),
    );
    expect(energyOf(kept([...strips, make.home(-20, 0)]))).toBeLessThan(1.02 * energyOf(whole));
  });

  test('the arms of an L each get lines along them', () => {
    const ell = [
      [0, 0],
      [900, 0],
      [900, 100],
      [100, 100],
      [100, 900],
      [0, 900],
    ];
    const features = [make.region(ell), make.home(-20, -20)];
    const [auto, grid] = ['auto', 'grid'].map((pattern) => kept(features, { pattern, effort: 'normal' }));
    expect(energyOf(auto)).toBeLessThan(0.9 * energyOf(grid));
    expect(new Set(linesOf(auto, 500).map((line) => Math.round(bearingOf(line)) % 180))).toEqual(
      new Set([0, 90]),
    );
  });

  test.each(['grid', 'rings', 'ssdp'])('%s takes no waypoint per vertex from a dense outline', (pattern) => {
    const circle = Array.from({ length: 3000 }, (_, i) =>
      [Math.cos, Math.sin].map((of) => 120 * of((i * Math.PI) / 1500)),
    );
    expect(
      kept([make.region(circle), make.home(-140, 0)], { pattern }).flights[0].waypoints.length,
    ).toBeLessThan(110);
  });

  test.each([
    ['many short lines', rectangle(10, 10, 40, 600), { pattern: 'grid', gridAngleDeg: 90, heightM: 25 }],
    ['little overlap', horseshoe, { sideOverlap: 0.1, frontOverlap: 0.55 }],
    ['no overlap', horseshoe, { sideOverlap: 0, frontOverlap: 0.3 }],
    ['a square metre', rectangle(3, 3, 1, 1), { pattern: 'ssdp', frontOverlap: 0.2 }],
    ['a sliver', rectangle(10, 10, 160, 0.02), { sideOverlap: 0.4 }],
  ])('the promises hold with %s', (_, outline, settings) => {
    expect(kept([make.region(outline), make.home(0, -5)], settings).flights).toHaveLength(1);
  });
});

describe('where the aircraft may go', () => {
  test('keepInside keeps every leg over the region', () => {
    const outside = (plan) =>
      legsOf(plan, make.frame).filter(({ a, b }) =>
        [0.1, 0.3, 0.5, 0.7, 0.9].some((t) => !shapeContains([ringOf(horseshoe)], lerp(a, b, t))),
      );
    const features = [make.region(horseshoe), make.home(380, 60)];
    const settings = { pattern: 'grid', gridAngleDeg: 90, energy: { budgetJ: 400_000 } };
    expect(outside(kept(features, settings))).not.toEqual([]);
    expect(outside(kept(features, { ...settings, keepInside: true }))).toEqual([]);
  });

  test('a concave fence bounds the way out and home too', () => {
    const fence = [
      [-10, -10],
      [410, -10],
      [410, 130],
      [130, 130],
      [130, 290],
      [410, 290],
      [410, 430],
      [-10, 430],
    ];
    const plan = kept([make.region(rectangle(250, 310, 140, 100)), make.fence(fence), make.home(380, 60)]);
    expect(plan.flights[0].lengthM).toBeGreaterThan(2 * (250 + 160 + 120));
  });

  test('a home just outside a margin can leave it', () => {
    const plan = kept([
      make.region(rectangle(0, 0, 200, 200)),
      make.noFly(rectangle(80, 80, 40, 40)),
      make.home(125.3, 100),
    ]);
    expect(plan.flights).toHaveLength(1);
  });
});

describe('more surveys', () => {
  test('a crosshatch covers the ground twice, at right angles, with the gimbal tilted', () => {
    const plan = kept([make.region(rectangle(0, 0, 300, 260)), make.home(-20, 0)], {
      crosshatch: { gimbalPitchDeg: -65 },
      gridAngleDeg: 0,
      energy: { budgetJ: 400_000 },
    });
    expect(plan.captures.map((capture) => capture.gimbalPitchDeg)).toEqual([-65, -65]);
    const bearings = plan.captures.map(
      (capture) =>
        new Set(
          linesOf(plan, 200)
            .filter((line) => line.capture === capture)
            .map((line) => Math.round(bearingOf(line)) % 180),
        ),
    );
    expect(bearings).toEqual([new Set([0]), new Set([90])]);
  });

  test('a corridor is flown along its line, with as many lines as its width takes', () => {
    const line = [
      [0, 0],
      [500, 0],
      [900, 300],
      [1400, 300],
    ];
    const plan = kept([make.corridor(line, 95), make.home(-30, 0)], { pattern: 'grid' });
    expect(plan.check.targetAreaM2 / (1500 * 95)).toBeCloseTo(1, 2);
    expect(plan.flights[0].lengthM / 1500).toBeCloseTo(4, 0);
    expect(plan.flights[0].waypoints.length).toBeLessThan(26);
    for (const y of [-47, -20, 0, 20, 47]) {
      expect(
        Math.min(...linesOf(plan, 100).map(({ a, b }) => distanceToSegment({ x: 250, y }, a, b))),
      ).toBeLessThan(12.7);
    }
  });

  test('each region is photographed from its own height, with its own overlap', () => {
    const low = { ...make.region(rectangle(300, 0, 120, 120)), heightM: 30, sideOverlap: 0.8 };
    const plan = kept([make.region(rectangle(0, 0, 200, 200)), low, make.home(-20, 0)]);
    expect(plan.captures.map(({ heightM, spacingM }) => [heightM, +spacingM.toFixed(2)])).toEqual([
      [60, 25.34],
      [30, 8.45],
    ]);
    for (const { waypoints, legs } of plan.flights) {
      legs.forEach(({ capture }, i) => {
        if (capture !== null)
          expect([waypoints[i].heightM, waypoints[i + 1].heightM]).toEqual(
            Array(2).fill(plan.captures[capture].heightM),
          );
      });
    }
  });
});

describe('batteries', () => {
  test('a line longer than a battery allows is cut in the middle', () => {
    const plan = kept([make.region(rectangle(-1500, 10, 3000, 20)), make.home(0, 0)], {
      energy: { budgetJ: 420_000 },
    });
    expect(plan.flights).toHaveLength(2);
  });

  test('spare batteries are not used', () => {
    expect(
      kept([make.region(rectangle(0, 0, 200, 200)), make.home(-20, 0)], {
        batteries: 5,
        energy: { budgetJ: 1e6 },
      }).flights,
    ).toHaveLength(1);
  });
});

describe.skipIf(!hasSharedData)('public sites', () => {
  const readJson = (path) => JSON.parse(readFileSync(sharedPath(path), 'utf8'));

  test.each(['roi-13', 'jutland-fields'])('%s takes less energy than the baseline', async (name) => {
    const { features } = await importFiles([
      { name: 'site.geojson', bytes: readFileSync(sharedPath(`sites/${name}.geojson`)) },
    ]);
    const plan = kept(features, { ...readJson('settings/mapping.json'), effort: 'normal' });
    expect(energyOf(plan) / 1000).toBeLessThan(
      0.88 * readJson('sites/reference.json')[name].mapping.baselineKJ,
    );
  });
});
