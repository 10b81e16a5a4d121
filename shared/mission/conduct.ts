import { homeName, homeOfFlight, isSuggested } from '../crew.ts';
import { memberName } from '../fleet.ts';
import { flightsByHome, type Flight, type Plan } from '../plan.ts';
import type { FinishAction, LostLinkAction } from '../setting-groups/controller.ts';
import { active, type FeatureOf } from '../site.ts';
import { formatHeight, type Units } from '../units.ts';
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
  return active(site, 'home').filter(isSuggested);
}

/** Nobody has seen the ground at a suggested home, so a flight from one goes back to where it really took off. */
export function finishOf(plan: Plan, flight: Flight): FinishAction {
  return isSuggested(homeOfFlight(plan, flight)) ? 'return' : plan.settings.finishAction;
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

/**
 * The flights that one setting of the controller serves: an aircraft's in a fleet, and otherwise those from one
 * home, since heights are above it. `where` names the group, as in "on Alpha" or "at Home 2".
 */
export function flightsBySetUp(plan: Plan): { where: string; flights: Flight[] }[] {
  const {
    flights,
    settings: { fleet },
  } = plan;
  if (!fleet) {
    return flightsByHome(flights).map((own) => ({ where: `at ${homeName(plan, own[0])}`, flights: own }));
  }
  return flightsByAircraft(plan).map(({ name, flights: own }) => ({ where: `on ${name}`, flights: own }));
}

/**
 * "at least 60 m", or "at least 60 m at A, 90 m at B" where homes differ. In a fleet a higher return could meet
 * another's, so there it is "60 m for A, 70 m for B".
 */
export function describeReturnHeight(plan: Plan, units: Units): string {
  const heightOf = ({ flights }: { flights: Flight[] }) => formatHeight(safeReturnM(flights), units);
  const crew = flightsByAircraft(plan);
  if (crew.length > 1) return crew.map((each) => `${heightOf(each)} for ${each.name}`).join(', ');
  const groups = flightsBySetUp(plan);
  if (new Set(groups.map(heightOf)).size < 2) return `at least ${heightOf(plan)}`;
  return `at least ${groups.map((each) => `${heightOf(each)} ${each.where}`).join(', ')}`;
}
