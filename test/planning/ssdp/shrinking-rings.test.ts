import { expect, test } from 'vitest';
import { offset } from '../../../main/geometry/clip.ts';
import { boxOf, ringArea, shapeContains } from '../../../main/geometry/point.ts';
import { hasPointBeyond } from '../../../main/planning/ssdp/inner-point.ts';
import { shrinkingRings } from '../../../main/planning/ssdp/shrinking-rings.ts';
import { rectangle } from '../../support/sites.ts';
import { ringOf, seededOutline } from './shapes.ts';

const options = { spacingM: 10, firstInsetM: 0, finalReachM: 15, toleranceM: 0.5 };
const square = (x, y, side) => ringOf(rectangle(x, y, side, side));
const insets = ({ rings }) => rings.map(({ points }) => Math.round(boxOf([points]).minX));

test('rings start on the boundary, and stop once one shows all its inside', () => {
  const result = shrinkingRings([square(0, 0, 100)], options);
  expect(insets(result)).toEqual([0, 10, 20, 30, 40]);
  expect(result).toMatchObject({ steps: 4, fallbacks: 0 });
  expect(insets(shrinkingRings([square(0, 0, 90)], options))).toEqual([0, 10, 20, 30]);
});

test('the first ring can lie inside the boundary', () => {
  expect(insets(shrinkingRings([square(0, 0, 80)], { ...options, firstInsetM: 5 }))).toEqual([5, 15, 25]);
});

test('one room is finished before the next is begun', () => {
  // prettier-ignore
  const rooms = ringOf([[0, 0], [200, 0], [200, 80], [120, 80], [120, 15], [80, 15], [80, 80], [0, 80]]);
  const { rings } = shrinkingRings([rooms], options);
  expect(rings.map((ring) => ring.depth)).toEqual([0, 1, 2, 3, 1, 2, 3]);
  for (const i of [2, 3, 5, 6]) expect(shapeContains([rings[i - 1].points], rings[i].points[0])).toBe(true);
});

test('steps round a hole fall to Clipper2 and are counted', () => {
  const { rings, steps, fallbacks } = shrinkingRings([square(0, 0, 200), square(20, 90, 10)], options);
  expect(rings.filter(({ points }) => ringArea(points) < 0)).toHaveLength(1);
  expect(fallbacks).toBe(1);
  expect(steps).toBeGreaterThan(5);
});

test('a dense, clockwise outline with repeated vertices is cleaned first', () => {
  const circle = Array.from({ length: 50_000 }, (_, i) => {
    const angle = (-2 * Math.PI * (i >> 1)) / 25_000;
    return { x: 300 * Math.cos(angle), y: 300 * Math.sin(angle) };
  });
  const { rings, fallbacks } = shrinkingRings([circle], options);
  expect(rings).toHaveLength(30);
  expect(rings[0].points.length).toBeLessThan(100);
  expect(fallbacks).toBe(0);
});

test('a region smaller than the tolerance still has its ring', () => {
  expect(shrinkingRings([square(0, 0, 0.2)], options).rings).toHaveLength(1);
});

test('the stopping rule agrees with Clipper2 on seeded outlines', () => {
  const answers = new Set();
  for (let seed = 1; seed <= 100; seed++) {
    const shape = [seededOutline(seed)];
    const reachM = 40 + seed;
    const beyond = hasPointBeyond(shape, reachM);
    answers.add(beyond);
    expect(offset(shape, -reachM * (beyond ? 0.99 : 1.01)).length > 0, `seed ${seed}`).toBe(beyond);
  }
  expect(answers.size).toBe(2);
});
