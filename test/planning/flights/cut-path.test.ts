import { expect, test } from 'vitest';
import { seededRandom } from '../../../main/planning/routing/random.ts';
import { cutPath } from '../../../main/planning/flights/cut-path.ts';

const flightJ = ({ startJ, endJ }, first, last) => startJ[first] + endJ[last];

/** Legs of 10 J each, with the ways out and back that `wayJ` gives. */
function tariff(legs, wayJ, budgetJ, batteries) {
  const startJ = Array.from({ length: legs }, (_, i) => wayJ() - 10 * i);
  return { startJ, endJ: startJ.map((_, i) => 10 * (i + 1) + wayJ()), budgetJ, batteries };
}

function bruteForceJ(tariffs, first = 0, left = tariffs.map((t) => t.batteries)) {
  const legs = tariffs[0].startJ.length;
  let best = first === legs ? 0 : Infinity;
  for (let last = first; last < legs; last++) {
    tariffs.forEach((t, v) => {
      if (left[v] === 0 || flightJ(t, first, last) > t.budgetJ) return;
      const rest = bruteForceJ(tariffs, last + 1, left.with(v, left[v] - 1));
      best = Math.min(best, flightJ(t, first, last) + rest);
    });
  }
  return best;
}

function checkedEnergyJ(tariffs, pieces) {
  expect(pieces.map((p) => p.first)).toEqual([0, ...pieces.slice(0, -1).map((p) => p.last + 1)]);
  expect(pieces.at(-1).last).toBe(tariffs[0].startJ.length - 1);
  tariffs.forEach((t, v) =>
    expect(pieces.filter((p) => p.vehicle === v).length).toBeLessThanOrEqual(t.batteries),
  );
  return pieces.reduce((sum, { vehicle, first, last }) => {
    const joules = flightJ(tariffs[vehicle], first, last);
    expect(joules).toBeLessThanOrEqual(tariffs[vehicle].budgetJ);
    return sum + joules;
  }, 0);
}

test('the cut equals brute force for one to three aircraft, with and without limits', () => {
  let refused = 0;
  for (let seed = 1; seed <= 600; seed++) {
    const random = seededRandom(seed);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const wayJ = () => (random() < 0.05 ? Infinity : 30 * random());
    const legs = 1 + (seed % 9);
    const tariffs = Array.from({ length: pick([1, 2, 3]) }, () =>
      tariff(legs, wayJ, pick([45, 60, 60, 80, Infinity]), pick([1, 1, 2, 3, Infinity])),
    );
    const pieces = cutPath(tariffs);
    if (!pieces) refused++;
    expect(pieces ? checkedEnergyJ(tariffs, pieces) : Infinity, `seed ${seed}`).toBeCloseTo(
      bruteForceJ(tariffs),
      6,
    );
  }
  expect(refused).toBeGreaterThan(20);
  expect(refused).toBeLessThan(300);
});

test('spare aircraft stay on the ground', () => {
  const tariffs = [50, 5, 5].map((wayJ) => tariff(10, () => wayJ, 500, 1));
  expect(cutPath(tariffs)).toEqual([{ vehicle: 1, first: 0, last: 9 }]);
});

test('a fleet too large for every combination takes turns', () => {
  const fleet = (count) => Array.from({ length: count }, () => tariff(150, () => 5, 110, 1));
  expect(checkedEnergyJ(fleet(20), cutPath(fleet(20)))).toBe(15 * 110);
  expect(cutPath(fleet(14))).toBeNull();
});

/** 80 pieces of 1 J along a line, and aircraft beside it that pay 1 J for each 10 pieces of the way there and back. */
function cutBeside(homesX, budgetJ, batteries = () => 1, rule = undefined) {
  const pieces = [...Array(80).keys()];
  const fares = homesX.map((x, v) => ({
    startJ: pieces.map((i) => Math.abs(i - x) / 10 - i),
    endJ: pieces.map((i) => Math.abs(i + 1 - x) / 10 + i + 1),
    budgetJ,
    batteries: batteries(v),
  }));
  return cutPath(fares, rule)?.map(({ vehicle, first, last }) => [vehicle, first, last]) ?? null;
}

test('aircraft that are alike take the flights in turn, and one without a battery takes none', () => {
  expect(cutBeside([40, 40, 40], 27, (v) => (v === 1 ? 0 : 2)).map(([vehicle]) => vehicle)).toEqual([
    0, 2, 0, 2,
  ]);
});

test('among more homes than can be combined, each aircraft takes the pieces beside it', () => {
  const homesX = [75, 65, 55, 45, 35, 25, 15, 5];
  expect(cutBeside(homesX, 11.01)).toEqual(homesX.map((_, i) => [7 - i, 10 * i, 10 * i + 9]));
  expect(cutBeside(homesX, 10.9)).toBeNull();
});

test('a rule keeps out the flights that it forbids, and the rest is still the cheapest cut', () => {
  expect(cutBeside([40], 50, () => Infinity)).toEqual([
    [0, 0, 39],
    [0, 40, 79],
  ]);
  const notFrom40 = () => (first) => first !== 40;
  const [first, second, ...rest] = cutBeside([40], 50, () => Infinity, notFrom40);
  expect([Math.abs(second[1] - 40), first[2] + 1 - second[1], rest]).toEqual([1, 0, []]);
});
