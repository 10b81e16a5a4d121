import type { TerrainProgress } from '../../shared/contract/terrain.ts';
import { Refusal } from '../../shared/problem.ts';
import { host } from '../host/host.ts';
import { messageOf, toast, toastError } from '../ui/toasts.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';
import { terrain } from './terrain.svelte.ts';

/** Fetching the open project's terrain. It goes on when its panel is closed. */
class TerrainDownload {
  /** Null unless one is running. */
  progress = $state.raw<TerrainProgress | null>(null);
  /** Why the last one failed, or what it lacks. */
  trouble: { kind: 'error' | 'warning'; text: string } | null = $derived.by(() => {
    // Assigned by `start`, and forgotten with the project.
    void this.projectId;
    return null;
  });
  readonly projectId = $derived(workspace.project.id);
  #id = '';

  /** Never rejects. The terrain that the project has is kept unless all of the new has arrived. */
  async start(isInSight: () => boolean): Promise<void> {
    if (this.progress) return;
    const { projectId } = this;
    const { site, settings } = workspace.document;
    const id = (this.#id = crypto.randomUUID());
    const isWanted = () => this.#id === id && this.projectId === projectId;
    this.trouble = null;
    this.progress = { receivedBytes: 0, sizeBytes: 0 };
    const stopListening = host.on('terrain.progress', (progress) => {
      if (progress.id === id) this.progress = progress;
    });
    try {
      const { file, gaps } = await host.call('terrain.download', { id, site, settings });
      if (isWanted()) await terrain.add([file]);
      if (isWanted() && gaps.length > 0) {
        const text = `Copernicus has no land in ${gaps.join(', ')}: open sea, or a country that is not published. The ground there stays unknown.`;
        this.trouble = { kind: 'warning', text };
      }
    } catch (error) {
      const isCancelled = error instanceof Refusal && error.kind === 'cancelled';
      if (isWanted() && !isCancelled)
        this.trouble = { kind: 'error', text: `No terrain was saved. ${messageOf(error)}` };
    } finally {
      stopListening();
      this.progress = null;
    }
    this.#sayTrouble(isInSight());
  }

  cancel(): void {
    if (this.#id) host.call('terrain.cancelDownload', { id: this.#id }).catch(toastError);
    this.#id = '';
  }

  /** A pilot who has turned to something else must not think that the terrain came. */
  #sayTrouble(isInSight: boolean): void {
    if (this.trouble && !isInSight) toast(this.trouble.text, { kind: this.trouble.kind });
  }
}

export const terrainDownload = new TerrainDownload();
