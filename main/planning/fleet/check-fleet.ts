import type { Fleet } from '../../../shared/fleet.ts';
import type { Check, Flight } from '../../../shared/plan.ts';
import { formatPosition, worded, type Problem } from '../../../shared/problem.ts';
import { formatClock, formatHeight } from '../../../shared/units.ts';
import type { AirPoint } from '../../geometry/air-path.ts';
import { distance, lerp, nearestFraction, type Point } from '../../geometry/point.ts';
import type { Job } from '../job.ts';
import { homeRiseM } from './occupancy.ts';

/** Where an aircraft is at a time of the job. It moves evenly from one fix to the next. */
interface Fix extends AirPoint {
  timeS: number;
}

interface Approach {
  distanceM: number;
  timeS: number;
  at: Point;
}

/** One aircraft is flown this share of the tolerance late, and the other as much early. */
const lateness = [0, -1, -0.5, 0.5, 1];
/** Positions have been through degrees and back. */
const noiseM = 1e-3;

/**
 * Flies every two flights that share the air against each other, from their waypoints and times alone, and
 * finds exactly how near they come. It knows nothing of how the timetable was made.
 */
export function checkFleet(
  job: Job,
  flights: Flight[],
): Pick<Check, 'closestApproach' | 'broken'> & { warnings: Problem[] } {
  const { fleet } = job.settings;
  if (!fleet) return { broken: [], warnings: [] };
  const paths = flights.map((flight) => fixesOf(job, flight));
  const broken: Problem[] = [];
  let closestApproach: Check['closestApproach'] = null;
  let blind = false;
  for (const [i, a] of flights.entries()) {
    for (const [j, b] of flights.entries()) {
      if (j <= i) continue;
      const idleS = Math.max(b.startS - a.startS - a.durationS, a.startS - b.startS - b.durationS);
      if (a.aircraft === b.aircraft) {
        if (idleS < fleet.swapS) broken.push(noTimeToSwap(a, b));
        continue;
      }
      if (idleS > 2 * fleet.timingToleranceS + fleet.timingDrift * (a.durationS + b.durationS)) continue;
      const riseM = homeRiseM(a, b);
      blind ||= riseM === null;
      const approaches = lateness.map((late) =>
        closest(
          retimed(fleet, a, paths[i], late),
          retimed(fleet, b, paths[j], -late),
          riseM,
          fleet.verticalSeparationM,
        ),
      );
      const [onTime] = approaches;
      if (onTime && onTime.distanceM < (closestApproach?.distanceM ?? Infinity)) {
        closestApproach = { ...onTime, flights: [a.number, b.number], at: job.frame.toDegrees(onTime.at) };
      }
      const near = approaches.find((each) => each && each.distanceM < fleet.separationM - noiseM);
      if (near) broken.push(tooClose(job, a, b, near, near === onTime));
    }
  }
  return {
    closestApproach,
    broken,
    warnings: [...(blind ? [unknownElevations] : []), ...lowTransits(job, flights)],
  };
}

function fixesOf({ frame }: Job, { home, waypoints, durationS }: Flight): Fix[] {
  return [
    { position: home, heightM: 0, timeS: 0 },
    ...waypoints,
    { position: home, heightM: 0, timeS: durationS },
  ].map(({ position, heightM, timeS }) => ({ ...frame.toMetres(position), z: heightM, timeS }));
}

function retimed(
  { timingToleranceS, timingDrift }: Fleet,
  { startS }: Flight,
  path: Fix[],
  late: number,
): Fix[] {
  return path.map((fix) => ({
    ...fix,
    timeS: startS + fix.timeS + late * (timingToleranceS + timingDrift * fix.timeS),
  }));
}

