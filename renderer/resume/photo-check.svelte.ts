import type { PhotoOutcome } from '../../shared/contract/resume.ts';
import { readGeotags, type Geotag } from '../../shared/geotag.ts';
import type { LonLat } from '../../shared/site.ts';
import { host } from '../host/host.ts';
import { revise } from '../revision/revise.ts';
import { messageOf } from '../ui/toasts.svelte.ts';
import { preferences } from '../workspace/preferences.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';

export type Check =
  | { is: 'reading'; fraction: number }
  | { is: 'failed'; message: string }
  | { is: 'checked'; outcome: PhotoOutcome; positions: LonLat[] };

/** A look at what a folder of photos has covered. Nothing changes until the pilot asks for the fill. */
class PhotoCheck {
  #last = $state.raw<{ subject: string; check: Check } | null>(null);
  #run = 0;
  readonly #subject = $derived(`${workspace.project.id} ${workspace.key}`);

  /** Null once the site or settings are no longer those that were checked. */
  readonly current = $derived(this.#last?.subject === this.#subject ? this.#last.check : null);

  check(files: File[]): Promise<void> {
    const photos = files.map((file) => ({
      name: file.webkitRelativePath.replace(/^[^/]*\//, '') || file.name,
      head: async (bytes: number) => new Uint8Array(await file.slice(0, bytes).arrayBuffer()),
    }));
    return this.#check((onProgress) => readGeotags(photos, onProgress));
  }

  /** For photos whose places are known already, as from a flight log. */
  checkGeotags(geotags: Geotag[]): Promise<void> {
    return this.#check(async () => ({ geotags, warnings: [] }));
  }

  async #check(
    reader: (onProgress: (fraction: number) => void) => ReturnType<typeof readGeotags>,
  ): Promise<void> {
    const run = ++this.#run;
    const subject = this.#subject;
    const { site, settings } = workspace.document;
    const show = (check: Check) => {
      if (run === this.#run) this.#last = { subject, check };
    };
    show({ is: 'reading', fraction: 0 });
    try {
      const read = await reader((fraction) => show({ is: 'reading', fraction }));
      const outcome = await host.call('resume.fromPhotos', { site, settings, geotags: read.geotags });
      outcome.warnings.push(...read.warnings);
      show({ is: 'checked', outcome, positions: read.geotags.map(({ position }) => position) });
    } catch (error) {
      show({ is: 'failed', message: messageOf(error, preferences.units) });
    }
  }

  /** The photos are the better evidence, so they take the place of any marks on the present plan. */
  planFill({ done }: PhotoOutcome): void {
    workspace.edit('Plan a flight for missed ground', ({ progress, ...document }) => ({
      ...document,
      site: { features: [...document.site.features, ...done] },
    }));
    if (workspace.locked) revise();
  }

  close(): void {
    this.#run++;
    this.#last = null;
  }
}

export const photoCheck = new PhotoCheck();
