import { describeApproach, padRule, padWidthM, sharePad, type Fleet } from '../../../shared/fleet.ts';
import type { Check, Flight } from '../../../shared/plan.ts';
import { formatPosition, worded, type Problem } from '../../../shared/problem.ts';
import { recordedDrift } from '../../../shared/setting-groups/fleet.ts';
import { formatClock, formatHeight, formatNumber, type Units } from '../../../shared/units.ts';
import { fixesOf, nearestPass, type Pass } from '../fleet/nearest-pass.ts';
import { homeRiseM } from '../fleet/occupancy.ts';
import { padHoldsS, turnRoundS } from '../fleet/pad.ts';
import type { Job } from '../job.ts';
import type { Judge } from './finding.ts';

/** Positions have been through degrees and back. */
const noiseM = 1e-3;
const punctual = { timingToleranceS: 0, timingDrift: 0 };

/** In a fleet, aircraft stay apart in the air and on the pad, however early or late each is within the allowance. */
export const separation: Judge = (job, flights) => {
  const { fleet } = job.settings;
  if (!fleet) return null;
  const pairs = flights.flatMap((a, i) => flights.slice(i + 1).map((b): Pair => [a, b]));
  const rivals = pairs.filter(([a, b]) => a.aircraft !== b.aircraft);
  const alone = rivals.length === 0;
  const { closestApproach, tooNear, blind } = inTheAir(job, fleet, flights, rivals);
  return {
    claim: worded((units) =>
      alone ? 'Only one aircraft flies' : describeApproach(fleet, closestApproach, units),
    ),
    figures: { closestApproach },
    broken: [
      ...tooNear,
      ...rivals.flatMap((pair) => padClashes(fleet, flights, pair)),
      ...pairs.flatMap((pair) => hurriedSwaps(fleet, pair, alone)),
    ],
    warnings: [
      ...(blind ? [unknownElevations] : []),
      ...lowTransits(job, flights),
      ...(alone ? [] : [...sharedPads(job, fleet, flights, rivals), ...tightTiming(fleet)]),
    ],
  };
};

type Pair = [Flight, Flight];

function inTheAir({ frame }: Job, fleet: Fleet, flights: Flight[], rivals: Pair[]) {
  const paths = new Map(
    flights.map((flight) => [flight, [punctual, fleet].map((slack) => fixesOf(frame, flight, slack))]),
  );
  const tooNear: Problem[] = [];
  let closestApproach: Check['closestApproach'] = null;
  let blind = false;
  for (const [a, b] of rivals) {
    const riseM = homeRiseM(a, b);
    const [ofA = [], ofB = []] = [paths.get(a), paths.get(b)];
    const [onTime, offTime] = ofA.map((path, i) =>
      nearestPass(path, ofB[i], riseM, fleet.verticalSeparationM - noiseM),
    );
    blind ||= riseM === null && offTime !== null;
    if (onTime && onTime.distanceM < (closestApproach?.distanceM ?? Infinity)) {
      closestApproach = { ...onTime, flights: [a.number, b.number], at: frame.toDegrees(onTime.at) };
    }
    const near = [onTime, offTime].find((pass) => pass && pass.distanceM < fleet.separationM - noiseM);
    if (near) tooNear.push(tooClose([a, b], near, frame.toDegrees(near.at), near === onTime));
  }
  return { closestApproach, tooNear, blind };
}

function tooClose([a, b]: Pair, near: Pass, at: Flight['home'], onTime: boolean): Problem {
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

function padClashes(fleet: Fleet, flights: Flight[], pair: Pair): Problem[] {
  const [a, b] = pair;
  if (!sharePad(fleet, a.home, b.home)) return [];
  const [ofA, ofB] = pair.map((flight) => {
    const fliesAgain = flights.some(
      (next) => next.aircraft === flight.aircraft && next.startS > flight.startS,
    );
    return padHoldsS(fleet, { flight, fliesAgain }).map((hold) => hold.map((s) => flight.startS + s));
  });
  const [clash] = ofA
    .flatMap((one) => ofB.map((other) => [Math.max(one[0], other[0]), Math.min(one[1], other[1])]))
    .filter(([fromS, toS]) => fromS < toS);
  if (!clash) return [];
  return [
    {
      code: 'pad-in-use',
      setting: 'fleet',
      at: a.home,
      message: `The aircraft of flights ${a.number} and ${b.number} may both need the pad at ${formatClock(Math.max(0, clash[0]))}. Give each a home of its own.`,
    },
  ];
}

function hurriedSwaps(fleet: Fleet, [a, b]: Pair, alone: boolean): Problem[] {
  const [first, next] = a.startS <= b.startS ? [a, b] : [b, a];
  if (a.aircraft !== b.aircraft || next.startS >= first.startS + turnRoundS(fleet, first, alone)) return [];
  const message = `Flights ${a.number} and ${b.number} leave their aircraft no time to change its battery.`;
  return [{ code: 'no-time-to-swap', setting: 'fleet.swapS', message }];
}

function sharedPads({ settings }: Job, fleet: Fleet, flights: Flight[], rivals: Pair[]): Problem[] {
  if (!rivals.some(([a, b]) => sharePad(fleet, a.home, b.home))) return [];
  const rule = padRule({ settings: { fleet }, flights });
  const advice = (units: Units) =>
    `To save the waits, give each a home of its own, ${formatHeight(padWidthM(fleet), units)} from the next.`;
  return [
    { code: 'pad-shared', setting: 'fleet', ...worded((units) => `${rule} ${advice(units)}`) },
    ...(settings.finishAction === 'hover' ? [hoversOverPad] : []),
  ];
}

const hoversOverPad: Problem = {
  code: 'hover-over-pad',
  setting: 'finishAction',
  message:
    'Each flight ends hovering over a shared pad, and the timetable holds only if you land it at once. Set the finish action to land.',
};

function tightTiming({ timingDrift }: Fleet): Problem[] {
  if (timingDrift >= recordedDrift) return [];
  const message =
    `The timetable allows for flights that run ${formatNumber(100 * timingDrift, 1)} % early or late, and autopilots ` +
    `need about ${formatNumber(100 * recordedDrift)} %. Raise the timing drift, unless your own flights keep better time.`;
  return [{ code: 'timing-tight', setting: 'fleet.timingDrift', message }];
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
