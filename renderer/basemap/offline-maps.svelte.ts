import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import type { MapStorage, SavedArea } from '../../shared/contract/maps.ts';
import { Refusal } from '../../shared/problem.ts';
import { host } from '../host/host.ts';
import { messageOf, toast, toastError } from '../ui/toasts.svelte.ts';

/** The saved areas and the cache. A download goes on when its dialog is closed. */
class OfflineMaps {
  storage = $state.raw<MapStorage | null>(null);
  /** Why an area's last download stopped. */
  readonly failures = new SvelteMap<number, string>();
  #running = new SvelteSet<number>();
  readonly downloading = $derived(this.storage?.areas.filter(({ id }) => this.#running.has(id)) ?? []);

  refresh = () => this.#take(host.call('maps.storage', null));
  setCap = (capBytes: number) => this.#take(host.call('maps.setCap', { capBytes }));
  clearViewed = () => this.#take(host.call('maps.clearViewed', null));
  remove = ({ id }: SavedArea) => this.#take(host.call('maps.removeArea', { id }));
  cancel = ({ id }: SavedArea) => host.call('maps.cancelDownload', { id }).catch(toastError);

  onProgress = (area: SavedArea) => {
    const { storage } = this;
    this.storage = storage && {
      ...storage,
      areas: storage.areas.map((old) => (old.id === area.id ? area : old)),
    };
  };

  /** The outcome is announced unless the pilot has it in sight. */
  async download({ id, name }: SavedArea, isInSight = () => false) {
    this.#running.add(id);
    this.failures.delete(id);
    try {
      await this.refresh();
      await host.call('maps.downloadArea', { id });
      if (!isInSight()) toast(`The map “${name}” is saved for offline use.`, { kind: 'success' });
    } catch (error) {
      if (!(error instanceof Refusal && error.kind === 'cancelled')) {
        this.failures.set(id, messageOf(error));
        if (!isInSight()) toast(`The map “${name}” is not saved. ${messageOf(error)}`, { kind: 'error' });
      }
    }
    await this.refresh();
    this.#running.delete(id);
  }

  async #take(answer: Promise<MapStorage>) {
    this.storage = await answer.catch((error) => (toastError(error), this.storage));
  }
}

export const offlineMaps = new OfflineMaps();
