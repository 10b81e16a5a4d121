import type { Capture, Flight } from '../../../shared/plan.ts';
import type { Problem } from '../../../shared/problem.ts';
import { verticalLegM } from '../../geometry/air-path.ts';
import { distance, lerp, type Point } from '../../geometry/point.ts';
import type { Job, Terrain } from '../job.ts';
import { elevationsOf } from './elevations.ts';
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
  /** The height above the ground, against the least that was asked for and against `safeClearanceM`. */
  clearance: Watch;
  contact: Watch;
  /** The height left under the ceiling. */
  headroom: Watch;
  /** See `overlapChangeAt`. */
  overlapChange: Watch;
  /** The ground speed at which a leg's slope takes the full rate of climb or descent. */
  slopeSpeed: Watch;
  /** One for each flight that crosses ground with no elevation. */
  missing: Problem[];
}

/** Overlap varies by this much with an aircraft's own wandering, so less is not worth a warning. */
const noticedOverlapLoss = 0.05;
/** The ground is sampled to a few centimetres. */
const heightNoiseM = 0.1;
/** About what a model of the ground made from orbit, and an aircraft's barometer, can be out by. */
const doubtM = 10;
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
    contact: watch(Math.max(heightNoiseM, safeClearanceM(job) - heightNoiseM)),
    headroom: watch(-heightNoiseM),
    overlapChange: watch(-noticedOverlapLoss),
    slopeSpeed: watch(slowestMps),
    missing: [],
  };
  for (const flight of flights) measureFlight(job, terrain, flight, measures);
  return measures;
}

/** Any nearer the ground breaks the promise. A pilot who asks for less clearance, or flies very low, trusts the model more. */
export function safeClearanceM({ settings, layers }: Job): number {
  return Math.min(
    doubtM,
    settings.terrain.minClearanceM,
    ...layers.map(({ capture }) => capture.heightM / 2),
  );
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
  const elevations = elevationsOf(terrain, frame);

  // Whatever curve is flown round a corner lies between its legs and the straight cut across it.
  waypoints.forEach(({ roundM, heightM }, i) => {
    if (roundM === 0) return;
    const [entry, exit] = [i - 1, i + 1].map((k) => {
      const share = roundM / distance(path[i], path[k]);
      return { ...lerp(path[i], path[k], share), z: heightM + (waypoints[k].heightM - heightM) * share };
    });
    const shares = [0.25, 0.5, 0.75];
    const places = shares.map((share) => lerp(entry, exit, share));
    const heightsM = places.map(
      ({ x, y }, k) => homeM + entry.z + (exit.z - entry.z) * shares[k] - elevations(x, y),
    );
    note(measures.contact, number, places, heightsM);
  });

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
    // A closing pass holds no overlap.
    if (layer === null || layer >= layers.length) return;
    const { capture } = layers[layer];
    const right = { x: (to.y - from.y) / lengthM, y: (from.x - to.x) / lengthM };
    const samples = spacedSamples(alongM, capture.photoSpacingM / 2);
    const changes = samples.map((i) => {
      const { x, y } = places[i];
      const riseM = (asideM: number) => elevations(x + right.x * asideM, y + right.y * asideM) - groundM[i];
      return overlapChangeAt(capture, heightsM[i], riseM, settings.terrain.follow);
    });
    note(
      measures.overlapChange,
      number,
      samples.map((i) => places[i]),
      changes,
    );
  });
}

/**
 * Photos shrink in proportion as the ground comes closer. This is what that does to the side or front overlap,
 * whichever fares worse. `riseM` gives the ground to one side, above that under the aircraft.
 */
function overlapChangeAt(
  { heightM: plannedM, acrossM, alongM, spacingM, photoSpacingM }: Capture,
  heightM: number,
  riseM: (asideM: number) => number,
  follow: boolean,
): number {
  const [sideStep, frontStep] = [spacingM / acrossM, photoSpacingM / alongM];
  const changeAt = (step: number, aboveM: number) =>
    step - Math.min(1, (step * plannedM) / Math.max(aboveM, 1e-9));
  let change = changeAt(frontStep, heightM);
  for (const side of [-1, 1]) {
    const aboveSeamM = heightM - riseM((side * spacingM) / 2);
    // Following lifts the next line with its own ground, which on an even slope makes up for this one's loss.
    const liftM = follow ? riseM(side * spacingM) / 2 : 0;
    if (Number.isNaN(aboveSeamM + liftM)) continue;
    change = Math.min(change, changeAt(sideStep, aboveSeamM + liftM));
  }
  return change;
}

/** Takes in one leg's values. NaN, where there is no terrain, is left to `missing`. */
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
