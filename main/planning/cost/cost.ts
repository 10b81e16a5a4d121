import { footprintOf } from '../../../shared/equipment/camera.ts';
import { cameraPauseS } from '../../../shared/controllers.ts';
import type { FleetMember } from '../../../shared/fleet.ts';
import type { Capture } from '../../../shared/plan.ts';
import type { ResolvedSettings } from '../../../shared/settings.ts';
import { distance, turnDeg, type Point } from '../../geometry/point.ts';
import { cutLimitM, roundedCorner, roundsCorners } from '../energy/corners.ts';
import {
  dynamicsOf,
  fullStop,
  hover,
  landingOutlay,
  levelOutlay,
  levelSpeedMps,
  takeOffOutlay,
  type Dynamics,
} from '../energy/motion.ts';
import { joulesPerWh } from '../energy/power.ts';
import { airspeedMps, downwind, windOnLeg } from '../energy/wind.ts';

/** The one cost function, for search and report alike. Search calls it millions of times. */
export interface Cost {
  /** Level flight by `dx` metres east and `dy` north. In wind it depends on the direction. */
  legJ(dx: number, dy: number): number;
  /** A change of heading at a waypoint, from 0 to 180 degrees. */
  turnJ(degrees: number): number;
  /** What every flight pays: take-off, the climb to survey height, descent and landing. */
  flightJ: number;
}

/** Steps in the table of costs by direction: fine enough that rounding up adds about 0.1 %. */
const directionSteps = 2048;
const stepsPerDegree = 4;
/** Search does not know how long the legs at a corner are. It counts on this share of a spacing to turn in. */
const turningRoomShare = 0.25;

/**
 * With `settings.energy`, the paper's formula. Otherwise the aircraft's own costs, rounded up into tables.
 * Refuses a wind that the aircraft cannot get home against.
 */
export function costOf(settings: ResolvedSettings): Cost {
  const dynamics = dynamicsOf(settings);
  if (settings.energy) {
    const { perMetreJ, perDegreeJ } = settings.energy;
    return {
      legJ: (dx, dy) => perMetreJ * Math.sqrt(dx * dx + dy * dy),
      turnJ: (degrees) => perDegreeJ * degrees,
      flightJ: 0,
    };
  }
  const { heightM } = settings;
  const capture = { ...footprintOf(settings.camera, settings), heightM, gimbalPitchDeg: -90 };
  const turnJ = turnCosts(dynamics, capture);
  // Setting off from over home and stopping there again make one full stop.
  const flightJ =
    takeOffOutlay(dynamics, heightM).joules + turnJ(180) + landingOutlay(dynamics, heightM).joules;
  return { legJ: legCosts(dynamics, capture), turnJ, flightJ };
}

/** What one flight may use, and the full battery. Infinity is unlimited. */
export function batteryOf(
  { aircraft, energy }: ResolvedSettings,
  member?: Pick<FleetMember, 'batteryWh' | 'budgetJ'>,
): { budgetJ: number; batteryJ: number } {
  const usable = 1 - aircraft.reserve;
  // The paper's budget knows no reserve.
  const given = (budgetJ: number) => ({ budgetJ, batteryJ: energy ? budgetJ : budgetJ / usable });
  if (member?.budgetJ !== undefined) return given(member.budgetJ);
  if (energy && member?.batteryWh === undefined) return given(energy.budgetJ ?? Infinity);
  const batteryJ = (member?.batteryWh ?? aircraft.batteryWh) * joulesPerWh;
  return { budgetJ: batteryJ * usable, batteryJ };
}

/** The legs and turns of a level path. A step under 1 cm has no heading and is passed over. */
export function pathJ(cost: Cost, points: Point[]): number {
  let joules = 0;
  let before: Point | undefined;
  let at = points[0];
  for (const next of points) {
    if (distance(at, next) <= 0.01) continue;
    joules += cost.legJ(next.x - at.x, next.y - at.y);
    if (before) joules += cost.turnJ(turnDeg(before, at, next));
    before = at;
    at = next;
  }
  return joules;
}

function legCosts(dynamics: Dynamics, capture: Capture): Cost['legJ'] {
  const { settings, power } = dynamics;
  const perMetreJ = (cosine: number) => {
    const wind = windOnLeg(settings, cosine);
    const speedMps = levelSpeedMps(dynamics, wind, capture);
    return power.levelW(airspeedMps(speedMps, wind)) / speedMps;
  };
  if (settings.wind.speedMps === 0) {
    const stillJ = perMetreJ(0);
    return (dx, dy) => stillJ * Math.sqrt(dx * dx + dy * dy);
  }
  const half = directionSteps / 2;
  const table = upperTable(directionSteps, (step) => perMetreJ(step / half - 1));
  const { x, y } = downwind(settings);
  return (dx, dy) => {
    const lengthM = Math.sqrt(dx * dx + dy * dy);
    return lengthM * table[(((dx * x + dy * y) / lengthM + 1) * half) | 0];
  };
}

/**
 * What a corner adds to flying both legs at speed. In wind that depends on direction; a flight comes back as
 * far as it goes, so this takes the dearest pair of opposite directions.
 */
function turnCosts(dynamics: Dynamics, capture: Capture): Cost['turnJ'] {
  const { settings, power } = dynamics;
  const cosines = settings.wind.speedMps === 0 ? [0] : [0, 0.35, 0.7, 1];
  const rounds = roundsCorners(settings);
  const roomM = capture.spacingM * turningRoomShare;
  const pauseJ = hover(dynamics, cameraPauseS(settings)).joules;
  const extraJ = (degrees: number, cosine: number) => {
    const wind = windOnLeg(settings, cosine);
    const speedMps = levelSpeedMps(dynamics, wind, capture);
    const corner = rounds ? roundedCorner(settings, degrees, speedMps, cutLimitM(capture), roomM) : fullStop;
    const lengthM = 2 * corner.roundM + speedMps ** 2 / settings.aircraft.accelerationMps2;
    const steadyJ = (power.levelW(airspeedMps(speedMps, wind)) * lengthM) / speedMps;
    return levelOutlay(dynamics, wind, lengthM, speedMps, corner, corner).joules - steadyJ + pauseJ;
  };
  const table = upperTable(180 * stepsPerDegree, (step) =>
    Math.max(
      0,
      ...cosines.map(
        (cosine) => (extraJ(step / stepsPerDegree, cosine) + extraJ(step / stepsPerDegree, -cosine)) / 2,
      ),
    ),
  );
  return (degrees) => table[(degrees * stepsPerDegree) | 0];
}

/** For each step from 0 to `steps`, the greater of the values at its two ends. */
function upperTable(steps: number, valueAt: (step: number) => number): Float64Array {
  const values = Float64Array.from({ length: steps + 1 }, (_, step) => valueAt(step));
  return values.map((value, step) => Math.max(value, values[Math.min(step + 1, steps)]));
}
