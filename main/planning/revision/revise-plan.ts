import type { Flight, Plan } from '../../../shared/plan.ts';
import { Refusal, reworded, type Problem } from '../../../shared/problem.ts';
import type { Mark } from '../../../shared/progress.ts';
import type { ProjectDocument } from '../../../shared/project.ts';
import { resolveSettings, type Settings } from '../../../shared/settings.ts';
import { active, type Feature, type Site } from '../../../shared/site.ts';
import { verdictOf } from '../../../shared/verdict.ts';
import type { Job } from '../job.ts';
import { planSurvey, type PlanOptions } from '../plan-survey.ts';
import { prepareJob } from '../site/prepare-job.ts';
import { finishPlan } from './finish-plan.ts';
import { groundFlown, groundSettled } from './flown-ground.ts';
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
    const spokenFor = groundFlown(exported, [...flown, ...keptMarks]);
    const settled =
      kept.length > 0 && flown.length > 0
        ? groundSettled(whole, spokenFor, groundFlown(exported, keptMarks))
        : kept.length > 0
          ? []
          : spokenFor;
    const { job, site: judged, warnings } = prepareJob(without(settled), whole.job.settings, options.terrain);
    const rest = planRest(without(spokenFor), batteriesLeft(settings, kept), options);
    const added = rest
      ? numbered(rest.plan.flights.flatMap((flight) => inLayersOf(job, rest.job, flight) ?? []))
      : [];
    const stayed = kept.flatMap((flight) => inLayersOf(job, whole.job, flight) ?? []);
    const flights = [...stayed, ...after(job, stayed, added)];
    const placed = whole.warnings.filter(({ code }) => code === 'home-placed');
    return finishPlan(job, judged, flights, [...placed, ...warnings]);
  }

  const unflown = last.flights.filter(({ number }) => !flown.some(({ flight }) => flight === number));
  const kept = keepFrom
    ? retimed(
        untouchedFlights({ ...keepFrom, plan: last }, unflown, { site, settings, job: whole.job }),
        last,
      )
    : [];
  if (kept.length === 0) return asRevision(planAround([]));

  const { plan, obstacle } = tried(() => planAround(kept), whole.job);
  if (plan) return asRevision(plan);
  const afresh = planAround([]);
  const notKept = reworded(
    obstacle,
    (cause) => `No exported flight is kept, since the plan would then fail. ${cause}`,
  );
  const warning = {
    code: 'flights-not-kept',
    message: notKept.message,
    imperialMessage: notKept.imperialMessage,
  };
  return asRevision({ ...afresh, warnings: [warning, ...afresh.warnings] });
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

/** Flights that are sound one by one may still not do together: too near in a fleet, or too many for the batteries. */
function tried(
  make: () => Plan,
  { vehicles }: Job,
): { plan: Plan; obstacle?: never } | { plan?: never; obstacle: Problem } {
  try {
    const plan = make();
    const isShort = vehicles.some(({ batteries }, i) => flightsOf(plan.flights, i) > batteries);
    const [obstacle] = isShort
      ? [{ code: 'too-few-batteries', message: 'There are too few batteries.' }]
      : verdictOf(plan).problems;
    return obstacle ? { obstacle } : { plan };
  } catch (error) {
    if (error instanceof Refusal && error.kind === 'promise') return { obstacle: error.problem };
    throw error;
  }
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

/** One aircraft flies them in turn. A fleet keeps its timetable, drawn out as far as any flight has grown. */
function retimed(kept: Flight[], { flights, settings }: Plan): Flight[] {
  if (!settings.fleet) {
    return kept.map((flight, i) => ({
      ...flight,
      startS: kept.slice(0, i).reduce((sum, { durationS }) => sum + durationS, 0),
    }));
  }
  const growth = ({ number, durationS }: Flight) =>
    durationS / (flights.find((was) => was.number === number)?.durationS ?? durationS);
  const stretch = Math.max(1, ...kept.map(growth));
  const firstS = Math.min(...kept.map(({ startS }) => startS));
  return kept.map((flight) => ({ ...flight, startS: Math.ceil((flight.startS - firstS) * stretch) }));
}

/** New flights were timed without the kept ones, so they wait until those have landed, however late. */
function after({ settings: { fleet } }: Job, kept: Flight[], added: Flight[]): Flight[] {
  if (kept.length === 0) return added;
  const landedS = Math.max(
    ...kept.map(({ startS, durationS }) => startS + durationS * (1 + (fleet?.timingDrift ?? 0))),
  );
  const startS = fleet ? Math.ceil(landedS + fleet.swapS + 2 * fleet.timingToleranceS) : landedS;
  return added.map((flight) => ({ ...flight, startS: startS + flight.startS }));
}
