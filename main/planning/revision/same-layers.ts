import type { Flight } from '../../../shared/plan.ts';
import type { Job, Layer } from '../job.ts';

/** A flight of `from`, counting its captures as `job` does. Null if `job` takes photos in no such way. */
export function inLayersOf(job: Job, from: Job, flight: Flight): Flight | null {
  const places = from.layers.map((layer) => job.layers.findIndex((other) => isSame(layer, other)));
  const legs = flight.legs.map((leg) => ({
    ...leg,
    capture: leg.capture === null ? null : (places[leg.capture] ?? -1),
  }));
  return legs.some(({ capture }) => capture === -1) ? null : { ...flight, legs };
}

function isSame(a: Layer, b: Layer): boolean {
  const ids = new Set(a.regions.map(({ id }) => id));
  return (
    JSON.stringify(a.capture) === JSON.stringify(b.capture) &&
    (a.crosses === undefined) === (b.crosses === undefined) &&
    b.regions.some(({ id }) => ids.has(id))
  );
}
