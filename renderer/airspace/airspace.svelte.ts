import { tick } from 'svelte';
import type { AirspaceLayer } from '../../shared/contract/airspace.ts';
import type { CallInput } from '../../shared/contract/index.ts';
import type { Bounds } from '../../shared/geo/tile-grid.ts';
import { isZone } from '../../shared/site.ts';
import { flownBounds, nearBounds } from '../../shared/zone-bounds.ts';
import { host } from '../host/host.ts';
import { planner } from '../planning/planner.svelte.ts';
import { messageOf, toast } from '../ui/toasts.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';
import { asJudged, withCleared, withLayerZones } from './project-zones.ts';

/** The layers that every project shares, and the open project's own copy of what is near it. */
class Airspace {
  /** Null until they are known. */
  layers = $state.raw<AirspaceLayer[] | null>(null);
  showsLayers = $state(false);
  showsZones = $state(false);
  /** The ids of the zones that the pilot points at in the list. */
  pointed = $state.raw<string[]>([]);
  /** `planned` holds from a project's opening with a finished plan until its zones are first taken. */
  #opened = { id: '', planned: false };

  readonly #own = $derived(workspace.document.site.features.filter(isZone));
  readonly zones = $derived(
    asJudged(
      this.#own.filter(({ enabled }) => enabled),
      (!planner.looksStale && planner.plan?.site.features) || [],
    ),
  );
  /** The layers that came with the project from another computer. */
  readonly foreign = $derived(
    [...new Set(this.#own.flatMap(({ zone }) => zone.layer ?? []))].filter(
      (name) => !this.layers?.some((layer) => layer.name === name),
    ),
  );
  readonly #near = $derived.by(() => {
    const flown = flownBounds(workspace.document.site);
    return flown && nearBounds(flown);
  });
  /** Changes whenever the project's copy may no longer be right, as after an undo. */
  readonly subject = $derived(`${workspace.project.id} ${this.#near} ${this.#own.map(({ id }) => id)}`);

  async load(): Promise<void> {
    this.layers = await host.call('airspace.layers', null);
  }

  async add(input: CallInput<'airspace.add'>): Promise<void> {
    this.layers = await host.call('airspace.add', input);
  }

  async remove(name: string): Promise<void> {
    this.layers = await host.call('airspace.remove', { name });
  }

  setCleared(ids: string[], on: boolean): void {
    workspace.editFeatures(on ? 'Mark a zone as cleared' : 'Take back a clearance', (features) =>
      features.map((feature) =>
        isZone(feature) && ids.includes(feature.id) ? withCleared(feature, on) : feature,
      ),
    );
  }

  delete(ids: string[]): void {
    workspace.editFeatures('Delete a zone', (features) => features.filter(({ id }) => !ids.includes(id)));
  }

  /** For an effect. The zones go into the document, so that a plan stands alone and goes stale when they change. */
  follow(): () => void {
    let current = true;
    const { id } = workspace.project;
    if (id !== this.#opened.id) this.#opened = { id, planned: planner.isFinal };
    const bounds = this.#near;
    const report = (messages: string[]) =>
      workspace.report(
        'airspace',
        messages.map((message) => ({ code: 'airspace-unread', message })),
        'warning',
      );
    const damaged = this.layers?.some((layer) => layer.damaged);
    report(
      damaged
        ? [
            'An airspace layer is damaged, so zones may be missing. Remove it under View > Airspace layers, and add its file again.',
          ]
        : [],
    );
    if (bounds)
      this.#take(bounds, () => current).catch((error: unknown) =>
        report([`The airspace layers could not be read. ${messageOf(error)}`]),
      );
    return () => (current = false);
  }

  async #take(bounds: Bounds, isCurrent: () => boolean): Promise<void> {
    const near = await host.call('airspace.near', { bounds });
    if (!isCurrent()) return;
    const reopened = this.#opened.planned && planner.isFinal;
    this.#opened.planned = false;
    const { features } = workspace.document.site;
    const next = withLayerZones(features, near, !planner.isFinal);
    if (next === features) return;
    workspace.amend((document) => ({ ...document, site: { features: next } }));
    if (!reopened) return;
    // A stored plan may have been flown, so it is not replaced unasked.
    await tick();
    planner.cancel();
    toast('The airspace near this site has changed since it was planned.', {
      kind: 'warning',
      action: { label: 'Plan again', run: () => planner.run() },
    });
  }
}

export const airspace = new Airspace();
