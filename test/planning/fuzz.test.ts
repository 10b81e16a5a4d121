import { expect, test } from 'vitest';
import { fuzzOutcome } from './support/fuzz-case.ts';

test('ugly sites give a plan that keeps the promises, or a clear refusal', () => {
  const outcomes = Array.from({ length: 60 }, (_, i) => fuzzOutcome(i + 1));
  expect(outcomes.filter((outcome) => !/^(kept|refused)/.test(outcome))).toEqual([]);
  expect(outcomes.filter((outcome) => outcome === 'kept').length).toBeGreaterThan(35);
});
