import type { Power } from '../../../shared/equipment/power.ts';
import { autopilotRates } from '../../../shared/equipment/rates.ts';
import type { Capture } from '../../../shared/plan.ts';
import type { ResolvedSettings } from '../../../shared/settings.ts';
import { askedMps, cheapestMps, powerFor, topSpeed } from '../../../shared/speed.ts';
import { verticalLegM, type AirPoint } from '../../geometry/air-path.ts';
import { distance } from '../../geometry/point.ts';
import {
  airspeedMps,
  checkWind,
  downwind,
  groundSpeedMps,
  madeGoodMps,
  windOnLeg,
  type LegWind,
} from './wind.ts';

/** What some part of a flight takes. */
export interface Outlay {
  seconds: number;
  joules: number;
}

/** How one aircraft moves in one wind. Search's estimates and a flight's exact figures both come from it. */
export interface Dynamics {
  settings: ResolvedSettings;
  power: Power;
  /** The most that a leg with this capture, or with null the camera off, may make over the ground. */
  topMps(capture: Capture | null): number;
}

/** One end of a leg. A rounded corner is entered at `speedMps`, and is slowest, at `apexMps`, half-way round. */
export interface Corner {
  roundM: number;
  speedMps: number;
  apexMps: number;
}

export const fullStop: Corner = { roundM: 0, speedMps: 0, apexMps: 0 };

const speedStepMps = 0.01;

/** Spinning up and settling after lift-off; slowing for the last metres and touching down. */
const takeOffS = 5;
const landingS = 10;
/** ArduCopter's simulator takes this long to settle over home and, once down, to sense the ground. */
const autopilotSettleS = 3;

/** Refuses a wind that the aircraft cannot fly in. */
export function dynamicsOf(settings: ResolvedSettings): Dynamics {
  checkWind(settings);
  const topsMps = new Map<Capture | null, number>();
  const topMps = (capture: Capture | null) =>
    topsMps.get(capture) ?? topsMps.set(capture, topSpeed(settings, capture).speedMps).get(capture)!;
  return { settings, power: powerFor(settings), topMps };
}

/** The ground speed to command on a level leg with this capture, or with null the camera off. */
export function levelSpeedMps(
  { settings, power, topMps }: Dynamics,
  wind: LegWind,
  capture: Capture | null,
): number {
  const { maxSpeedMps } = settings.aircraft;
  const asked = askedMps(settings, capture !== null);
  if (asked !== 'auto')
    return commandedMps(Math.min(groundSpeedMps(asked, maxSpeedMps, wind), topMps(capture)));
  const drawW = (groundMps: number) => power.levelW(airspeedMps(groundMps, wind));
  return commandedMps(cheapestMps(drawW, Math.min(madeGoodMps(maxSpeedMps, wind), topMps(capture))));
}

/**
 * The speed to command for a leg: over the ground, and slow enough for its slope. A vertical leg has its
 * rate of climb or descent, since no controller takes 0.
 */
export function legSpeedMps(
  dynamics: Dynamics,
  from: AirPoint,
  to: AirPoint,
  capture: Capture | null,
): number {
  const { settings } = dynamics;
  const lengthM = distance(from, to);
  const riseM = to.z - from.z;
  const rateMps = riseM > 0 ? settings.aircraft.climbMps : settings.aircraft.descentMps;
  const speedMps =
    lengthM <= verticalLegM
      ? rateMps
      : Math.min(
          levelSpeedMps(dynamics, windBetween(settings, from, to), capture),
          (rateMps * lengthM) / Math.abs(riseM),
        );
  return commandedMps(Math.min(speedMps, dynamics.topMps(capture)));
}

/** Whether the aircraft can make this ground speed along a leg, in the wind. */
export function holdsSpeed({ settings }: Dynamics, from: AirPoint, to: AirPoint, speedMps: number): boolean {
  if (distance(from, to) <= verticalLegM) return true;
  return (
    speedMps <= madeGoodMps(settings.aircraft.maxSpeedMps, windBetween(settings, from, to)) + speedStepMps
  );
}

/**
 * Steady flight along a straight leg, with its wind and its climb but without speeding up or turning. Search
 * builds its tables from this.
 */
export function cruiseJ(dynamics: Dynamics, from: AirPoint, to: AirPoint, capture: Capture | null): number {
  const { settings, power } = dynamics;
  const speedMps = legSpeedMps(dynamics, from, to, capture);
  const airMps = airspeedMps(speedMps, windBetween(settings, from, to));
  return (
    (power.levelW(airMps) * distance(from, to)) / speedMps +
    power.climbJPerM(airMps) * Math.max(0, to.z - from.z)
  );
}

/** Down to the centimetre a second that files carry, so that what they command is what was costed. */
function commandedMps(speedMps: number): number {
  return Math.max(speedStepMps, Math.floor(speedMps * 100 + 1e-6) / 100);
}

/**
 * Lift-off to touch-down, and the time at each point. `corners` are as fast as each turn alone allows;
 * `pausesS` are spent standing at each point.
 */
export function flightOutlay(
  dynamics: Dynamics,
  points: AirPoint[],
  speedsMps: number[],
  corners: Corner[],
  pausesS: number[],
): Outlay & { timesS: number[] } {
  const reachable = withinAcceleration(points, corners, dynamics.settings.aircraft.accelerationMps2);
  const last = points.length - 1;
  let total = takeOffOutlay(dynamics, points[0].z);
  const timesS = [total.seconds];
  speedsMps.forEach((speedMps, i) => {
    const [from, to] = [points[i], points[i + 1]];
    const lengthM = distance(from, to);
    if (pausesS[i] > 0) total = sum(total, hover(dynamics, pausesS[i]));
    if (lengthM <= verticalLegM) total = sum(total, verticalOutlay(dynamics, to.z - from.z, speedMps));
    else {
      const wind = windBetween(dynamics.settings, from, to);
      total = sum(total, levelOutlay(dynamics, wind, lengthM, speedMps, reachable[i], reachable[i + 1]));
      total.joules += dynamics.power.climbJPerM(airspeedMps(speedMps, wind)) * Math.max(0, to.z - from.z);
    }
    timesS.push(total.seconds);
  });
  return { ...sum(total, hover(dynamics, pausesS[last]), landingOutlay(dynamics, points[last].z)), timesS };
}

