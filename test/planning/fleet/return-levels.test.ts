import { expect, test } from 'vitest';
import { returnLevelsM } from '../../../main/planning/fleet/return-levels.ts';

const need = (fliesM, rest = {}) => ({ homeM: 0, leastM: fliesM, fliesM, mostM: 120, ...rest });

test.each([
  ['pass over the flights and each other', [need(60), need(70), need(60)], [80, 70, 90], 10],
  [
    'start from the flights where the ceiling is near',
    [need(100), need(100), need(100)],
    [100, 110, 120],
    10,
  ],
  ['share what room there is', [need(110), need(110), need(110)], [110, 115, 120], 5],
  ['never pass the ceiling for each other', [need(120), need(120)], [120, 120], 0],
  ['are apart above the sea, not above each home', [need(60), need(60, { homeM: 9.5 })], [81, 61], 10],
  ['never fall below the terrain', [need(60, { leastM: 170, mostM: 270 }), need(60)], [170, 70], 10],
])('return heights %s', (_, needs, levelsM, apartM) => {
  expect(returnLevelsM(needs, 10, true)).toEqual({ levelsM, apartM });
});
