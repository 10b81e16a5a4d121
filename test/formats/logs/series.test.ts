import { expect, test } from 'vitest';
import { withoutBlips } from '../../../main/formats/logs/series.ts';

const kept = (values, stepS = 1) =>
  withoutBlips(
    values.map((value, i) => ({ timeS: i * stepS, value })),
    (a, b) => Math.abs(a - b),
    9.81,
  ).map(({ value }) => value);

test('one garbled height is dropped, above or below, and its neighbours stay', () => {
  expect(kept([60, 60.1, 67, 60, 60.2, 41, 60.1, 60])).toEqual([60, 60.1, 60, 60.2, 60.1, 60]);
});

test('a fast climb, a real top and a top between sparse samples stay', () => {
  for (const [values, stepS] of [[[0, 8, 16, 24]], [[56, 60, 56]], [[30, 60, 30], 10]])
    expect(kept(values, stepS)).toEqual(values);
});
