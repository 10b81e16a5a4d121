import type { Fleet } from '../../../shared/fleet.ts';
import { heightRange } from '../../../shared/mission/route.ts';
import type { Flight } from '../../../shared/plan.ts';
import { formatPosition, worded, type Problem } from '../../../shared/problem.ts';
import type { LonLat } from '../../../shared/site.ts';
import { formatHeight } from '../../../shared/units.ts';
import { distance, lerp, type Point } from '../../geometry/point.ts';
import { returnLevelsM, type ReturnNeed } from '../fleet/return-levels.ts';
import type { Job, Terrain } from '../job.ts';
import { elevationsAlong } from './ground-profile.ts';

/** These bound the work on a fine model: 1 km from home, the ground is read every 2 m along rays 9 m apart. */
const mostRays = 720;
const mostStepsPerRay = 500;
/** Ground that is no higher than what the flight itself crosses, give or take this, is no news to the pilot. */
const sameGroundM = 1;

/** A flight, and the height above home at which it can fly straight back from anywhere. */
interface Return {
  flight: Flight;
  /** The highest of the flight itself. */
  fliesM: number;
  /** Null where no ground is known. */
  peak: { at: LonLat; aboveHomeM: number; clearM: number } | null;
}

/**
 * Return-to-home flies straight and level, over ground that the flight may have gone round. A flight gets the
 * `returnHeightM` that the pilot states, or else one that clears that ground. In a fleet each aircraft has its own.
 */
export function withReturnHeights(job: Job, given: Flight[]): { flights: Flight[]; warnings: Problem[] } {
  const { returnHeightM: statedM, fleet } = job.settings;
  const returns = given.map((flight) => returnOf(job, flight));
  const leastM = ({ fliesM, peak }: Return) => statedM ?? Math.max(fliesM, peak?.clearM ?? 0);
  const { heightsM, warnings } =
    fleet && given.some(({ aircraft }) => aircraft !== given[0].aircraft)
      ? byAircraft(job, fleet, returns, leastM)
      : { heightsM: returns.map(leastM), warnings: [] };
  return {
    flights: returns.map(({ flight, fliesM }, i) =>
      statedM === null && heightsM[i] === fliesM ? flight : { ...flight, returnHeightM: heightsM[i] },
    ),
    warnings: [
      ...(statedM === null
        ? [...returns.flatMap(hiddenHills), ...liftedOverCeiling(job, heightsM)]
        : statedFaults(job, statedM, returns, heightsM)),
      ...warnings,
    ],
  };
}

function returnOf(job: Job, flight: Flight): Return {
  const { terrain, frame, settings } = job;
  const fliesM = Math.ceil(heightRange(flight.waypoints).highM);
  if (!terrain) return { flight, fliesM, peak: null };
  const { at, elevationM } = highestGround(job, terrain, flight);
  const aboveHomeM = elevationM - terrain.elevationM(flight.home);
  const clearM = Math.ceil(aboveHomeM + settings.terrain.minClearanceM);
  return {
    flight,
    fliesM,
    peak: Number.isFinite(clearM) ? { at: frame.toDegrees(at), aboveHomeM, clearM } : null,
  };
}

/** One height for all the flights of an aircraft, since most controllers keep it as a parameter. */
function byAircraft({ settings }: Job, fleet: Fleet, returns: Return[], leastM: (of: Return) => number) {
  const crew = [...new Set(returns.map(({ flight }) => flight.aircraft))].sort((a, b) => a - b);
  const related = returns.every(({ flight }) => flight.homeElevationM !== null);
  const needs = crew.map((aircraft): ReturnNeed => {
    const own = returns.filter(({ flight }) => flight.aircraft === aircraft);
    const highest = (of: (each: Return) => number) => Math.max(...own.map(of));
    return {
      homeM: related ? highest(({ flight }) => flight.homeElevationM ?? 0) : 0,
      leastM: highest(leastM),
      mostM:
        settings.ceilingM +
        Math.max(
          0,
          highest(({ peak }) => peak?.aboveHomeM ?? 0),
        ),
      fliesM: highest(({ fliesM }) => fliesM),
    };
  });
  const { levelsM, apartM } = returnLevelsM(
    needs,
    fleet.verticalSeparationM,
    settings.returnHeightM === null,
  );
  const lower = settings.returnHeightM === null ? 'Fly lower' : 'Lower the return height';
  const crowded: Problem = {
    code: 'returns-not-apart',
    setting: 'ceilingM',
    ...worded(
      (units) =>
        `The ceiling leaves ${apartM ? `only ${formatHeight(apartM, units)}` : 'no room'} between the aircraft's return heights, ` +
        `so two that return at once could meet. ${lower}, or raise the ceiling if you may.`,
    ),
  };
  return {
    heightsM: returns.map(({ flight }) => levelsM[crew.indexOf(flight.aircraft)]),
    warnings: [
      ...(apartM < fleet.verticalSeparationM ? [crowded] : []),
      ...(needs.some(({ fliesM }, i) => levelsM[i] < fliesM) ? [belowFlights] : []),
    ],
  };
}

