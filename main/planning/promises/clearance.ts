import { worded } from '../../../shared/problem.ts';
import { formatHeight } from '../../../shared/units.ts';
import { measureTerrain } from '../heights/measure-terrain.ts';
import { terrainProblems } from '../heights/terrain-problems.ts';
import type { Judge } from './finding.ts';

/** With terrain, the ground is known under every leg, and no leg comes so near it that it might hit. */
export const clearance: Judge = (job, flights) => {
  if (!job.terrain) {
    return { claim: { message: 'No terrain is loaded, so clearance is not checked' }, waived: true };
  }
  const measures = measureTerrain(job, job.terrain, flights);
  const leastM = Math.floor(measures.clearance.lowest + 0.01);
  return {
    claim: worded((units) => `Every leg clears the terrain by ${formatHeight(leastM, units)} or more`),
    ...terrainProblems(job, job.terrain, measures),
  };
};
