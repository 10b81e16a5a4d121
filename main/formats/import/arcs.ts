import type { Pair } from './reading.ts';

/** A chord then strays from its arc by 0.015 % of the radius, whatever the unit. */
const stepRad = Math.PI / 90;
export const fullTurn = 2 * Math.PI;

/** Both ends included. Angles are radians, counter-clockwise from the first axis. */
export function arcAbout([x, y]: Pair, radius: number, from: number, sweep: number): Pair[] {
  const steps = Math.ceil(Math.min(fullTurn, Math.abs(sweep)) / stepRad) || 1;
  return Array.from({ length: steps + 1 }, (_, i) => {
    const angle = from + (sweep * i) / steps;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

/** Counter-clockwise from one angle to the other; a whole turn where they are the same. */
export function sweepBetween(from: number, to: number): number {
  return (((to - from) % fullTurn) + fullTurn) % fullTurn || fullTurn;
}

/** From `start` to `end` round `centre`, with the ends exactly as given. */
export function arcRound(centre: Pair, start: Pair, end: Pair, clockwise: boolean): Pair[] {
  const [from, to] = [start, end].map(([x, y]) => Math.atan2(y - centre[1], x - centre[0]));
  const radius = Math.hypot(start[0] - centre[0], start[1] - centre[1]);
  const sweep = clockwise ? -sweepBetween(to, from) : sweepBetween(from, to);
  return [start, ...arcAbout(centre, radius, from, sweep).slice(1, -1), end];
}

/** By way of `middle`. Where the ends are one point, it is the far side of a circle. `closed` goes on to the start. */
export function arcThrough(start: Pair, middle: Pair, end: Pair, closed = false): Pair[] {
  const [bx, by, cx, cy] = [middle[0] - start[0], middle[1] - start[1], end[0] - start[0], end[1] - start[1]];
  if (cx === 0 && cy === 0) return arcRound([start[0] + bx / 2, start[1] + by / 2], start, end, false);
  const [turn, b2, c2] = [2 * (bx * cy - by * cx), bx * bx + by * by, cx * cx + cy * cy];
  if (!(Math.abs(turn) > 1e-9 * c2)) return [start, middle, end];
  const centre: Pair = [start[0] + (cy * b2 - by * c2) / turn, start[1] + (bx * c2 - cx * b2) / turn];
  return arcRound(centre, start, closed ? start : end, turn < 0);
}

/** Arcs through each three points, of which the last starts the next. `count` hears of the vertices that they add. */
export function arcString(points: Pair[], count: (vertices: number) => void): Pair[] {
  const path = points.slice(0, 1);
  for (let i = 2; i < points.length; i += 2) {
    const arc = arcThrough(points[i - 2], points[i - 1], points[i]);
    count(arc.length);
    path.push(...arc.slice(1));
  }
  return path;
}
