import { Refusal } from '../../shared/problem.ts';
import { documentKey, type Project } from '../../shared/project.ts';
import { loadTerrain } from '../formats/terrain/load-terrain.ts';
import { judgeAgain } from '../planning/revision/judge-again.ts';
import type { ServiceContext } from './context.ts';
import { terrainHashes } from './terrain-hashes.ts';

/** Gives a verdict, once, to a current plan of format 1. Where that cannot be done, the plan stays unproven. */
export async function withPlanJudged(
  { store, files }: Pick<ServiceContext, 'store' | 'files'>,
  project: Project,
): Promise<Project> {
  const { id, document, planned: stored } = project;
  if (!stored || stored.plan.check.promises || stored.key !== documentKey(document)) return project;
  try {
    const hashed = document.terrain.length > 0 && {
      terrainHashes: await terrainHashes(files, document.terrain),
    };
    const terrain = hashed
      ? await loadTerrain(document.terrain.map(files.path), stored.plan.site, document.settings)
      : null;
    const planned = { ...stored, ...hashed, plan: judgeAgain(stored.plan, terrain) };
    if (store.projects.open(id).planned?.key === planned.key) store.projects.savePlan(id, planned);
    return { ...project, planned };
  } catch (error) {
    if (error instanceof Refusal) return project;
    throw error;
  }
}
