import type { Flight } from '../../../shared/plan.ts';
import { flownLayers, type Job, type Layer } from '../job.ts';

/** A flight of `from`, counting its captures as `job` does. Null if `job` takes photos in no such way. */
export function inLayersOf(job: Job, from: Job, flight: Flight): Flight | null {
  const places = placesIn(job, from);
  const legs = flight.legs.map((leg) => ({
    ...leg,
    capture: leg.capture === null ? null : (places[leg.capture] ?? -1),
  }));
  return legs.some(({ capture }) => capture === -1) ? null : { ...flight, legs };
}

/** For each layer of `from`, its place in `job`, or -1. */
export function placesIn(job: Job, from: Job): number[] {
  return flownLayers(from).map((layer) => flownLayers(job).findIndex((other) => isSame(layer, other)));
}

function isSame(a: Layer, b: Layer): boolean {
  const ids = new Set(a.regions.map(({ id }) => id));
  return (
    JSON.stringify(a.capture) === JSON.stringify(b.capture) &&
    (a.crosses === undefined) === (b.crosses === undefined) &&
    b.regions.some(({ id }) => ids.has(id))
  );
}
