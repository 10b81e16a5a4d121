import { crewStays, describeMove, homeName } from '../../../../shared/crew.ts';
import { groundResolutionCm } from '../../../../shared/equipment/camera.ts';
import { farthestOf } from '../../../../shared/line-of-sight.ts';
import { finishNames, finishOf, flightsBySetUp, lostLinkNames } from '../../../../shared/mission/conduct.ts';
import { heightRange } from '../../../../shared/mission/route.ts';
import { totalsOf, type Flight, type Plan } from '../../../../shared/plan.ts';
import { missionIdOf } from '../../../../shared/plan-id.ts';
import { formatPosition } from '../../../../shared/problem.ts';
import {
  formatClock,
  formatDuration,
  formatEnergy,
  formatHeight,
  formatLength,
  formatNumber,
  formatResolution,
  formatSpeed,
  type Units,
} from '../../../../shared/units.ts';
import { flightColor } from '../../../../shared/flight-colors.ts';
import { markup, type Content } from '../markup.ts';
import { aircraftName } from '../writer.ts';

export function flightTable(plan: Plan, units: Units): Content {
  const stays = crewStays(plan);
  return table(
    plan.flights.map((flight) => {
      const stay = stays.find(({ flights }) => flights.includes(flight));
      const { lowM, highM } = heightRange(flight.waypoints);
      return {
        Flight: flightBadge(flight),
        ...(plan.revision && { Plan: missionIdOf(plan, flight) }),
        ...(plan.settings.fleet && {
          Aircraft: aircraftName(plan, flight),
          'Lift-off': formatClock(flight.startS),
          Landing: formatClock(flight.startS + flight.durationS),
        }),
        ...(stay && {
          Home:
            stay.flights[0] === flight ? markup`<strong>${describeMove(stay, units)}</strong>` : stay.name,
        }),
        Time: formatDuration(flight.durationS),
        Distance: formatLength(flight.lengthM, units),
        Farthest: formatLength(farthestOf(flight).distanceM, units),
        'Above home': span([lowM, highM], (heightM) => formatHeight(heightM, units)),
        Photos: formatNumber(flight.photos),
        Energy: formatEnergy(flight.energyJ),
        'Battery used': flight.batteryJ === null ? '–' : percent(flight.energyJ / flight.batteryJ),
        'Left on landing': markup`<span class="blank"></span>`,
      };
    }),
  );
}

function flightBadge({ number }: Flight): Content {
  return markup`<span class="swatch" style="background:${flightColor(number)}"></span>${number}`;
}

/** A row for each aircraft that flies, or for each home of a lone one. Each flight takes one full battery. */
export function batteryTable(plan: Plan, units: Units): Content {
  const isNamed = crewStays(plan).length > 0;
  return table(
    flightsBySetUp(plan).map(({ flights }) => {
      const [{ batteryJ, budgetJ, home, homeElevationM }] = flights;
      const mostJ = Math.max(...flights.map(({ energyJ }) => energyJ));
      return {
        Aircraft: aircraftName(plan, flights[0]) ?? costedAircraft(plan.settings),
        Home:
          (isNamed ? `${homeName(plan, flights[0])}: ` : '') +
          formatPosition(home) +
          (homeElevationM === null ? '' : `, ${formatHeight(homeElevationM, units)} above sea`),
        'Full batteries': flights.length,
        Capacity: batteryJ === null ? 'Unlimited' : formatEnergy(batteryJ),
        'Budget a flight': budgetJ === null ? 'Unlimited' : formatEnergy(budgetJ),
        'Total use': formatEnergy(totalsOf({ flights }).energyJ),
        'Least left': batteryJ === null ? '–' : percent(1 - mostJ / batteryJ),
      };
    }),
  );
}

