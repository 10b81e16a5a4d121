import { planIdOf } from '../../shared/plan-id.ts';
import type { Plan } from '../../shared/plan.ts';
import { Refusal } from '../../shared/problem.ts';
import { documentKey, type Handover } from '../../shared/project.ts';
import type { ServiceContext } from './context.ts';
import { replacedTerrain } from './terrain-hashes.ts';

export interface CurrentPlan {
  /** The project's. */
  name: string;
  plan: Plan;
  /** Locks the plan, and records that it has just gone out. */
  handedOver(handover: Omit<Handover, 'at'>): void;
}

/** The only way for a plan to leave the app. `key` says which one the pilot is looking at. */
export async function currentPlan(
  { store, files }: Pick<ServiceContext, 'store' | 'files'>,
  projectId: string,
  key: string,
): Promise<CurrentPlan> {
  const { name, document, planned: stored, exported } = store.projects.open(projectId);
  // Undoing a revision goes back to the exported plan, which the revision has taken the place of.
  const planned = [stored, exported.at(-1)?.planned].find((each) => each?.key === key);
  if (!planned || key !== documentKey(document)) {
    throw new Refusal('input', {
      code: 'stale-plan',
      message: 'The site or the settings have changed since this plan was made. Plan again before exporting.',
    });
  }
  const [replaced] = await replacedTerrain(files, document.terrain, planned);
  if (replaced) {
    throw new Refusal('input', {
      code: 'terrain-changed',
      setting: 'terrain',
      message: `${replaced.name} has changed on the disk since this plan was made. Plan again before exporting.`,
    });
  }

  function handedOver(what: Omit<Handover, 'at'>): void {
    if (!planned) return;
    const handover = { ...what, at: Date.now() };
    const last = store.exportedPlans.list(projectId).at(-1);
    if (last?.planned.key === key && planIdOf(last.planned.plan) === planIdOf(planned.plan)) {
      return store.exportedPlans.put(projectId, { ...last, handovers: [...last.handovers, handover] });
    }
    const serial = (last?.serial ?? 0) + 1;
    const job = last && planned.plan.revision ? last.job : serial;
    store.exportedPlans.put(projectId, { serial, job, document, planned, handovers: [handover] });
  }

  return { name, plan: planned.plan, handedOver };
}
