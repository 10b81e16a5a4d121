import { afterEach, beforeEach, vi } from 'vitest';
import { connectAircraft } from '../../../main/link/aircraft.ts';
import { cargoOf } from '../../../main/link/items.ts';
import { prepareUpload } from '../../../main/link/prepare.ts';
import { builder, planThrough, twoLines } from '../../formats/export/support/plans.ts';
import { rectangle } from '../../support/sites.ts';
import { inMemory } from './wires.ts';

export const openPlan = planThrough();
export const fencedPlan = planThrough(twoLines, { features: [builder.noFly(rectangle(80, 100, 40, 40))] });

export const preparedFor = (plan, kind) => prepareUpload(plan, plan.flights[0], kind, true);
export const cargoFor = (plan, kind) => cargoOf(preparedFor(plan, kind), kind);

export function useVirtualClock() {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());
}

/** Runs the virtual clock until the promise settles. */
export async function settled(promise) {
  let isDone = false;
  const done = () => (isDone = true);
  promise.then(done, done);
  for (let seconds = 0; !isDone; seconds++) {
    if (seconds > 3600) throw new Error('It has not ended after an hour.');
    await vi.advanceTimersByTimeAsync(1000);
  }
  return promise;
}

/** The problem that the promise is refused with, or null. */
export function outcomeOf(promise) {
  return settled(promise).then(
    () => null,
    (error) => error.problem ?? Promise.reject(error),
  );
}

export const connected = (autopilot, wire) => settled(connectAircraft(inMemory(autopilot, wire)));
