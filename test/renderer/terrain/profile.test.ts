import { expect, test } from 'vitest';
import { flyRoute } from '../../../main/planning/flights/fly-route.ts';
import { alongNearest, profileOf, ticksBetween } from '../../../renderer/terrain/profile.ts';
import { jobWith, routeThrough } from '../../support/jobs.ts';

test('the clearance takes in a crest between two waypoints', () => {
  const job = jobWith({}, { ground: ({ x }) => Math.max(0, 25 - Math.abs(x - 200) / 4) });
  const flight = flyRoute(job, routeThrough([500, 0, 0]));
  const profile = profileOf(flight, flight.ground);
  expect(profile.clearanceM).toEqual([35, 60]);
  expect(profile.rangeM).toEqual([0, 60]);
  expect([profile.surveying.length, profile.transit.map((line) => line.length)]).toEqual([1, [2, 3]]);
});

test('ticks are round figures within the range', () => {
  expect(ticksBetween(212, 391, 5)).toEqual([250, 300, 350]);
  expect(ticksBetween(-12, 9, 5)).toEqual([-10, -5, 0, 5]);
  expect(ticksBetween(0, 0, 5)).toEqual([]);
});

test('the pointer finds its place on a path only when it is near', () => {
  const path = [
    { x: 0, y: 0 },
    { x: 100, y: 0 },
    { x: 100, y: 0 },
    { x: 100, y: 50 },
  ];
  const alongM = [0, 1000, 1000, 1500];
  expect(alongNearest(path, alongM, { x: 104, y: 20 }, 12)).toBe(1200);
  expect(alongNearest(path, alongM, { x: 50, y: 20 }, 12)).toBeNull();
});
