import { describe, expect, test } from 'vitest';
import { batteryOf, routesJ } from '../../../main/planning/cost/cost.ts';
import { flyRoute } from '../../../main/planning/flights/fly-route.ts';
import { gridRoute, jobWith, routeThrough } from '../../support/jobs.ts';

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

describe("search's estimate is close to the exact energy", () => {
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
      const ratio = routesJ(job.cost, [route]) / flyRoute(job, route).energyJ;
      expect(ratio).toBeGreaterThan(0.985);
      expect(ratio).toBeLessThan(input.wind.speedMps ? 1.04 : 1.03);
    }
  });
});

describe('over hills', () => {
  const slope = ({ x }) => 0.3 * x;
  const follow = { terrain: { follow: true } };
  const [origin, east, north] = [
    { x: 0, y: 0 },
    { x: 500, y: 0 },
    { x: 0, y: 500 },
  ];

  test('a leg is priced by the ground under it, and by the way that it is flown', () => {
    const [{ cost }, level] = [jobWith(follow, { ground: slope }), jobWith()];
    expect(cost.legJ(origin, north, 0)).toBeCloseTo(level.cost.legJ(origin, north, 0), 0);
    expect(cost.legJ(origin, east, 0)).toBeGreaterThan(1.15 * cost.legJ(east, origin, 0));
    expect(cost.eitherWayJ(origin, east, 0)).toBeCloseTo(
      (cost.legJ(origin, east, 0) + cost.legJ(east, origin, 0)) / 2,
      6,
    );
  });

  test('a level flight pays nothing for them', () => {
    const { cost } = jobWith({}, { ground: slope });
    expect(cost.legJ(origin, east, 0)).toBe(cost.legJ(origin, north, 0));
  });

  test.each([slope, ({ x, y }) => 40 * Math.sin(x / 150) + y / 10])(
    'the estimate is within 4 %% of the flight',
    (ground) => {
      const job = jobWith({ ...follow, wind: { speedMps: 4 } }, { ground });
      expect(
        Math.abs(routesJ(job.cost, [gridRoute()]) / flyRoute(job, gridRoute()).energyJ - 1),
      ).toBeLessThan(0.04);
    },
  );
});
