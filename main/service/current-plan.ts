import { planIdOf } from '../../shared/plan-id.ts';
import type { Plan } from '../../shared/plan.ts';
import { Refusal } from '../../shared/problem.ts';
import { documentKey, type ExportedPlan, type Fieldwork, type Handover } from '../../shared/project.ts';
import type { ServiceContext } from './context.ts';
import { withPlanJudged } from './judged-plan.ts';
import { replacedTerrain } from './terrain-hashes.ts';

export interface CurrentPlan {
  /** The project's. */
  name: string;
  plan: Plan;
  /** As it is now, even where the plan went out earlier. */
  fieldwork: Fieldwork;
  /** Locks the plan, and records that it has just gone out. */
  handedOver(handover: Omit<Handover, 'at'>): void;
}

/** The only way for a plan to leave the app. `key` says which one the pilot is looking at. */
export async function currentPlan(
  { store, files, emit }: ServiceContext,
  projectId: string,
  key: string,
): Promise<CurrentPlan> {
  const {
    name,
    document,
    planned: stored,
    exported,
  } = await withPlanJudged({ store, files }, store.projects.open(projectId));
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

  return {
    name,
    plan: planned.plan,
    fieldwork: { controlPoints: document.controlPoints, surveyDate: document.surveyDate },
    handedOver(handover) {
      const record = recordFor(store.exportedPlans.list(projectId).at(-1), { document, planned });
      const exported = { ...record, handovers: [...record.handovers, { ...handover, at: Date.now() }] };
      store.exportedPlans.put(projectId, exported);
      emit('plan.exported', { projectId, exported });
    },
  };
}

/** A plan that goes out again keeps its record. One that is no revision starts a job of its own. */
function recordFor(
  last: ExportedPlan | undefined,
  state: Pick<ExportedPlan, 'document' | 'planned'>,
): ExportedPlan {
  const { key, plan } = state.planned;
  if (last?.planned.key === key && planIdOf(last.planned.plan) === planIdOf(plan)) return last;
  const serial = (last?.serial ?? 0) + 1;
  return { serial, job: last && plan.revision ? last.job : serial, ...state, handovers: [] };
}
