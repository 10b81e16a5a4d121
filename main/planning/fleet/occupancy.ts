import Flatbush from 'flatbush';
import type { Fleet } from '../../../shared/fleet.ts';
import type { Flight } from '../../../shared/plan.ts';
import { verticalLegM } from '../../geometry/air-path.ts';
import { degreesPerRadian, distance, lerp, turnDeg, type Point } from '../../geometry/point.ts';
import type { Job } from '../job.ts';

/** An upright cylinder of air, and the seconds after lift-off between which the aircraft may be in it. */
interface Cell extends Point {
  radiusM: number;
  /** Above home. */
  lowM: number;
  highM: number;
  fromS: number;
  toS: number;
}

/** All the air that a flight may be in, and when, if it runs as early or as late as the fleet allows for. */
export interface Occupancy {
  flight: Flight;
  cells: Cell[];
  index: Flatbush;
}

/** Cells are this share of the separation long, which is also about what they add to it. */
const cellShare = 0.25;
const shortestCellM = 5;
/** Levels that are exactly the vertical separation apart must count as apart. */
const levelNoiseM = 1e-7;

export function occupancyOf({ frame }: Job, fleet: Fleet, flight: Flight): Occupancy {
  const { waypoints, legs, durationS } = flight;
  const points = waypoints.map(({ position }) => frame.toMetres(position));
  const cells: Cell[] = [];
  const add = (centre: Point, radiusM: number, heightsM: number[], fromS: number, toS: number) =>
    cells.push({
      ...centre,
      radiusM,
      lowM: Math.min(...heightsM),
      highM: Math.max(...heightsM),
      fromS: fromS * (1 - fleet.timingDrift) - fleet.timingToleranceS,
      toS: toS * (1 + fleet.timingDrift) + fleet.timingToleranceS,
    });

  // Take-off and landing hold the whole column throughout, so that no aircraft climbs or sinks towards another.
  const [first, last] = [waypoints[0], waypoints[legs.length]];
  add(points[0], 0, [0, first.heightM], 0, first.timeS);
  add(points[legs.length], 0, [0, last.heightM], last.timeS, durationS);

  const curves = points.map((_, i) => curveAt(flight, points, i));
  legs.forEach(({ speedMps }, leg) => {
    const [from, to] = [waypoints[leg], waypoints[leg + 1]];
    const lengthM = distance(points[leg], points[leg + 1]);
    if (lengthM <= verticalLegM)
      return add(points[leg], lengthM, [from.heightM, to.heightM], from.timeS, to.timeS);
    const count = Math.ceil(lengthM / Math.max(shortestCellM, cellShare * fleet.separationM));
    for (let i = 0; i < count; i++) {
      const [startM, endM] = [(lengthM * i) / count, (lengthM * (i + 1)) / count];
      const near = [startM < from.roundM && curves[leg], lengthM - endM < to.roundM && curves[leg + 1]];
      const stray = (key: 'asideM' | 'upM') => Math.max(...near.map((curve) => (curve ? curve[key] : 0)));
      const heightsM = [startM, endM].map((m) => from.heightM + ((to.heightM - from.heightM) * m) / lengthM);
      add(
        lerp(points[leg], points[leg + 1], (i + 0.5) / count),
        lengthM / count / 2 + stray('asideM'),
        heightsM.flatMap((m) => [m - stray('upM'), m + stray('upM')]),
        // However it speeds up and slows down, it is never faster than the leg's speed, from either end.
        from.timeS + Math.min(startM / speedMps, ((to.timeS - from.timeS) * startM) / lengthM),
        to.timeS - Math.min((lengthM - endM) / speedMps, (to.timeS - from.timeS) * (1 - endM / lengthM)),
      );
    }
  });

  const index = new Flatbush(cells.length);
  for (const { x, y, radiusM } of cells) index.add(x - radiusM, y - radiusM, x + radiusM, y + radiusM);
  index.finish();
  return { flight, cells, index };
}

/** How far a rounded corner strays from its legs. */
function curveAt({ waypoints }: Flight, points: Point[], i: number): { asideM: number; upM: number } {
  const { roundM } = waypoints[i];
  if (!roundM) return { asideM: 0, upM: 0 };
  const slope = (leg: number) =>
    (waypoints[leg + 1].heightM - waypoints[leg].heightM) / distance(points[leg], points[leg + 1]);
  return {
    asideM: roundM * Math.tan(turnDeg(points[i - 1], points[i], points[i + 1]) / degreesPerRadian / 4),
    upM: (roundM * Math.abs(slope(i) - slope(i - 1))) / 4,
  };
}

/** The spans of time after the lift-off of `flying`, in order, in which `waiting` must not lift off. */
export function barredStartsS(fleet: Fleet, flying: Occupancy, waiting: Occupancy): [number, number][] {
  const riseM = homeRiseM(flying.flight, waiting.flight);
  const spans: [number, number][] = [];
  for (const cell of waiting.cells) {
    const reachM = cell.radiusM + fleet.separationM;
    for (const hit of flying.index.search(
      cell.x - reachM,
      cell.y - reachM,
      cell.x + reachM,
      cell.y + reachM,
    )) {
      const other = flying.cells[hit];
      const gapM =
        riseM === null ? 0 : Math.max(cell.lowM + riseM - other.highM, other.lowM - cell.highM - riseM);
      if (gapM < fleet.verticalSeparationM - levelNoiseM && distance(cell, other) < reachM + other.radiusM) {
        extend(spans, other.fromS - cell.toS, other.toS - cell.fromS);
      }
    }
  }
  const merged: [number, number][] = [];
  for (const [fromS, toS] of spans.sort((a, b) => a[0] - b[0])) extend(merged, fromS, toS);
  return merged;
}

/** Adds a span, as part of the last where the two overlap. */
function extend(spans: [number, number][], fromS: number, toS: number): void {
  const last = spans[spans.length - 1];
  if (!last || fromS > last[1] || toS < last[0]) spans.push([fromS, toS]);
  else [last[0], last[1]] = [Math.min(last[0], fromS), Math.max(last[1], toS)];
}

/** How much higher the home of `b` lies than that of `a`; null when that is not known. */
export function homeRiseM(a: Flight, b: Flight): number | null {
  if (a.home.join() === b.home.join()) return 0;
  return a.homeElevationM === null || b.homeElevationM === null ? null : b.homeElevationM - a.homeElevationM;
}
