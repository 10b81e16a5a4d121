import type { Capture, Flight } from '../../../shared/plan.ts';
import type { Problem } from '../../../shared/problem.ts';
import { verticalLegM } from '../../geometry/air-path.ts';
import { distance, lerp, type Point } from '../../geometry/point.ts';
import type { Job, Terrain } from '../job.ts';
import { missingTerrain, profilesUnder } from './ground-profile.ts';

/** A figure measured along the flights: its lowest value, and the stretches where it is under its limit. */
export interface Watch {
  limit: number;
  lowest: number;
  at: Point;
  flight: number;
  stretches: Point[][];
}

export interface TerrainMeasures {
  /** The height above the ground, against the least that was asked for and against none at all. */
  clearance: Watch;
  contact: Watch;
  /** The height left under the ceiling. */
  headroom: Watch;
  /** See `overlapsAt`. */
  overlapChange: Watch;
  spareCover: Watch;
  /** The ground speed at which a leg's slope takes the full rate of climb or descent. */
  slopeSpeed: Watch;
  /** One for each flight that crosses ground with no elevation. */
  missing: Problem[];
}

/** Overlap varies by this much with an aircraft's own wandering, so less is not worth a warning. */
const noticedOverlapLoss = 0.05;
/** The ground is sampled to a few centimetres. */
const heightNoiseM = 0.1;
const coverNoise = 0.002;
/** The slowest that DJI's controllers can be told to fly. */
const slowestMps = 1;

/** Measures finished flights against the terrain, whether or not they follow it. */
export function measureTerrain(job: Job, terrain: Terrain, flights: Flight[]): TerrainMeasures {
  const watch = (limit: number): Watch => ({
    limit,
    lowest: Infinity,
    at: { x: 0, y: 0 },
    flight: 0,
    stretches: [],
  });
  const measures: TerrainMeasures = {
    clearance: watch(job.settings.terrain.minClearanceM - heightNoiseM),
    contact: watch(heightNoiseM),
    headroom: watch(-heightNoiseM),
    overlapChange: watch(-noticedOverlapLoss),
    spareCover: watch(-coverNoise),
    slopeSpeed: watch(slowestMps),
    missing: [],
  };
  for (const flight of flights) measureFlight(job, terrain, flight, measures);
  return measures;
}

function measureFlight(
  { settings, frame, layers }: Job,
  terrain: Terrain,
  { number, home, waypoints, legs }: Flight,
  measures: TerrainMeasures,
): void {
  const path = waypoints.map(({ position }) => frame.toMetres(position));
  const profiles = profilesUnder(terrain, frame, path);
  const missing = missingTerrain(terrain, frame, path, profiles);
  if (missing) measures.missing.push(missing);
  const homeM = terrain.elevationM(home);

  profiles.forEach(({ alongM, groundM }, leg) => {
    const [from, to] = [path[leg], path[leg + 1]];
    const lengthM = distance(from, to);
    if (lengthM <= verticalLegM) return;
    const startM = homeM + waypoints[leg].heightM;
    const slope = (waypoints[leg + 1].heightM - waypoints[leg].heightM) / lengthM;
    const places = alongM.map((m) => lerp(from, to, m / lengthM));
    const heightsM = alongM.map((m, i) => startM + slope * m - groundM[i]);
    const headroomsM = heightsM.map((m) => settings.ceilingM - m);
    const slopeMps =
      (slope > 0 ? settings.aircraft.climbMps : settings.aircraft.descentMps) / Math.abs(slope);
    note(measures.clearance, number, places, heightsM);
    note(measures.contact, number, places, heightsM);
    note(measures.headroom, number, places, headroomsM);
    note(measures.slopeSpeed, number, [from, to], [slopeMps, slopeMps]);

    const layer = legs[leg].capture;
    if (layer === null) return;
    const { capture } = layers[layer];
    const right = { x: (to.y - from.y) / lengthM, y: (from.x - to.x) / lengthM };
    const [seenFrom, changes, spares]: [Point[], number[], number[]] = [[], [], []];
    for (const i of spacedSamples(alongM, capture.photoSpacingM / 2)) {
      const { x, y } = places[i];
      const riseM = (asideM: number) =>
        terrain.elevationM(frame.toDegrees({ x: x + right.x * asideM, y: y + right.y * asideM })) -
        groundM[i];
      const { change, spare } = overlapsAt(capture, heightsM[i], riseM, settings.terrain.follow);
      seenFrom.push(places[i]);
      changes.push(change);
      spares.push(spare);
    }
    note(measures.overlapChange, number, seenFrom, changes);
    note(measures.spareCover, number, seenFrom, spares);
  });
}

/**
 * Photos shrink in proportion as the ground comes closer. `change` is what that does to the side or front
 * overlap, whichever fares worse; `spare` is the share of height to spare before ground goes unseen.
 * `riseM` gives the ground to one side, above that under the aircraft.
 */
function overlapsAt(
  { heightM: plannedM, acrossM, alongM, spacingM, photoSpacingM }: Capture,
  heightM: number,
  riseM: (asideM: number) => number,
  follow: boolean,
): { change: number; spare: number } {
  const [sideStep, frontStep] = [spacingM / acrossM, photoSpacingM / alongM];
  const changeAt = (step: number, aboveM: number) =>
    step - Math.min(1, (step * plannedM) / Math.max(aboveM, 1e-9));
  let change = changeAt(frontStep, heightM);
  let spare = heightM / plannedM - frontStep;
  for (const side of [-1, 1]) {
    const aboveSeamM = heightM - riseM((side * spacingM) / 2);
    // Following lifts the next line with its own ground, which on an even slope makes up for this one's loss.
    const liftM = follow ? riseM(side * spacingM) / 2 : 0;
    if (Number.isNaN(aboveSeamM + liftM)) continue;
    change = Math.min(change, changeAt(sideStep, aboveSeamM + liftM));
    spare = Math.min(spare, aboveSeamM / plannedM - sideStep);
  }
  return { change, spare };
}

/** Takes in one leg's values. NaN, where there is no terrain, is neither low nor under the limit. */
function note(found: Watch, flight: number, places: Point[], values: number[]): void {
  const { limit } = found;
  values.forEach((value, i) => {
    if (value < found.lowest) Object.assign(found, { lowest: value, at: places[i], flight });
    if (!(value < limit)) return;
    if (values[i - 1] < limit) found.stretches[found.stretches.length - 1][1] = places[i];
    else found.stretches.push([places[i], places[i]]);
  });
}

/** The first and last samples, and between them no two closer than `gapM`. */
function spacedSamples(alongM: number[], gapM: number): number[] {
  const kept = [0];
  for (let i = 1; i < alongM.length; i++) {
    if (i === alongM.length - 1 || alongM[i] - alongM[kept[kept.length - 1]] >= gapM) kept.push(i);
  }
  return kept;
}
