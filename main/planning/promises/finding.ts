import type { Check, Flight } from '../../../shared/plan.ts';
import type { Problem, Wording } from '../../../shared/problem.ts';
import type { Job } from '../job.ts';

/** Reads finished flights, and trusts no earlier stage. Null where the promise has no bearing, as a fence's with none. */
export type Judge = (job: Job, flights: Flight[]) => Finding | null;

/** A promise is kept unless something is `broken` or `unknown`. Compare so that NaN is one of them. */
export interface Finding {
  /** The verdict's line if the promise is kept or waived, with no full stop. */
  claim: Wording;
  /** Nothing is promised, and the claim says why. */
  waived?: boolean;
  broken?: Problem[];
  /** What kept the check from being made. */
  unknown?: Problem[];
  warnings?: Problem[];
  /** What was measured, for the plan to store. */
  figures?: Partial<Omit<Check, 'broken' | 'promises'>>;
}
