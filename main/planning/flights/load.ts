import { controllerLoad } from '../../../shared/controllers.ts';
import type { Flight } from '../../../shared/plan.ts';
import { flownLayers, vehicleOf, type Job, type Route } from '../job.ts';

/** The share of its controllers' limits that a flight uses. */
export function fileLoad(job: Job, flight: Flight): number {
  const captures = flownLayers(job).map(({ capture }) => capture);
  return controllerLoad(flight, captures, job.settings);
}

/** The largest share of a battery or of a controller's limit that any flight uses. */
export function worstLoad(job: Job, flights: Flight[]): number {
  return Math.max(
    ...flights.flatMap((f) => [f.energyJ / job.vehicles[vehicleOf(job, f)].budgetJ, fileLoad(job, f)]),
  );
}

/** The flights for which their aircraft has no battery left. */
export function withoutBattery<R extends Route>({ vehicles }: Job, routes: R[]): R[] {
  const left: number[] = [];
  for (const { aircraft, batteries } of vehicles) left[aircraft] = batteries;
  return routes.filter(({ vehicle }) => left[vehicles[vehicle].aircraft]-- <= 0);
}

export function withBudgets(job: Job, share: number): Job {
  return { ...job, vehicles: job.vehicles.map((v) => ({ ...v, budgetJ: v.budgetJ * share })) };
}
