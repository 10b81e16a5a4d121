import type { FlightRef, LinkStatus, Telemetry } from '../../shared/contract/link.ts';
import { host } from '../host/host.ts';
import { toastError } from '../ui/toasts.svelte.ts';
import { workspace } from '../workspace/workspace.svelte.ts';

const unlinked: LinkStatus = { address: null, aircraft: null, progress: null, uploaded: null, flown: null };

/** What is known of the aircraft. The link itself lives in the service, and outlasts the page. */
class AircraftLink {
  status = $state.raw(unlinked);
  /** Where the aircraft was last seen. It stays after a link is lost, when the pilot needs it most. */
  lastPose = $state.raw<Telemetry['pose']>(null);
  /** Whether the link closed without the pilot's asking. */
  lost = $state(false);
  #flown = $state.raw<LinkStatus['flown']>(null);
  #settled = $state('');
  #leaving = false;

  /** The mark to offer: one for the plan in view, with the aircraft down, that the pilot has not yet answered. */
  readonly offer = $derived.by(() => {
    const { armed, silent } = this.status.aircraft?.telemetry ?? {};
    const isOpen = JSON.stringify(this.#flown) !== this.#settled && (!armed || silent);
    return isOpen && isOfPlanInView(this.#flown) ? this.#flown : null;
  });

  /** Returns the function that stops listening. */
  listen(): () => void {
    host.call('link.status', null).then((status) => this.#take(status), toastError);
    return host.on('link.changed', (status) => this.#take(status));
  }

  settleOffer(): void {
    this.#settled = JSON.stringify(this.#flown);
  }

  async disconnect(): Promise<void> {
    this.#leaving = true;
    await host.call('link.disconnect', null).catch(toastError);
    [this.lost, this.lastPose] = [false, null];
  }

  #take(status: LinkStatus): void {
    if (status.aircraft) {
      if (!this.status.aircraft) [this.#leaving, this.lost, this.lastPose] = [false, false, null];
      if (!this.#leaving) this.lastPose = status.aircraft.telemetry.pose ?? this.lastPose;
    } else if (this.status.aircraft) {
      this.lost = !this.#leaving;
    }
    this.#flown = status.flown ?? this.#flown;
    this.status = status;
  }
}

export const link = new AircraftLink();

export function isOfPlanInView(ref: FlightRef | null): ref is FlightRef {
  return ref?.projectId === workspace.project.id && ref.key === workspace.key;
}
