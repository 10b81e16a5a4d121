import { expect, test } from 'vitest';
import { pathLength } from '../../../main/geometry/point.ts';
import { seededRandom } from '../../../main/planning/routing/random.ts';
import { orderByMap } from '../../../main/planning/ssdp/order-by-map.ts';

const home = { x: 0, y: 0 };
const tourM = (centres) => pathLength([home, ...orderByMap(centres, home).map((i) => centres[i]), home]);

test('centres on a circle through home are visited round it', () => {
  const steps = [5, 2, 9, 1, 7, 11, 3, 8, 10, 4, 6];
  const centres = steps.map((k) => ({
    x: 100 - 100 * Math.cos((k * Math.PI) / 6),
    y: 100 * Math.sin((k * Math.PI) / 6),
  }));
  expect(tourM(centres)).toBeCloseTo(12 * 200 * Math.sin(Math.PI / 12));
});

test('a tour of scattered centres is near the length expected of the best, and repeatable', () => {
  const random = seededRandom(3);
  const centres = Array.from({ length: 300 }, () => ({ x: 1000 * random(), y: 1000 * random() }));
  const order = orderByMap(centres, home);
  expect(new Set(order).size).toBe(300);
  expect(orderByMap(centres, home)).toEqual(order);
  // The best tour of a few hundred random points is about 0.75 √(count × area).
  expect(tourM(centres)).toBeLessThan(1.15 * 0.75 * Math.sqrt(300 * 1e6));
});

test('none, one, or several in one place', () => {
  expect(orderByMap([], home)).toEqual([]);
  expect(orderByMap([{ x: 5, y: 5 }], home)).toEqual([0]);
  expect(orderByMap([home, home, home], home)).toEqual([0, 1, 2]);
});
