import { offset, polygonsOf } from '../../geometry/clip.ts';
import {
  distance,
  outlineLength,
  ringArea,
  type Point,
  type Polygon,
  type Ring,
} from '../../geometry/point.ts';
import { simplifyRing } from '../../geometry/simplify.ts';
import { hasPointBeyond } from './inner-point.ts';
import { offsetRing } from './offset-ring.ts';
import { mitreLimit } from './offset-edges.ts';

export interface RingOptions {
  spacingM: number;
  /** How far inside the boundary the first ring lies. The paper has 0. */
  firstInsetM: number;
  /** A ring is final when no inner point is over this far from it. */
  finalReachM: number;
  /** How far cleaning may move the outline. */
  toleranceM: number;
}

export interface ShrinkingRings {
  /** Depth first. A ring round a hole runs clockwise, and follows the outer ring of its depth. */
  rings: { points: Ring; depth: number }[];
  /** Offsets made. */
  steps: number;
  /** Those of `steps` that Clipper2 did, because of holes or because the paper's cases failed the check. */
  fallbacks: number;
}

/** Corners that move a ring by less than this are the rounding noise of a step. */
const noiseM = 0.005;

/** Algorithm 1 of the SSDP paper: offsets an outline inward, again and again, until it shows all its inside. */
export function shrinkingRings(polygon: Polygon, options: RingOptions): ShrinkingRings {
  const { spacingM, firstInsetM, finalReachM, toleranceM } = options;
  const result: ShrinkingRings = { rings: [], steps: 0, fallbacks: 0 };

  function step(source: Polygon, distanceM: number): Polygon[] {
    result.steps++;
    const rings = source.length === 1 ? offsetRing(source[0], distanceM) : null;
    if (!rings) result.fallbacks++;
    const parts = rings?.map((ring) => [ring]) ?? polygonsOf(offset(source, -distanceM, { mitreLimit }));
    return parts.map((part) => part.map((ring) => simplifyRing(ring, noiseM)));
  }

  const outlines = clean(polygon, spacingM, toleranceM);
  const first = firstInsetM > 0 ? outlines.flatMap((outline) => step(outline, firstInsetM)) : outlines;
  const stack = first.reverse().map((part) => ({ part, depth: 0 }));
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { part, depth } = top;
    const [outer, ...holes] = part;
    for (const points of [outer, ...nearestFirst(holes, outer[0], (hole) => hole[0])])
      result.rings.push({ points, depth });
    if (!hasPointBeyond(part, finalReachM)) continue;
    const inners = nearestFirst(step(part, spacingM), outer[0], ([ring]) => ring[0]);
    for (const inner of inners.reverse()) stack.push({ part: inner, depth: depth + 1 });
  }
  return result;
}

/** The paper leaves the order of sibling rings open. Going to the nearest next keeps links from criss-crossing. */
function nearestFirst<T>(items: T[], start: Point, placeOf: (item: T) => Point): T[] {
  const rest = [...items];
  let at = start;
  return items.map(() => {
    const awayM = rest.map((item) => distance(at, placeOf(item)));
    const [next] = rest.splice(awayM.indexOf(Math.min(...awayM)), 1);
    at = placeOf(next);
    return next;
  });
}

/** Drops repeated and near-collinear vertices. That can make an outline cross itself, which the union undoes. */
function clean(polygon: Polygon, spacingM: number, toleranceM: number): Polygon[] {
  const wound = (ring: Point[], i: number) => (ringArea(ring) > 0 === (i === 0) ? ring : [...ring].reverse());
  const parts = polygonsOf(
    smoothed(
      polygon.map((ring, i) => wound(simplifyRing(ring, Math.max(toleranceM, noiseM)), i)),
      spacingM,
      toleranceM,
    ),
  );
  // Where a hole now pokes out of the outline, the union keeps what pokes out as a crumb of its own.
  const crumbM2 = Math.min((2 * toleranceM) ** 2, Math.abs(ringArea(polygon[0])) / 100);
  return parts.filter(([outer]) => ringArea(outer) > crumbM2);
}

/** Every ring would inherit the teeth of a saw-edged outline, so its notches are filled. Other outlines stay as they are. */
function smoothed(polygon: Polygon, spacingM: number, toleranceM: number): Polygon {
  const [outer, ...holes] = polygon;
  if (outer.length < 40 || outlineLength([outer]) / outer.length > spacingM / 2 || toleranceM < spacingM / 20)
    return polygon;
  const style = { arcToleranceM: toleranceM / 4 };
  const closed = offset(offset([outer], 2 * spacingM, style), -2 * spacingM, style);
  return [...closed.map((ring) => simplifyRing(ring, toleranceM)), ...holes];
}
