import { terrainProblems } from '../heights/terrain-problems.ts';
import type { Judge } from './finding.ts';

export const clearance: Judge = (job, flights) => {
  if (!job.terrain) {
    return { claim: { message: 'No terrain is loaded, so clearance is not checked' }, waived: true };
  }
  const { warnings, broken } = terrainProblems(job, job.terrain, flights);
  const isMissing = ({ code }: { code: string }) => code === 'terrain-missing';
  return {
    claim: { message: 'Every leg clears the ground' },
    broken,
    unknown: warnings.filter(isMissing),
    warnings: warnings.filter((warning) => !isMissing(warning)),
  };
};
