import { memberName } from '../fleet.ts';
import type { Flight, Plan } from '../plan.ts';
import type { FinishAction, LostLinkAction } from '../setting-groups/controller.ts';
import { active, placedHomeId, type FeatureOf } from '../site.ts';
import { formatHeight, type Units } from '../units.ts';
import { course } from '../geo/geodesy.ts';
import { safeReturnM } from './route.ts';

export const finishNames: Record<FinishAction, string> = {
  land: 'Land at home',
  return: 'Return to home',
  hover: 'Hover over home',
};

export const lostLinkNames: Record<LostLinkAction, string> = {
  return: 'Return to home',
  continue: 'Continue the mission',
  hover: 'Hover',
  land: 'Land on the spot',
};

/** The homes that the planner placed, and nobody chose. */
export function suggestedHomes({ site }: Pick<Plan, 'site'>): FeatureOf<'home'>[] {
  return active(site, 'home').filter(({ id }) => id.startsWith(placedHomeId));
}

/** Nobody has seen the ground at a suggested home, so a flight from one goes back to where it really took off. */
export function finishOf(plan: Plan, flight: Flight): FinishAction {
  const homes = active(plan.site, 'home');
  const offM = homes.map(({ position }) => course(position, flight.home).distanceM);
  const home = homes[offM.indexOf(Math.min(...offM))];
  return suggestedHomes(plan).includes(home) ? 'return' : plan.settings.finishAction;
}

/** The flights of each aircraft that flies, under its name in a fleet. */
export function flightsByAircraft({ flights, settings }: Plan): { name: string | null; flights: Flight[] }[] {
  return [...new Set(flights.map(({ aircraft }) => aircraft))]
    .sort((a, b) => a - b)
    .map((index) => ({
      name: settings.fleet && memberName(settings.fleet, index),
      flights: flights.filter(({ aircraft }) => aircraft === index),
    }));
}

/** "at least 60 m". In a fleet a higher return could meet another's, so there it is "60 m for A, 70 m for B". */
export function describeReturnHeight(plan: Plan, units: Units): string {
  const groups = flightsByAircraft(plan);
  if (groups.length < 2) return `at least ${formatHeight(safeReturnM(plan.flights), units)}`;
  return groups
    .map(({ name, flights }) => `${formatHeight(safeReturnM(flights), units)} for ${name}`)
    .join(', ');
}
