import type { Aircraft } from '../../../shared/equipment/aircraft.ts';
import { calibrationGiving, likeliestPower, type Power } from '../../../shared/equipment/power.ts';
import { distance, type Point } from '../../geometry/point.ts';

/** Where an aircraft was, in local metres. A track runs from lift-off to touch-down, in order of time. */
export interface TrackPoint extends Point {
  timeS: number;
  heightM: number;
}

interface Step {
  seconds: number;
  groundMps: number;
  riseM: number;
}

/** Gains of height and speed are charged and losses are not, so over shorter steps noise would add up. */
const shortestStepS = 2;

/** What the model charges for a flown track, in still air. */
export function trackJ(power: Power, track: TrackPoint[]): number {
  return stepsJ(power, stepsOf(track));
}

/**
 * The calibration that these flights amount to: a whole battery flown at their usual speed. Their own
 * climbs and stops are taken out, so that a plan does not pay for them twice.
 * Null where they used no more than their climbs alone would take, so that the mass or the energy is wrong.
 */
export function calibrationFrom(
  aircraft: Pick<Aircraft, 'massKg' | 'batteryWh'>,
  flights: { track: TrackPoint[]; usedJ: number }[],
): Required<NonNullable<Aircraft['calibration']>> | null {
  const tracks = flights.map(({ track }) => stepsOf(track));
  const speedMps = usualSpeedMps(tracks.flat());
  const chargedJ = (watts: number) =>
    tracks.reduce((sum, steps) => sum + stepsJ(likeliestPower(aircraft.massKg, speedMps, watts), steps), 0);
  const usedJ = flights.reduce((sum, flight) => sum + flight.usedJ, 0);
  const levelW = (usedJ - chargedJ(0)) / (chargedJ(1) - chargedJ(0));
  return levelW > 0 && Number.isFinite(levelW) ? calibrationGiving(aircraft, speedMps, levelW) : null;
}

function stepsJ(power: Power, steps: Step[]): number {
  let joules = 0;
  steps.forEach(({ seconds, groundMps, riseM }, i) => {
    joules +=
      power.levelW(groundMps) * seconds +
      power.climbJPerM(groundMps) * Math.max(0, riseM) +
      power.speedUpJ(steps[i - 1]?.groundMps ?? 0, groundMps);
  });
  return joules;
}

function stepsOf(track: TrackPoint[]): Step[] {
  const steps: Step[] = [];
  let [from] = track;
  let runM = 0;
  for (let i = 1; i < track.length; i++) {
    const to = track[i];
    const seconds = to.timeS - from.timeS;
    runM += distance(track[i - 1], to);
    if (seconds <= 0 || (seconds < shortestStepS && i < track.length - 1)) continue;
    steps.push({ seconds, groundMps: runM / seconds, riseM: to.heightM - from.heightM });
    [from, runM] = [to, 0];
  }
  return steps;
}

/** The mean over distance, not time, so that hovering does not drag it down. To a tenth. */
function usualSpeedMps(steps: Step[]): number {
  const lengthM = steps.reduce((sum, { groundMps, seconds }) => sum + groundMps * seconds, 0);
  const weighted = steps.reduce((sum, { groundMps, seconds }) => sum + groundMps ** 2 * seconds, 0);
  return lengthM > 0 ? Math.round((10 * weighted) / lengthM) / 10 : 0;
}
