import { distance, lerp, outlineLength, shapeArea, type Point, type Shape } from '../../geometry/point.ts';
import { simplifyShape } from '../../geometry/simplify.ts';
import { cornerJ } from '../cost/cost.ts';
import type { Ground } from './ground.ts';
import { metreAt, spotsOver } from './metre-costs.ts';
import { rotated } from './sweep.ts';

/** A bent line across some ground, from which all its lines are offset. Its end segments run on for ever. */
export interface Spine {
  points: Point[];
  /** An estimate of the lines' energy, as a share of that of the best straight ones. */
  share: number;
}

/** The ground is judged at this many spots, each priced for this many directions over half a turn. */
const spotCount = 160;
const directions = 24;
/** More segments follow the contours little better, and are harder to read. */
const mostSegments = 5;
/** In spacings. A shorter segment has no room to regain speed between its corners. */
const shortestSegment = 3;
/** In radians. At a sharper bend, the ground between two lines' corners is over 1.15 half spacings from both. */
const sharpestBend = 1.05;
/** Of the link between two lines, the share that each end is charged; the rest is won back by ending short. */
const linkShare = 0.3;
/** A vertex is moved by these shares of the spine's length in turn, each at most `passes` times. */
const steps = [1 / 8, 1 / 20, 1 / 60];
const passes = 3;

/**
 * Spines from each of some angles, by how they fit the ground: lines that keep to the contours climb least, lines
 * that follow the outline have fewest ends, and every bend is a corner on each line that it crosses.
 */
export function spinesOver(ground: Ground, shape: Shape, angles: number[]): Spine[] {
  const { spacingM } = ground.terms;
  const estimateJ = estimator(ground, shape);
  const straight = angles.map((angle) => straightSpine(shape, angle));
  const straightJ = Math.min(...straight.map(estimateJ));
  return straight
    .flatMap((start) => {
      const lengthM = distance(start[0], start[1]);
      let best = { points: start, joules: straightJ };
      for (
        let count = 2, points = start;
        count <= mostSegments && lengthM / count >= shortestSegment * spacingM;
        count++
      ) {
        const tried = fitted(resampled(points, count), lengthM, estimateJ);
        points = tried.points;
        if (tried.joules < best.joules) best = tried;
      }
      return best.points === start ? [] : [{ points: best.points, share: best.joules / straightJ }];
    })
    .sort((a, b) => a.share - b.share);
}

/** The segments of a spine as unit vectors, and the mitres between them as their sums. */
export function segmentsOf(points: Point[]): { ways: Point[]; segmentAt: (spot: Point) => number } {
  const ways = points.slice(1).map((b, i) => {
    const lengthM = distance(points[i], b);
    return { x: (b.x - points[i].x) / lengthM, y: (b.y - points[i].y) / lengthM };
  });
  const segmentAt = ({ x, y }: Point) => {
    let i = 0;
    const isPast = (k: number) =>
      (x - points[k].x) * (ways[k - 1].x + ways[k].x) + (y - points[k].y) * (ways[k - 1].y + ways[k].y) > 0;
    while (i + 1 < ways.length && isPast(i + 1)) i++;
    return i;
  };
  return { ways, segmentAt };
}