/** The least distance sideways while less than `levelM` apart in height, which with `riseM` unknown is always. */
function closest(a: Fix[], b: Fix[], riseM: number | null, levelM: number): Approach | null {
  let least: Approach | null = null;
  for (let i = 1, j = 1; i < a.length && j < b.length; a[i].timeS < b[j].timeS ? i++ : j++) {
    const timesS = [Math.max(a[i - 1].timeS, b[j - 1].timeS), Math.min(a[i].timeS, b[j].timeS)];
    if (timesS[0] >= timesS[1]) continue;
    const apart = (timeS: number) => {
      const [p, q] = [fixAt(a[i - 1], a[i], timeS), fixAt(b[j - 1], b[j], timeS)];
      return { x: q.x - p.x, y: q.y - p.y, z: riseM === null ? 0 : q.z + riseM - p.z };
    };
    const [from, to] = timesS.map(apart);
    const level = sharesWithin(from.z, to.z, levelM - noiseM);
    if (!level) continue;
    const share = Math.min(level[1], Math.max(level[0], nearestFraction(origin, from, to)));
    const distanceM = distance(origin, lerp(from, to, share));
    if (least && distanceM >= least.distanceM) continue;
    const timeS = timesS[0] + share * (timesS[1] - timesS[0]);
    least = { distanceM, timeS, at: fixAt(a[i - 1], a[i], timeS) };
  }
  return least;
}

const origin: Point = { x: 0, y: 0 };

function fixAt(from: Fix, to: Fix, timeS: number): AirPoint {
  const share = (timeS - from.timeS) / (to.timeS - from.timeS);
  return { ...lerp(from, to, share), z: from.z + share * (to.z - from.z) };
}

/** The part of the way from `from` to `to` on which a value is within `limit` of 0. */
function sharesWithin(from: number, to: number, limit: number): [number, number] | null {
  if (from === to) return Math.abs(from) < limit ? [0, 1] : null;
  const ends = [-limit, limit].map((edge) => (edge - from) / (to - from));
  const [first, last] = [Math.max(0, Math.min(...ends)), Math.min(1, Math.max(...ends))];
  return first <= last ? [first, last] : null;
}

function tooClose({ frame }: Job, a: Flight, b: Flight, near: Approach, onTime: boolean): Problem {
  const at = frame.toDegrees(near.at);
  return {
    code: 'too-close',
    setting: 'fleet.separationM',
    at,
    ...worded(
      (units) =>
        `Flights ${a.number} and ${b.number} come within ${formatHeight(near.distanceM, units)} of each other ` +
        `at ${formatPosition(at)}, at ${formatClock(Math.max(0, near.timeS))}${onTime ? '' : ', if one runs late'}.`,
    ),
  };
}

function noTimeToSwap(a: Flight, b: Flight): Problem {
  return {
    code: 'no-time-to-swap',
    setting: 'fleet.swapS',
    message: `Flights ${a.number} and ${b.number} leave their aircraft no time to change its battery.`,
  };
}

const unknownElevations: Problem = {
  code: 'home-elevations-unknown',
  setting: 'fleet',
  message:
    'It is not known how much higher one home is than another, so aircraft from different homes are kept apart ' +
    'sideways only, and each flies at the set height above its own home. Add terrain if the homes are not level.',
};

function lowTransits({ layers, settings }: Job, flights: Flight[]): Problem[] {
  const surveyM = Math.min(...layers.map(({ capture }) => capture.heightM));
  const low = flights.filter(({ transitHeightM = Infinity }) => transitHeightM < surveyM);
  if (low.length === 0) return [];
  const lowestM = Math.min(...low.map(({ transitHeightM = Infinity }) => transitHeightM));
  return [
    {
      code: 'low-transit',
      setting: 'fleet',
      ...worded(
        (units) =>
          `The ceiling leaves no room to pass above the survey, so the way out and home of ` +
          `${low.length > 1 ? 'flights' : 'flight'} ${low.map(({ number }) => number).join(', ')} is as low as ` +
          `${formatHeight(lowestM, units)} above ${settings.terrain.follow ? 'the ground' : 'home'}. Check it for obstacles.`,
      ),
    },
  ];
}
