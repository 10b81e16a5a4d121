import { minLegM } from '../../../shared/controllers.ts';
import { verticalLegM, type AirPath, type AirPoint } from '../../geometry/air-path.ts';
import { distance, distanceToSegment, pathLength, type Point } from '../../geometry/point.ts';
import type { Job, Route } from '../job.ts';

/** A stretch of a route with the camera in one state. */
interface Run {
  layer: number | null;
  points: Point[];
}

/** A vertex this close to the straight line between its neighbours is rounding, not a corner. */
const straightM = 0.001;
/** A link that would have to be flown slower than this to change height does so straight up or down. */
const slowestRampMps = 2;

/**
 * Gives a route its heights as if the ground were level. Each layer is photographed from its own height.
 * Heights change with the camera off: on a slope where a link is long enough, or else vertically.
 */
export function levelPath(job: Job, route: Route, transitHeightM?: number): AirPath {
  const runs = runsOf(route);
  const surveyM = surveyHeights(job, runs);
  const path: AirPath = { points: [], legs: [] };
  runs.forEach(({ layer, points }, i) => {
    const [startM, endM] =
      layer === null
        ? linkHeights(job, pathLength(points), surveyM[i - 1], surveyM[i + 1], transitHeightM)
        : [surveyM[i], surveyM[i]];
    const last = path.points[path.points.length - 1];
    if (last?.z !== startM) append(path, { ...points[0], z: startM }, null);
    const slope = (endM - startM) / pathLength(points);
    let z = startM;
    for (let k = 1; k < points.length; k++) {
      z = k === points.length - 1 ? endM : z + slope * distance(points[k - 1], points[k]);
      append(path, { ...points[k], z }, layer);
    }
  });
  return path;
}

function append({ points, legs }: AirPath, point: AirPoint, layer: number | null): void {
  const last = points[points.length - 1];
  if (last) legs.push({ layer, lowM: Math.min(last.z, point.z), highM: Math.max(last.z, point.z) });
  points.push(point);
}

/** Without repeated points, or vertices where nothing changes. */
function runsOf({ points, layers }: Route): Run[] {
  const runs: Run[] = [];
  let at = points[0];
  layers.forEach((layer, i) => {
    const next = points[i + 1];
    if (distance(at, next) <= verticalLegM) return;
    if (runs[runs.length - 1]?.layer !== layer) runs.push({ layer, points: [at] });
    const run = runs[runs.length - 1].points;
    // Judged by the leg as it stood before, so that a gentle curve cannot be straightened bit by bit.
    if (run.length > 1 && isStraight(run[run.length - 2], at, next)) run.pop();
    run.push(next);
    at = next;
  });
  // A route that never leaves home is still a flight: up and down again.
  return runs.length > 0
    ? runs
    : [{ layer: layers.find((layer) => layer !== null) ?? null, points: [at, at] }];
}

export function isStraight(a: Point, b: Point, c: Point): boolean {
  const [inM, outM] = [distance(a, b), distance(b, c)];
  // Both legs, and not the distance from `a` to `c`, which is 0 where the path goes out to a tip and back.
  return distanceToSegment(b, a, c) * (inM + outM) < straightM * Math.min(inM, outM);
}

/** By run; NaN with the camera off. A step too small for the controller is avoided by flying that much higher. */
function surveyHeights({ layers, settings }: Job, runs: Run[]): number[] {
  const descending = layers.map(({ capture }) => capture.heightM).sort((a, b) => b - a);
  const flownAt = new Map<number, number>();
  let aboveM = Infinity;
  for (const heightM of descending) {
    if (aboveM - heightM >= minLegM(settings)) aboveM = heightM;
    flownAt.set(heightM, aboveM);
  }
  return runs.map(({ layer }) =>
    layer === null ? NaN : (flownAt.get(layers[layer].capture.heightM) ?? NaN),
  );
}

/** The heights at the start and end of a camera-off run. At home there is no height before or after it. */
function linkHeights(
  { settings }: Job,
  lengthM: number,
  beforeM: number | undefined,
  afterM: number | undefined,
  transitHeightM: number | undefined,
): [number, number] {
  if (beforeM === undefined || afterM === undefined) {
    const surveyM = beforeM ?? afterM ?? settings.heightM;
    const wantedM = transitHeightM ?? surveyM;
    const heightM = Math.abs(wantedM - surveyM) < minLegM(settings) ? surveyM : wantedM;
    return [heightM, heightM];
  }
  const rateMps = afterM > beforeM ? settings.aircraft.climbMps : settings.aircraft.descentMps;
  const higherM = Math.max(beforeM, afterM);
  const tooSteep = Math.abs(afterM - beforeM) / rateMps > lengthM / slowestRampMps;
  return tooSteep ? [higherM, higherM] : [beforeM, afterM];
}