/** An autopilot takes off and lands at its own rates, whatever the mission commands. */
export function takeOffOutlay(dynamics: Dynamics, heightM: number): Outlay {
  const { settings } = dynamics;
  const rateMps = Math.min(settings.aircraft.climbMps, autopilotRates(settings)?.climbMps ?? Infinity);
  return sum(hover(dynamics, takeOffS), verticalOutlay(dynamics, heightM, rateMps));
}

export function landingOutlay(dynamics: Dynamics, heightM: number): Outlay {
  const { descentMps } = dynamics.settings.aircraft;
  const stock = autopilotRates(dynamics.settings);
  if (!stock) return sum(verticalOutlay(dynamics, -heightM, descentMps), hover(dynamics, landingS));
  const slowM = Math.min(Math.abs(heightM), stock.landFromM);
  return sum(
    verticalOutlay(dynamics, slowM - Math.abs(heightM), Math.min(descentMps, stock.descentMps)),
    hover(dynamics, slowM / Math.min(descentMps, stock.landMps) + autopilotSettleS),
  );
}

/** Out of one corner, up to speed if there is room, and into the next. */
export function levelOutlay(
  { settings, power }: Dynamics,
  wind: LegWind,
  lengthM: number,
  cruiseMps: number,
  start: Corner,
  end: Corner,
): Outlay {
  const { accelerationMps2 } = settings.aircraft;
  const drawW = (groundMps: number) => power.levelW(airspeedMps(groundMps, wind));
  const phase = (fromMps: number, toMps: number, seconds: number): Outlay => ({
    seconds,
    // Simpson's rule: the power curve is smooth.
    joules:
      (seconds * (drawW(fromMps) + 4 * drawW((fromMps + toMps) / 2) + drawW(toMps))) / 6 +
      power.speedUpJ(fromMps, toMps),
  });
  const halfTurnS = ({ roundM, speedMps }: Corner) => (roundM > 0 ? roundM / speedMps : 0);
  const straightM = lengthM - start.roundM - end.roundM;
  const endsSquared = (start.speedMps ** 2 + end.speedMps ** 2) / 2;
  const topMps = Math.min(cruiseMps, Math.sqrt(accelerationMps2 * straightM + endsSquared));
  const steadyM = straightM - (topMps ** 2 - endsSquared) / accelerationMps2;
  return sum(
    phase(start.apexMps, start.speedMps, halfTurnS(start)),
    phase(start.speedMps, topMps, (topMps - start.speedMps) / accelerationMps2),
    phase(topMps, topMps, steadyM / topMps),
    phase(topMps, end.speedMps, (topMps - end.speedMps) / accelerationMps2),
    phase(end.speedMps, end.apexMps, halfTurnS(end)),
  );
}

/** From rest to rest. */
function verticalOutlay(dynamics: Dynamics, riseM: number, rateMps: number): Outlay {
  const { accelerationMps2 } = dynamics.settings.aircraft;
  const topMps = Math.min(rateMps, Math.sqrt(accelerationMps2 * Math.abs(riseM)));
  const outlay = hover(dynamics, topMps > 0 ? Math.abs(riseM) / topMps + topMps / accelerationMps2 : 0);
  outlay.joules += dynamics.power.climbJPerM(dynamics.settings.wind.speedMps) * Math.max(0, riseM);
  return outlay;
}

/** A breeze would ease a hover, but there may be none near the ground, so it earns no credit. */
export function hover({ settings, power }: Dynamics, seconds: number): Outlay {
  return { seconds, joules: seconds * Math.max(power.levelW(0), power.levelW(settings.wind.speedMps)) };
}

/** Slows each corner to what the straights on both sides of it can reach. */
function withinAcceleration(points: AirPoint[], corners: Corner[], accelerationMps2: number): Corner[] {
  const speedsMps = corners.map((corner) => corner.speedMps);
  const limit = (i: number, by: number) => {
    const straightM = distance(points[i], points[by]) - corners[i].roundM - corners[by].roundM;
    speedsMps[i] = Math.min(speedsMps[i], Math.sqrt(speedsMps[by] ** 2 + 2 * accelerationMps2 * straightM));
  };
  for (let i = 1; i < points.length; i++) limit(i, i - 1);
  for (let i = points.length - 2; i >= 0; i--) limit(i, i + 1);
  return corners.map((corner, i) =>
    speedsMps[i] === corner.speedMps
      ? corner
      : { ...corner, speedMps: speedsMps[i], apexMps: (corner.apexMps * speedsMps[i]) / corner.speedMps },
  );
}

function windBetween(settings: ResolvedSettings, from: AirPoint, to: AirPoint): LegWind {
  const { x, y } = downwind(settings);
  return windOnLeg(settings, ((to.x - from.x) * x + (to.y - from.y) * y) / distance(from, to));
}

function sum(...outlays: Outlay[]): Outlay {
  const total = { seconds: 0, joules: 0 };
  for (const { seconds, joules } of outlays) {
    total.seconds += seconds;
    total.joules += joules;
  }
  return total;
}
