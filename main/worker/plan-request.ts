import type { Plan } from '../../shared/plan.ts';
import { planSurvey, type PlanOptions } from '../planning/plan-survey.ts';
import { revisePlan } from '../planning/revision/revise-plan.ts';
import type { PlanRequest, Progress } from './messages.ts';

/** Loads the terrain and plans, on the calling thread. */
export async function planRequest(
  { site, settings, terrainPaths, revision }: PlanRequest,
  onProgress?: (progress: Progress) => void,
): Promise<Plan> {
  const terrain = terrainPaths.length
    ? await (await import('../formats/terrain/load-terrain.ts')).loadTerrain(terrainPaths, site, settings)
    : undefined;
  const options: PlanOptions = {
    terrain,
    onProgress: (stage, fraction) => onProgress?.({ stage, fraction }),
  };
  return revision ? revisePlan(site, settings, revision, options) : planSurvey(site, settings, options);
}
