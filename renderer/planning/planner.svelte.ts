import { planIdOf } from '../../shared/plan-id.ts';
import { inUnits, Refusal, type Problem } from '../../shared/problem.ts';
import type { StoredPlan } from '../../shared/project.ts';
import { active } from '../../shared/site.ts';
import { host } from '../host/host.ts';
import { revise } from '../revision/revise.ts';
import { messageOf } from '../ui/toasts.svelte.ts';
import { preferences } from '../workspace/preferences.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';
import { followJob, type JobProgress } from './follow-job.ts';
import { planningLoop, type Phase } from './planning-loop.ts';

/** Keeps the open project's plan in step with its edits. */
class Planner {
  phase = $state<Phase>('idle');
  progress = $state.raw<JobProgress | null>(null);
  #failure = $state.raw<Problem | null>(null);
  /** Whether to grey the plan out. It lags `workspace.stale`, or each edit would flash until its draft came. */
  looksStale = $state(false);
  #draft = $state.raw<StoredPlan | null>(null);
  /** The plan that the store holds, which an undo can bring back. */
  #stored: StoredPlan | null = null;
  /** From the Plan command until its plan has come. Otherwise a plan stays close to the one before. */
  #afresh = false;
  #last = { projectId: '', key: '', planned: null as StoredPlan | null };

  /** Why the present document has no plan. */
  readonly failure = $derived(this.#failure && inUnits(this.#failure, preferences.units));
  readonly hasGround = $derived(active(workspace.document.site, 'region', 'corridor').length > 0);
  /** The plan to show, which may be a draft or stale. */
  readonly plan = $derived(this.hasGround || workspace.locked ? (workspace.planned?.plan ?? null) : null);
  readonly isDraft = $derived(this.#draft !== null && this.#draft === workspace.planned);
  /** Whether the plan is the finished one for the document as it stands. */
  readonly isFinal = $derived(this.plan !== null && !workspace.stale && !this.isDraft);

  /** Why the plan cannot be exported, or null when it can. */
  readonly notExportable = $derived.by(() => {
    if (this.isFinal) return null;
    if (workspace.locked) return 'The exported plan does not have your changes. Make a revision first.';
    if (!this.hasGround) return 'Draw or import a region first.';
    if (this.phase !== 'idle') return 'The plan is still being worked out.';
    if (this.failure) return `There is no plan to export. ${this.failure.message}`;
    if (!this.plan) return 'Plan the flights first.';
    return `The plan is ${workspace.stale ? 'out of date' : 'only a draft'}. Plan again first.`;
  });

  #loop = planningLoop({
    reuse: ({ document }) => {
      const unchanged =
        document === workspace.document &&
        this.#stored?.key === workspace.key &&
        this.#stored !== workspace.outdated;
      if (unchanged) this.#show(this.#stored);
      return unchanged;
    },
    plan: async ({ projectId, document }, draft, signal) => {
      // A window that has been overtaken must not replace the other's plan.
      if (!draft)
        await workspace.saved().catch((error: unknown) => workspace.overtaken && Promise.reject(error));
      signal.throwIfAborted();
      return followJob(
        (jobId) => host.call('plan.run', { jobId, projectId, document, draft, steady: !this.#afresh }),
        signal,
        (progress) => (this.progress = progress),
      );
    },
    show: ({ projectId }, planned, draft) => {
      if (projectId !== workspace.project.id) return;
      if (draft) this.#draft = planned;
      else [this.#stored, this.#afresh] = [planned, false];
      if (!workspace.locked) this.#show(planned);
    },
    fail: (error) =>
      this.#report(
        error instanceof Refusal ? error.problem : { code: 'planning-failed', message: messageOf(error) },
      ),
    phase: (phase) => {
      this.phase = phase;
      this.progress = null;
    },
  });

  /** Called whenever the project, its document, its plan or its lock changes. */
  follow(projectId: string, key: string, planned: StoredPlan | null): void {
    const opened = projectId !== this.#last.projectId || planned !== this.#last.planned;
    const edited = key !== this.#last.key;
    this.#last = { projectId, key, planned };
    const { locked } = workspace;
    if (locked) {
      this.cancel();
      this.#report(null);
      if (opened) this.#stored = null;
      if (this.isDraft || !planned || !isSamePlan(planned, locked.planned)) this.#show(locked.planned);
    } else if (opened) {
      // A stored plan may have been flown, so it reopens as it is, even when stale.
      this.cancel();
      this.#report(null);
      this.#stored = planned;
      if (!planned) this.#request();
    } else if (edited) {
      this.#request();
    }
  }

  /** Plans afresh, even if nothing has changed. An exported plan gets a revision. */
  run(): void {
    if (workspace.locked) return revise();
    this.#stored = null;
    this.#afresh = true;
    this.#request();
  }

  cancel(): void {
    this.#afresh = false;
    this.#loop.cancel();
  }

  #request(): void {
    this.#report(null);
    if (!this.hasGround) return this.cancel();
    const { document, project, stale } = workspace;
    const draftFirst = (stale || !this.plan) && document.settings.effort !== 'draft';
    this.#loop.request({ projectId: project.id, document, draftFirst });
  }

  #show(planned: StoredPlan | null): void {
    this.#last.planned = workspace.planned = planned;
    workspace.cursor = null;
  }

  #report(problem: Problem | null): void {
    this.#failure = problem;
    workspace.report('planner', problem ? [problem] : []);
  }
}

function isSamePlan(a: StoredPlan, b: StoredPlan): boolean {
  return a.key === b.key && planIdOf(a.plan) === planIdOf(b.plan);
}

export const planner = new Planner();
