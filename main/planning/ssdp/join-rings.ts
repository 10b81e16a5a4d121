import type { Point } from '../../geometry/point.ts';
import type { Job, Stroke } from '../job.ts';
import { cheapestInAirspace, flownJ } from './links.ts';

/** Algorithm 2 of the paper: opens each ring in turn, the way that costs least after the one before. */
export function joinRings(rings: Stroke[], home: Point, job: Pick<Job, 'cost' | 'airspace'>): Stroke[] {
  const path: Stroke[] = [];
  let tail = [home];
  for (const { points, closed, layer, block } of rings) {
    const n = points.length;
    if (n < 2) continue;
    const at = (i: number) => points[(i + 2 * n) % n];
    const openings = closed
      ? points.flatMap((_, start) => [1, -1].map((step) => ({ start, step })))
      : [
          { start: 0, step: 1 },
          { start: n - 1, step: -1 },
        ];
    // Equation 12: the link and its turns, less the edge that is dropped and the turns at its ends.
    const { start, step } = cheapestInAirspace(openings, job.airspace, ({ start, step }, way) => {
      const [beforeLast, last, first, second] = [-2, -1, 0, 1].map((k) => at(start + k * step));
      const linkedJ = flownJ(job.cost, [...tail, ...way(tail[tail.length - 1], first), first, second]);
      const closedJ = closed
        ? flownJ(job.cost, [beforeLast, last, first, second]) - flownJ(job.cost, [beforeLast, last])
        : flownJ(job.cost, [first, second]);
      return linkedJ - closedJ;
    });
    const opened = points.map((_, k) => at(start + k * step));
    path.push({ points: opened, closed: false, layer, block });
    tail = opened.slice(-2);
  }
  return path;
}