const belowFlights: Problem = {
  code: 'returns-not-apart',
  setting: 'returnHeightM',
  message:
    'An aircraft that is above its return height comes home as high as it is, so two that return at once could ' +
    'meet. Raise the return height above the flights, or clear it.',
};

/** Ground that lifts the return above the flight, and that the flight's own profile does not show. */
function hiddenHills({ flight, fliesM, peak }: Return): Problem[] {
  const crossedM = (flight.ground ?? []).reduce((high, [, m]) => Math.max(high, m), 0);
  if (!peak || peak.clearM <= fliesM || peak.aboveHomeM <= crossedM + sameGroundM) return [];
  const { at, aboveHomeM, clearM } = peak;
  const wording = worded(
    (units) =>
      `Return-to-home flies straight, and from parts of flight ${flight.number} it would cross ground ` +
      `${formatHeight(Math.round(aboveHomeM), units)} above home at ${formatPosition(at)}, higher than any that the flight crosses. ` +
      `Keep the return height at least ${formatHeight(clearM, units)}, or move home.`,
  );
  return [{ code: 'failsafe-meets-ground', setting: 'terrain', at, ...wording }];
}

/** The return stays level over falling ground, so what clears a hill can be far too high over home. */
function liftedOverCeiling({ settings: { ceilingM, heightM }, terrain }: Job, heightsM: number[]): Problem[] {
  const highestM = Math.max(...heightsM);
  if (!terrain || highestM <= Math.ceil(Math.max(ceilingM, heightM))) return [];
  const wording = worded(
    (units) =>
      `The ground lifts the return height to ${formatHeight(highestM, units)}, so a return-to-home would arrive ` +
      `above the ceiling of ${formatHeight(ceilingM, units)}. A higher home would lower it.`,
  );
  return [{ code: 'return-above-ceiling', setting: 'terrain', ...wording }];
}

/** A stated height is flown as it is, so the pilot is told where it is too low or too high. */
function statedFaults({ settings }: Job, statedM: number, returns: Return[], heightsM: number[]): Problem[] {
  const [worst] = returns
    .flatMap(({ flight, peak }, i) =>
      peak && peak.clearM > heightsM[i] ? [{ ...peak, flight, flownM: heightsM[i] }] : [],
    )
    .sort((a, b) => b.clearM - a.clearM);
  if (worst) {
    const { flight, at, aboveHomeM, clearM, flownM } = worst;
    const wording = worded(
      (units) =>
        `A return at ${formatHeight(flownM, units)} from parts of flight ${flight.number} ` +
        `${aboveHomeM >= flownM ? 'could hit' : 'would pass too near'} ground ${formatHeight(Math.round(aboveHomeM), units)} above home ` +
        `at ${formatPosition(at)}. Raise the return height to at least ${formatHeight(clearM, units)}, or clear it.`,
    );
    return [{ code: 'return-too-low', setting: 'returnHeightM', at, ...wording }];
  }
  const neededM = Math.max(...returns.map(({ fliesM, peak }) => Math.max(fliesM, peak?.clearM ?? 0)));
  if (statedM <= Math.max(settings.ceilingM, neededM)) return [];
  const wording = worded(
    (units) =>
      `The return height of ${formatHeight(statedM, units)} is above the ceiling of ${formatHeight(settings.ceilingM, units)}. Lower it, or clear it.`,
  );
  return [{ code: 'return-above-ceiling', setting: 'returnHeightM', ...wording }];
}

/** Of the known ground between home and any point of the flight. */
function highestGround({ frame }: Job, terrain: Terrain, flight: Flight): { at: Point; elevationM: number } {
  const home = frame.toMetres(flight.home);
  const path = flight.waypoints.map(({ position }) => frame.toMetres(position));
  const reachM = path.reduce((far, point) => Math.max(far, distance(home, point)), 0);
  const stepM = Math.max(Math.min(terrain.cellM / 4, 5), reachM / mostStepsPerRay);
  const rays = Math.min(mostRays, Math.ceil((2 * Math.PI * reachM) / stepM));

  // The return from the farthest point in each direction passes over those from all nearer ones.
  const farthest = new Map<number, Point>();
  for (let leg = 1; leg < path.length; leg++) {
    const steps = Math.ceil(distance(path[leg - 1], path[leg]) / stepM);
    for (let i = 1; i <= steps; i++) {
      const point = lerp(path[leg - 1], path[leg], i / steps);
      const ray = Math.round((Math.atan2(point.y - home.y, point.x - home.x) * rays) / (2 * Math.PI));
      if (distance(home, point) > distance(home, farthest.get(ray) ?? home)) farthest.set(ray, point);
    }
  }
  let peak = { at: home, elevationM: -Infinity };
  for (const end of farthest.values()) {
    const elevationAt = elevationsAlong(terrain, frame, home, end);
    const steps = Math.ceil(distance(home, end) / stepM);
    for (let i = 1; i <= steps; i++) {
      const elevationM = elevationAt(i / steps);
      if (elevationM > peak.elevationM) peak = { at: lerp(home, end, i / steps), elevationM };
    }
  }
  return peak;
}
