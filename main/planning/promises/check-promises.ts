import { controllerProblem } from '../../../shared/controllers.ts';
import type { Check, Flight } from '../../../shared/plan.ts';
import { Refusal, type Problem } from '../../../shared/problem.ts';
import { checkFleet } from '../fleet/check-fleet.ts';
import type { Job } from '../job.ts';
import { checkField } from './check-field.ts';
import { verify } from './verify.ts';

/** Judges finished flights by every promise. No earlier stage is trusted. */
export function checkPromises(job: Job, flights: Flight[]): { check: Check; warnings: Problem[] } {
  for (const flight of flights) {
    const problem = controllerProblem(flight, job.settings);
    if (problem) throw new Refusal('promise', problem);
  }
  const check = verify(job, flights, job.holdsOverlap);
  const field = checkField(job, flights);
  const { warnings, broken, ...separation } = checkFleet(job, flights);
  return {
    check: { ...check, ...separation, broken: [...check.broken, ...field.broken, ...broken] },
    warnings: [...field.warnings, ...warnings],
  };
}
