import { memberName } from '../../../shared/fleet.ts';
import { suggestedHomes } from '../../../shared/mission/conduct.ts';
import { heightRange } from '../../../shared/mission/route.ts';
import type { Flight, Plan } from '../../../shared/plan.ts';
import { missionIdOf } from '../../../shared/plan-id.ts';
import { reworded, type Problem } from '../../../shared/problem.ts';
import type { Fieldwork } from '../../../shared/project.ts';
import {
  formatClock,
  formatCount,
  formatDuration,
  formatLength,
  formatNumber,
  type Units,
} from '../../../shared/units.ts';
import { verdictOf } from '../../../shared/verdict.ts';

export interface ExportFile {
  name: string;
  bytes: Uint8Array;
  /** The flight that a controller file flies. */
  flight?: number;
}

export interface Export {
  files: ExportFile[];
  warnings: Problem[];
}

export interface Title extends Fieldwork {
  /** The project's name as the user wrote it. */
  name: string;
  /** The same, as far as a file name can hold it. */
  stem: string;
  /** For what people read. What machines read is always metric. */
  units: Units;
  /** Whether each mission's file name, which is its name on the controller, ends with its plan's id. */
  withIds: boolean;
}

export type Writer = (plan: Plan, title: Title) => Export;

/** Null without a fleet. */
export function aircraftName({ settings }: Plan, flight: Flight): string | null {
  return settings.fleet && memberName(settings.fleet, flight.aircraft);
}

/** "Flight 2", or in a fleet "Flight 2 (Alpha, lift-off at 4:30)". */
export function flightLabel(plan: Plan, flight: Flight): string {
  const aircraft = aircraftName(plan, flight);
  const fleet = aircraft === null ? '' : ` (${aircraft}, lift-off at ${formatClock(flight.startS)})`;
  return `Flight ${flight.number}${fleet}`;
}

/** For formats that want home's elevation: says what they do without it. */
export function elevationWarnings({ flights }: Plan, consequence: string): Problem[] {
  const unknown = flights.filter((flight) => flight.homeElevationM === null).map(({ number }) => number);
  if (unknown.length === 0) return [];
  const which =
    unknown.length < flights.length
      ? ` for ${unknown.length > 1 ? 'flights' : 'flight'} ${unknown.join(', ')} (the setting is for the first home only)`
      : '';
  return [
    {
      code: 'home-elevation-unknown',
      setting: 'homeElevationM',
      message: `Home's elevation is not known${which}, so ${consequence}`,
    },
  ];
}

/** A file that is only looked at may show a plan that must not be flown, but not without saying so. */
export function standingWarnings(plan: Plan): Problem[] {
  const unsafe = verdictOf(plan).problems.map((problem) =>
    reworded(problem, (message) => `Not for flight. ${message}`),
  );
  return [...unsafe, ...suggestedHomeWarnings(plan)];
}

export function suggestedHomeWarnings(plan: Plan): Problem[] {
  const [suggested] = suggestedHomes(plan);
  if (!suggested) return [];
  return [
    {
      code: 'ends-with-return',
      at: suggested.position,
      message:
        'Nobody chose this home, so no mission lands on it: each ends with the aircraft’s own return to where it took off. That return flies straight, and is neither checked nor in the battery figures.',
    },
  ];
}

export function flightSummary(plan: Plan, flight: Flight): string {
  const { lengthM, durationS, photos, waypoints } = flight;
  const { lowM, highM } = heightRange(waypoints);
  const heights = [...new Set([lowM, highM].map((heightM) => formatNumber(heightM, 1)))].join(' to ');
  const figures = [formatLength(lengthM, 'metric'), formatDuration(durationS), formatCount(photos, 'photo')];
  return `${figures.join(', ')}, ${heights} m above home. Plan ${missionIdOf(plan, flight)}.`;
}
