import { flightsByHome, totalsOf, type Flight, type Plan } from '../../../shared/plan.ts';
import { Refusal, reworded, type Wording } from '../../../shared/problem.ts';
import type { Mark } from '../../../shared/progress.ts';
import type { ProjectDocument } from '../../../shared/project.ts';
import { resolveSettings, type Settings } from '../../../shared/settings.ts';
import { active, type Feature, type Site } from '../../../shared/site.ts';
import { verdictOf } from '../../../shared/verdict.ts';
import { startsInOrder } from '../fleet/timetable.ts';
import { crewMoves, type Job } from '../job.ts';
import { finishPlan, planSurvey, type PlanOptions } from '../plan-survey.ts';
import { prepareJob } from '../site/prepare-job.ts';
import { groundFlown, groundSettled, surelyCovered } from './flown-ground.ts';
import { inLayersOf } from './same-layers.ts';
import { untouchedFlights } from './untouched-flights.ts';

export interface Revision {
  /** The exported plans of the job, oldest first. */
  exported: Plan[];
  /** What the last of them was made from; null if none of its flights is to be kept. */
  keepFrom: Pick<ProjectDocument, 'site' | 'settings'> | null;
  flown: Mark[];
}

/**
 * The plan that follows an exported one. It leaves out the ground that was flown, keeps each flight that the
 * changes do not touch, and numbers the new ones on from the last that went out.
 */
export function revisePlan(
  site: Site,
  settings: Settings,
  revision: Revision,
  options: PlanOptions = {},
): Plan {
  const { exported, keepFrom, flown } = revision;
  const last = exported[exported.length - 1];
  const whole = prepareJob(site, resolveSettings(settings), options.terrain);
  // A home that was placed beside the whole site must not be placed again beside what is left of it.
  const homes = active(site, 'home').length > 0 ? [] : active(whole.site, 'home');
  const without = (done: Feature[]): Site => ({ features: [...site.features, ...homes, ...done] });
  const lastNumber = Math.max(...exported.flatMap(({ flights }) => flights.map(({ number }) => number)));
  const numbered = (flights: Flight[]) =>
    flights.map((flight) => ({ ...flight, number: lastNumber + flight.number }));
  const asRevision = (plan: Plan): Plan => ({ ...plan, revision: (last.revision ?? 1) + 1 });

  /** All the flights are judged together, on all the ground that is still theirs to cover. */
  function planAround(kept: Flight[]): Plan {
    const keptMarks = kept.map(({ number }) => ({ flight: number, brokeOffM: null }));
    const spokenFor = surelyCovered(whole, groundFlown(exported, [...flown, ...keptMarks]));
    const settled =
      kept.length === 0
        ? spokenFor
        : flown.length === 0
          ? []
          : groundSettled(whole, spokenFor, groundFlown(exported, keptMarks));
    const { job, site: judged, warnings } = prepareJob(without(settled), whole.job.settings, options.terrain);
    const rest = planRest(without(spokenFor), batteriesLeft(settings, kept), options);
    const added = rest
      ? numbered(rest.plan.flights.flatMap((flight) => inLayersOf(job, rest.job, flight) ?? []))
      : [];
    const stayed = kept.flatMap((flight) => inLayersOf(job, whole.job, flight) ?? []);
    const flights = stayed.length > 0 ? timed(job, homeByHome(job, [...stayed, ...added])) : added;
    const placed = whole.warnings.filter(({ code }) => code === 'home-placed');
    return finishPlan(job, judged, flights, [...placed, ...warnings]);
  }

  const unflown = last.flights.filter(({ number }) => !flown.some(({ flight }) => flight === number));
  const kept = keepFrom
    ? untouchedFlights({ ...keepFrom, plan: last }, unflown, { site, settings, job: whole.job })
    : [];
  if (kept.length === 0) return asRevision(planAround([]));

  const { plan, obstacle } = tried(() => planAround(kept), whole.job, kept);
  if (plan) return asRevision(plan);
  const afresh = planAround([]);
  const { message, imperialMessage } = obstacle;
  const cause = { code: 'flights-not-kept', message, imperialMessage };
  const warning = reworded(
    cause,
    (why) => `No exported flight is kept, since the plan would then fail. ${why}`,
  );
  return asRevision({ ...afresh, warnings: [warning, ...afresh.warnings] });
}

/** New flights join the kept ones from the same home, so that the crew need not come back, unless the pilot has set an order. */
function homeByHome(job: Job, flights: Flight[]): Flight[] {
  const isFree = crewMoves(job) && job.blocks.every(({ sequence }) => sequence === null);
  return isFree ? flightsByHome(flights).flat() : flights;
}

/** Null when the flights that are kept leave nothing over. */
function planRest(site: Site, settings: Settings, options: PlanOptions): { plan: Plan; job: Job } | null {
  try {
    const plan = planSurvey(site, settings, options);
    return { plan, job: prepareJob(site, plan.settings, options.terrain).job };
  } catch (error) {
    if (error instanceof Refusal && error.problem.code === 'nothing-to-survey') return null;
    throw error;
  }
}

/** Flights that are sound one by one may still not do together, as when they come too near in a fleet. */
function tried(
  make: () => Plan,
  job: Job,
  kept: Flight[],
): { plan: Plan; obstacle?: never } | { plan?: never; obstacle: Wording } {
  try {
    const plan = make();
    const obstacle = verdictOf(plan).problems[0] ?? clashIn(plan, job, kept);
    return obstacle ? { obstacle } : { plan };
  } catch (error) {
    if (error instanceof Refusal && error.kind === 'promise') return { obstacle: error.problem };
    throw error;
  }
}

function clashIn({ flights }: Plan, { vehicles }: Job, kept: Flight[]): Wording | null {
  if (vehicles.some(({ aircraft, batteries }) => flightsOf(flights, aircraft) > batteries)) {
    return { message: 'There are too few batteries.' };
  }
  const moved = kept.find((was) =>
    flights.some((is) => is.number === was.number && is.returnHeightM !== was.returnHeightM),
  );
  return moved ? { message: `Flight ${moved.number} needs another return height.` } : null;
}

/** A setting cannot say "none", so the count is checked again at the end. */
function batteriesLeft(settings: Settings, kept: Flight[]): Settings {
  const left = (batteries: number | null, aircraft: number) =>
    batteries && Math.max(1, batteries - flightsOf(kept, aircraft));
  const { fleet, batteries } = settings;
  if (!fleet) return { ...settings, batteries: left(batteries, 0) };
  const aircraft = fleet.aircraft.map((member, i) => ({ ...member, batteries: left(member.batteries, i) }));
  return { ...settings, fleet: { ...fleet, aircraft } };
}

function flightsOf(flights: Flight[], vehicle: number): number {
  return flights.filter(({ aircraft }) => aircraft === vehicle).length;
}

/** Start times are in no file, so the kept flights get new ones along with the rest. */
export function timed(job: Job, flights: Flight[]): Flight[] {
  const { fleet } = job.settings;
  if (fleet) return startsInOrder(job, fleet, flights);
  return flights.map((flight, i) => ({
    ...flight,
    startS: totalsOf({ flights: flights.slice(0, i) }).durationS,
  }));
}
