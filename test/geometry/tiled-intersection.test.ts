import { expect, test } from 'vitest';
import { intersection } from '../../main/geometry/clip.ts';
import { shapeArea } from '../../main/geometry/point.ts';
import { tiledIntersection } from '../../main/geometry/tiled-intersection.ts';
import { seededRandom } from '../../main/planning/routing/random.ts';

test('tiles add up to the plain intersection', () => {
  const random = seededRandom(3);
  const blob = (x, y, radius, corners) =>
    Array.from({ length: corners }, (_, i) => {
      const [r, angle] = [radius * (0.7 + 0.3 * random()), (2 * Math.PI * i) / corners];
      return { x: x + r * Math.cos(angle), y: y + r * Math.sin(angle) };
    });
  const shape = [blob(0, 0, 1000, 300), blob(0, 0, 300, 40).reverse()];
  const cuts = Array.from({ length: 700 }, () => blob(2000 * random() - 1000, 2000 * random() - 1000, 60, 8));
  expect(shapeArea(tiledIntersection(shape, cuts)) / shapeArea(intersection(shape, cuts))).toBeCloseTo(1, 5);
});
