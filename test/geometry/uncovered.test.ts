import { expect, test } from 'vitest';
import { difference, polygonsOf } from '../../main/geometry/clip.ts';
import { shapeArea } from '../../main/geometry/point.ts';
import { uncovered, uncoveredPieces } from '../../main/geometry/uncovered.ts';
import { seededRandom } from '../../main/planning/routing/random.ts';

function ring(x, y, radius, corners, turn = 0, stretch = 1) {
  return Array.from({ length: corners }, (_, i) => {
    const [r, angle] = [radius(), (2 * Math.PI * (i + 0.5)) / corners];
    const [u, v] = [stretch * r * Math.cos(angle), r * Math.sin(angle)];
    return { x: x + u * Math.cos(turn) - v * Math.sin(turn), y: y + u * Math.sin(turn) + v * Math.cos(turn) };
  });
}

test.each([1, 2, 3, 4, 5, 6])('it leaves what Clipper2 does, and never less (seed %i)', (seed) => {
  const random = seededRandom(seed);
  const ragged = (radius) => () => radius * (0.6 + 0.4 * random());
  const shape = [ring(0, 0, ragged(500), 120), ring(0, 0, ragged(150), 30).reverse()];
  const covers = Array.from({ length: 40 * seed }, () => {
    const [x, y, radius] = [1000 * random() - 500, 1000 * random() - 500, 5 + 40 * random()];
    return ring(x, y, () => radius, 3 + Math.floor(9 * random()), 7 * random(), 1 + 5 * random());
  });
  const [ours, theirs] = [uncovered(shape, covers), difference(shape, covers)];
  // Both round to millimetres, along some kilometres of outline.
  expect(shapeArea(difference(theirs, ours))).toBeLessThan(3);
  expect(shapeArea(difference(ours, theirs))).toBeLessThan(3);
  const overM2 = shapeArea(uncoveredPieces(shape, covers)) - shapeArea(theirs);
  expect(overM2).toBeGreaterThan(0);
  expect(overM2 / shapeArea(shape)).toBeLessThan(2e-4);
});

test('ground that was split comes back whole', () => {
  const shape = [ring(0, 0, () => 100, 4, 0.3)];
  const covers = [-30, 0, 30].map((x) => ring(x, x / 2, () => 8, 7, x));
  expect(polygonsOf(uncovered(shape, covers)).map((polygon) => polygon.length)).toEqual([4]);
});

test('a gap of a square decimetre is found, and rings with no area cover nothing', () => {
  const box = (left, bottom, right, top) => [
    { x: left, y: bottom },
    { x: right, y: bottom },
    { x: right, y: top },
    { x: left, y: top },
  ];
  const covers = [box(0, 0, 500, 999), box(500.1, 0, 999, 999), box(0, 0, 999, 70), box(0, 70.1, 999, 999)];
  expect(shapeArea(uncovered([box(1, 1, 998, 998)], [...covers, box(0, 70, 999, 70)]))).toBeCloseTo(0.01, 6);
});
