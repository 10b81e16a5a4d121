import Papa from 'papaparse';
import type { Plan } from '../../../shared/plan.ts';
import { asText, degrees, rounded, utf8 } from './text.ts';
import { aircraftName, standingWarnings, elevationWarnings, type Export, type Title } from './writer.ts';

/** Every waypoint of every flight. Speed and camera describe the leg that leaves the waypoint. */
export function writeCsv(plan: Plan, { stem }: Title): Export {
  const rows = plan.flights.flatMap((flight) =>
    flight.waypoints.map(({ position, heightM, roundM, timeS }, i) => {
      const leg = flight.legs.at(i);
      const capture = plan.captures[leg?.capture ?? -1];
      return {
        flight: flight.number,
        waypoint: i + 1,
        latitude: degrees(position[1]),
        longitude: degrees(position[0]),
        height_above_home_m: rounded(heightM, 2),
        altitude_above_sea_m:
          flight.homeElevationM === null ? null : rounded(flight.homeElevationM + heightM, 2),
        speed_mps: leg && rounded(leg.speedMps, 2),
        camera_on: capture ? 1 : 0,
        photo_spacing_m: capture && rounded(capture.photoSpacingM, 3),
        gimbal_pitch_deg: capture?.gimbalPitchDeg,
        corner_round_m: rounded(roundM, 2),
        time_s: rounded(timeS, 1),
        flight_start_s: rounded(flight.startS, 1),
        aircraft: asText(aircraftName(plan, flight) ?? plan.settings.aircraft.name ?? ''),
      };
    }),
  );
  return {
    files: [{ name: `${stem}-waypoints.csv`, bytes: utf8(`${Papa.unparse(rows)}\r\n`) }],
    warnings: [
      ...standingWarnings(plan),
      ...elevationWarnings(plan, 'the altitudes above sea level are left empty.'),
    ],
  };
}
