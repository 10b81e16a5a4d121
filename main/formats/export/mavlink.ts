import { commandedRates, controllerRoute } from '../../../shared/controllers.ts';
import { px4StopRadiusM, type MavlinkFormat } from '../../../shared/mission/autopilots.ts';
import { finishOf } from '../../../shared/mission/conduct.ts';
import type { RoutePoint } from '../../../shared/mission/route.ts';
import { missionSteps } from '../../../shared/mission/steps.ts';
import type { Flight, Plan } from '../../../shared/plan.ts';
import type { LonLat } from '../../../shared/site.ts';
import { holdsS } from '../../planning/energy/holds.ts';
import { localFrame } from '../../geometry/local-frame.ts';
import { shapeOf, type Geofence } from './geofence.ts';
import { rounded } from './text.ts';

export interface MissionItem {
  command: number;
  /** Null is NaN, which only PX4 is given. */
  params: [number, number, number, number | null];
  /** The height is above home. Commands without a place have `extra` as their last three parameters. */
  place?: { position: LonLat; heightM: number };
  extra?: [number, number, number];
}

export const command = {
  waypoint: 16,
  loiter: 17,
  returnHome: 20,
  land: 21,
  takeOff: 22,
  changeSpeed: 178,
  mountControl: 205,
  triggerDistance: 206,
  fenceInclusion: 5001,
  fenceExclusion: 5002,
};
export const frame = { aboveSea: 0, none: 2, aboveHome: 3 };
const speedType = { speed: 1, climb: 2, descend: 3 };

/** ArduPilot reads a height of 0 cm as "stay as high as you are". */
const leastHeightM = 0.02;

/** Gives the items of each of a plan's flights, in the dialect of one autopilot. */
export function missionWriter(plan: Plan, format: MavlinkFormat): (flight: Flight) => MissionItem[] {
  const local = localFrame(plan.flights[0].home);
  const restrictions = {
    noFly: shapeOf(plan.site, 'no-fly', local),
    fence: shapeOf(plan.site, 'fence', local),
    marginM: plan.settings.noFlyMarginM,
  };
  return (flight) => {
    const route = controllerRoute(flight, plan.captures, plan.settings, format);
    const waypoints = route.map(({ position, roundM }) => ({ ...local.toMetres(position), roundM }));
    return missionItems(plan, flight, route, holdsS([format], restrictions, waypoints, route), format);
  };
}

/** ArduPilot's item 0, which is never flown. Its height is above sea level. */
export function homeItem({ home, homeElevationM }: Flight): MissionItem {
  return {
    command: command.waypoint,
    params: [0, 0, 0, 0],
    place: { position: home, heightM: rounded(homeElevationM ?? 0, 2) },
  };
}

export function fenceItems({ polygons }: Pick<Geofence, 'polygons'>): MissionItem[] {
  return polygons.flatMap(({ inclusion, ring }) =>
    ring.map((position): MissionItem => ({
      command: inclusion ? command.fenceInclusion : command.fenceExclusion,
      params: [ring.length, 0, 0, 0],
      place: { position, heightM: 0 },
    })),
  );
}

function missionItems(
  plan: Plan,
  flight: Flight,
  route: RoutePoint[],
  holds: number[],
  format: MavlinkFormat,
): MissionItem[] {
  const px4 = format === 'qgc-px4';
  // To PX4 a yaw of 0 means north; ArduPilot ignores it and refuses most NaNs.
  const yaw = px4 ? null : 0;
  const indexes = new Map(route.map((point, i) => [point, i]));

  return missionSteps(route, commandedRates(plan.settings, format)).map((step): MissionItem => {
    switch (step.does) {
      case 'take-off':
        return { command: command.takeOff, params: [0, 0, 0, yaw], place: placeOf(step.point) };
      case 'fly': {
        const { point } = step;
        const i = indexes.get(point) ?? 0;
        const radiusM = px4 ? acceptanceRadiusM(point, route[i - 1]) : 0;
        return { command: command.waypoint, params: [holds[i], radiusM, 0, yaw], place: placeOf(point) };
      }
      case 'finish': {
        const finish = finishOf(plan, flight);
        if (finish === 'return') return { command: command.returnHome, params: [0, 0, 0, 0] };
        if (finish === 'hover')
          return { command: command.loiter, params: [0, 0, 0, yaw], place: placeOf(step.point) };
        return {
          command: command.land,
          params: [0, 0, 0, yaw],
          place: { position: flight.home, heightM: 0 },
        };
      }
      case 'speed':
      case 'climb':
      case 'descend':
        return { command: command.changeSpeed, params: [speedType[step.does], step.speedMps, -1, 0] };
      case 'gimbal':
        return { command: command.mountControl, params: [step.pitchDeg, 0, 0, 0], extra: [0, 0, 2] };
      case 'reset-trigger':
        return { command: command.triggerDistance, params: [0, 0, 0, 0] };
      case 'trigger':
        return { command: command.triggerDistance, params: [rounded(step.spacingM, 3), 0, 1, 0] };
    }
  });
}

function placeOf({ position, heightM }: RoutePoint): MissionItem['place'] {
  return { position, heightM: Math.abs(heightM) < leastHeightM ? leastHeightM : rounded(heightM, 2) };
}

/**
 * PX4 starts a turn, and runs the commands after it, on entering this radius. The photo that closes a run
 * is then early by as much, which the promise of coverage allows up to one photo spacing.
 */
function acceptanceRadiusM(point: RoutePoint, before: RoutePoint | undefined): number {
  const earlyM = point.photo && before?.capture ? before.capture.photoSpacingM : Infinity;
  return rounded(Math.max(px4StopRadiusM, Math.min(point.roundM, earlyM)), 2);
}
