import type { Flight } from '../../../shared/plan.ts';
import type { Job } from '../job.ts';
import { clearance } from './clearance.ts';

export function checkField(job: Job, flights: Flight[]) {
  return { broken: clearance(job, flights)?.broken ?? [] };
}
