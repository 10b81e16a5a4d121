import type { Plan } from '../../shared/plan.ts';
import { progress } from '../resume/progress.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';

/** The numbers of the job's flights that went out, were never flown, and are no part of `plan`. */
export function withdrawnFlights(plan: Plan): number[] {
  const numbersOf = ({ flights }: Plan) => flights.map(({ number }) => number);
  const wentOut = new Set(workspace.exportedJob.flatMap(({ planned }) => numbersOf(planned.plan)));
  const kept = numbersOf(plan);
  return [...wentOut]
    .filter((number) => !kept.includes(number) && !progress.markOf(number))
    .sort((a, b) => a - b);
}
