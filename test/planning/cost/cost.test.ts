import { describe, expect, test } from 'vitest';
import { batteryOf, pathJ } from '../../../main/planning/cost/cost.ts';
import { powerOf } from '../../../main/planning/energy/power.ts';
import { flyRoute } from '../../../main/planning/flights/fly-route.ts';
import { gridRoute, jobWith, plainAircraft, routeThrough } from '../../support/jobs.ts';

const speeds = Array.from({ length: 2500 }, (_, i) => (i + 1) / 100);

describe('the power curve', () => {
  test.each([0.25, 1, 7])('at %d kg gives the rated flight time at its best speed', (massKg) => {
    const { levelW } = powerOf({ ...plainAircraft, massKg }, 10);
    expect(Math.min(...speeds.map(levelW))).toBeCloseTo(100, 0);
    const farthest = speeds.reduce((a, b) => (levelW(a) / a < levelW(b) / b ? a : b));
    expect(levelW(farthest) / levelW(0)).toBeCloseTo(1.092, 1);
  });

  test('calibration replaces the rating: 60 % of 50 Wh in 12 minutes is 150 W', () => {
    const calibration = { minutes: 12, batteryUsed: 0.6 };
    expect(powerOf({ ...plainAircraft, calibration }, 10).levelW(10)).toBeCloseTo(150, 6);
    const atSix = powerOf({ ...plainAircraft, calibration: { ...calibration, speedMps: 6 } }, 10);
    expect(atSix.levelW(6)).toBeCloseTo(150, 6);
  });
});

describe('batteries', () => {
  const battery = (input, member) => batteryOf(jobWith(input).settings, member);

  test('keep their reserve', () => {
    expect(battery({})).toEqual({ budgetJ: 135_000, batteryJ: 180_000 });
    expect(battery({}, { batteryWh: 100 })).toEqual({ budgetJ: 270_000, batteryJ: 360_000 });
    expect(battery({}, { budgetJ: 750 })).toEqual({ budgetJ: 750, batteryJ: 1000 });
  });

  test("are the paper's budget when it is given", () => {
    expect(battery({ energy: {} })).toEqual({ budgetJ: Infinity, batteryJ: Infinity });
    expect(battery({ energy: { budgetJ: 5 } }).budgetJ).toBe(5);
    expect(battery({ energy: { budgetJ: 5 } }, { budgetJ: 7 }).budgetJ).toBe(7);
  });
});

test("the paper's formula is the whole cost, whatever the wind and the hills", () => {
  const input = { energy: {}, wind: { speedMps: 5 }, terrain: { follow: true } };
  const job = jobWith(input, { ground: ({ x }) => 30 * Math.sin(x / 50) });
  const flight = flyRoute(job, routeThrough([300, 0, 0], [300, 400, 0]));
  const turnsDeg = 90 + 180 - (Math.atan(3 / 4) * 180) / Math.PI;
  expect(flight.energyJ).toBeCloseTo(116.4 * 1200 + 17.3 * turnsDeg, 3);
  expect(flight.waypoints.every((waypoint) => waypoint.roundM === 0)).toBe(true);
});

describe("search's estimate is just over the exact energy", () => {
  const ring = routeThrough(
    ...Array.from({ length: 25 }, (_, i) => [
      300 - 200 * Math.cos((i * Math.PI) / 12),
      200 * Math.sin((i * Math.PI) / 12),
      i ? 0 : null,
    ]),
  );
  const winds = [0, 4, 9, 13].map((speedMps) => ({ speedMps, fromDeg: 60 }));
  const cases = ['stop', 'round'].flatMap((turns) => winds.map((wind) => ({ turns, wind })));

  test.each(cases)('with $turns turns in $wind.speedMps m/s', (input) => {
    const job = jobWith(input);
    for (const route of [gridRoute(), ring]) {
      const ratio = (job.cost.flightJ + pathJ(job.cost, route.points)) / flyRoute(job, route).energyJ;
      expect(ratio).toBeGreaterThan(1 - 1e-9);
      expect(ratio).toBeLessThan(input.wind.speedMps ? 1.04 : 1.03);
    }
  });
});
