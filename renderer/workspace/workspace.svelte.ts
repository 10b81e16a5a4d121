import { untrack } from 'svelte';
import { inUnits, Refusal, type Problem } from '../../shared/problem.ts';
import {
  blankDocument,
  documentKey,
  untitled,
  type ExportedPlan,
  type Project,
  type ProjectDocument,
  type StoredPlan,
} from '../../shared/project.ts';
import { exportedJob, lockedPlan, progressOf, withMarksKept } from '../../shared/revision.ts';
import { verticesOf, type Feature } from '../../shared/site.ts';
import { verdictOf } from '../../shared/verdict.ts';
import { host } from '../host/host.ts';
import { mapView } from '../map/map-view.svelte.ts';
import { toast, toastError } from '../ui/toasts.svelte.ts';
import { autosave, type SaveState } from './autosave.ts';
import { record, redo, startHistory, undo, type History } from './history.ts';
import { packedHistorySchema, packPast, unpackPast } from './packed-history.ts';
import { preferences } from './preferences.svelte.ts';

type Edited = { id: string; key: string; history: History<ProjectDocument> };
type ShownProblem = Problem & { severity: 'error' | 'warning' };

/** Edits to be merged are one gesture while they come this close together. */
const gestureGapMs = 1500;

/** The open project, and all that its views share. */
class Workspace {
  project = $state.raw({ id: '', name: '' });
  history = $state.raw(startHistory(blankDocument));
  planned = $state.raw<StoredPlan | null>(null);
  /** A plan whose terrain has been replaced on the disk. */
  outdated = $state.raw<StoredPlan | null>(null);
  /** Oldest first. */
  exported = $state.raw<ExportedPlan[]>([]);
  /** Feature ids. */
  selection = $state.raw<string[]>([]);
  /**
   * A flight's number and metres along it, which links playback, the profile and the map. Playback adds the height,
   * which the metres do not tell in a climb or a landing.
   */
  cursor = $state.raw<{ flight: number; alongM: number; heightM?: number } | null>(null);
  saveState = $state.raw<SaveState>({ is: 'saved' });
  #reported = $state.raw<Record<string, ShownProblem[]>>({});
  #lastMerged = { label: '', atMs: 0 };
  /** The stored revision that the edits are made on. */
  #revision = 0;
  #autosave = autosave(
    (edited: Edited) => this.#store(edited),
    (state) => (this.saveState = state),
  );

  readonly document = $derived(this.history.present);
  readonly key = $derived(documentKey(this.document));
  readonly stale = $derived(
    this.planned !== null && (this.planned.key !== this.key || this.planned === this.outdated),
  );
  /** The exported plan, which edits leave as it is until the pilot asks for a revision. */
  readonly locked = $derived(lockedPlan(this.document, this.exported));
  readonly exportedJob = $derived(exportedJob(this.document, this.exported));
  readonly progress = $derived(progressOf(this.document, this.exported));

  /** Errors first. */
  readonly problems = $derived.by((): ShownProblem[] => {
    const plan = this.stale ? undefined : this.planned?.plan;
    const all = [
      ...Object.values(this.#reported).flat(),
      ...graded(plan ? verdictOf(plan).problems : [], 'error'),
      ...graded(plan?.warnings ?? [], 'warning'),
    ].sort((a, b) => a.severity.localeCompare(b.severity));
    return withoutRepeats(all.map((problem) => inUnits(problem, preferences.units)));
  });

  /** Whether another window has changed or deleted the project, so that edits made here cannot be saved. */
  readonly overtaken = $derived.by(() => {
    const error = this.saveState.is === 'failed' && this.saveState.error;
    return error instanceof Refusal && ['newer-revision', 'no-such-project'].includes(error.problem.code);
  });

  /** Edits that have not been `saved()` are given up. */
  load({ id, name, document, planned, revision, exported, notices }: Project) {
    this.#autosave.giveUp();
    this.#revision = revision;
    for (const { message } of notices) toast(message, { kind: 'error' });
    this.project = { id, name };
    this.history = startHistory(document);
    const kept = preferences.get('undoSteps', packedHistorySchema.nullable(), null);
    if (kept?.projectId === id && kept.key === this.key) {
      this.history = { ...this.history, past: unpackPast(kept.steps, document) };
    }
    this.exported = exported;
    this.planned = this.locked?.planned ?? planned;
    this.selection = [];
    this.cursor = null;
    this.#reported = {};
    this.#lastMerged.label = '';
  }

  /** One undo step, saved at once. With `merge`, a run of edits under one label, as from a slider, is one step. */
  edit(label: string, change: (document: ProjectDocument) => ProjectDocument, { merge = false } = {}) {
    const next = withMarksKept(this.document, change(this.document), this.exported);
    if (next === this.document) return;
    const last = this.#lastMerged;
    const continues = merge && last.label === label && performance.now() - last.atMs < gestureGapMs;
    this.#moveTo(continues ? { ...this.history, present: next } : record(this.history, label, next));
    if (merge) this.#lastMerged = { label, atMs: performance.now() };
  }

  /** Takes in what the service has just made of the open project, as one undo step. */
  restore(label: string, { document, planned, revision, notices }: Project) {
    this.#revision = revision;
    this.edit(label, () => document);
    this.planned = this.locked?.planned ?? planned;
    for (const { message } of notices) toast(message, { kind: 'error' });
  }

  /** A change that comes from outside the project, such as newer airspace. It is no step of its own to undo. */
  amend(change: (document: ProjectDocument) => ProjectDocument) {
    this.#moveTo({
      ...this.history,
      present: withMarksKept(this.document, change(this.document), this.exported),
    });
  }

  editFeatures(label: string, change: (features: Feature[]) => Feature[]) {
    this.edit(label, (document) => ({ ...document, site: { features: change(document.site.features) } }));
  }

  /** Adds features from elsewhere and shows them. */
  addFeatures(label: string, features: Feature[], projectName?: string) {
    const taken = new Set(this.document.site.features.map(({ id }) => id));
    const added = features.map((f) => (taken.has(f.id) ? { ...f, id: crypto.randomUUID() } : f));
    this.editFeatures(label, (present) => [...present, ...added]);
    mapView.fit(added.flatMap(verticesOf));
    this.offerName(projectName);
  }

  /** A project with no name of its own takes this one, and so do its files. */
  offerName(name: string | undefined) {
    if (name?.trim() && this.project.name === untitled) this.rename(name).catch(toastError);
  }

  undo() {
    this.#moveTo(undo(this.history));
  }

  redo() {
    this.#moveTo(redo(this.history));
  }

  async rename(to: string) {
    const { id } = this.project;
    const name = to.trim().slice(0, 200);
    await host.call('project.rename', { id, name });
    if (this.project.id === id) this.project = { id, name };
  }

  /** Resolves once every edit is on disk; rejects if one cannot be. */
  saved(): Promise<void> {
    return this.#autosave.flush();
  }

  /** Replaces the problems that `source` reported before. A fresh plan's own are shown without this. */
  report(source: string, problems: Problem[], severity: ShownProblem['severity'] = 'error') {
    this.#reported = { ...untrack(() => this.#reported), [source]: graded(problems, severity) };
  }

  #moveTo(history: History<ProjectDocument>) {
    this.history = history;
    this.#lastMerged.label = '';
    this.#autosave.save({ id: this.project.id, key: this.key, history });
  }

  async #store({ id, key, history }: Edited) {
    const saved = await host.call('project.save', {
      id,
      document: history.present,
      revision: this.#revision,
    });
    if (saved && id === this.project.id) this.#revision = saved.revision;
    preferences.set('undoSteps', { projectId: id, key, steps: packPast(history) });
  }
}

function withoutRepeats(problems: ShownProblem[]): ShownProblem[] {
  const messages = problems.map(({ message }) => message);
  return problems.filter(({ message }, at) => messages.indexOf(message) === at);
}

function graded(problems: Problem[], severity: ShownProblem['severity']): ShownProblem[] {
  return problems.map((problem) => ({ ...problem, severity }));
}

export const workspace = new Workspace();
