import type { Problem } from '../../../shared/problem.ts';
import type { Judge } from './finding.ts';

/**
 * Published zones that the job's heights let through do not bar the flights as they came out. Those that bar the job
 * are no-fly zones by now, so there is a line only where there is something to say.
 */
export const airspace: Judge = (job, flights) => {
  const { broken = [], warnings = [] } = job.checkZones?.(flights) ?? {};
  if (broken.length + warnings.length === 0) return null;
  const isUnknown = ({ code }: Problem) => code === 'airspace-unknown';
  return {
    claim: { message: 'No published zone that is loaded bars these flights' },
    broken: broken.filter((problem) => !isUnknown(problem)),
    unknown: broken.filter(isUnknown),
    warnings,
  };
};
