import type { Plan, PromiseLine } from './plan.ts';
import type { Problem } from './problem.ts';
import { formatNumber } from './units.ts';

/** What the app, the briefing and the command line all say of a plan. Only a kept one gives controller files. */
export interface Verdict {
  state: 'kept' | 'broken' | 'unknown';
  title: string;
  /** What is broken comes first, then what is unknown. */
  lines: PromiseLine[];
  /** Why the plan must not be flown. Empty just when it is kept. */
  problems: Problem[];
}

const titles = { kept: 'Coverage proven', broken: 'Promise broken', unknown: 'Not proven' };
const worstFirst: PromiseLine['state'][] = ['broken', 'unknown', 'kept', 'waived'];

const neverChecked: Problem = {
  code: 'never-checked',
  message: 'This plan was made by an earlier version, which did not check every promise. Plan it again.',
};

export function verdictOf({ check: { promises = [], broken } }: Pick<Plan, 'check'>): Verdict {
  const lines = worstFirst.flatMap((state) => promises.filter((line) => line.state === state));
  const any = (state: PromiseLine['state']) => lines.some((line) => line.state === state);
  const isBroken = any('broken') || (broken.length > 0 && !any('unknown'));
  const state = isBroken ? 'broken' : any('unknown') || !any('kept') ? 'unknown' : 'kept';
  const problems = state === 'kept' || broken.length > 0 ? broken : [neverChecked];
  return { state, title: titles[state], lines, problems };
}

/** The share of the target that is imaged; null where that could not be checked. */
export function describeCoverage({ check }: Pick<Plan, 'check'>): string | null {
  const unknown = check.promises?.some(({ code, state }) => code === 'imaged' && state === 'unknown');
  return unknown ? null : formatCoverage(check.imagedPct);
}

/** Rounded down, so that 100 % is never claimed for less. The slack is for rounding in the planner's areas. */
export function formatCoverage(percent: number): string {
  return `${formatNumber(Math.floor(100 * percent + 1e-4) / 100, 2)} %`;
}
