import type { Flight } from '../../../shared/plan.ts';
import { terrainProblems } from '../heights/terrain-problems.ts';
import type { Job } from '../job.ts';
import { cameraFaults } from './photos.ts';
import { settingWarnings } from './setting-warnings.ts';

export function checkField(job: Job, flights: Flight[]) {
  const { warnings = [], broken = [] } = job.terrain ? terrainProblems(job, job.terrain, flights) : {};
  return {
    warnings: [...warnings, ...settingWarnings(job.settings)],
    broken: [...broken, ...cameraFaults(job, flights)],
  };
}
