import type { Flight } from '../../../shared/plan.ts';
import type { Job } from '../job.ts';

/** A search may go back to a result from before its last. */
const keptResults = 4;

/**
 * Saves measuring the same flights twice, when the search has measured them and the verdict follows. They are known
 * by what they hold, in any order and under any numbers, so no change to one can go unnoticed.
 */
export function remembered<T>(
  measure: (job: Job, flights: Flight[]) => T,
): (job: Job, flights: Flight[]) => T {
  const results = new WeakMap<Job['layers'], { job: Job; key: string; result: T }[]>();
  return (job, flights) => {
    const key = flights
      .map(({ home, waypoints, legs }) => JSON.stringify([home, waypoints, legs]))
      .sort()
      .join();
    const earlier = results.get(job.layers) ?? [];
    const isSame = ({ settings, terrain, holdsOverlap }: Job) =>
      settings === job.settings && terrain === job.terrain && holdsOverlap === job.holdsOverlap;
    const known = earlier.find((each) => each.key === key && isSame(each.job));
    if (known) return known.result;
    const result = measure(job, flights);
    results.set(job.layers, [{ job, key, result }, ...earlier].slice(0, keptResults));
    return result;
  };
}
