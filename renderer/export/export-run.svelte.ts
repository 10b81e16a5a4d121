import type { CallOutput } from '../../shared/contract/index.ts';
import type { Plan } from '../../shared/plan.ts';
import type { FileHandle } from '../../shared/project.ts';
import { host } from '../host/host.ts';
import { planner } from '../planning/planner.svelte.ts';
import { messageOf, toastError } from '../ui/toasts.svelte.ts';
import { preferences } from '../workspace/preferences.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';
import { Choices } from './choices.svelte.ts';

type Preview = CallOutput<'export.preview'> & { plan: Plan };

/** What one open export dialog has found out and done. Make it while the component starts. */
export class ExportRun {
  readonly choices = new Choices();
  writing = $state(false);
  /** Files in the way, which the pilot must agree to lose. */
  question = $state.raw<{ folder: FileHandle; replaces: string[]; removes: string[] } | null>(null);
  #answer = $state.raw<{ request: object; preview?: Preview; refusal?: string } | null>(null);
  #done = $state.raw<{ request: object; folder: FileHandle } | null>(null);

  /** Null until there is a finished plan for these files. Whatever was learnt for another request no longer shows. */
  readonly #request = $derived(
    planner.notExportable === null && !this.choices.unplanned && !this.choices.suggestedHome
      ? {
          projectId: workspace.project.id,
          key: workspace.key,
          formats: this.choices.formats,
          units: preferences.units,
          needsHome: true,
          withIds: true,
        }
      : null,
  );
  readonly #current = $derived(this.#answer?.request === this.#request ? this.#answer : null);
  readonly preview = $derived(this.#current?.preview ?? null);
  readonly refusal = $derived(this.#current?.refusal ?? null);
  readonly writtenTo = $derived(
    this.#done && this.#done.request === this.#request ? this.#done.folder : null,
  );

  constructor() {
    $effect(() => {
      const [request, plan] = [this.#request, planner.plan];
      if (!request || !plan) return;
      const answer = (outcome: { preview?: Preview; refusal?: string }) => {
        if (request === this.#request) this.#answer = { request, ...outcome };
      };
      // The service compares the plan with the saved document.
      workspace
        .saved()
        .then(() => host.call('export.preview', request))
        .then(
          (preview) => answer({ preview: { ...preview, plan } }),
          (error: unknown) => answer({ refusal: messageOf(error, request.units) }),
        );
    });
  }

  /** Asks for a folder, unless the pilot has just agreed to replace the files in one. */
  async write(): Promise<void> {
    const [request, agreedTo] = [this.#request, this.question];
    if (!request || this.writing) return;
    this.question = null;
    this.writing = true;
    try {
      const folder = agreedTo?.folder ?? (await host.pickFolder(workspace.project.name));
      if (!folder) return;
      const agreed = agreedTo ? [...agreedTo.replaces, ...agreedTo.removes] : [];
      const { written, ...inTheWay } = await host.call('export.write', { ...request, folder, agreed });
      if (written.length === 0) {
        this.question = { folder, ...inTheWay };
        return;
      }
      this.#done = { request, folder };
      await host.reveal(folder);
    } catch (error) {
      toastError(error);
    } finally {
      this.writing = false;
    }
  }
}
