import { expect, test } from 'vitest';
import { namePlace } from '../../../renderer/airspace/name-place.ts';
import { metresToWorld, toLonLat, toWorld } from '../../../renderer/editing/world.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';

const { at, frame } = siteBuilder();
const view = {
  box: { min: toWorld(at([0, 700])), max: toWorld(at([1000, 0])) },
  pixel: metresToWorld(1, 54.2),
};
function placeOf(...rings) {
  const place = namePlace({ role: 'airspace', rings: rings.map((ring) => ring.map(at)) }, view);
  return place && frame.toMetres(toLonLat(place));
}
const near = (x, y) => ({ x: expect.closeTo(x, -1), y: expect.closeTo(y, -1) });

test('a zone is named amid what can be seen of it', () => {
  expect(placeOf(rectangle(200, 200, 100, 100))).toEqual(near(250, 250));
  expect(placeOf(rectangle(710, 300, 1000, 100))).toEqual(near(810, 350));
  expect(placeOf(rectangle(-9000, -9000, 20_000, 20_000))).toEqual(near(500, 573));
});

test('a name keeps out of a hole', () => {
  const { x, y } = placeOf(rectangle(200, 150, 400, 400), rectangle(300, 250, 200, 200));
  expect(Math.max(Math.abs(x - 400), Math.abs(y - 350))).toBeGreaterThan(100);
});

test('a speck, or a zone out of view, has no name', () => {
  expect(placeOf(rectangle(200, 200, 10, 10))).toBeNull();
  expect(placeOf(rectangle(2000, 200, 300, 300))).toBeNull();
});
