import { course } from './geo/geodesy.ts';
import type { Check, Flight, Plan } from './plan.ts';
import type { Settings } from './settings.ts';
import type { FeatureOf, LonLat } from './site.ts';
import { formatClock, formatHeight, formatLength, type Units } from './units.ts';

export type Fleet = NonNullable<Settings['fleet']>;
export type FleetMember = Fleet['aircraft'][number];

export function memberName(fleet: Pick<Fleet, 'aircraft'>, index: number): string {
  return fleet.aircraft[index]?.name?.trim() || `Aircraft ${index + 1}`;
}

/** The home that an aircraft names, if just one answers to that. It never falls back on another. */
export function homeNamed({ home }: FleetMember, homes: FeatureOf<'home'>[]): FeatureOf<'home'> | undefined {
  if (home === undefined) return homes[0];
  const named = homes.filter(({ name }) => name === home);
  return homes.find(({ id }) => id === home) ?? (named.length === 1 ? named[0] : undefined);
}

/** The names of the aircraft that stay on the ground. */
export function sparesOf(fleet: Fleet, flights: Flight[]): string[] {
  return [...fleet.aircraft.keys()]
    .filter((index) => !flights.some(({ aircraft }) => aircraft === index))
    .map((index) => memberName(fleet, index));
}

/** How long a crew takes to set an aircraft down and ready it, or to carry one off. */
export const padHandlingS = 30;
/** An aircraft lands a few metres off, and people stand round the other. */
const smallestPadM = 10;

/** Homes nearer to each other than this are one pad. */
export function padWidthM({ separationM }: Fleet): number {
  return Math.max(separationM, smallestPadM);
}

export function sharePad(fleet: Fleet, a: LonLat, b: LonLat): boolean {
  // A centimetre is allowed for homes that were set exactly that far apart.
  return course(a, b).distanceM < padWidthM(fleet) - 0.01;
}

/** What the crew must do for the timetable to hold on the ground. Null where it needs nothing. */
export function padRule({
  settings: { fleet },
  flights,
}: {
  settings: Pick<Settings, 'fleet'>;
  flights: Flight[];
}): string | null {
  if (!fleet) return null;
  const pads = [...new Map(flights.map(({ aircraft, home }) => [aircraft, home]))].sort(([a], [b]) => a - b);
  const names = pads
    .filter(([own, pad]) => pads.some(([other, near]) => other !== own && sharePad(fleet, pad, near)))
    .map(([aircraft]) => memberName(fleet, aircraft));
  if (names.length === 0) return sparesOf(fleet, flights).length ? 'Keep spare aircraft off the pads.' : null;
  return (
    `${new Intl.ListFormat('en-GB').format(names)} take turns on a pad. Set each down ${padHandlingS} s before its lift-off, ` +
    'and carry it clear once it has landed and its battery is changed. Keep waiting, spare and finished aircraft off the pad.'
  );
}

/** What the check of separation found, without a full stop. Null unless several aircraft fly a sound plan. */
export function describeSeparation({ settings, check, flights }: Plan, units: Units): string | null {
  const closest = check.closestApproach;
  if (!settings.fleet || closest === undefined || new Set(flights.map((f) => f.aircraft)).size < 2)
    return null;
  if (check.broken.length) return null;
  return describeApproach(settings.fleet, closest, units);
}

export function describeApproach(fleet: Fleet, closest: Check['closestApproach'], units: Units): string {
  const vertical = formatHeight(fleet.verticalSeparationM, units);
  if (!closest) return `No two aircraft fly within ${vertical} of the same height at the same time`;
  const distance = formatLength(Math.floor(closest.distanceM), units);
  return `Aircraft within ${vertical} of the same height come no closer than ${distance} (flights ${closest.flights.join(' and ')}, at ${formatClock(closest.timeS)})`;
}
