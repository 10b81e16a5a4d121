import type { Fleet } from '../../../shared/fleet.ts';
import { totalsOf, type Flight } from '../../../shared/plan.ts';
import type { Job, Route } from '../job.ts';
import { barredStartsS, occupancyOf, type Occupancy } from './occupancy.ts';
import { padBarsS, turnRoundS } from './pad.ts';
import { transitLevelsM, variantOf } from './variants.ts';

/** A flight that is yet to be given a time. Each way to fly it is worked out when it is first asked for. */
interface Task {
  plain: Flight;
  /** Level 0 is the height of the photos. */
  variant(backwards: boolean, level: number): Occupancy | null;
}

interface Booking {
  air: Occupancy;
  /** Whether its aircraft has a battery to change after it. */
  fliesAgain: boolean;
  startS: number;
}

interface Strategy {
  /** Among aircraft that are ready together, 1 starts the busiest first and -1 the least busy. */
  precedence: number;
  /** Whether each aircraft takes a transit level of its own from the start, and not only to save a wait. */
  layered: boolean;
  /** How many of its remaining flights an aircraft chooses among. */
  ahead: number;
}

/** Unless the pilot has set the order. */
const lookAhead = 3;

/**
 * Numbers the flights in order of lift-off, and starts each as early as its aircraft's battery swap and the
 * flights already booked allow, in the air and on the pad. There is always such a time, if only after them all.
 */
export function timetable(
  job: Job,
  fleet: Fleet,
  { routes, flights }: { routes: Route[]; flights: Flight[] },
  objective: Fleet['objective'],
  tick: () => void,
  mayReverse = true,
): Flight[] {
  const alone = flights.every(({ aircraft }) => aircraft === flights[0].aircraft);
  // Only the paper's formula climbs for nothing.
  const mayClimb = !alone && (objective === 'finish' || job.settings.energy);
  const levelsM = [undefined, ...(mayClimb ? transitLevelsM(job, fleet) : [])];
  const tasks = flights.map((plain, i): Task => {
    const known = new Map<string, Occupancy | null>();
    const workOut = (backwards: boolean, level: number) => {
      if (backwards && !mayReverse) return null;
      tick();
      const flight = variantOf(
        job,
        routes[i],
        plain,
        { backwards, transitHeightM: levelsM[level] },
        objective,
      );
      return flight && occupancyOf(job, fleet, flight);
    };
    return {
      plain,
      variant(backwards, level) {
        const key = `${backwards} ${level}`;
        if (!known.has(key)) known.set(key, workOut(backwards, level));
        return known.get(key) ?? null;
      },
    };
  });
  const strategies = (levelsM.length > 1 ? [false, true] : [false]).flatMap((layered) =>
    (alone ? [1] : [1, -1]).map((precedence) => ({ precedence, layered })),
  );
  const startOf = earliestStart(fleet, tick);
  const ahead = job.blocks.some(({ sequence, start }) => sequence !== null || start) ? 1 : lookAhead;
  return soonest(
    strategies.map((strategy) => booked(fleet, tasks, levelsM.length, { ...strategy, ahead }, startOf)),
  );
}

/** Start times for flights that must stay as they are, each as early as those before it in the list allow. */
export function startsInOrder(job: Job, fleet: Fleet, flights: Flight[]): Flight[] {
  const alone = flights.every(({ aircraft }) => aircraft === flights[0].aircraft);
  const startOf = earliestStart(fleet, () => {});
  const readyS = fleet.aircraft.map(() => 0);
  const bookings: Booking[] = [];
  return flights.map((flight, i) => {
    const air = occupancyOf(job, fleet, flight);
    const fliesAgain = flights.slice(i + 1).some(({ aircraft }) => aircraft === flight.aircraft);
    const startS = startOf({ air, fliesAgain, startS: readyS[flight.aircraft] }, bookings);
    bookings.push({ air, fliesAgain, startS });
    readyS[flight.aircraft] = Math.ceil(startS + turnRoundS(fleet, flight, alone));
    return { ...flight, startS };
  });
}