export function settingsTable(plan: Plan, units: Units): Content {
  const { settings, flights, pattern } = plan;
  const captures = plan.captures.filter(({ closing }) => !closing);
  const closing = plan.captures.find((capture) => capture.closing);
  const { camera, wind, terrain } = settings;
  const length = (metres: number) => formatHeight(metres, units);
  const ofCaptures = (value: (capture: Plan['captures'][number]) => number, format: (n: number) => string) =>
    span(captures.map(value), format);
  const photoLegs = flights.flatMap(({ legs }) => legs.filter(({ capture }) => capture !== null));
  const rounds = flights.some(({ waypoints }) => waypoints.some(({ roundM }) => roundM > 0));
  const rows = {
    Aircraft: costedAircraft(settings),
    Camera:
      camera.name ?? `${camera.sensorWidthMm} × ${camera.sensorHeightMm} mm, ${camera.focalLengthMm} mm lens`,
    Height: `${ofCaptures((c) => c.heightM, length)} above ${terrain.follow ? 'the ground' : 'home'}`,
    Terrain: terrain.follow ? `Followed to within ${length(terrain.toleranceM)}` : 'Not followed',
    'Ground resolution': ofCaptures(
      (c) => groundResolutionCm(camera, c.heightM),
      (cm) => formatResolution(cm, units),
    ),
    'Survey speed': span(
      photoLegs.map(({ speedMps }) => speedMps),
      (mps) => formatSpeed(mps, units),
    ),
    'Side overlap': ofCaptures((c) => 1 - c.spacingM / c.acrossM, percent),
    'Line spacing': ofCaptures((c) => c.spacingM, length),
    'Front overlap': ofCaptures((c) => 1 - c.photoSpacingM / c.alongM, percent),
    'Photo spacing': ofCaptures((c) => c.photoSpacingM, length),
    Pattern: settings.crosshatch ? 'crosshatch' : pattern,
    'Gimbal pitch': ofCaptures(
      (c) => c.gimbalPitchDeg,
      (deg) => `${formatNumber(deg)}°`,
    ),
    ...(closing && { 'Closing pass': `Ends each block, at ${formatNumber(closing.gimbalPitchDeg)}°` }),
    Corners: rounds ? 'Rounded' : 'Stop and turn',
    Wind: wind.speedMps > 0 ? `${formatSpeed(wind.speedMps, units)} from ${wind.fromDeg}°` : 'None',
    'At the end': [...new Set(flights.map((flight) => finishNames[finishOf(plan, flight)]))].join(', '),
    'If the link is lost': lostLinkNames[settings.lostLinkAction],
    'No-fly margin': length(settings.noFlyMarginM),
    'Legal ceiling': length(settings.ceilingM),
  };
  const cells = Object.entries(rows).map(
    ([term, value]) => markup`<div><dt>${term}</dt><dd>${value}</dd></div>`,
  );
  return markup`<dl class="settings">${cells}</dl>`;
}

/** With `energy` set the figures owe nothing to the aircraft, and must not appear under its name. */
function costedAircraft({ energy, aircraft }: Plan['settings']): string {
  if (energy) return `${energy.perMetreJ} J/m, ${energy.perDegreeJ} J/°`;
  return aircraft.name ?? `${aircraft.massKg} kg, ${aircraft.batteryWh} Wh`;
}

export function table(rows: Record<string, Content>[]): Content {
  if (rows.length === 0) return markup`<p>None.</p>`;
  const head = Object.keys(rows[0]).map((title) => markup`<th scope="col">${title}</th>`);
  const body = rows.map(
    (row) => markup`<tr>${Object.values(row).map((cell) => markup`<td>${cell}</td>`)}</tr>\n`,
  );
  return markup`<table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>`;
}

/** "60 m", or "40 m to 60 m" when the values differ as shown. */
function span(values: number[], format: (value: number) => string): string {
  const sorted = [...values].sort((a, b) => a - b);
  return [...new Set([...sorted.slice(0, 1), ...sorted.slice(-1)].map(format))].join(' to ');
}

function percent(share: number): string {
  return `${formatNumber(100 * share)} %`;
}
