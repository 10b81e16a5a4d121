import type { Fleet } from '../../../shared/fleet.ts';
import { totalsOf, type Flight } from '../../../shared/plan.ts';
import { Refusal, worded } from '../../../shared/problem.ts';
import type { Effort } from '../../../shared/settings.ts';
import { formatCount } from '../../../shared/units.ts';
import { finishedRoutes } from '../flights/closing-pass.ts';
import { groundUnder } from '../flights/cut-flights.ts';
import { withoutBattery } from '../flights/load.ts';
import type { Survey } from '../flights/settle.ts';
import { fixedMenders } from '../polish/mender.ts';
import { checkPromises } from '../promises/check-promises.ts';
import { photoShortfalls } from '../promises/photo-shortfalls.ts';
import { piecesOf } from '../routing/route-builder.ts';
import { describeGround } from '../site/check-reach.ts';
import { directed } from '../steering/directions.ts';
import { balancedCuts } from './balance.ts';
import { shareFlights } from './share-flights.ts';
import { soonest, timetable } from './timetable.ts';

/** Balanced cuts are timetabled, the most promising first, until they add up to this many flights. */
const flightsTimed: Record<Effort, number> = { draft: 40, normal: 120, thorough: 600 };

/**
 * Gives the least-energy flights their aircraft, start times and numbers, or cuts the survey anew where that
 * finishes earlier and the fleet wants it. `tick` may throw, to cancel.
 */
export function scheduleFlights(thrifty: Survey, tick: () => void): Flight[] {
  const { fleet } = thrifty.job.settings;
  const shared = fleet ? shareFlights(thrifty) : thrifty;
  checkBatteries(shared);
  if (!fleet) return oneAfterAnother(shared.flights);

  const timed = ({ job, routes, flights }: Survey, objective: Fleet['objective']) => {
    const given = { routes: finishedRoutes(job, routes), flights };
    const shortSpots = (some: Flight[]) =>
      photoShortfalls(job, some).reduce((sum, { spots }) => sum + spots.length, 0);
    const free = timetable(job, fleet, given, objective, tick);
    // Flown backwards, a flight meets its sharp corners from the other side, and its trigger is late elsewhere.
    return shortSpots(free) > shortSpots(flights)
      ? timetable(job, fleet, given, objective, tick, false)
      : free;
  };
  const leastEnergy = timed(shared, 'energy');
  if (fleet.objective === 'energy' || fleet.aircraft.length === 1) return leastEnergy;

  let best = soonest([leastEnergy, timed(shared, 'finish')]);
  let flightsLeft = flightsTimed[shared.job.settings.effort];
  const cuts = balancedCuts(shared, fleet, finishS(best), tick).sort(
    (a, b) => busiestS(fleet, a) - busiestS(fleet, b),
  );
  for (const cut of cuts) {
    if (busiestS(fleet, cut) >= finishS(best) || flightsLeft <= 0) break;
    flightsLeft -= cut.flights.length;
    const flights = timed(directed(cut, fixedMenders(cut.job)), 'finish');
    if (finishS(flights) < finishS(best) && !checkPromises(cut.job, flights).check.broken.length)
      best = flights;
  }
  return best;
}

function finishS(flights: Flight[]): number {
  return totalsOf({ flights }).finishS;
}

/** The finish if no aircraft had to wait for another. */
function busiestS({ aircraft, swapS }: Fleet, { flights }: Survey): number {
  const busyS = aircraft.map(() => -swapS);
  for (const flight of flights) busyS[flight.aircraft] += flight.durationS + swapS;
  return Math.max(...busyS);
}

/** Says how many flights it takes, and what is left when the batteries are spent. */
function checkBatteries({ job, routes }: Survey): void {
  const unflown = withoutBattery(job, routes);
  if (!unflown.length) return;
  const { subject, ...where } = describeGround(job, ...groundUnder(job, unflown.flatMap(piecesOf)));
  const allowed = routes.length - unflown.length;
  throw new Refusal('promise', {
    ...where,
    code: 'too-few-batteries',
    setting: job.settings.fleet ? 'fleet' : 'batteries',
    ...worded(
      (units) =>
        `The survey takes ${formatCount(routes.length, 'flight')}, and the batteries allow ${allowed}. ${subject(units)} would be left. ` +
        `Bring more, fly higher or survey less ground.${job.tidy ? ' The least-energy order may take fewer.' : ''}`,
    ),
  });
}

/** Numbers the flights and starts each when the one before has landed. */
function oneAfterAnother(flights: Flight[]): Flight[] {
  let landedS = 0;
  return flights.map((flight, i) => ({
    ...flight,
    number: i + 1,
    startS: (landedS += flight.durationS) - flight.durationS,
  }));
}
