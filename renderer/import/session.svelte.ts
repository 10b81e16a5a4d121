import type { ImportedSource, ImportOptions } from '../../shared/contract/import.ts';
import { course } from '../../shared/geo/geodesy.ts';
import type { FileHandle } from '../../shared/project.ts';
import { active, isZone, verticesOf, type Role } from '../../shared/site.ts';
import { formatCount } from '../../shared/units.ts';
import { airspace } from '../airspace/airspace.svelte.ts';
import { editor } from '../editing/editor.svelte.ts';
import { retyped } from '../editing/features.ts';
import { zoomTo } from '../editing/selection-actions.ts';
import { host } from '../host/host.ts';
import { newProject } from '../library/projects.ts';
import { messageOf, toast } from '../ui/toasts.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';
import {
  areaRoles,
  canChangeRole,
  candidatesOf,
  holdsOnlyZones,
  looksLikeLayer,
  matching,
  stemOf,
  type Candidate,
  type Choice,
} from './candidates.ts';

/** Farther than any battery reaches: ground this far from the open project is another job. */
const otherJobM = 20_000;

/** One import, from the first file to the pilot's choice. Nothing joins a project before `finish`. */
export class ImportSession {
  files = $state.raw<FileHandle[]>([]);
  sources = $state.raw<ImportedSource[]>([]);
  /** By source name. */
  answers = $state.raw<Record<string, ImportOptions>>({});
  reading = $state(false);
  /** Why none of the files could be read. */
  failure = $state<string | null>(null);
  query = $state('');
  /** The pilot finds the shapes in the wrong place, and wants to state what nobody asked. */
  misplaced = $state(false);
  #choices = $state.raw<Partial<Record<string, Choice>>>({});
  /** By source name. */
  #layerChoices = $state.raw<Partial<Record<string, boolean>>>({});
  #destination = $state<'this' | 'new' | null>(null);
  #reads = 0;

  readonly candidates = $derived(candidatesOf(this.sources));
  readonly shown = $derived(matching(this.candidates, this.query));
  /** The sources that are kept whole, for every project. */
  readonly layers = $derived(
    this.sources.filter((source) => {
      const renews = airspace.layers?.some(({ name }) => name === source.name);
      return (
        holdsOnlyZones(source) && (this.#layerChoices[source.name] ?? (renews || looksLikeLayer(source)))
      );
    }),
  );
  /** What joins the project. */
  readonly picked = $derived(
    this.candidates.filter((candidate) => !this.isLayer(candidate.source) && this.isPicked(candidate)),
  );

  readonly #isFarAway = $derived.by(() => {
    const present = workspace.document.site.features.find((feature) => !isZone(feature));
    const nearby = ({ feature }: Candidate) =>
      present && course(verticesOf(present)[0], verticesOf(feature)[0]).distanceM < otherJobM;
    // A large no-fly zone may have all its corners far away, and is never a job by itself.
    const ground = this.candidates.filter(
      ({ feature }) => feature.role === 'region' || feature.role === 'corridor',
    );
    return Boolean(present) && ground.length > 0 && !ground.some(nearby);
  });

  get destination(): 'this' | 'new' {
    return this.#destination ?? (this.#isFarAway ? 'new' : 'this');
  }

  set destination(value) {
    this.#destination = value;
  }

  /** A file replaces an earlier one of its name. */
  add(files: FileHandle[]) {
    const kept = this.files.filter((old) => !files.some(({ name }) => name === old.name));
    this.files = [...kept, ...files];
    this.#read();
  }

  answer(sourceName: string, options: ImportOptions) {
    this.answers = { ...this.answers, [sourceName]: { ...this.answers[sourceName], ...options } };
    this.#read();
  }

  isLayer(source: ImportedSource): boolean {
    return this.layers.includes(source);
  }

  setLayer({ name }: ImportedSource, on: boolean) {
    this.#layerChoices = { ...this.#layerChoices, [name]: on };
  }

  isPicked(candidate: Candidate): boolean {
    if (this.isLayer(candidate.source)) return true;
    // A second home would turn the job into one for several take-off places.
    const spare =
      candidate.feature.role === 'home' &&
      this.destination === 'this' &&
      active(workspace.document.site, 'home').length > 0;
    return this.#choiceOf(candidate).picked ?? (candidate.pickedAtFirst && !spare);
  }

  roleOf(candidate: Candidate): Role {
    return (this.canRetype(candidate) && this.#choiceOf(candidate).role) || candidate.feature.role;
  }

  /** Not where the whole file was given a role or is a layer. */
  canRetype(candidate: Candidate): boolean {
    const { source } = candidate;
    return canChangeRole(candidate) && !this.answers[source.name]?.role && !this.isLayer(source);
  }

  choose(candidates: Candidate[], choice: Choice) {
    const choices = { ...this.#choices };
    // Parts of one shape each keep what they have now, so that changing the first does not change the rest.
    for (const other of this.candidates)
      if (other.key !== other.parentKey) choices[other.key] = this.#choiceOf(other);
    for (const candidate of candidates) choices[candidate.key] = { ...this.#choiceOf(candidate), ...choice };
    this.#choices = choices;
  }

  /** Adds what is picked, as one step to undo. */
  async finish() {
    for (const { name } of this.layers) {
      await airspace.add({ files: this.files, answers: this.answers, source: name });
      toast(`${name} is now an airspace layer for every project.`, { kind: 'success' });
    }
    if (this.picked.length === 0) return;
    let features = this.picked.map(({ feature }) => feature);
    for (const role of areaRoles) {
      const changed = this.picked.filter((one) => one.feature.role !== role && this.roleOf(one) === role);
      features = retyped(
        features,
        changed.map(({ feature }) => feature.id),
        role,
      );
    }
    const ground = this.picked.find(({ feature }) => !isZone(feature));
    const name = stemOf(ground?.source.name ?? '').replaceAll('_', ' ');
    if (this.destination === 'new') await newProject();
    workspace.addFeatures(`Import ${formatCount(features.length, 'shape')}`, features, name);
    // A zone can be so large that the site would be lost in it.
    if (!ground && editor.features.length > 0) zoomTo(editor.wholeSite);
  }

  #choiceOf({ key, parentKey }: Candidate): Choice {
    return this.#choices[key] ?? this.#choices[parentKey] ?? {};
  }

  async #read() {
    const read = ++this.#reads;
    this.reading = true;
    const outcome = await host.call('import.read', { files: this.files, answers: this.answers }).then(
      (sources) => ({ sources, failure: null }),
      (error: unknown) => ({ sources: [], failure: messageOf(error) }),
    );
    if (read !== this.#reads) return;
    ({ sources: this.sources, failure: this.failure } = outcome);
    this.reading = false;
  }
}
