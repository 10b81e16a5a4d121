import type { Fleet } from '../../../shared/fleet.ts';
import type { Flight } from '../../../shared/plan.ts';
import type { AirPoint } from '../../geometry/air-path.ts';
import type { LocalFrame } from '../../geometry/local-frame.ts';
import { distance, lerp, nearestFraction, type Point } from '../../geometry/point.ts';

/** Where an aircraft is planned to be at a time of the job. It moves evenly from one fix to the next. */
export interface Fix extends AirPoint {
  timeS: number;
  /** How much earlier or later it may be there. */
  slackS: number;
}

export interface Pass {
  distanceM: number;
  /** Of the first aircraft. */
  timeS: number;
  at: Point;
}

/** Gives "at the same time" a width, so that the pairs of moments that meet have an area. */
const instantS = 1e-6;
const origin: Point = { x: 0, y: 0 };

export function fixesOf(
  frame: LocalFrame,
  { home, waypoints, startS, durationS }: Flight,
  { timingToleranceS, timingDrift }: Pick<Fleet, 'timingToleranceS' | 'timingDrift'>,
): Fix[] {
  return [
    { position: home, heightM: 0, timeS: 0 },
    ...waypoints,
    { position: home, heightM: 0, timeS: durationS },
  ].map(({ position, heightM, timeS }) => ({
    ...frame.toMetres(position),
    z: heightM,
    timeS: startS + timeS,
    slackS: instantS + timingToleranceS + timingDrift * timeS,
  }));
}

/**
 * The least distance sideways between two aircraft that are less than `levelM` apart in height, however early or
 * late each is within its slack. `b`'s home is `riseM` above `a`'s; where that is not known, heights part nothing.
 */
export function nearestPass(a: Fix[], b: Fix[], riseM: number | null, levelM: number): Pass | null {
  let least: Pass | null = null;
  for (let i = 1, first = 1; i < a.length; i++) {
    while (first < b.length && latestS(b[first]) < earliestS(a[i - 1])) first++;
    for (let j = first; j < b.length && earliestS(b[j - 1]) <= latestS(a[i]); j++) {
      if (least && boxGapM(a[i - 1], a[i], b[j - 1], b[j]) >= least.distanceM) continue;
      const pass = passOfLegs([a[i - 1], a[i]], [b[j - 1], b[j]], riseM, levelM);
      if (pass && pass.distanceM < (least?.distanceM ?? Infinity)) least = pass;
    }
  }
  return least;
}

const earliestS = ({ timeS, slackS }: Fix) => timeS - slackS;
const latestS = ({ timeS, slackS }: Fix) => timeS + slackS;

function boxGapM(a: Point, b: Point, c: Point, d: Point): number {
  const gapM = (axis: 'x' | 'y') =>
    Math.max(
      Math.min(a[axis], b[axis]) - Math.max(c[axis], d[axis]),
      Math.min(c[axis], d[axis]) - Math.max(a[axis], b[axis]),
    );
  return Math.max(gapM('x'), gapM('y'));
}

/**
 * A point (x, y) of the unit square puts the aircraft those shares along their legs. Meeting in time and in height
 * cuts the square down to a convex polygon, on which their offset is linear: so the least is exact.
 */
function passOfLegs(a: [Fix, Fix], b: [Fix, Fix], riseM: number | null, levelM: number): Pass | null {
  const along = ([from, to]: [Fix, Fix], of: (fix: Fix) => number, share: number) =>
    of(from) + share * (of(to) - of(from));
  const limits = [
    ({ x, y }: Point) => along(a, latestS, x) - along(b, earliestS, y),
    ({ x, y }: Point) => along(b, latestS, y) - along(a, earliestS, x),
  ];
  if (riseM !== null) {
    const aboveM = ({ x, y }: Point) => along(b, ({ z }) => z, y) + riseM - along(a, ({ z }) => z, x);
    limits.push(
      (shares) => levelM - aboveM(shares),
      (shares) => levelM + aboveM(shares),
    );
  }
  const meeting = limits.reduce(whereNotNegative, [origin, { x: 1, y: 0 }, { x: 1, y: 1 }, { x: 0, y: 1 }]);
  if (meeting.length === 0) return null;

  const offsetAt = ({ x, y }: Point): Point => {
    const [p, q] = [lerp(...a, x), lerp(...b, y)];
    return { x: q.x - p.x, y: q.y - p.y };
  };
  const candidates = meeting.map((from, i) => {
    const to = meeting[(i + 1) % meeting.length];
    return lerp(from, to, nearestFraction(origin, offsetAt(from), offsetAt(to)));
  });
  // The least is on the polygon's edge, unless the legs cross within it.
  const crossing = crossingShares(a, b);
  if (crossing && limits.every((limit) => limit(crossing) >= 0)) candidates.push(crossing);
  const apartM = candidates.map((shares) => distance(origin, offsetAt(shares)));
  const distanceM = Math.min(...apartM);
  const { x } = candidates[Math.max(0, apartM.indexOf(distanceM))];
  return { distanceM, timeS: along(a, ({ timeS }) => timeS, x), at: lerp(...a, x) };
}

function crossingShares([a, b]: [Point, Point], [c, d]: [Point, Point]): Point | null {
  const cross = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
  const x = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / cross;
  const y = ((c.x - a.x) * (b.y - a.y) - (c.y - a.y) * (b.x - a.x)) / cross;
  return x >= 0 && x <= 1 && y >= 0 && y <= 1 ? { x, y } : null;
}

/** The part of a convex polygon on which a linear function is 0 or more. */
function whereNotNegative(polygon: Point[], valueAt: (point: Point) => number): Point[] {
  const values = polygon.map(valueAt);
  return polygon.flatMap((point, i) => {
    const next = (i + 1) % polygon.length;
    const kept = values[i] >= 0 ? [point] : [];
    if (values[i] >= 0 === values[next] >= 0) return kept;
    return [...kept, lerp(point, polygon[next], values[i] / (values[i] - values[next]))];
  });
}
