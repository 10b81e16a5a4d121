import { usualMinPhotos } from '../../../shared/capture.ts';
import {
  pointName,
  sightingsOf,
  type ControlPoint,
  type Photographed,
  type Sightings,
} from '../../../shared/quality/control-points.ts';
import { localFrame, type LocalFrame } from '../../geometry/local-frame.ts';
import { boxOf, cross, distance, shapeArea, type Point, type Shape } from '../../geometry/point.ts';
import { blocksOfGround, placesIn, type Places } from './places.ts';

/** OpenDroneMap's advice: 5 points for most jobs, and up to 10 for large ones. */
const usualPoints = 5;
const mostPoints = 10;
/** A block gains a point for each step by which it is longer than this: 7 for 50 ha, 10 for 150 ha. */
const usualSpanM = 500;
const spanStepM = 250;
/** Each block is a model of its own, which three points fix. Among several, one this small gets no more. */
const smallBlock = { areaM2: 10_000, points: 3 };
/** Points nearer each other than this share of a block's width, or these metres, add nothing. */
const apart = { share: 1 / 6, leastM: 5 };
/** Less relief than this is within the error of most terrain data. */
const leastReliefM = 3;
/** A point this near the top or bottom, as a share of the relief, already stands for it. */
const extremeShare = 0.1;
/** Places well inside five frames are tried first, so that a target laid a little off is still in its photos. */
const frameShares = [0.9, 1];

/** Ground control points for a plan, numbered in an order to walk them from home. */
export function suggestPoints(plan: Photographed): ControlPoint[] {
  if (plan.flights.length === 0) return [];
  const frame = localFrame(plan.flights[0].home);
  const sightings = sightingsOf(plan);
  const blocks = blocksOfGround(plan, frame);
  const points = blocks.flatMap((block) => pointsOf(block, countFor(block, blocks.length), frame, sightings));
  return inWalkingOrder(points).map((point, i) => ({
    name: pointName(i + 1),
    position: frame.toDegrees(point),
  }));
}

function countFor(block: Shape, blocks: number): number {
  if (blocks > 1 && shapeArea(block) < smallBlock.areaM2) return smallBlock.points;
  const { minX, minY, maxX, maxY } = boxOf(block);
  const extra = Math.round((Math.hypot(maxX - minX, maxY - minY) - usualSpanM) / spanStepM);
  return Math.min(mostPoints, usualPoints + Math.max(0, extra));
}

/** Where the overlaps are too low to give enough places in five photos, points are spread all the same. */
function pointsOf(block: Shape, count: number, frame: LocalFrame, sightings: Sightings): Point[] {
  const { edge, inner } = placesIn(block);
  const apartM = Math.max(apart.leastM, apart.share * Math.sqrt(shapeArea(block)));
  const elevationsM = new Map(
    [...edge, ...inner].map((place) => [place, sightings.elevationM(frame.toDegrees(place)) ?? NaN]),
  );
  const ground = { edge, inner, apartM, elevationsM };
  for (const share of frameShares) {
    const seen = spread(
      ground,
      count,
      (place) => sightings.photosOf(frame.toDegrees(place), share) >= usualMinPhotos,
    );
    if (seen.length >= count) return seen;
  }
  return spread(ground, count, () => true);
}

interface Ground extends Places {
  apartM: number;
  /** NaN without terrain. */
  elevationsM: Map<Point, number>;
}

/** Corners, the centre, the highest and lowest ground, and then the widest gaps until there are `count`. */
function spread(
  { edge, inner, apartM, elevationsM }: Ground,
  count: number,
  isSeen: (place: Point) => boolean,
): Point[] {
  const places = [...edge, ...inner];
  const chosen: Point[] = [];
  const gapM = (place: Point) => Math.min(...chosen.map((other) => distance(place, other)));
  /** Takes the place with the highest score that is seen, from the first pool that has one. */
  const take = (score: (place: Point) => number, pools = [places], leastGapM = apartM) => {
    for (const pool of pools) {
      const best = pool
        .map((place) => ({ place, score: score(place) }))
        .filter(({ place, score }) => score > -Infinity && gapM(place) >= leastGapM)
        .sort((a, b) => b.score - a.score)
        .find(({ place }) => isSeen(place));
      if (best) return chosen.push(best.place) > 0;
    }
    return false;
  };

  const centre = meanOf(inner.length > 0 ? inner : edge);
  const edgeFirst = [edge, inner];
  take((place) => distance(place, centre), edgeFirst);
  take(gapM, edgeFirst);
  // A strip has two ends and no more corners.
  while (chosen.length < Math.min(4, count) && take((place) => cornerGain(chosen, place, apartM), edgeFirst));
  if (chosen.length < count) take((place) => -distance(place, centre));

  const sortedM = [...elevationsM.values()].filter(Number.isFinite).sort((a, b) => a - b);
  const reliefM = sortedM[sortedM.length - 1] - sortedM[0];
  for (const up of reliefM >= leastReliefM ? [1, -1] : []) {
    const heightM = (place: Point) => up * (elevationsM.get(place) as number);
    const toBeatM = Math.max(...chosen.map(heightM)) + extremeShare * reliefM;
    take((place) => (heightM(place) > toBeatM ? heightM(place) : -Infinity), [places], apart.leastM);
  }

  while (chosen.length < count && take(gapM));
  return chosen;
}

/** The area that a place adds to the line or triangle of `corners`; -Infinity if it stands out by under `leastM`. */
function cornerGain(corners: Point[], place: Point, leastM: number): number {
  const gains = corners.map((a, i) => {
    const [b, c] = [1, 2].map((step) => corners[(i + step) % corners.length]);
    const gain = cross(a, b, place) * (cross(a, b, c) > 0 ? -1 : 1);
    return gain > leastM * distance(a, b) ? gain : -Infinity;
  });
  return Math.max(...gains);
}

function meanOf(points: Point[]): Point {
  const mean = (axis: keyof Point) => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { x: mean('x'), y: mean('y') };
}

/** Always on to the nearest, from the frame's origin. */
function inWalkingOrder(points: Point[]): Point[] {
  const walk: Point[] = [];
  for (const left = new Set(points); left.size > 0; left.delete(walk[walk.length - 1])) {
    const from = walk.at(-1) ?? { x: 0, y: 0 };
    walk.push([...left].reduce((a, b) => (distance(from, b) < distance(from, a) ? b : a)));
  }
  return walk;
}
