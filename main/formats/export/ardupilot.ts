import type { Flight, Plan } from '../../../shared/plan.ts';
import { flightFileName } from './file-names.ts';
import { geofencesOf } from './geofence.ts';
import { fenceItems, frame, homeItem, missionWriter, type MissionItem } from './mavlink.ts';
import { degrees, utf8 } from './text.ts';
import { elevationWarnings, type Export, type Title } from './writer.ts';

/** Mission Planner's .waypoints for each flight, and a fence file for each home that has zones to keep. */
export function writeArdupilot(plan: Plan, title: Title): Export {
  const itemsOf = missionWriter(plan, 'ardupilot');
  const files: Export['files'] = plan.flights.map((flight) => ({
    name: flightFileName(plan, flight, title, 'ardupilot', '.waypoints'),
    bytes: waypointList(flight, itemsOf(flight)),
    flight: flight.number,
  }));
  const warnings = elevationWarnings(
    plan,
    'the home row says 0 m. No flown height depends on it: all are above the take-off point.',
  );

  const fences = geofencesOf(plan, 'ardupilot');
  for (const { flights, ...fence } of fences) {
    warnings.push(...fence.warnings);
    if (fence.polygons.length === 0) continue;
    const name =
      fences.length === 1
        ? `${title.stem}-ardupilot-fence.txt`
        : flightFileName(plan, flights[0], title, 'ardupilot', '-fence.txt');
    files.push({ name, bytes: waypointList(flights[0], fenceItems(fence)) });
  }
  return { files, warnings };
}

/** Mission Planner knows no frame for commands without a place, so every row after home is "above home". */
function waypointList(flight: Flight, items: MissionItem[]): Uint8Array {
  const rows = [homeItem(flight), ...items].map(({ command, params, place, extra = [0, 0, 0] }, i) => {
    const last = place ? [degrees(place.position[1]), degrees(place.position[0]), place.heightM] : extra;
    const lead = i === 0 ? [0, 1, frame.aboveSea] : [i, 0, frame.aboveHome];
    return [...lead, command, ...params, ...last, 1].join('\t');
  });
  return utf8(['QGC WPL 110', ...rows, ''].join('\n'));
}
