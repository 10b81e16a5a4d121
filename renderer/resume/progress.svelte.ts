import type { Mark } from '../../shared/progress.ts';
import { withProgressApplied } from '../../shared/project.ts';
import { host } from '../host/host.ts';
import { planner } from '../planning/planner.svelte.ts';
import { revise } from '../revision/revise.ts';
import { toast, toastError } from '../ui/toasts.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';

/** Which flights have been flown: of the exported job if there is one, and otherwise of the present plan. */
class FlightProgress {
  /** The flight whose break is being picked on the map. */
  picking = $state<number | null>(null);
  /** Marks that are shown at once, while their ground is worked out. */
  #pending = $state.raw<Mark[] | null>(null);

  readonly saved = $derived(workspace.progress);
  readonly marks = $derived(this.#pending ?? this.saved?.marks ?? []);
  readonly busy = $derived(this.#pending !== null);

  /** A locked plan is what was flown, whatever has been edited since. */
  readonly plan = $derived(planner.isFinal || workspace.locked ? planner.plan : null);
  /** Whether the plan still holds ground that is marked as flown. */
  readonly isAhead = $derived(
    workspace.exportedJob.length === 0 ||
      JSON.stringify(this.saved?.marks) !== JSON.stringify(workspace.document.revises?.flown),
  );

  /** Once a job has gone out, a flight that has not cannot have been flown. */
  canMark(flight: number): boolean {
    const job = workspace.exportedJob;
    if (job.length === 0) return this.plan !== null;
    return job.some(({ planned }) => planned.plan.flights.some(({ number }) => number === flight));
  }

  markOf(flight: number): Mark | undefined {
    return this.marks.find((mark) => mark.flight === flight);
  }

  /** One undo step. `brokeOffM` is as in a `Mark`; without it the flight's mark is taken away. */
  mark(flight: number, brokeOffM?: number | null): Promise<void> {
    const state = brokeOffM === undefined ? 'not flown' : brokeOffM === null ? 'flown' : 'broken off';
    const label = `Mark flight ${flight} as ${state}`;
    if (brokeOffM !== undefined) return this.markAll([{ flight, brokeOffM }], label);
    return this.#set(
      this.marks.filter((mark) => mark.flight !== flight),
      label,
    );
  }

  /** One undo step, which keeps the marks of other flights. */
  markAll(marks: Mark[], label: string): Promise<void> {
    const others = this.marks.filter((mark) => !marks.some(({ flight }) => flight === mark.flight));
    return this.#set([...others, ...marks], label);
  }

  /** A revision may have more or less ground than the plan that the tally was made on. */
  async recount(): Promise<void> {
    const { saved } = this;
    if (!saved || workspace.exportedJob.length === 0) return;
    const outcome = await this.#outcomeOf(saved.marks);
    if (!outcome || this.saved !== saved || Math.abs(outcome.leftM2 - saved.leftM2) < 1) return;
    workspace.amend((document) => ({ ...document, progress: { marks: saved.marks, ...outcome } }));
  }

  async #outcomeOf(marks: Mark[]) {
    const last = workspace.exportedJob.at(-1);
    const plan = this.plan ?? last?.planned.plan;
    if (!plan || marks.length === 0) return null;
    const { site, settings, captures, flights } = plan;
    if (!last) return host.call('resume.fromMarks', { plan: { site, settings, captures, flights }, marks });
    const projectId = workspace.project.id;
    return {
      ...(await host.call('plan.flownOfJob', { projectId, plan: { site, settings }, marks })),
      job: last.job,
    };
  }

  async #set(given: Mark[], label: string): Promise<void> {
    const isExported = workspace.exportedJob.length > 0;
    if (!this.plan && !isExported) return;
    const marks = given.filter(({ flight }) => this.canMark(flight));
    const { key, project } = workspace;
    this.#pending = marks;
    try {
      const outcome = await this.#outcomeOf(marks);
      if (this.#pending !== marks || workspace.project.id !== project.id) return;
      if (workspace.key !== key && !isExported)
        return void toast('The plan changed before the flight was marked.', { kind: 'error' });
      workspace.edit(label, ({ progress, ...document }) =>
        outcome ? { ...document, progress: { marks, ...outcome } } : document,
      );
    } catch (error) {
      toastError(error);
    } finally {
      if (this.#pending === marks) this.#pending = null;
    }
  }

  replan(): void {
    if (workspace.exportedJob.length > 0) revise();
    else workspace.edit('Replan what is left', withProgressApplied);
  }

  startOver(): void {
    workspace.edit('Clear progress', ({ progress, ...document }) => ({
      ...document,
      site: { features: document.site.features.filter(({ role }) => role !== 'done') },
    }));
  }
}

export const progress = new FlightProgress();
