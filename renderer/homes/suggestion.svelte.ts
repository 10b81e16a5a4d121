import { isSuggested, withHomes } from '../../shared/crew.ts';
import { active, verticesOf, type Feature } from '../../shared/site.ts';
import { formatCount } from '../../shared/units.ts';
import { host } from '../host/host.ts';
import { mapView } from '../map/map-view.svelte.ts';
import { followJob } from '../planning/follow-job.ts';
import { layout } from '../shell/layout.svelte.ts';
import { toast, toastError } from '../ui/toasts.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';

/** The search for homes, and the homes from it that the pilot has yet to confirm. */
class Suggestion {
  /** How far a search has got; null while there is none. */
  fraction = $state<number | null>(null);
  #search: AbortController | null = null;

  readonly unconfirmed = $derived(active(workspace.document.site, 'home').filter(isSuggested));

  /** Puts the suggested homes in place of the site's own, as one undo step. */
  async run(): Promise<void> {
    const { document, key } = workspace;
    const { signal } = (this.#search = new AbortController());
    this.fraction = 0;
    layout.tab = 'site';
    try {
      const homes = await followJob(
        (jobId) => host.call('plan.suggestHomes', { jobId, document }),
        signal,
        ({ fraction }) => (this.fraction = fraction),
      );
      if (workspace.key !== key) toast('The project changed meanwhile, so no homes were placed.');
      else place(homes);
    } catch (error) {
      toastError(error);
    } finally {
      this.fraction = this.#search = null;
    }
  }

  cancel(): void {
    this.#search?.abort();
  }
}

export const suggestion = new Suggestion();

function place(homes: Feature[]): void {
  const { site } = workspace.document;
  const placesOf = (some: Feature[]) => String(some.flatMap(verticesOf));
  if (placesOf(homes) === placesOf(active(site, 'home')))
    return toast('No better homes were found than these.');
  workspace.edit('Suggest homes', (document) => withHomes(document, homes));
  workspace.selection = [];
  mapView.fit([...active(site, 'region', 'corridor'), ...homes].flatMap(verticesOf));
  if (active(site, 'home').length > 0) {
    const action = { label: 'Undo', run: () => workspace.undo() };
    toast(`${formatCount(homes.length, 'home')} suggested in place of yours.`, { action });
  }
}

/** Makes a suggested home the pilot's own, where it stands. */
export function confirmHome({ id, name }: Feature): void {
  workspace.editFeatures(`Confirm ${name}`, (features) =>
    features.map((each) => (each.id === id ? { ...each, id: crypto.randomUUID() } : each)),
  );
}
