import { tick } from 'svelte';
import type { Aircraft } from '../../shared/equipment/aircraft.ts';
import { geotagsOf, inOrderFlown, type LogbookEntry } from '../../shared/logbook.ts';
import type { Plan } from '../../shared/plan.ts';
import { Refusal, type Problem } from '../../shared/problem.ts';
import type { FileHandle } from '../../shared/project.ts';
import type { LonLat } from '../../shared/site.ts';
import { formatCount } from '../../shared/units.ts';
import { host } from '../host/host.ts';
import { mapView } from '../map/map-view.svelte.ts';
import { changeSettings, current } from '../parameters/settings.svelte.ts';
import { photoCheck } from '../resume/photo-check.svelte.ts';
import { progress } from '../resume/progress.svelte.ts';
import { layout } from '../shell/layout.svelte.ts';
import { toast, toastError } from '../ui/toasts.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';
import { describeMarks, sameOuting } from './describe.ts';

export const paneTitle = 'Logbook';

/** The open project's logged flights. Those that are ticked are drawn, and are what the actions work on. */
class Logbook {
  entries = $state.raw<LogbookEntry[]>([]);
  tickedIds = $state.raw<string[]>([]);
  selectedId = $state<string | null>(null);
  reading = $state.raw<{ jobId: string; name: string; fraction: number } | null>(null);
  /** The present model's joules for each entry's track. */
  predictedJ = $state.raw<Record<string, number | null>>({});
  /** What the last calibration had to say. */
  notices = $state.raw<Problem[]>([]);
  #projectId = '';
  #queue: Promise<unknown> = Promise.resolve();

  readonly ticked = $derived(this.entries.filter(({ id }) => this.tickedIds.includes(id)));
  readonly selected = $derived(this.entries.find(({ id }) => id === this.selectedId) ?? this.entries.at(-1));
  /** The plan whose flights are marked: the last that went out, or else the present one. */
  readonly planFlown = $derived(workspace.exportedJob.at(-1)?.planned.plan ?? progress.plan);
  readonly geotags = $derived(geotagsOf(this.ticked.map(({ flown }) => flown)));

