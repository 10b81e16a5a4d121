import { buffer, difference } from '../../geometry/clip.ts';
import { distance, outlineLength, shapeArea, type Point, type Shape } from '../../geometry/point.ts';
import { simplifyShape } from '../../geometry/simplify.ts';
import { alongRing } from '../coverage/witnesses.ts';
import { seededRandom } from '../routing/random.ts';
import { spotsOver } from '../strokes/metre-costs.ts';

/** What decides where homes may stand, and which of those places are good. */
export interface Siting {
  /** No ground may be farther than this from a home, and where it can be helped none is farther than `easyM`. */
  rangeM: number;
  easyM: number;
  allows(home: Point): boolean;
  /** Allowed places to start looking from. */
  candidates: Point[];
  /** What it costs to fly some evenly spread spots from a home. */
  priceOf(spots: Point[]): (home: Point) => number;
}

/** Spots inside the ground, and along its outlines. */
const spotCount = 400;
/** Each number of homes is tried from so many starts, with so many rounds of sharing the spots out and moving. */
const starts = 8;
const rounds = 16;
/** A home is moved by ever shorter steps, down to this. */
const finestStepM = 1;
/** Ground between the spots that turns out to be out of range becomes spots too, up to this many times. */
const mostProofs = 6;

/** The fewest homes that the search finds to have all the ground in range, each at its cheapest place. Null past `mostHomes`. */
export function coverGround(ground: Shape, siting: Siting, mostHomes: number): Point[] | null {
  const { rangeM } = siting;
  const inner = spotsOver(ground, spotCount);
  const spots = [...inner, ...outlineSpots(ground)];
  const beyond = (homes: Point[]) =>
    Number.isFinite(rangeM)
      ? difference(
          ground,
          buffer(
            homes.map((home) => [home]),
            rangeM + 0.1,
            { arcToleranceM: 0.05 },
          ),
        ).flat()
      : [];
  const fewest = Math.max(
    1,
    Math.ceil(shapeArea(ground) / (Math.PI * rangeM ** 2)),
    farApart(spots, 2 * rangeM),
  );
  for (let count = fewest; count <= mostHomes; count++) {
    const random = seededRandom(count);
    const found = Array.from({ length: count === 1 ? 1 : starts }, () => {
      let homes = spread(spots, count, random).map((spot) => nearestOf(siting.candidates, spot));
      for (let proof = 0; proof < mostProofs; proof++) {
        homes = settled(homes, spots, siting, (own) => (home) => farthestM(own, home));
        if (spots.some((spot) => distance(spot, nearestOf(homes, spot)) > rangeM)) return [];
        const cheap = cheapened(homes, spots, new Set(inner), siting);
        const missed = beyond(cheap);
        if (missed.length === 0) return [cheap];
        spots.push(...missed.filter((_, i) => i % Math.ceil(missed.length / 30) === 0));
      }
      return beyond(homes).length === 0 ? [homes] : [];
    }).flat();
    const priceOf = (homes: Point[]) =>
      sharedOut(inner, homes).reduce((sum, own, i) => sum + siting.priceOf(own)(homes[i]), 0);
    if (found.length > 0)
      return found.reduce((best, homes) => (priceOf(homes) < priceOf(best) ? homes : best));
  }
  return null;
}

/** The corners, which are the farthest spots, and enough between them. */
function outlineSpots(ground: Shape): Point[] {
  const stepM = outlineLength(ground) / spotCount;
  const corners = simplifyShape(ground, stepM / 20).flatMap((ring) => alongRing(ring, stepM));
  return corners.filter((_, i) => i % Math.ceil(corners.length / (3 * spotCount)) === 0);
}

/** How many spots are so far from each other that each needs a home of its own. */
function farApart(spots: Point[], apartM: number): number {
  const picked: Point[] = [];
  for (const spot of spots) if (picked.every((other) => distance(spot, other) > apartM)) picked.push(spot);
  return picked.length;
}

/** Spots that lie well apart, by chance (k-means++). */
function spread(spots: Point[], count: number, random: () => number): Point[] {
  const picked = [spots[Math.floor(random() * spots.length)]];
  while (picked.length < count) {
    const weights = spots.map((spot) => distance(spot, nearestOf(picked, spot)) ** 2);
    let left = random() * weights.reduce((a, b) => a + b);
    picked.push(
      spots[
        Math.max(
          0,
          weights.findIndex((weight) => (left -= weight) <= 0),
        )
      ],
    );
  }
  return picked;
}

/** Moves each home to its cheapest place from which its ground is no harder to reach than it need be. */
function cheapened(homes: Point[], spots: Point[], inner: Set<Point>, siting: Siting): Point[] {
  return settled(homes, spots, siting, (own, from) => {
    const limitM = Math.max(siting.easyM, farthestM(own, from));
    const evenly = own.filter((spot) => inner.has(spot));
    const priceAt = siting.priceOf(evenly.length > 0 ? evenly : own);
    return (home) => (farthestM(own, home) > limitM ? Infinity : priceAt(home));
  });
}

/** Lloyd's method: each spot goes to the nearest home, and each home to where its spots score least. */
function settled(
  start: Point[],
  spots: Point[],
  siting: Siting,
  scoreFor: (own: Point[], from: Point) => (home: Point) => number,
): Point[] {
  let homes = start;
  for (let round = 0; round < rounds; round++) {
    const before = homes;
    homes = sharedOut(spots, before).map((own, i) =>
      own.length > 0 ? bestPlace(before[i], own, scoreFor(own, before[i]), siting, round === 0) : before[i],
    );
    if (homes.every((home, i) => distance(home, before[i]) < finestStepM)) break;
  }
  return homes;
}

/** Compass search. Zones and hills hide better places from it, so it may `lookAround` among the candidates first. */
function bestPlace(
  from: Point,
  own: Point[],
  scoreAt: (home: Point) => number,
  siting: Siting,
  lookAround: boolean,
): Point {
  let [best, bestScore] = [from, scoreAt(from)];
  const offer = (point: Point) => {
    const score = scoreAt(point);
    if (score < bestScore && siting.allows(point)) [best, bestScore] = [point, score];
  };
  const reachM = farthestM(own, from);
  if (lookAround) for (const point of siting.candidates) if (distance(point, from) <= reachM) offer(point);
  for (let stepM = reachM / 4; stepM >= finestStepM;) {
    const centre = best;
    for (let i = 0; i < 12; i++) {
      const angle = (i * Math.PI) / 6;
      offer({ x: centre.x + stepM * Math.cos(angle), y: centre.y + stepM * Math.sin(angle) });
    }
    if (best === centre) stepM /= 2;
  }
  return best;
}

function sharedOut(spots: Point[], homes: Point[]): Point[][] {
  const shares = homes.map((): Point[] => []);
  for (const spot of spots) shares[homes.indexOf(nearestOf(homes, spot))].push(spot);
  return shares;
}

export function nearestOf(points: Point[], to: Point): Point {
  return points.reduce((best, point) => (distance(point, to) < distance(best, to) ? point : best));
}

function farthestM(spots: Point[], from: Point): number {
  let mostM = 0;
  for (const spot of spots) mostM = Math.max(mostM, distance(spot, from));
  return mostM;
}
