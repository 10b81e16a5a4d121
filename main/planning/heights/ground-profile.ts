import { formatPosition, worded, type Problem } from '../../../shared/problem.ts';
import { formatLength } from '../../../shared/units.ts';
import { buffer, polygonsOf } from '../../geometry/clip.ts';
import type { LocalFrame } from '../../geometry/local-frame.ts';
import { distance, lerp, type Point } from '../../geometry/point.ts';
import type { Terrain } from '../job.ts';
import { elevationsOf } from './elevations.ts';

/** The ground under a straight leg: ascending distances from its start, and elevations (NaN if unknown). */
export interface Profile {
  alongM: number[];
  groundM: number[];
}

/** Where the ground bends more than this between two samples, another is taken. */
const bendM = 0.02;
/** No aircraft holds its place more exactly than this. */
const finestStepM = 0.02;
/** Wide enough to see on the map. */
const missingMarkM = 10;

/** The ground under each leg of a path. */
export function profilesUnder(terrain: Terrain, frame: LocalFrame, path: Point[]): Profile[] {
  return path.slice(1).map((to, leg) => groundProfile(terrain, frame, path[leg], to));
}

/** Samples finely enough that the ground between two samples is within a few centimetres of their chord. */
function groundProfile(terrain: Terrain, frame: LocalFrame, from: Point, to: Point): Profile {
  const lengthM = distance(from, to);
  const elevationAt = elevationsAlong(terrain, frame, from, to);
  const alongM = [0];
  const groundM = [elevationAt(0)];
  const extendTo = (endM: number, endGroundM: number) => {
    const startM = alongM[alongM.length - 1];
    const middleM = (startM + endM) / 2;
    const middleGroundM = elevationAt(middleM / lengthM);
    const offChordM = Math.abs(middleGroundM - (groundM[groundM.length - 1] + endGroundM) / 2);
    if (offChordM > bendM && endM - startM > finestStepM) {
      extendTo(middleM, middleGroundM);
      extendTo(endM, endGroundM);
    } else {
      alongM.push(middleM, endM);
      groundM.push(middleGroundM, endGroundM);
    }
  };
  // Two bends in one step could hide each other, so a step is short of a cell, and never long.
  const steps = Math.ceil(lengthM / Math.min(terrain.cellM / 2, 5));
  for (let i = 1; i <= steps; i++) extendTo((lengthM * i) / steps, elevationAt(i / steps));
  return { alongM, groundM };
}

/** The samples that keep a line through them within `toleranceM` of the ground (Douglas and Peucker). */
export function keySamples({ alongM, groundM }: Profile, toleranceM: number): number[] {
  const kept = [0];
  const ends = alongM.length > 1 ? [alongM.length - 1] : [];
  while (ends.length > 0) {
    const first = kept[kept.length - 1];
    const last = ends[ends.length - 1];
    const slope = (groundM[last] - groundM[first]) / (alongM[last] - alongM[first]);
    let worst = -1;
    let worstM = toleranceM;
    for (let i = first + 1; i < last; i++) {
      const offM = Math.abs(groundM[i] - groundM[first] - slope * (alongM[i] - alongM[first]));
      if (!(offM > worstM)) continue;
      worst = i;
      worstM = offM;
    }
    if (worst >= 0) ends.push(worst);
    else kept.push(...ends.splice(-1));
  }
  return kept;
}

/** Where a path has no terrain beneath it; null if it has everywhere. `profiles` has one for each leg. */
export function missingTerrain(
  { name }: Terrain,
  frame: LocalFrame,
  path: Point[],
  profiles: Profile[],
): Problem | null {
  const stretches: Point[][] = [];
  profiles.forEach(({ alongM, groundM }, leg) => {
    const at = (i: number) => lerp(path[leg], path[leg + 1], alongM[i] / alongM[alongM.length - 1] || 0);
    for (let i = 0; i < alongM.length; i++) {
      if (!Number.isNaN(groundM[i])) continue;
      const first = i;
      while (Number.isNaN(groundM[i + 1])) i++;
      stretches.push([at(first), at(i)]);
    }
  });
  if (stretches.length === 0) return null;
  const at = frame.toDegrees(stretches[0][0]);
  const lengthM = Math.ceil(stretches.reduce((total, [a, b]) => total + distance(a, b), 0));
  return {
    code: 'terrain-missing',
    setting: 'terrain.follow',
    ...worded(
      (units) =>
        `The terrain (${name}) has no elevation under ${formatLength(Math.max(1, lengthM), units)} of a flight, starting at ` +
        `${formatPosition(at)}. Get or add terrain that covers the marked ground.`,
    ),
    at,
    ground: groundNear(frame, stretches, missingMarkM),
  };
}

/** The ground within `reachM` of some paths, as a `Problem` shows it. */
export function groundNear(frame: LocalFrame, paths: Point[][], reachM: number): Problem['ground'] {
  return polygonsOf(buffer(paths, reachM, { arcToleranceM: reachM / 20 })).map((polygon) =>
    polygon.map((ring) => ring.map((point) => frame.toDegrees(point))),
  );
}

/** Elevation by the share of the way along a leg. */
export function elevationsAlong(
  terrain: Terrain,
  frame: LocalFrame,
  from: Point,
  to: Point,
): (share: number) => number {
  const elevations = elevationsOf(terrain, frame);
  return (share) => elevations(from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share);
}
