import { expect, test } from 'vitest';
import { fuzzOutcome } from './support/fuzz-case.ts';

test('ugly sites give a plan that keeps the promises or says that it does not, or a clear refusal', () => {
  const outcomes = Array.from({ length: 60 }, (_, i) => fuzzOutcome(i + 1));
  const count = (kind) => outcomes.filter((outcome) => outcome.startsWith(kind)).length;
  expect(outcomes.filter((outcome) => !/^(kept|refused|flagged)/.test(outcome))).toEqual([]);
  expect(count('kept')).toBeGreaterThan(35);
  // Some cases cannot be kept, such as a level flight among high hills.
  expect(count('flagged')).toBeLessThanOrEqual(3);
});
