import { reliedParameters, type Parameter } from '../../../shared/mission/parameters.ts';
import type { Autopilot } from '../../../shared/mission/autopilots.ts';
import type { Flight, Plan } from '../../../shared/plan.ts';
import type { Problem } from '../../../shared/problem.ts';
import { geofencesOf } from './geofence.ts';
import { fenceItems, frame, homeItem, missionWriter, type MissionItem } from './mavlink.ts';
import { preflight } from './preflight.ts';
import { degrees } from './text.ts';

/** A mission item as MAVLink carries it. */
export interface Row {
  command: number;
  frame: number;
  /** Seven. The last three are a place's latitude, longitude and height. Null is NaN. */
  params: (number | null)[];
}

export interface Upload {
  /** For ArduPilot, after the home row. */
  mission: Row[];
  /** Empty when the job has none, and then the old fence must be cleared. */
  fence: Row[];
  parameters: Parameter[];
  warnings: Problem[];
}

/** What the files of one flight hold, for a direct link. It is refused whenever they would be. */
export function uploadOf(
  plan: Plan,
  flight: Flight,
  autopilot: Autopilot,
  { needsHome = false } = {},
): Upload {
  const format =
    autopilot === 'px4'
      ? 'qgc-px4'
      : plan.settings.formats.includes('qgc-ardupilot')
        ? 'qgc-ardupilot'
        : 'ardupilot';
  const warnings = preflight(plan, format, needsHome);
  const [fence] = geofencesOf(plan, autopilot).filter(({ flights }) => flights.includes(flight));
  const items = missionWriter(plan, format)(flight).map((item) => rowOf(item, frame.aboveHome));
  return {
    mission: autopilot === 'px4' ? items : [rowOf(homeItem(flight), frame.aboveSea), ...items],
    fence: fenceItems(fence).map((item) => rowOf(item, frame.aboveSea)),
    parameters: reliedParameters(plan, [flight], autopilot),
    warnings: [...warnings, ...fence.warnings],
  };
}

function rowOf({ command, params, place, extra = [0, 0, 0] }: MissionItem, placeFrame: number): Row {
  if (!place) return { command, frame: frame.none, params: [...params, ...extra] };
  const [lon, lat] = place.position.map((value) => Number(degrees(value)));
  return { command, frame: placeFrame, params: [...params, lat, lon, place.heightM] };
}
