import { describe, expect, test } from 'vitest';
import { buffer, polygonsOf } from '../../main/geometry/clip.ts';
import { cross, distance, lerp } from '../../main/geometry/point.ts';
import { planSurvey } from '../../main/planning/plan-survey.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';

const make = siteBuilder();

/** Each flight's camera-on legs. */
function legsOf(features, settings) {
  const plan = planSurvey({ features }, { effort: 'draft', ...settings });
  expect(plan.check.broken).toEqual([]);
  return plan.flights.map(({ waypoints, legs }) =>
    legs.flatMap(({ capture }, i) =>
      capture === null ? [] : [[i, i + 1].map((k) => make.frame.toMetres(waypoints[k].position))],
    ),
  );
}

function crossings(legs) {
  const parts = ([a, b], [c, d]) => cross(a, b, c) * cross(a, b, d) < -1;
  return legs.flatMap((leg, i) => legs.slice(0, i).filter((other) => parts(leg, other) && parts(other, leg)))
    .length;
}

describe.each(['auto', 'grid', 'rings'])('the tidy order with %s', (pattern) => {
  test('finishes each block before the next, and no camera-on legs cross', () => {
    const corners = [
      [50, 50],
      [400, 50],
      [50, 400],
      [400, 400],
      [-350, 50],
      [-350, 400],
    ];
    const features = [
      ...corners.map(([x, y], i) => make.region(rectangle(x, y, 150 + 20 * i, 220))),
      make.home(0, 0),
    ];
    const flights = legsOf(features, { pattern, energy: { budgetJ: 500_000 } });
    const blockAt = ({ x, y }) =>
      corners.findIndex(
        ([left, bottom]) => x > left - 50 && x < left + 300 && y > bottom - 50 && y < bottom + 290,
      );
    const visited = flights.flat().map(([a, b]) => blockAt(lerp(a, b, 0.5)));
    expect(flights.length).toBeGreaterThan(3);
    expect(visited.filter((block, i) => block !== visited[i - 1]).sort()).toEqual([0, 1, 2, 3, 4, 5]);
    expect(crossings(flights.flat())).toBe(0);
  });

  test('crosses nothing where three homes share a field', () => {
    const homes = [make.home(90, 60), make.home(430, 130), make.home(220, 390)];
    const flights = legsOf([make.region(rectangle(0, 0, 520, 460)), ...homes], { pattern, maxRangeM: 330 });
    expect(flights).toHaveLength(3);
    expect(crossings(flights.flat())).toBe(0);
  });

  test("takes each flight's ground in one piece", () => {
    const comb = [
      [0, 0],
      [600, 0],
      [600, 500],
      [470, 500],
      [470, 130],
      [360, 130],
      [360, 500],
      [240, 500],
      [240, 130],
      [130, 130],
      [130, 500],
      [0, 500],
    ];
    const flights = legsOf([make.region(comb), make.home(300, -30)], {
      pattern,
      energy: { budgetJ: 350_000 },
    });
    expect(flights.length).toBeGreaterThan(3);
    expect(flights.map((legs) => polygonsOf(buffer(legs, 25, { arcToleranceM: 1 })).length)).toEqual(
      flights.map(() => 1),
    );
  });
});

test.each([
  [60, 45],
  [90, 70],
  [140, 100],
  [400, 260],
])('a grid over %d by %d m is a plain lawnmower', (width, depth) => {
  const [legs] = legsOf([make.region(rectangle(0, 0, width, depth)), make.home(width / 2, -200)], {
    pattern: 'grid',
    gridAngleDeg: 90,
  });
  const lines = legs.filter(([a, b]) => Math.abs(a.y - b.y) < 0.05 && distance(a, b) > width / 3);
  expect(lines.length).toBeGreaterThanOrEqual(Math.round(depth / 25.4));
  // Each line is the next one along, flown back the other way.
  const steps = lines
    .slice(1)
    .map(([a, b], i) =>
      [Math.sign(a.y - lines[i][0].y), Math.sign((b.x - a.x) * (lines[i][1].x - lines[i][0].x))].join(),
    );
  expect(new Set(steps).size).toBe(1);
  expect(steps[0]).toMatch(/,-1$/);
  expect(crossings(legs)).toBe(0);
});

test('no flight goes farther than the range, and ground beyond it is refused', () => {
  const features = [make.region(rectangle(0, 0, 300, 400)), make.home(0, 0)];
  const ends = legsOf(features, { maxRangeM: 500 }).flat(2);
  expect(Math.max(...ends.map(({ x, y }) => Math.hypot(x, y)))).toBeLessThanOrEqual(500);
  expect(() => planSurvey({ features }, { maxRangeM: 400 })).toThrow(
    /farther from home than the 400 m allowed/,
  );
});
