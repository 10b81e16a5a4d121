import { onDestroy, untrack } from 'svelte';
import type { CallOutput } from '../../shared/contract/index.ts';
import type { Finding, FlightRef } from '../../shared/contract/link.ts';
import { Refusal } from '../../shared/problem.ts';
import { host } from '../host/host.ts';
import { planner } from '../planning/planner.svelte.ts';
import { progress } from '../resume/progress.svelte.ts';
import { messageOf, toastError } from '../ui/toasts.svelte.ts';
import { preferences } from '../workspace/preferences.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';
import { link } from './link.svelte.ts';

interface Answer {
  ref: FlightRef;
  check?: CallOutput<'link.check'>;
  refusal?: { code?: string; message: string };
}

/** What one open upload dialog has found out and done. Make it while the component starts. */
export class UploadRun {
  chosen = $state<number | null>(null);
  /** An upload, a change or a check is under way. */
  busy = $state(false);
  /** Why the last upload failed. */
  failure = $state<string | null>(null);
  #answer = $state.raw<Answer | null>(null);
  #isShown = true;

  readonly #connected = $derived(link.status.aircraft !== null);
  readonly flights = $derived(planner.plan?.flights ?? []);
  /** The pilot's choice, or else the next to fly. */
  readonly flight: number | undefined = $derived(
    (
      this.flights.find(({ number }) => number === this.chosen) ??
      this.flights.find(({ number }) => !progress.markOf(number)) ??
      this.flights.at(0)
    )?.number,
  );
  readonly #projectId = $derived(workspace.project.id);
  /** Null without an aircraft and a finished plan. Whatever was learnt for another flight no longer shows. */
  readonly #ref = $derived(
    this.#connected && planner.isFinal && this.flight
      ? { projectId: this.#projectId, key: workspace.key, flight: this.flight }
      : null,
  );
  readonly #current = $derived(this.#answer?.ref === this.#ref ? this.#answer : null);
  readonly check = $derived(this.#current?.check ?? null);
  readonly refusal = $derived(this.#current?.refusal ?? null);

  constructor() {
    $effect(() => {
      const ref = this.#ref;
      if (ref) untrack(() => void this.#check(ref));
    });
    onDestroy(() => (this.#isShown = false));
  }

  checkAgain(): Promise<void> {
    return this.#alone((ref) => this.#check(ref));
  }

  mend({ parameter, mended }: Finding): Promise<void> {
    return this.#alone(async (ref) => {
      if (parameter === null || mended === undefined) return;
      const changed = await host.call('link.set', { ...ref, parameter, value: mended });
      if (!this.check || ref !== this.#ref) return;
      const findings = this.check.findings.map((each) => (each.parameter === parameter ? changed : each));
      this.#answer = { ref, check: { ...this.check, findings } };
    });
  }

  upload(): Promise<void> {
    return this.#alone(async (ref) => {
      this.failure = null;
      await host.call('link.upload', ref).catch((error: unknown) => {
        this.failure = messageOf(error, preferences.units);
        // It may say not to fly, which must not be lost with a dialog that has been closed.
        if (!this.#isShown) toastError(error);
      });
      if (this.#isShown && ref === this.#ref) await this.#check(ref);
    });
  }

  async #alone(work: (ref: FlightRef) => Promise<void>): Promise<void> {
    if (!this.#ref || this.busy) return;
    this.busy = true;
    await work(this.#ref).catch(toastError);
    this.busy = false;
  }

  async #check(ref: FlightRef): Promise<void> {
    let outcome: Omit<Answer, 'ref'>;
    try {
      // The service compares the plan with the saved document.
      await workspace.saved();
      outcome = { check: await host.call('link.check', { ...ref, units: preferences.units }) };
    } catch (error) {
      const code = error instanceof Refusal ? error.problem.code : undefined;
      outcome = { refusal: { code, message: messageOf(error, preferences.units) } };
    }
    if (this.#isShown && ref === this.#ref) this.#answer = { ref, ...outcome };
  }
}
