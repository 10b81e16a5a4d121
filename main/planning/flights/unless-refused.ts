import { Refusal } from '../../../shared/problem.ts';

/** For an alternative to flights that are already in hand: that it cannot be flown is no fault of the plan. */
export function unlessRefused<T>(attempt: () => T): T | null {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Refusal && error.kind !== 'cancelled') return null;
    throw error;
  }
}
