import type { Mark } from '../../shared/progress.ts';
import { withProgressApplied } from '../../shared/project.ts';
import { host } from '../host/host.ts';
import { planner } from '../planning/planner.svelte.ts';
import { toast, toastError } from '../ui/toasts.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';

/** Which flights of the present plan have been flown. */
class FlightProgress {
  /** The flight whose break is being picked on the map. */
  picking = $state<number | null>(null);
  /** Marks that are shown at once, while their ground is worked out. */
  #pending = $state.raw<Mark[] | null>(null);

  readonly saved = $derived(workspace.document.progress);
  readonly marks = $derived(this.#pending ?? this.saved?.marks ?? []);
  readonly busy = $derived(this.#pending !== null);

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

  async #set(marks: Mark[], label: string): Promise<void> {
    if (!planner.plan || !planner.isFinal) return;
    const { site, settings, captures, flights } = planner.plan;
    const { key, project } = workspace;
    this.#pending = marks;
    try {
      const outcome =
        marks.length > 0 &&
        (await host.call('resume.fromMarks', { plan: { site, settings, captures, flights }, marks }));
      if (this.#pending !== marks || workspace.project.id !== project.id) return;
      if (workspace.key !== key)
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
    workspace.edit('Replan what is left', withProgressApplied);
  }

  startOver(): void {
    workspace.edit('Clear progress', ({ progress, ...document }) => ({
      ...document,
      site: { features: document.site.features.filter(({ role }) => role !== 'done') },
    }));
  }
}

export const progress = new FlightProgress();
