import { autopilotOf, autopilots, flownRates } from './mission/autopilots.ts';
import { djiContradiction } from './mission/equipment.ts';
import { missionRoute, stepLengthM, type RoutePoint, type RouteRules } from './mission/route.ts';
import { missionSteps, type Rate } from './mission/steps.ts';
import type { Capture, Flight, Waypoint } from './plan.ts';
import { worded, type Problem } from './problem.ts';
import type { Format, ResolvedSettings } from './settings.ts';
import { formatHeight, formatLength, formatSpeed } from './units.ts';

/** What one kind of controller accepts. docs/reference/controllers.md gives the source of each figure. */
export interface Controller {
  title: string;
  /** A MAVLink mission counts its commands too; the others count waypoints only. */
  counts: 'items' | 'waypoints';
  maxCount: number;
  maxRouteM: number;
  minLegM: number;
  maxLegM: number;
  speedMps: [min: number, max: number];
  heightM: [min: number, max: number];
  minTakeOffM: number;
  /** Whether the file can say how wide each corner is rounded. */
  rounds: boolean;
}

const ardupilot = {
  counts: 'items',
  // Of 650 places, home takes one.
  maxCount: 649,
  maxRouteM: Infinity,
  minLegM: 0,
  maxLegM: Infinity,
  speedMps: [0.2, Infinity],
  heightM: [-Infinity, Infinity],
  minTakeOffM: 1,
  rounds: false,
} satisfies Omit<Controller, 'title'>;

const dji = {
  counts: 'waypoints',
  maxRouteM: Infinity,
  minLegM: 0.6,
  maxLegM: Infinity,
  speedMps: [1, 15],
  heightM: [-1500, 1500],
  minTakeOffM: 1.2,
} satisfies Partial<Controller>;

const table = {
  ardupilot: { ...ardupilot, title: 'Mission Planner' },
  'qgc-ardupilot': { ...ardupilot, title: 'QGroundControl for ArduPilot' },
  'qgc-px4': {
    ...ardupilot,
    title: 'QGroundControl for PX4',
    maxCount: 500,
    // Older firmware refuses 900 m, measured on a sphere that is up to 0.6 % off.
    maxLegM: 890,
    minTakeOffM: 3,
    rounds: true,
  },
  'dji-pilot': { ...dji, title: 'DJI Pilot 2', maxCount: 65_535, rounds: true },
  'dji-fly': {
    ...dji,
    title: 'DJI Fly',
    maxCount: 99,
    // Asked for more than 12 m/s, a Mini 4 Pro falls back to 2.5.
    speedMps: [1, 11.5],
    heightM: [-200, 500],
    rounds: false,
  },
  litchi: {
    ...dji,
    title: 'Litchi',
    maxCount: 99,
    // The limits are 30 km and 2,000 m, with the same allowance for a sphere.
    maxRouteM: 29_800,
    maxLegM: 1980,
    speedMps: [0.2, 15],
    heightM: [-200, 500],
    // Curved turns skip the waypoint actions that take the first and last photo of a line.
    rounds: false,
  },
} satisfies Partial<Record<Format, Controller>>;

export type ControllerFormat = keyof typeof table;
export const controllers: Record<ControllerFormat, Controller> = table;

export function isController(format: Format): format is ControllerFormat {
  return format in controllers;
}

/** Of a small board's 303 places, home takes one. */
const smallBoardItems = 302;

/** A controller's limits, with what the pilot has stated of the autopilot. */
export function controllerLimits(
  format: ControllerFormat,
  { smallBoard, px4MaxSpeedMps }: Pick<ResolvedSettings, 'smallBoard' | 'px4MaxSpeedMps'>,
): Controller {
  const stock = controllers[format];
  const autopilot = autopilotOf(format);
  if (autopilot === 'px4') return { ...stock, speedMps: [stock.speedMps[0], px4MaxSpeedMps] };
  return autopilot === 'ardupilot' && smallBoard ? { ...stock, maxCount: smallBoardItems } : stock;
}

