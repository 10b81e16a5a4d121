import { expect, test } from 'vitest';
import { airspaceWithin } from '../../../main/planning/airspace/airspace.ts';
import { pathLength } from '../../../main/geometry/point.ts';
import { rectangle } from '../../support/sites.ts';

const at = (x, y) => ({ x, y });
const box = (...sides) => rectangle(...sides).map(([x, y]) => at(x, y));
/** A room with a wall from (40, -30) to (60, 10), and a second room apart from it. */
const airspace = airspaceWithin([
  box(-100, -100, 300, 200),
  box(40, -30, 20, 40).reverse(),
  box(500, 0, 50, 50),
]);

test('a way goes round the nearer end of a wall', () => {
  const way = airspace.way(at(0, 0), at(100, 0));
  expect(way.map(({ x, y }) => [Math.round(x), Math.round(y)])).toEqual([
    [40, 10],
    [60, 10],
  ]);
  expect(pathLength([at(0, 0), ...way, at(100, 0)])).toBeCloseTo(20 + 2 * Math.hypot(40, 10), 0);
});

test('there is no way into a wall, out of one or to another room', () => {
  expect([
    airspace.way(at(0, 0), at(50, 0)),
    airspace.way(at(50, 0), at(51, 0)),
    airspace.way(at(0, 0), at(520, 20)),
  ]).toEqual([null, null, null]);
});

test('a clipped path stops just short of the wall, at points that have a way between them', () => {
  const [before, after] = airspace.clip([at(0, 0), at(100, 0)]);
  expect([before[1].x, after[0].x]).toEqual([expect.closeTo(39.97, 3), expect.closeTo(60.03, 3)]);
  expect(airspace.way(before[1], after[0])).toHaveLength(2);
});
