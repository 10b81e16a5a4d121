import { autopilotOf } from '../../../shared/mission/autopilots.ts';
import type { Flight, Plan } from '../../../shared/plan.ts';
import type { LonLat } from '../../../shared/site.ts';
import { flightFileName } from './file-names.ts';
import { geofencesOf, type Geofence } from './geofence.ts';
import { frame, missionWriter, type MissionItem } from './mavlink.ts';
import { degrees, rounded, utf8 } from './text.ts';
import { elevationWarnings, type Export, type Title } from './writer.ts';

type QgcFormat = 'qgc-px4' | 'qgc-ardupilot';

const firmwareType = { 'qgc-px4': 12, 'qgc-ardupilot': 3 };
const quadcopter = 2;
const altitudeAboveHome = 1;

/** A QGroundControl .plan for each flight, with its geofence. */
export function writeQgc(plan: Plan, title: Title, format: QgcFormat): Export {
  const warnings = elevationWarnings(
    plan,
    'the planned home says 0 m. No flown height depends on it: all are above the take-off point.',
  );
  const fences = geofencesOf(plan, autopilotOf(format));
  const itemsOf = missionWriter(plan, format);
  const files = fences.flatMap((fence) =>
    fence.flights.map((flight) => ({
      name: flightFileName(plan, flight, title, format, '.plan'),
      bytes: utf8(`${JSON.stringify(planFile(flight, itemsOf(flight), fence, format), null, 2)}\n`),
      flight: flight.number,
    })),
  );
  return {
    files: files.sort((a, b) => a.flight - b.flight),
    warnings: [...warnings, ...fences.flatMap((fence) => fence.warnings)],
  };
}

function planFile(flight: Flight, items: MissionItem[], fence: Geofence, format: QgcFormat) {
  // Only for the ground station's estimate of time. Mission Planner reads these two as whole numbers.
  const speedMps = Math.max(1, Math.round(flight.legs[0].speedMps));
  return {
    fileType: 'Plan',
    version: 1,
    groundStation: 'Ringroute',
    mission: {
      version: 2,
      firmwareType: firmwareType[format],
      vehicleType: quadcopter,
      cruiseSpeed: speedMps,
      hoverSpeed: speedMps,
      globalPlanAltitudeMode: altitudeAboveHome,
      plannedHomePosition: [...latLon(flight.home), rounded(flight.homeElevationM ?? 0, 2)],
      items: items.map(simpleItem),
    },
    geoFence: {
      version: 2,
      circles: [],
      polygons: fence.polygons.map(({ inclusion, ring }) => ({
        version: 1,
        inclusion,
        polygon: ring.map(latLon),
      })),
    },
    rallyPoints: { version: 2, points: [] },
  };
}

function simpleItem({ command, params, place, extra = [0, 0, 0] }: MissionItem, i: number) {
  const item = { type: 'SimpleItem', doJumpId: i + 1, command, autoContinue: true };
  if (!place) return { ...item, frame: frame.none, params: [...params, ...extra] };
  return {
    ...item,
    frame: frame.aboveHome,
    params: [...params, ...latLon(place.position), place.heightM],
    Altitude: place.heightM,
    AltitudeMode: altitudeAboveHome,
    AMSLAltAboveTerrain: null,
  };
}

function latLon([lon, lat]: LonLat): number[] {
  return [Number(degrees(lat)), Number(degrees(lon))];
}