function estimator({ job: { cost }, layer, terms }: Ground, shape: Shape): (points: Point[]) => number {
  const { spacingM, rightAngleJ } = terms;
  const spots = spotsOver(shape, spotCount);
  const lineM = shapeArea(shape) / spacingM / spots.length;
  const prices = spots.map((spot) =>
    Float64Array.from(
      { length: directions + 1 },
      (_, k) => lineM * metreAt(cost, layer, spot, (k * Math.PI) / directions),
    ),
  );
  const simple = simplifyShape(shape, spacingM / 4);
  const edgeM = outlineLength(simple) / (spotCount / 2);
  const edges = simple.flatMap((ring) =>
    ring.flatMap((a, i) => {
      const b = ring[(i + 1) % ring.length];
      const parts = Math.ceil(distance(a, b) / edgeM);
      return Array.from({ length: parts }, (_, k) => ({
        at: lerp(a, b, (k + 0.5) / parts),
        dx: (b.x - a.x) / parts,
        dy: (b.y - a.y) / parts,
      }));
    }),
  );
  const endJ = rightAngleJ + linkShare * spacingM * cost.metreJ;

  return (points) => {
    if (points.some((b, i) => i > 0 && distance(points[i - 1], b) < shortestSegment * spacingM))
      return Infinity;
    const { ways, segmentAt } = segmentsOf(points);
    const bends = ways
      .slice(1)
      .map((way, i) => Math.acos(Math.min(1, way.x * ways[i].x + way.y * ways[i].y)));
    if (bends.some((bend) => bend > sharpestBend)) return Infinity;
    const places = ways.map(({ x, y }) => (((Math.atan2(y, x) + Math.PI) % Math.PI) / Math.PI) * directions);
    let joules = 0;
    spots.forEach((spot, i) => {
      const place = places[segmentAt(spot)];
      const k = Math.min(directions - 1, Math.floor(place));
      joules += prices[i][k] + (prices[i][k + 1] - prices[i][k]) * (place - k);
    });
    // The lines that cross a mitre are those that have begun before it and not yet ended.
    const begun = ways.map(() => 0);
    for (const { at, dx, dy } of edges) {
      const segment = segmentAt(at);
      const lines = (dx * ways[segment].y - dy * ways[segment].x) / spacingM;
      joules += Math.abs(lines) * endJ;
      begun[segment] += lines;
    }
    let open = 0;
    bends.forEach(
      (bend, i) => (joules += Math.abs((open += begun[i])) * cornerJ(cost, (bend * 180) / Math.PI)),
    );
    return joules;
  };
}

/** Through the middle of a shape, from end to end. */
function straightSpine(shape: Shape, angle: number): Point[] {
  const turned = rotated(shape, -angle).flat();
  const [xs, ys] = [
    turned.map(({ x }) => x).sort((a, b) => a - b),
    turned.map(({ y }) => y).sort((a, b) => a - b),
  ];
  const y = (ys[0] + ys[ys.length - 1]) / 2;
  return rotated(
    [
      [
        { x: xs[0], y },
        { x: xs[xs.length - 1], y },
      ],
    ],
    angle,
  )[0];
}

/** The same path in `count` segments. */
function resampled(points: Point[], count: number): Point[] {
  return Array.from({ length: count + 1 }, (_, k) => {
    const place = (k * (points.length - 1)) / count;
    const i = Math.min(points.length - 2, Math.floor(place));
    return lerp(points[i], points[i + 1], place - i);
  });
}

/** Pattern search. A vertex moves alone, or takes all those after it along, which turns just one segment. */
function fitted(start: Point[], lengthM: number, estimateJ: (points: Point[]) => number) {
  let best = { points: start, joules: estimateJ(start) };
  for (const step of steps) {
    for (let pass = 0, before = Infinity; pass < passes && !(best.joules >= before); pass++) {
      before = best.joules;
      for (let i = 0; i < start.length; i++) {
        const [a, b] = [best.points[Math.max(0, i - 1)], best.points[Math.min(start.length - 1, i + 1)]];
        const [x, y] = [b.x - a.x, b.y - a.y].map((m) => (m * step * lengthM) / distance(a, b));
        const inner = i > 0 && i < start.length - 1;
        const moves = [
          { x: -y, y: x, last: i },
          ...(inner
            ? [
                { x, y, last: i },
                { x: -y, y: x, last: Infinity },
              ]
            : []),
        ];
        for (const move of moves) {
          for (const sign of [1, -1]) {
            const points = best.points.map((p, k) =>
              k >= i && k <= move.last ? { x: p.x + sign * move.x, y: p.y + sign * move.y } : p,
            );
            const joules = estimateJ(points);
            if (joules >= best.joules) continue;
            best = { points, joules };
            break;
          }
        }
      }
    }
  }
  return best;
}
