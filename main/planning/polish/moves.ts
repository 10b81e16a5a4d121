import { distance, turnDeg, type Point } from '../../geometry/point.ts';
import type { Chain } from './span.ts';

/** A little over what controllers take. */
export const shortestLegM = 1.2;
/** A link that leaves its rail by less than this carries the line on. */
const straightOnDeg = 25;

/** The directions in which a chain's points may move: along its rail for a point that has one. */
export function movesOf({ points, on, rails }: Chain): (Point | undefined)[][] {
  const unit = (a: Point, b: Point) => {
    const lengthM = distance(a, b);
    return lengthM ? { x: (b.x - a.x) / lengthM, y: (b.y - a.y) / lengthM } : { x: 1, y: 0 };
  };
  const ways = points.slice(1, -1).map((point, leg) => {
    if (rails[leg] && rails[leg + 1]) return [];
    const { x, y } = rails[leg + 1] ? unit(point, points[leg + 2]) : unit(points[leg], point);
    const along = [
      { x, y },
      { x: -x, y: -y },
    ];
    // A link that runs on nearly straight would take over from its rail, and stray from the neighbouring lines.
    const [link, runsOn] = [
      rails[leg] ? leg + 1 : leg,
      turnDeg(points[leg], point, points[leg + 2]) < straightOnDeg,
    ];
    if (!rails[leg] !== !rails[leg + 1] && on[link] && runsOn) return [along[rails[leg] ? 0 : 1]];
    return rails[leg] || rails[leg + 1] ? along : [...along, { x: -y, y: x }, { x: y, y: -x }];
  });
  const [first, second = []] = ways.length ? ways : [[]];
  return [
    ...first.map((way) => [undefined, way]),
    ...second.map((way) => [undefined, undefined, way]),
    ...(first.length * second.length <= 4 ? first.flatMap((a) => second.map((b) => [undefined, a, b])) : []),
  ];
}

/** The chain without each point that lies between two links. */
export function shortened({ points, on, rails, outer }: Chain): Chain[] {
  const chains: Chain[] = [];
  for (let i = 1; i < points.length - 1; i++) {
    if (rails[i - 1] || rails[i] || distance(points[i - 1], points[i + 1]) < shortestLegM) continue;
    const without = <T>(list: T[]) => list.filter((_, k) => k !== i);
    // The span holds no witnesses along a leg that had the camera off.
    const joined = without(on);
    joined[i - 1] = on[i - 1] && on[i];
    chains.push({ points: without(points), on: joined, rails: without(rails), outer });
  }
  return chains;
}

/** A corner between two rails as a short link, so that one rail can overshoot to see the ground beyond it. */
export function opened({ points: [a, corner, b], rails, outer }: Chain): Chain {
  return {
    points: [a, corner, { ...corner }, b],
    on: [true, true, true],
    rails: [rails[0], null, rails[1]],
    outer,
  };
}
