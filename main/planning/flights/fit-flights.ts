import type { Flight } from '../../../shared/plan.ts';
import type { Route } from '../job.ts';

export { worstLoad } from './load.ts';
export interface Flown {
  routes: Route[];
  flights: Flight[];
}
