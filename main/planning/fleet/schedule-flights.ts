import type { Fleet } from '../../../shared/fleet.ts';
import { controllerProblem } from '../../../shared/controllers.ts';
import { totalsOf, type Flight } from '../../../shared/plan.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { Effort } from '../../../shared/settings.ts';
import { formatCount } from '../../../shared/units.ts';
import { checkField } from '../promises/check-field.ts';
import type { Job, Route } from '../job.ts';
import { missingBatteries, type Flown } from '../flights/fit-flights.ts';
import { tightenCurves } from '../flights/tighten-curves.ts';
import { verify } from '../promises/verify.ts';
import { balancedCuts } from './balance.ts';
import { shareFlights } from './share-flights.ts';
import { soonest, timetable } from './timetable.ts';
import { unlessRefused } from '../flights/unless-refused.ts';

/** Balanced cuts are timetabled, the most promising first, until they add up to this many flights. */
const flightsTimed: Record<Effort, number> = { draft: 40, normal: 120, thorough: 600 };

/**
 * Gives the least-energy flights their aircraft, start times and numbers, or cuts the survey anew where that
 * finishes earlier and the fleet wants it. The routes returned show the ground covered, not who flies it or in
 * which order, and are the very ones given unless the survey was cut anew. `tick` may throw, to cancel.
 */
export function scheduleFlights({ job, ...thrifty }: Flown & { job: Job }, tick: () => void): Flown {
  const { fleet } = job.settings;
  const shared = fleet ? shareFlights(job, thrifty) : thrifty;
  checkBatteries(job, shared.routes);
  if (!fleet) return { routes: thrifty.routes, flights: inTurn(thrifty.flights) };

  const flights = timetable(job, fleet, shared, 'energy', tick);
  if (fleet.objective === 'energy' || fleet.aircraft.length === 1) return { routes: thrifty.routes, flights };
  const hurried = soonest([flights, timetable(job, fleet, shared, 'finish', tick)]);
  return (
    recut(job, fleet, shared, totalsOf({ flights: hurried }).finishS, tick) ?? {
      routes: thrifty.routes,
      flights: hurried,
    }
  );
}

/** The balanced cut that finishes first among those that keep every promise, if that is before `toBeatS`. */
function recut(job: Job, fleet: Fleet, thrifty: Flown, toBeatS: number, tick: () => void): Flown | null {
  const finishS = (flights: Flight[]) => totalsOf({ flights }).finishS;
  const cuts = balancedCuts(job, fleet, thrifty, toBeatS, tick)
    .map((cut) => ({ cut, withoutWaitsS: busiestS(fleet, cut.flights) }))
    .sort((a, b) => a.withoutWaitsS - b.withoutWaitsS);
  const timed: { cut: Flown; flights: Flight[] }[] = [];
  let [bestS, flightsLeft] = [toBeatS, flightsTimed[job.settings.effort]];
  for (const { cut, withoutWaitsS } of cuts) {
    if (withoutWaitsS >= bestS || flightsLeft <= 0) break;
    flightsLeft -= cut.flights.length;
    const flights = timetable(job, fleet, cut, 'finish', tick);
    if (finishS(flights) >= bestS) continue;
    bestS = finishS(flights);
    timed.unshift({ cut, flights });
  }
  for (const option of timed) {
    tick();
    const tight = unlessRefused(() => tightenCurves(job, option.cut));
    if (!tight || missingBatteries(job, tight.routes)) continue;
    const flights = tight.job === job ? option.flights : timetable(tight.job, fleet, tight, 'finish', tick);
    if (finishS(flights) < toBeatS && keepsPromises(job, flights)) return { routes: tight.routes, flights };
  }
  return null;
}

function busiestS({ aircraft, swapS }: Fleet, flights: Flight[]): number {
  const busyS = aircraft.map(() => -swapS);
  for (const flight of flights) busyS[flight.aircraft] += flight.durationS + swapS;
  return Math.max(...busyS);
}

function keepsPromises(job: Job, flights: Flight[]): boolean {
  return (
    !flights.some((flight) => controllerProblem(flight, job.settings)) &&
    !checkField(job, flights).broken.length &&
    !verify(job, flights, job.settings.pattern !== 'ssdp').broken.length
  );
}

function checkBatteries(job: Job, routes: Route[]): void {
  const missing = missingBatteries(job, routes);
  if (!missing) return;
  throw new Refusal('promise', {
    code: 'too-few-batteries',
    setting: job.settings.fleet ? 'fleet' : 'batteries',
    message: `The survey takes ${formatCount(routes.length, 'flight')}, which is ${missing} more than there are batteries for. Bring more, fly higher or survey less ground.`,
  });
}

/** Numbers the flights and starts each when the one before has landed. */
function inTurn(flights: Flight[]): Flight[] {
  let landedS = 0;
  return flights.map((flight, i) => ({
    ...flight,
    number: i + 1,
    startS: (landedS += flight.durationS) - flight.durationS,
  }));
}
