import { crewStays, describeFlights, describeMove } from '../../../shared/crew.ts';
import { sparesOf } from '../../../shared/fleet.ts';
import { farthestOf } from '../../../shared/line-of-sight.ts';
import { describeReturnHeight } from '../../../shared/mission/conduct.ts';
import { totalsOf, type Flight, type Plan } from '../../../shared/plan.ts';
import { formatPosition } from '../../../shared/problem.ts';
import {
  formatArea,
  formatCount,
  formatDuration,
  formatEnergy,
  formatHeight,
  formatLength,
} from '../../../shared/units.ts';
import { describeCoverage, verdictOf } from '../../../shared/verdict.ts';
import { flightLabel } from '../../formats/export/writer.ts';
import { printable } from './print.ts';

/** Longer lists are cut, to keep the summary on one screen. */
const maxFlightsShown = 12;
const maxFilesShown = 4;
const marks = { kept: 'ok', broken: 'FAIL', unknown: '?', waived: '-' };

/** For people. Programs read plan.geojson. */
export function summaryOf(plan: Plan, folder: string, files: { name: string }[]): string {
  const { flights, check, pattern, settings } = plan;
  const totals = totalsOf(plan);
  const heightsM = plan.captures.map(({ heightM }) => heightM);
  const heights = new Set(
    [Math.min(...heightsM), Math.max(...heightsM)].map((m) => formatHeight(m, 'metric')),
  );
  const height = `${[...heights].join(' to ')} above ${settings.terrain.follow ? 'ground' : 'home'}`;
  const hiddenFlights = flights.length - maxFlightsShown;
  const hiddenFiles = files.length - maxFilesShown;
  const names = files.slice(0, maxFilesShown).map(({ name }) => name);

  return [
    `${formatCount(flights.length, 'flight')} over ${formatArea(check.targetAreaM2, 'metric')} at ${height}, pattern ${pattern}; ${describeCoverage(plan) ?? 'an unknown share'} imaged`,
    ...aligned([
      ...flights
        .slice(0, maxFlightsShown)
        .map((flight) => [
          flightLabel(plan, flight),
          ...figures(flight),
          batteryShare(flight),
          reach(plan, flight),
        ]),
      ...(hiddenFlights > 0 ? [[`${hiddenFlights} more`]] : []),
      ...(flights.length > 1 ? [['In all', ...figures(totals)]] : []),
    ]),
    ...crewLines(plan),
    ...fleetLines(plan),
    ...verdictLines(plan),
    `Return height: ${describeReturnHeight(plan, 'metric')}`,
    `Wrote to ${folder}: ${names.join(', ')}${hiddenFiles > 0 ? ` and ${hiddenFiles} more` : ''}`,
  ]
    .map(printable)
    .join('\n');
}

function verdictLines(plan: Plan): string[] {
  const { title, lines } = verdictOf(plan);
  return [title, ...lines.map(({ state, message }) => `  ${marks[state].padEnd(4)} ${message}`)];
}

function reach({ check }: Plan, flight: Flight): string {
  const hidden = check.hidden?.find((each) => each.flight === flight.number);
  const behind = hidden ? `, hidden for ${formatLength(Math.round(hidden.lengthM), 'metric')}` : '';
  return `${formatLength(Math.ceil(farthestOf(flight).distanceM), 'metric')} out${behind}`;
}

function crewLines(plan: Plan): string[] {
  return crewStays(plan).map(
    (stay) =>
      `${describeMove(stay, 'metric')} (${formatPosition(stay.flights[0].home)}) for ${describeFlights(stay)}`,
  );
}

function fleetLines(plan: Plan): string[] {
  const { fleet } = plan.settings;
  if (!fleet) return [];
  const spares = sparesOf(fleet, plan.flights);
  return [
    `Finished after ${formatDuration(totalsOf(plan).finishS)}${spares.length ? `; staying on the ground: ${spares.join(', ')}` : ''}`,
  ];
}

function figures(of: Pick<Flight, 'durationS' | 'lengthM' | 'photos' | 'energyJ'>): string[] {
  return [
    formatDuration(of.durationS),
    formatLength(of.lengthM, 'metric'),
    formatCount(of.photos, 'photo'),
    formatEnergy(of.energyJ),
  ];
}

function batteryShare({ energyJ, batteryJ }: Flight): string {
  return batteryJ === null ? '' : `${Math.round((100 * energyJ) / batteryJ)} % of a battery`;
}

function aligned(rows: string[][]): string[] {
  const width = (column: number) => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) =>
    `  ${row.map((cell, i) => (i ? cell.padStart(width(i)) : cell.padEnd(width(i)))).join('   ')}`.trimEnd(),
  );
}