/** The timetable that ends first; of equals, the first given. */
export function soonest(timetables: Flight[][]): Flight[] {
  const finishS = (flights: Flight[]) => totalsOf({ flights }).finishS;
  return timetables.reduce((best, flights) => (finishS(flights) < finishS(best) ? flights : best));
}

/** Again and again, the aircraft that is ready first takes the flight, and the way to fly it, that loses least time. */
function booked(
  fleet: Fleet,
  tasks: Task[],
  levels: number,
  { precedence, layered, ahead }: Strategy,
  startOf: ReturnType<typeof earliestStart>,
): Flight[] {
  let crew = [...fleet.aircraft.keys()]
    .map((aircraft) => ({
      aircraft,
      readyS: 0,
      left: tasks.filter(({ plain }) => plain.aircraft === aircraft),
    }))
    .filter(({ left }) => left.length)
    .map((member, rank) => ({ ...member, ownLevel: layered ? 1 + (rank % (levels - 1)) : 0 }));
  const workS = (left: Task[]) => left.reduce((sum, { plain }) => sum + plain.durationS + fleet.swapS, 0);
  const alone = crew.length === 1;
  const bookings: Booking[] = [];
  for (; crew.length; crew = crew.filter(({ left }) => left.length)) {
    const [next] = crew.sort((a, b) => a.readyS - b.readyS || precedence * (workS(b.left) - workS(a.left)));
    const { readyS, left, ownLevel } = next;
    const choices = [...new Set([ownLevel, ...Array(levels).keys()])].flatMap((level) =>
      left.slice(0, ahead).flatMap((task) => [false, true].map((backwards) => ({ task, backwards, level }))),
    );
    const fliesAgain = left.length > 1;
    let best: (Booking & { task: Task; lostS: number }) | undefined;
    for (const { task, backwards, level } of choices) {
      const air = task.variant(backwards, level);
      if (!air) continue;
      const startS = startOf({ air, fliesAgain, startS: readyS }, bookings);
      const lostS = startS - readyS + air.flight.durationS - task.plain.durationS;
      // Less than a second is rounding, and no reason to leave the plainer way.
      if (!best || lostS < best.lostS - 1) best = { air, fliesAgain, startS, task, lostS };
      if (startS === readyS) break;
    }
    if (!best) throw new Error('A flight can always be flown as it was planned.');
    bookings.push(best);
    left.splice(left.indexOf(best.task), 1);
    next.readyS = Math.ceil(best.startS + turnRoundS(fleet, best.air.flight, alone));
  }
  return bookings
    .sort((a, b) => a.startS - b.startS || a.air.flight.aircraft - b.air.flight.aircraft)
    .map(({ air, startS }, i) => ({ ...air.flight, number: i + 1, startS }));
}

/** Finds the first whole second, from the start that is wanted, that no booking bars. Remembers each pair's air. */
function earliestStart(fleet: Fleet, tick: () => void) {
  const known = new Map<Occupancy, Map<Occupancy, [number, number][]>>();
  const padUser = ({ air, fliesAgain }: Booking) => ({ flight: air.flight, fliesAgain });
  return (wanted: Booking, bookings: Booking[]): number => {
    tick();
    const barredBy = known.get(wanted.air) ?? new Map<Occupancy, [number, number][]>();
    known.set(wanted.air, barredBy);
    const airBarsS = ({ air, startS }: Booking) => {
      const clearS = startS + air.flight.durationS * (1 + fleet.timingDrift) + 2 * fleet.timingToleranceS;
      if (clearS < wanted.startS) return [];
      const barred = barredBy.get(air) ?? barredStartsS(fleet, air, wanted.air);
      barredBy.set(air, barred);
      return barred;
    };
    return bookings
      .filter(({ air }) => air.flight.aircraft !== wanted.air.flight.aircraft)
      .flatMap((booking) =>
        [...airBarsS(booking), ...padBarsS(fleet, padUser(booking), padUser(wanted))].map((span) =>
          span.map((afterS) => booking.startS + afterS),
        ),
      )
      .sort((a, b) => a[0] - b[0])
      .reduce(
        (startS, [fromS, toS]) => (startS >= fromS && startS <= toS ? Math.floor(toS) + 1 : startS),
        wanted.startS,
      );
  };
}
