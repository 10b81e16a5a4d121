import type { TerrainSheet } from '../../shared/contract/terrain.ts';
import { Refusal } from '../../shared/problem.ts';
import type { FileHandle } from '../../shared/project.ts';
import { z } from 'zod';
import { host } from '../host/host.ts';
import { messageOf } from '../ui/toasts.svelte.ts';
import { preferences } from '../workspace/preferences.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';

/** What is in a file, or why it cannot be used. */
interface Contents {
  sheets: TerrainSheet[];
  fault: string | null;
  /** What the pilot must state before a file that is sound can be used. */
  needs: 'unit' | 'projection' | null;
}

const needsByCode: Partial<Record<string, Contents['needs']>> = {
  'terrain-unit': 'unit',
  'terrain-projection': 'projection',
};

/** The open project's terrain files. */
class Terrain {
  /** By handle. */
  contents = $state.raw<Partial<Record<string, Contents>>>({});
  /** Why the files last chosen were not added. */
  rejected: string[] = $derived.by(() => {
    // Assigned by `add`, and forgotten with the project.
    void workspace.project.id;
    return [];
  });
  reading = $state(false);

  readonly files = $derived(workspace.document.terrain);
  readonly unit = $derived(workspace.document.settings.terrain.unit);
  readonly projection = $derived(workspace.document.settings.terrain.projection);
  readonly sheets = $derived(this.files.flatMap(({ id }) => this.contents[id]?.sheets ?? []));
  /** Whether a flight goes where the terrain ends, as when the site has grown. */
  readonly hasGap = $derived(workspace.problems.some(({ code }) => code === 'terrain-missing'));

  isDownloaded({ id }: FileHandle): boolean {
    return Boolean(this.contents[id]?.sheets[0]?.credit);
  }

  get shaded(): boolean {
    return preferences.get('hillShading', z.boolean(), true);
  }

  set shaded(shaded: boolean) {
    preferences.set('hillShading', shaded);
  }

  /** For an effect: reads the files whenever they, their unit or their projection change. */
  refresh(): () => void {
    let current = true;
    void Promise.all(this.files.map(async (file) => [file.id, await this.#read(file)] as const)).then(
      (read) => {
        if (current) this.contents = Object.fromEntries(read);
      },
    );
    return () => (current = false);
  }

  /** A plan is out of date once a file that it was made on has been replaced on the disk. */
  async checkPlan(): Promise<void> {
    const { planned, project, key } = workspace;
    const terrainHashes = planned?.key === key && planned.terrainHashes;
    const replaced = terrainHashes
      ? await host.call('terrain.replaced', { files: this.files, terrainHashes })
      : [];
    if (workspace.planned !== planned || workspace.project.id !== project.id) return;
    workspace.outdated = replaced.length > 0 ? planned : null;
    const problems = replaced.map(({ name }) => ({
      code: 'terrain-changed',
      setting: 'terrain',
      message: `${name} has changed on the disk since this plan was made.`,
    }));
    workspace.report('terrain', problems);
    if (replaced.length > 0) this.refresh();
  }

  async choose(): Promise<void> {
    await this.add(
      await host.pickFiles({ title: 'Terrain', extensions: await host.call('terrain.endings', null) }),
    );
  }

  /** The first file turns following on, as `--terrain` does. */
  async add(files: FileHandle[]): Promise<void> {
    const projectId = workspace.project.id;
    const chosen = await host.call('terrain.pair', { files });
    this.reading = true;
    const read = await Promise.all(chosen.map((file) => this.#read(file)));
    this.reading = false;
    if (workspace.project.id !== projectId) return;
    this.rejected = read.flatMap(({ fault, needs }) => (fault && !needs ? [fault] : []));
    const usable = chosen.filter((_, i) => !read[i].fault || read[i].needs);
    if (usable.length === 0) return;
    // A file of the same name is the same ground: a newer copy, or one that was chosen on another computer.
    const kept = this.files.filter((file) => !usable.some(({ name }) => name === file.name));
    this.#setFiles('Add terrain', [...kept, ...usable]);
  }

  remove({ id }: FileHandle): void {
    this.rejected = [];
    this.#setFiles(
      'Remove terrain',
      this.files.filter((file) => file.id !== id),
    );
  }

  #setFiles(label: string, files: FileHandle[]): void {
    workspace.edit(label, ({ settings, ...document }) => {
      const any = files.length > 0;
      const follow = any && (settings.terrain.follow || document.terrain.length === 0);
      // The unit and projection were the pilot's word for files that are gone, and must not pass to the next ones.
      const terrain = { ...settings.terrain, follow, ...(!any && { unit: null, projection: null }) };
      return { ...document, terrain: files, settings: { ...settings, terrain } };
    });
  }

  async #read(file: FileHandle): Promise<Contents> {
    try {
      return {
        sheets: await host.call('terrain.describe', { file, unit: this.unit, projection: this.projection }),
        fault: null,
        needs: null,
      };
    } catch (error) {
      const needs = (error instanceof Refusal && needsByCode[error.problem.code]) || null;
      return { sheets: [], fault: messageOf(error), needs };
    }
  }
}

export const terrain = new Terrain();
