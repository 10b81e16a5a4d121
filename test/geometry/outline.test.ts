import { expect, test } from 'vitest';
import { union } from '../../main/geometry/clip.ts';
import { localFrame } from '../../main/geometry/local-frame.ts';
import { asDrawn, ringInFrame } from '../../main/geometry/outline.ts';
import { shapeContains } from '../../main/geometry/point.ts';
import { planSurvey } from '../../main/planning/plan-survey.ts';
import { wrapLongitude } from '../../shared/geo/coordinates.ts';
import { lonLatToTile, ringOf, tileToLonLat } from '../../shared/geo/tile-grid.ts';
import { verdictOf } from '../../shared/verdict.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';

const box = (...bounds) =>
  ringOf(bounds)
    .slice(1)
    .map(([lon, lat]) => [wrapLongitude(lon), lat]);
/** In latitude. */
const decimetreDeg = 0.9e-6;

function holds(ring, home) {
  const frame = localFrame(home);
  const shape = union([ringInFrame(ring, frame)]);
  return (position) => shapeContains(shape, frame.toMetres(position));
}

test.each([
  ['a zone 65 km wide', box(9, 54.2, 10, 54.4), [9.5, 54.2]],
  ['one across the antimeridian', box(179, -77, 182, -76), [-179.9, -77]],
  ['one the size of a continent', box(-60, 54.2, 100, 80), [9.5, 54.2]],
  [
    'one that holds the far side of the world',
    [
      [-175, -30],
      [-60, -30],
      [60, -30],
      [175, -30],
      [175, 60],
      [60, 60],
      [-60, 60],
      [-175, 60],
    ],
    [20, -30],
  ],
])('the south edge of %s follows its parallel', (_, ring, [lon, lat]) => {
  const inside = holds(ring, [lon, lat - 0.01]);
  for (const east of [-0.3, 0, 0.07]) {
    const sides = [1, -1].map((north) => inside([wrapLongitude(lon + east), lat + north * decimetreDeg]));
    expect(sides).toEqual([true, false]);
  }
});

test('a slanting edge is straight on the map', () => {
  const ring = [
    [8, 53],
    [11, 56],
    [8, 56],
  ];
  const [a, b] = ring.map((position) => lonLatToTile(position, 0));
  const [lon, lat] = tileToLonLat({ z: 0, x: 0.3 * a.x + 0.7 * b.x, y: 0.3 * a.y + 0.7 * b.y });
  const inside = holds(ring, [lon, lat]);
  expect([1, -1].map((north) => inside([lon, lat + north * decimetreDeg]))).toEqual([true, false]);
});

test('a field gains no corner, and a zone on another continent is nothing', () => {
  const { frame, at } = siteBuilder();
  const field = rectangle(0, 0, 800, 500).map(at);
  expect(asDrawn(field, frame)).toEqual(field);
  expect(ringInFrame(box(-175, -60, -165, -50), frame)).toEqual([]);
});

test.each([0.5, 40])(
  'flights keep out of a zone that reaches %s° each way, and survey up to it',
  (halfDeg) => {
    const { region, noFly, home } = siteBuilder([9.5, 54.2]);
    const zone = { ...noFly(), rings: [box(9.5 - halfDeg, 54.2, 9.5 + halfDeg, 60)] };
    const elsewhere = { ...noFly(), rings: [box(-175, -60, -165, -50)] };
    const features = [region(rectangle(-200, -300, 400, 400)), zone, elsewhere, home(0, -350)];
    const plan = planSurvey({ features }, { effort: 'draft' });
    const northmost = Math.max(
      ...plan.flights.flatMap(({ waypoints }) => waypoints.map((w) => w.position[1])),
    );
    expect((54.2 - northmost) / decimetreDeg).toBeGreaterThan(50);
    expect(plan.check.targetAreaM2 / (400 * 295)).toBeCloseTo(1, 3);
    expect(verdictOf(plan).state).toBe('kept');
  },
);
