import { describe, expect, test } from 'vitest';
import { cruiseJ, dynamicsOf, legSpeedMps } from '../../../main/planning/energy/motion.ts';
import { flyRoute } from '../../../main/planning/flights/fly-route.ts';
import { parseSettings, resolveSettings } from '../../../shared/settings.ts';
import { calmSpeed, shootingOf } from '../../../shared/speed.ts';
import { jobWith, plainAircraft, routeThrough } from '../../support/jobs.ts';

const speedsOf = (input, options) =>
  flyRoute(jobWith(input, options), routeThrough([1000, 0, 0])).legs.map((leg) => leg.speedMps);
const quick = { ...plainAircraft, maxSpeedMps: 25 };

describe('the default speed', () => {
  // Photos 12 m apart, at most one every 2.5 s.
  const camera = 'Phantom 4 RTK';

  test('slows for the camera, and only while it is on', () => {
    expect(speedsOf({})).toEqual([10, 10]);
    expect(speedsOf({ camera })).toEqual([4.7, 10]);
    expect(resolveSettings({ camera }).speedMps).toBe(4.7);
  });

  test("slows for a region's own height", () => {
    expect(speedsOf({ camera }, { heightsM: [30] })).toEqual([2.35, 10]);
    expect(speedsOf({ camera }, { heightsM: [120] })).toEqual([9.4, 10]);
  });

  test('gives way to a stated one', () => {
    expect(speedsOf({ camera, speedMps: 10 })).toEqual([10, 10]);
  });
});

test('the transit speed follows the survey speed unless it is given', () => {
  expect(speedsOf({ speedMps: 5 })).toEqual([5, 5]);
  expect(speedsOf({ speedMps: 5, transitSpeedMps: 12 })).toEqual([5, 12]);
  expect(speedsOf({ speedMps: 5, transitSpeedMps: 'auto' })).toEqual([5, 15]);
  expect(speedsOf({ speedMps: 'auto', transitSpeedMps: 40 })).toEqual([15, 15]);
});

describe('auto', () => {
  test.each([
    [{}, 'aircraft', 15],
    [{ aircraft: quick }, 'energy', 15.4],
    [{ aircraft: quick, formats: ['litchi'] }, 'controller', 15],
    [{ heightM: 30 }, 'camera', 8.88],
    [{ heightM: 15, frontOverlap: 0.4 }, 'blur', 7.99],
  ])('with %j is limited by the %s', (input, limitedBy, speedMps) => {
    const settings = resolveSettings({ aircraft: plainAircraft, speedMps: 'auto', ...input });
    expect(calmSpeed(settings, shootingOf(settings))).toEqual({ limitedBy, speedMps });
    expect(speedsOf(settings)[0]).toBe(speedMps);
  });

  test.each([0, 5, 13])('in a wind of %d m/s is beaten by no stated speed, on any heading', (windMps) => {
    const from = { x: 0, y: 0, z: 60 };
    const calibration = { minutes: 20, batteryUsed: 0.7, speedMps: 9 };
    for (const aircraft of [plainAircraft, { ...quick, calibration }]) {
      const at = (speedMps) =>
        dynamicsOf(resolveSettings({ aircraft, speedMps, wind: { speedMps: windMps } }));
      const [auto, ...stated] = ['auto', 4, 8, 10, 12, 14, 15, 17, 20, 25].map(at);
      for (let heading = 0; heading <= Math.PI; heading += Math.PI / 8) {
        const to = { x: 100 * Math.sin(heading), y: 100 * Math.cos(heading), z: 60 };
        const bestJ = Math.min(...stated.map((dynamics) => cruiseJ(dynamics, from, to, null)));
        expect(cruiseJ(auto, from, to, null)).toBeLessThan(1.001 * bestJ);
        const groundMps = legSpeedMps(auto, from, to, null);
        const airMps = Math.hypot((groundMps * to.x) / 100, (groundMps * to.y) / 100 + windMps);
        expect(Math.max(groundMps, airMps)).toBeLessThan(aircraft.maxSpeedMps + 1e-6);
      }
    }
  });

  test('does not let a tailwind outrun the camera', () => {
    expect(speedsOf({ speedMps: 'auto', heightM: 30, wind: { speedMps: 7, fromDeg: 270 } })).toEqual([
      8.88, 8,
    ]);
  });
});

test("a plan's settings, planned from again, leave open what was open, unless it is edited", () => {
  for (const speedMps of [undefined, 'auto', 7]) {
    const resolved = JSON.parse(JSON.stringify(resolveSettings({ speedMps, heightM: 30 })));
    expect(resolveSettings(resolved)).toEqual(resolved);
    expect(parseSettings(resolved).speedMps).toBe(speedMps);
    expect(parseSettings({ ...resolved, speedMps: 3 }).speedMps).toBe(3);
  }
});

test.each([
  [{ speedMps: 'fast' }, 'speedMps must be a number or "auto"; found "fast"'],
  [{ speedMps: 0 }, 'speedMps must be at least 0.2'],
  [{ transitSpeedMps: 99 }, 'transitSpeedMps must be at most 60'],
  [{ transitSpeedMps: true }, 'transitSpeedMps must be a number or "auto"'],
])('%j is refused', (input, message) => {
  expect(() => parseSettings(input)).toThrow(message);
});