/** The pilot's rates of climb and descent, where a format can command them and they are not the stock ones. */
export function commandedRates(settings: ResolvedSettings, format: ControllerFormat): Rate[] {
  if (autopilotOf(format) !== 'ardupilot') return [];
  const { climbMps, descentMps } = flownRates(settings, 'ardupilot');
  const rates: Rate[] = [
    { does: 'climb', speedMps: climbMps, stockMps: autopilots.ardupilot.climbMps },
    { does: 'descend', speedMps: descentMps, stockMps: autopilots.ardupilot.descentMps },
  ];
  return rates.filter(({ speedMps, stockMps }) => speedMps !== stockMps);
}

type Targets = Pick<ResolvedSettings, 'formats'>;

function chosen({ formats }: Targets): ControllerFormat[] {
  return formats.filter(isController);
}

/** The largest share of any limit of the chosen formats that this flight's file would use. At most 1 fits. */
export function controllerLoad(flight: Path, captures: Capture[], settings: ResolvedSettings): number {
  let load = 0;
  for (const format of chosen(settings)) {
    const { count, routeM } = controllerUse(flight, captures, settings, format);
    const { maxCount, maxRouteM } = controllerLimits(format, settings);
    load = Math.max(load, count / maxCount, routeM / maxRouteM);
  }
  return load;
}

/** All of a flight that a controller's limits depend on. */
type Path = Pick<Flight, 'waypoints' | 'legs'>;

/** Counted on the very route that the file is written from, so that the two cannot disagree. */
export function controllerUse(
  flight: Path,
  captures: Capture[],
  settings: ResolvedSettings,
  format: ControllerFormat,
): { count: number; routeM: number } {
  const route = controllerRoute(flight, captures, settings, format);
  let routeM = Math.abs(route[0].heightM);
  for (let i = 1; i < route.length; i++) routeM += stepLengthM(route[i - 1], route[i]);
  return {
    count:
      controllers[format].counts === 'items'
        ? missionSteps(route, commandedRates(settings, format)).length
        : route.length,
    routeM,
  };
}

/** The waypoints that a controller is given for a flight. */
export function controllerRoute(
  flight: Path,
  captures: Capture[],
  settings: ResolvedSettings,
  format: ControllerFormat,
): RoutePoint[] {
  const rules: RouteRules = { ...controllerLimits(format, settings) };
  if (format === 'dji-fly' && settings.djiFlyTrigger === 'waypoint') {
    rules.hopSpeedMps = (capture) => hopSpeedMps(settings, capture);
  }
  return missionRoute(flight, captures, rules);
}

/** A limit of a chosen format that this flight breaks and that no other cut into flights would mend. */
export function controllerProblem(flight: Path, settings: ResolvedSettings): Problem | null {
  const { waypoints, legs } = flight;
  for (const format of chosen(settings)) {
    const { title, heightM, speedMps, minTakeOffM, maxRouteM } = controllers[format];
    const contradiction = format === 'dji-pilot' && djiContradiction(settings);
    if (contradiction) return contradiction;
    const outside = waypoints.find((w) => w.heightM < heightM[0] || w.heightM > heightM[1]);
    if (outside) {
      return {
        code: 'controller-height',
        setting: 'heightM',
        at: outside.position,
        ...worded(
          (units) =>
            `${title} takes heights from ${formatHeight(heightM[0], units)} to ${formatHeight(heightM[1], units)} above home, and the plan needs ${formatHeight(outside.heightM, units)}. Change the height or move home.`,
        ),
      };
    }
    if (waypoints[0].heightM < minTakeOffM) {
      return {
        code: 'controller-height',
        setting: 'heightM',
        ...worded(
          (units) =>
            `${title} needs a take-off to at least ${formatHeight(minTakeOffM, units)}, and the plan climbs to ${formatHeight(waypoints[0].heightM, units)}. Fly higher.`,
        ),
      };
    }
    const far = waypoints.find((w) => maxRouteM < Infinity && 2 * stepLengthM(waypoints[0], w) > maxRouteM);
    if (far) {
      return {
        code: 'controller-reach',
        at: far.position,
        ...worded(
          (units) =>
            `${title} flies routes of up to ${formatLength(maxRouteM, units)}, and this ground is ${formatLength(stepLengthM(waypoints[0], far), units)} from home. Move home closer.`,
        ),
      };
    }
    // Between photo waypoints the file's speed is not the leg's, which is an average over the stops.
    const hops = format === 'dji-fly' && settings.djiFlyTrigger === 'waypoint';
    // On a slope it is the climb rate that slows a leg, and the aircraft keeps to that by itself.
    const slow = legs.find(
      (leg, i) =>
        leg.capture !== null &&
        !hops &&
        leg.speedMps < speedMps[0] &&
        !isSteep(waypoints[i], waypoints[i + 1]),
    );
    if (slow) {
      return {
        code: 'controller-speed',
        setting: format === 'dji-fly' ? 'djiFlyTrigger' : 'speedMps',
        ...worded(
          (units) =>
            `${title} flies no slower than ${formatSpeed(speedMps[0], units, 2)}, and the photos need ${formatSpeed(slow.speedMps, units, 2)}. Fly higher or faster, or lower the front overlap.`,
        ),
      };
    }
  }
  return null;
}

