import { degreesPerRadian, distance, towards, turnDeg, type Point } from '../../geometry/point.ts';
import type { Geotag } from '../../../shared/geotag.ts';

/** A photo in local metres. */
export interface Shot {
  geotag: Geotag;
  at: Point;
  /** Above the ground. */
  heightM: number;
}

/** Photos up to this many photo spacings apart are on one run. One lost photo leaves front overlap enough. */
const longestStep = 2.5;
/** Steps that differ by less are on one straight line, for all that GPS can tell. */
export const straightDeg = 20;

/** Splits photos, given in the order in which they were taken, wherever the camera paused. */
export function runsOf(shots: Shot[], photoSpacingM: number): Shot[][] {
  const runs: Shot[][] = [];
  shots.forEach((shot, i) => {
    if (i === 0 || distance(shots[i - 1].at, shot.at) > longestStep * photoSpacingM) runs.push([]);
    runs[runs.length - 1].push(shot);
  });
  return runs;
}

/** The heading of each photo of a run: its own, or else the track's. Null where the track is not straight. */
export function headingsOf(run: Shot[]): (number | null)[] {
  return run.map(({ geotag }, i) => {
    if (geotag.yawDeg !== undefined) return geotag.yawDeg;
    // The step that cuts a corner points along neither leg, so look for three photos in a row.
    const [from, , to] =
      [i - 1, i - 2, i]
        .map((first) => (first < 0 ? [] : run.slice(first, first + 3).map((shot) => shot.at)))
        .find(([a, b, c]) => c && distance(a, c) > 0 && turnDeg(a, b, c) < straightDeg / 2) ?? [];
    return from ? Math.atan2(to.x - from.x, to.y - from.y) * degreesPerRadian : null;
  });
}

/** The line that a run was taken from. The camera was on for up to a photo spacing beyond each end. */
export function lineOf(run: Shot[], photoSpacingM: number): Point[] {
  const points = run.map(({ at }) => at);
  const past = (end: Point, inner: Point | undefined) =>
    inner && distance(end, inner) > 0 ? [towards(end, inner, -photoSpacingM)] : [];
  return [
    ...past(points[0], points[1]),
    ...points,
    ...past(points[points.length - 1], points[points.length - 2]),
  ];
}
