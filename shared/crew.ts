import { course } from './geo/geodesy.ts';
import type { Flight, Plan } from './plan.ts';
import type { Settings } from './settings.ts';
import {
  active,
  placedHomeId,
  roleNames,
  verticesOf,
  type Feature,
  type FeatureOf,
  type Site,
} from './site.ts';
import { formatLength, type Units } from './units.ts';

/** The flights that a lone aircraft makes from one home before its crew moves on. */
export interface Stay {
  name: string;
  flights: Flight[];
  /** In a straight line from the home before; null for the first. */
  movedM: number | null;
}

/** Whether it is a home that the planner placed, and nobody has confirmed. */
export function isSuggested({ role, id }: Feature): boolean {
  return role === 'home' && id.startsWith(placedHomeId);
}

/** With these homes in place of those in use. The elevation that was stated for the first does not hold for another. */
export function withHomes<Job extends { site: Site; settings: Settings }>(job: Job, homes: Feature[]): Job {
  const { site, settings } = job;
  const others = site.features.filter(
    (each) => each.role !== 'home' || (!each.enabled && !isSuggested(each)),
  );
  const isSame = String(active(site, 'home')[0]?.position) === String(verticesOf(homes[0]));
  return {
    ...job,
    site: { features: [...others, ...homes] },
    settings: isSame ? settings : { ...settings, homeElevationM: null },
  };
}

export function homeOfFlight({ site }: Pick<Plan, 'site'>, flight: Flight): FeatureOf<'home'> {
  const homes = active(site, 'home');
  const offM = homes.map(({ position }) => course(position, flight.home).distanceM);
  return homes[offM.indexOf(Math.min(...offM))];
}

/** A name that no other home of the plan has. */
export function homeName(plan: Pick<Plan, 'site'>, flight: Flight): string {
  const nameOf = ({ name }: Feature) => name.trim() || roleNames.home;
  const home = homeOfFlight(plan, flight);
  const namesakes = active(plan.site, 'home').filter((other) => nameOf(other) === nameOf(home));
  return namesakes.length > 1 ? `${nameOf(home)} (${namesakes.indexOf(home) + 1})` : nameOf(home);
}

/** Runs of consecutive flights from the same spot. */
export function staysOf(flights: Flight[]): Flight[][] {
  const stays: Flight[][] = [];
  flights.forEach((flight, i) => {
    if (flight.home.join() === flights[i - 1]?.home.join()) stays[stays.length - 1].push(flight);
    else stays.push([flight]);
  });
  return stays;
}

/** Where a lone aircraft flies from, in order. Empty where there is no doubt: with one home, or in a fleet. */
export function crewStays(plan: Pick<Plan, 'site' | 'settings' | 'flights'>): Stay[] {
  if (plan.settings.fleet || active(plan.site, 'home').length < 2) return [];
  return staysOf(plan.flights).map((flights, i, stays) => ({
    name: homeName(plan, flights[0]),
    flights,
    movedM: i ? course(stays[i - 1][0].home, flights[0].home).distanceM : null,
  }));
}

/** "Start at Home 1", or "Move 850 m to Home 2". */
export function describeMove({ name, movedM }: Stay, units: Units): string {
  return movedM === null ? `Start at ${name}` : `Move ${formatLength(Math.round(movedM), units)} to ${name}`;
}

/** "flight 1", or "flights 1, 2". */
export function describeFlights({ flights }: Stay): string {
  return `${flights.length > 1 ? 'flights' : 'flight'} ${flights.map(({ number }) => number).join(', ')}`;
}
