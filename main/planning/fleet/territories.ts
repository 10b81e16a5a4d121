import { distance, lerp, pathLength, type Point } from '../../geometry/point.ts';
import type { Job, Stroke, Vehicle } from '../job.ts';
import type { Piece } from '../routing/pieces.ts';
import { piecesOf } from '../routing/route-builder.ts';
import { routeStrokes } from '../routing/route-strokes.ts';

/** Rounds of moving the borders, each by this share of the step before. */
const rounds = 60;
const stepShare = 0.9;
/** Enough to join a territory's lines from neighbour to neighbour. */
const routing = { perPiece: 2000, most: 1e6 };

/**
 * The same pieces as a path on which each home takes the ground nearest to it, as much as its aircraft can survey. Cutting one tour
 * cannot find this where the lines run from one home to another. It has more turns, but the aircraft meet
 * only at the borders. Null with one home.
 */
export function byTerritory(job: Job, pieces: Piece[]): Piece[] | null {
  const bases = job.vehicles
    .map(({ home }) => job.vehicles.filter((vehicle) => distance(vehicle.home, home) === 0))
    .filter((vehicles, v) => vehicles[0] === job.vehicles[v]);
  if (bases.length < 2) return null;
  const middles = pieces.map(({ points }) => lerp(points[0], points[points.length - 1], 0.5));
  const owners = ownersOf(
    bases.map(([{ home }]) => middles.map((middle) => distance(home, middle))),
    bases.map((vehicles) => surveyJ(job, vehicles, middles)),
    pieces.map(({ points }) => pathLength(points)),
  );
  return bases.flatMap((vehicles, base) => {
    const own = joined(pieces.filter((_, i) => owners[i] === base));
    // The legs are as they were, so nothing comes to cross; only their order is free.
    const endless = { ...job, inTurn: false, vehicles: [{ ...vehicles[0], budgetJ: Infinity }] };
    return own.length ? routeStrokes(endless, own, routing).flatMap(piecesOf) : [];
  });
}

/** What these aircraft have left for photos once they have reached the nearest ground. */
function surveyJ({ cost }: Job, vehicles: Vehicle[], ground: Point[]): number {
  const awayM = Math.min(...ground.map((point) => distance(vehicles[0].home, point)));
  const tripJ = cost.flightJ + 2 * awayM * cost.metreJ;
  return vehicles.reduce((sum, { batteries, budgetJ }) => sum + batteries * Math.max(1, budgetJ - tripJ), 0);
}

/** Each piece goes to the nearest base, and a base with more than its share counts as ever farther away. */
function ownersOf(awayM: number[][], capacities: number[], lengthsM: number[]): number[] {
  const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
  const handicapsM = capacities.map(() => 0);
  let owners: number[] = [];
  for (let round = 0, stepM = Math.max(...awayM.flat()); round < rounds; round++, stepM *= stepShare) {
    owners = lengthsM.map((_, piece) => {
      const countedM = awayM.map((row, base) => row[piece] + handicapsM[base]);
      return countedM.indexOf(Math.min(...countedM));
    });
    for (const [base, capacity] of capacities.entries()) {
      const heldM = total(lengthsM.filter((_, piece) => owners[piece] === base));
      handicapsM[base] += stepM * (heldM / total(lengthsM) - capacity / total(capacities));
    }
  }
  return owners;
}

/** Pieces that follow on from one another, as one stroke each. */
function joined(pieces: Piece[]): Stroke[] {
  const strokes: Stroke[] = [];
  for (const { points, layer, block } of pieces) {
    const last = strokes.at(-1);
    if (last?.points.at(-1) === points[0] && last.layer === layer) last.points.push(...points.slice(1));
    else strokes.push({ points: [...points], closed: false, layer, block });
  }
  return strokes;
}
