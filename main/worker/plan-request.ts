import type { Plan } from '../../shared/plan.ts';
import { suggestHomes } from '../planning/homes/suggest-homes.ts';
import { planSurvey, type PlanOptions } from '../planning/plan-survey.ts';
import { revisePlan } from '../planning/revision/revise-plan.ts';
import { steadyPlan } from '../planning/revision/steady-plan.ts';
import type { PlanRequest, Progress } from './messages.ts';

/** Loads the terrain and plans, on the calling thread. */
export async function planRequest(
  { site, settings, terrainPaths, revision, previous, suggestsHomes }: PlanRequest,
  onProgress?: (progress: Progress) => void,
): Promise<Plan> {
  const terrain = terrainPaths.length
    ? await (await import('../formats/terrain/load-terrain.ts')).loadTerrain(terrainPaths, site, settings)
    : undefined;
  const options: PlanOptions = {
    terrain,
    onProgress: (stage, fraction) => onProgress?.({ stage, fraction }),
  };
  if (suggestsHomes) return suggestHomes(site, settings, options);
  if (revision) return revisePlan(site, settings, revision, options);
  return previous ? steadyPlan(site, settings, previous, options) : planSurvey(site, settings, options);
}
