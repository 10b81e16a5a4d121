import type { Aircraft } from './aircraft.ts';

/** What an aircraft draws from its battery. docs/method.md gives the curve and its source. */
export interface Power {
  /** In steady level flight; an airspeed of 0 is a hover in still air. */
  levelW(airspeedMps: number): number;
  /** On top of that, for each metre climbed at this airspeed. Descent gives nothing back. */
  climbJPerM(airspeedMps: number): number;
  /** On top of that, for gaining speed. Braking gives nothing back. */
  speedUpJ(fromMps: number, toMps: number): number;
}

/** The rotorcraft power curve, in shares of hover power: a fixed part, induced power and drag. */
interface Curve {
  induced: number;
  drag: number;
}

export const joulesPerWh = 3600;
const gravityMps2 = 9.81;

/** Fitted to the logs of a Matrice 100, which saves only 6 % on a hover at its best speed. */
const logged: Curve = { induced: 0.25, drag: 0.012 };
/** Makers' hover times are 0.86 of their flight times, which takes a deeper curve than the logs show. */
const advertised: Curve = { induced: 0.45, drag: 0.0125 };
/** One flight says nothing of drag, so another speed is priced with this share more or less of it. */
const dragDoubt = 0.25;

/**
 * A calibration flight's own take-off and landing are taken out, or a plan would pay for them twice. They are
 * taken to be those of the default survey, and never more than a share of its energy.
 */
const usualEnds = { heightM: 60, seconds: 50, mostShare: 0.1 };

/** How much of the battery's energy motors and propellers turn into height or speed. */
const driveEfficiency = 0.6;
/**
 * Climbing on the spot draws fresh air through the rotors, which pays for this share of the climb. The logs
 * show none of that left at 9 m/s, which is this many downwashes.
 */
const stillClimbRebate = 0.62;
const rebateEndsDownwashes = 1.7;

/** Where makers measure a flight time: the lowest point of both curves together, in downwashes. */
const endurance = lowestPoint([logged, advertised]);

/**
 * One figure is known: the power at the best speed, or at that of a calibration flight. Each curve that the
 * evidence allows is drawn through it, and the dearest counts. `surveyMps` stands in for the speed of a
 * calibration flight that does not state its own.
 */
export function powerOf(aircraft: Aircraft, surveyMps: number): Power {
  const { massKg, batteryWh, flightTimeMin, calibration } = aircraft;
  const batteryJ = batteryWh * joulesPerWh;
  if (!calibration)
    return powerThrough(massKg, [logged, advertised], endurance, batteryJ / (flightTimeMin * 60));
  const { minutes, batteryUsed, speedMps = surveyMps } = calibration;
  const [usedJ, seconds] = [batteryJ * batteryUsed, minutes * 60];
  const { climbJ, extraS } = endsOfFlight(massKg, speedMps);
  return powerThrough(
    massKg,
    [1 - dragDoubt, 1 + dragDoubt].map((share) => ({ ...logged, drag: logged.drag * share })),
    speedMps / downwashMps(massKg),
    Math.max((usedJ - climbJ) / (seconds + extraS), ((1 - usualEnds.mostShare) * usedJ) / seconds),
  );
}

/** The other way round: the calibration flight, on a whole battery, that gives `watts` at `speedMps`. */
export function calibrationGiving(
  { massKg, batteryWh }: Pick<Aircraft, 'massKg' | 'batteryWh'>,
  speedMps: number,
  watts: number,
): Required<NonNullable<Aircraft['calibration']>> {
  const { climbJ, extraS } = endsOfFlight(massKg, speedMps);
  return { minutes: ((batteryWh * joulesPerWh - climbJ) / watts - extraS) / 60, batteryUsed: 1, speedMps };
}

/** What take-off and landing add to cruising all the time: a climb, and hovering, as seconds of cruise. */
function endsOfFlight(massKg: number, speedMps: number): { climbJ: number; extraS: number } {
  const { levelW, climbJPerM } = likeliestPower(massKg, speedMps, 1);
  return { climbJ: climbJPerM(0) * usualEnds.heightM, extraS: usualEnds.seconds * (levelW(0) - 1) };
}

/** The best guess, with nothing added for doubt, for an aircraft that draws `watts` at `speedMps`. */
export function likeliestPower(massKg: number, speedMps: number, watts: number): Power {
  return powerThrough(massKg, [logged], speedMps / downwashMps(massKg), watts);
}

function powerThrough(massKg: number, curves: Curve[], knownDownwashes: number, knownW: number): Power {
  const scaleMps = downwashMps(massKg);
  const hoversW = curves.map((curve) => knownW / shareOfHover(curve, knownDownwashes));
  const fullClimbJPerM = (massKg * gravityMps2) / driveEfficiency;
  return {
    levelW(airspeedMps) {
      let watts = 0;
      for (let i = 0; i < curves.length; i++)
        watts = Math.max(watts, hoversW[i] * shareOfHover(curves[i], airspeedMps / scaleMps));
      return watts;
    },
    climbJPerM: (airspeedMps) =>
      fullClimbJPerM *
      (1 - stillClimbRebate * Math.max(0, 1 - airspeedMps / scaleMps / rebateEndsDownwashes)),
    speedUpJ: (fromMps, toMps) => Math.max(0, (massKg * (toMps ** 2 - fromMps ** 2)) / 2 / driveEfficiency),
  };
}

/** The air's speed through the rotors in a hover. Heavier aircraft have larger rotors, so it grows slowly. */
function downwashMps(massKg: number): number {
  return 4.6 * massKg ** 0.1;
}

function shareOfHover({ induced, drag }: Curve, downwashes: number): number {
  const half = (downwashes * downwashes) / 2;
  const inflow = Math.sqrt(Math.sqrt(1 + half * half) - half);
  return 1 - induced + induced * inflow + drag * downwashes * downwashes * downwashes;
}

/** The first speed at which any curve stops falling. Drawn through that point, the dearest is lowest there. */
function lowestPoint(curves: Curve[]): number {
  const step = 0.01;
  let at = 0;
  while (curves.every((curve) => shareOfHover(curve, at + step) < shareOfHover(curve, at))) at += step;
  return at;
}