function isSteep(a: Waypoint, b: Waypoint): boolean {
  return Math.abs(b.heightM - a.heightM) > stepLengthM(a, b) / 2;
}

/** The fastest that the chosen formats allow a leg with this capture, or with null a transit, to be flown. */
export function speedLimitMps(
  settings: ResolvedSettings,
  capture: Pick<Capture, 'photoSpacingM'> | null,
): number {
  const limits = chosen(settings).map((format) => controllerLimits(format, settings).speedMps[1]);
  if (capture && settings.formats.includes('dji-fly')) {
    const { photoSpacingM } = capture;
    if (settings.djiFlyTrigger === 'timer') {
      limits.push(photoSpacingM / djiFlyTimerS(settings));
    } else {
      // The average over one hop: speed up, slow down, stand for the photo.
      const speedMps = hopSpeedMps(settings, capture);
      const hopS = photoSpacingM / speedMps + speedMps / settings.aircraft.accelerationMps2 + photoStopS;
      limits.push(photoSpacingM / hopS);
    }
  }
  return Math.min(...limits);
}

/** An estimate of how long a DJI aircraft stands at a waypoint to take a photo. */
const photoStopS = 1.5;

/** How long the chosen formats' files stand at each end of a camera-on leg. Litchi takes a photo there. */
export function cameraPauseS({ formats }: Targets): number {
  return formats.includes('litchi') ? photoStopS : 0;
}

/** The top speed between two stops that are one photo spacing apart. */
function hopSpeedMps(
  { speedMps, aircraft }: ResolvedSettings,
  { photoSpacingM }: Pick<Capture, 'photoSpacingM'>,
): number {
  const [min, max] = controllers['dji-fly'].speedMps;
  const reachableMps = Math.sqrt(photoSpacingM * aircraft.accelerationMps2);
  return Math.max(min, Math.min(max, speedMps, aircraft.maxSpeedMps, reachableMps));
}

/** The shortest of DJI Fly's timed-shot intervals that the camera keeps up with. */
export function djiFlyTimerS({ camera }: Pick<ResolvedSettings, 'camera'>): number {
  return [2, 3, 5, 7, 10, 15, 20, 30].find((seconds) => seconds >= (camera.minIntervalS ?? 0)) ?? 60;
}

/** The shortest leg to plan. It leaves room over the controllers' own minimum, below which waypoints merge. */
export function minLegM(settings: Targets): number {
  return chosen(settings).some((format) => controllers[format].minLegM > 0) ? 1 : 0;
}

/** Whether the aircraft must stop where the camera starts or stops: Pilot 2 acts only at a waypoint it reaches. */
export function stopsForCamera({ formats }: Targets): boolean {
  return formats.includes('dji-pilot');
}

export function canRoundCorners(settings: Targets): boolean {
  return chosen(settings).every((format) => controllers[format].rounds);
}
