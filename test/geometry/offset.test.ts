import { expect, test } from 'vitest';
import { offset } from '../../main/geometry/clip.ts';
import { shapeArea } from '../../main/geometry/point.ts';
import { rectangle } from '../support/sites.ts';

const ring = (points) => points.map(([x, y]) => ({ x, y }));
const square = ring(rectangle(0, 0, 100, 100));
const grownM2 = (shape) => shapeArea(offset(shape, 1, { mitreLimit: 2 }));

test('a clockwise sliver beyond the shape does not turn it inside out', () => {
  const sliver = ring(rectangle(0, 100.002, 50, 0.001)).reverse();
  expect(grownM2([sliver, square])).toBeCloseTo(102 ** 2, 0);
});

test('nor does a hole that touches its northern corner', () => {
  const hole = ring([
    [0, 100],
    [50, 60],
    [40, 50],
  ]);
  expect(grownM2([hole, square])).toBeGreaterThan(102 ** 2 - 450);
});

test.each([30, -30])('nothing else is added to a shape that grows by %i m', (distanceM) => {
  expect(offset([square], distanceM)).toHaveLength(1);
});