  open(projectId: string): Promise<void> {
    this.#projectId = projectId;
    [this.entries, this.tickedIds, this.notices] = [[], [], []];
    return this.#inTurn(async () => {
      const entries = inOrderFlown(await host.call('logbook.list', { projectId }));
      if (projectId !== this.#projectId) return;
      this.entries = entries;
      this.tickedIds = sameOuting(entries, entries.slice(-1));
    });
  }

  /** A log that cannot be read does not hold up the others. */
  add(files: FileHandle[]): Promise<void> {
    const projectId = workspace.project.id;
    return this.#inTurn(async () => {
      const added: LogbookEntry[] = [];
      for (const file of files) {
        try {
          added.push(...(await this.#read(projectId, file)));
        } catch (error) {
          if (error instanceof Refusal && error.kind === 'cancelled') break;
          toastError(error);
        }
      }
      this.reading = null;
      if (added.length > 0 && projectId === this.#projectId) await this.#show(added);
    });
  }

  cancel(): void {
    if (this.reading) host.call('logs.cancel', { jobId: this.reading.jobId }).catch(toastError);
  }

  tick(id: string, ticked: boolean): void {
    this.tickedIds = [...this.tickedIds.filter((other) => other !== id), ...(ticked ? [id] : [])];
  }

  select(entry: LogbookEntry): void {
    this.selectedId = entry.id;
    mapView.fit(placesOf([entry]));
  }

  edit(id: string, text: Partial<Pick<LogbookEntry, 'aircraft' | 'note'>>): Promise<void> {
    this.entries = this.entries.map((entry) => (entry.id === id ? { ...entry, ...text } : entry));
    const { aircraft = '', note = '' } = this.entries.find((entry) => entry.id === id) ?? {};
    const projectId = this.#projectId;
    return host.call('logbook.edit', { projectId, id, aircraft, note }).then(() => {}, toastError);
  }

  async remove(id: string): Promise<void> {
    await host.call('logbook.remove', { projectId: this.#projectId, id });
    this.entries = this.entries.filter((entry) => entry.id !== id);
  }

  async match(plan: Plan | null): Promise<void> {
    const projectId = this.#projectId;
    const found = await host.call('logbook.match', { projectId, plan: plan && routesOf(plan) });
    if (projectId !== this.#projectId || Object.keys(found).length === 0) return;
    this.entries = this.entries.map((entry) => ({ ...entry, planned: found[entry.id] ?? entry.planned }));
  }

  async predict(aircraft: Aircraft, speedMps: number, signal: AbortSignal): Promise<void> {
    const predictedJ = await host.call('logbook.predict', { projectId: this.#projectId, aircraft, speedMps });
    if (!signal.aborted) this.predictedJ = predictedJ;
  }

  async markFlown(): Promise<void> {
    const plan = this.planFlown;
    if (!plan) return;
    const found = await host.call('logbook.marks', { ...this.#subject(), plan: routesOf(plan) });
    const marks = found.filter(({ flight }) => progress.canMark(flight));
    if (plan !== this.planFlown)
      return toast('The plan changed before its flights were marked.', { kind: 'error' });
    if (marks.length === 0)
      return toast('No ticked log follows a flight of this plan from its start, at its height.', {
        kind: 'warning',
      });
    await progress.markAll(marks, 'Mark flights from their logs');
    photoCheck.close();
    layout.tab = 'flights';
    toast(describeMarks(marks), { kind: 'success' });
  }

  findMissed(): Promise<void> {
    layout.tab = 'flights';
    return photoCheck.checkGeotags(this.geotags);
  }

  async calibrate(): Promise<void> {
    const { settings } = current;
    const subject = { ...this.#subject(), aircraft: current.aircraft };
    const { aircraft, flights, warnings } = await host.call('logbook.calibrate', subject);
    if (settings !== current.settings) return toast('The settings changed meanwhile. Calibrate again.');
    changeSettings('Calibrate the aircraft', { aircraft });
    this.notices = warnings;
    toast(`${aircraft.name ?? 'The aircraft'} is calibrated from ${formatCount(flights, 'flight')}.`, {
      kind: 'success',
    });
  }

  async writeCsv(): Promise<void> {
    const { id: projectId, name } = workspace.project;
    const file = await host.pickSaveFile(`${name} logbook.csv`, { title: 'CSV', extensions: ['csv'] });
    if (!file) return;
    await host.call('logbook.writeCsv', { projectId, file });
    await host.reveal(file);
  }

  #subject() {
    return { projectId: this.#projectId, ids: this.ticked.map(({ id }) => id) };
  }

  async #read(projectId: string, file: FileHandle): Promise<LogbookEntry[]> {
    const jobId = crypto.randomUUID();
    this.reading = { jobId, name: file.name, fraction: 0 };
    const stopListening = host.on('logs.progress', (event) => {
      if (event.jobId === jobId) this.reading = { ...event, name: file.name };
    });
    const aircraft = current.aircraft.name ?? '';
    return host.call('logs.add', { projectId, jobId, file, aircraft }).finally(stopListening);
  }

  async #show(added: LogbookEntry[]): Promise<void> {
    const earlier = this.ticked;
    this.entries = inOrderFlown([
      ...new Map([...this.entries, ...added].map((entry) => [entry.id, entry])).values(),
    ]);
    this.tickedIds = [...sameOuting(earlier, added), ...added.map(({ id }) => id)];
    this.selectedId = added[0].id;
    layout.pane = paneTitle;
    // The drawer takes its room from the map first.
    await tick();
    mapView.map?.resize();
    mapView.fit(placesOf(added));
  }

  /** So that two drops, or a drop and the opening of its project, do not cross. */
  #inTurn(work: () => Promise<void>): Promise<void> {
    return (this.#queue = this.#queue.then(work).catch(toastError));
  }
}

export const logbook = new Logbook();

export function placesOf(entries: LogbookEntry[]): LonLat[] {
  return entries.flatMap(({ flown }) => flown.track.map(([, lon, lat]): LonLat => [lon, lat]));
}

const routesOf = ({ flights, captures }: Plan) => ({ flights, captures });
