import { distance, lerp, pathLength, type Point } from '../../geometry/point.ts';
import type { Job, Route, Vehicle } from '../job.ts';
import { rerouted } from '../flights/fit-flights.ts';
import type { Piece } from '../routing/links.ts';

/** Rounds of moving the borders, each by this share of the step before. */
const rounds = 60;
const stepShare = 0.9;

/**
 * Routes in which each home takes the ground nearest to it, as much as its aircraft can survey. Cutting one tour
 * cannot find these where the lines run from one home to another. They have more turns, but the aircraft meet
 * only at the borders. Null with one home.
 */
export function byTerritory(job: Job, pieces: Piece[]): Route[] | null {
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
    return own.length ? rerouted(own)({ ...job, vehicles }) : [];
  });
}

/** What these aircraft have left for photos once they have reached the nearest ground. */
function surveyJ({ cost }: Job, vehicles: Vehicle[], ground: Point[]): number {
  const awayM = Math.min(...ground.map((point) => distance(vehicles[0].home, point)));
  const tripJ = cost.flightJ + 2 * cost.legJ(awayM, 0);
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

/** Pieces that follow on from one another, as one route each. */
function joined(pieces: Piece[]): Route[] {
  const routes: Route[] = [];
  for (const { points, layer } of pieces) {
    const last = routes.at(-1);
    const layers = points.slice(1).map(() => layer);
    if (last?.points.at(-1) === points[0]) {
      last.points.push(...points.slice(1));
      last.layers.push(...layers);
    } else routes.push({ vehicle: 0, points: [...points], layers });
  }
  return routes;
}
