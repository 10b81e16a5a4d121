import type { Flight } from '../../../shared/plan.ts';
import type { Job, Route } from '../job.ts';
import { checkPromises } from './check-promises.ts';
import type { Shortfall } from './shortfalls.ts';

export { shortfallsOf, type Shortfall } from './shortfalls.ts';

/** Coverage that was measured before the routes were flown. */
export interface Measured {
  routes: Route[];
  shortfalls?: Shortfall[];
}

export function verify(job: Job, flights: Flight[], holdsOverlap: boolean) {
  return checkPromises({ ...job, holdsOverlap }, flights).check;
}
