import { distance, towards, type Point, type Ring, type Shape } from '../../geometry/point.ts';
import { uncovered, uncoveredPieces } from '../../geometry/uncovered.ts';
import type { Job, Layer, Route, Stroke } from '../job.ts';

/** Lines exactly a swath apart must not show a gap of rounding between them. */
const seamM = 0.01;
/** In radians. A chord then lies under 1 % of the radius inside its arc. */
const arcStep = 0.27;

/** The target that no photo from these paths is sure to show. */
export function unimaged({ target, swath, capture }: Layer, runs: Point[][]): Shape {
  // Looking straight down, a leg images at least the ground that it passes.
  const reachM = capture.gimbalPitchDeg === -90 ? Math.max(0, swath.reachM) : swath.reachM;
  const legs = legsOf(runs).filter(([a, b]) => distance(a, b) + 2 * reachM > 0);
  const strips = legs.map(([a, b]) => strip(a, b, swath.halfWidthM + seamM, reachM));
  return uncovered(target, strips);
}

/** The ground farther than `distanceM` from every path. Arcs are cut short, so it errs on the large side. */
export function beyond(ground: Shape, runs: Point[][], distanceM: number): Shape {
  return ground.length ? uncovered(ground, surroundings(runs, distanceM)) : ground;
}

/** The same, quicker, in the pieces of `uncoveredPieces`. */
export function piecesBeyond(ground: Shape, runs: Point[][], distanceM: number): Shape {
  return uncoveredPieces(ground, surroundings(runs, distanceM));
}

/** A strip for each leg and a fan for each corner. */
function surroundings(runs: Point[][], distanceM: number): Ring[] {
  const radiusM = distanceM + seamM;
  return runs.flatMap((run) => {
    const legs = legsOf([run]);
    const headings = legs.map(([a, b]) => Math.atan2(b.y - a.y, b.x - a.x));
    return legs.flatMap(([a, b], i) => {
      const turn = i + 1 < legs.length ? headings[i + 1] - headings[i] : Math.PI;
      const corner = fan(b, radiusM, headings[i], Math.atan2(Math.sin(turn), Math.cos(turn)));
      return [
        strip(a, b, radiusM, seamM),
        corner,
        ...(i ? [] : [fan(a, radiusM, headings[0] + Math.PI, Math.PI)]),
      ];
    });
  });
}

function legsOf(runs: Point[][]): [Point, Point][] {
  return runs
    .flatMap((run) => run.slice(1).map((b, i): [Point, Point] => [run[i], b]))
    .filter(([a, b]) => distance(a, b) > 0.02);
}

function strip(from: Point, to: Point, halfWidthM: number, reachM: number): Ring {
  const [a, b] = [towards(from, to, -reachM), towards(to, from, -reachM)];
  const x = ((to.y - from.y) / distance(from, to)) * halfWidthM;
  const y = ((from.x - to.x) / distance(from, to)) * halfWidthM;
  return [
    { x: a.x + x, y: a.y + y },
    { x: b.x + x, y: b.y + y },
    { x: b.x - x, y: b.y - y },
    { x: a.x - x, y: a.y - y },
  ];
}

/** The sector on the outside of a corner, where a path on `heading` turns left by `turn` radians. */
function fan(centre: Point, radiusM: number, heading: number, turn: number): Ring {
  const first = turn > 0 ? heading - Math.PI / 2 : heading + Math.PI / 2 + turn;
  const steps = Math.max(1, Math.ceil(Math.abs(turn) / arcStep));
  const arc = Array.from({ length: steps + 1 }, (_, i) => first + (Math.abs(turn) * i) / steps);
  return [
    centre,
    ...arc.map((angle) => ({
      x: centre.x + radiusM * Math.cos(angle),
      y: centre.y + radiusM * Math.sin(angle),
    })),
  ];
}

/** The unbroken stretches of routes that photograph a layer. */
export function cameraRuns(routes: Pick<Route, 'points' | 'layers'>[], layer: number): Point[][] {
  const runs: Point[][] = [];
  for (const { points, layers } of routes) {
    layers.forEach((on, leg) => {
      if (on !== layer) return;
      if (layers[leg - 1] !== layer) runs.push([points[leg]]);
      runs[runs.length - 1].push(points[leg + 1]);
    });
  }
  return runs;
}

/** The same with those that were flown before the job. */
export function allCameraRuns({ flownBefore }: Job, routes: Route[], layer: number): Point[][] {
  return cameraRuns([...(flownBefore?.routes ?? []), ...routes], layer);
}

export function pathOf({ points, closed }: Stroke): Point[] {
  return closed ? [...points, points[0]] : points;
}
