import type { Flight } from '../../../shared/plan.ts';
import { worded, type Problem } from '../../../shared/problem.ts';
import { union } from '../../geometry/clip.ts';
import { shapeArea, type Point, type Shape } from '../../geometry/point.ts';
import { beyond, cameraRuns, piecesBeyond, unimaged } from '../coverage/measure.ts';
import { isStraight } from '../heights/level-path.ts';
import type { Job, Layer, Route } from '../job.ts';
import { describeGround } from '../site/check-reach.ts';
import { flownRoute, pointsOf } from './flown-routes.ts';
import { promised } from './promised.ts';
import { remembered } from './remembered.ts';

/** The ground of one layer that falls short of each promise about where the lines lie. Thin overlap is in pieces. */
export type Shortfall = Record<keyof typeof promised, Shape>;

function shortfallsOf(job: Job, routes: Route[]): Shortfall[] {
  return job.layers.map((layer, index) => {
    const runs = straightRuns(routes, index);
    return {
      imagedPct: unimaged(layer, runs),
      withinHalfSpacingPct: piecesBeyond(layer.target, runs, layer.capture.spacingM / 2),
      withinThreeQuartersPct: beyond(layer.target, runs, 0.75 * layer.capture.spacingM),
    };
  });
}

/**
 * A layer's camera runs as seen from above. A waypoint that only changes height does not end a line, and must
 * not be charged the ground that a tilted camera misses at the end of one.
 */
function straightRuns(routes: Route[], layer: number): Point[][] {
  return cameraRuns(routes, layer).map((run) => {
    const kept: Point[] = [];
    for (const point of run) {
      if (kept.length > 1 && isStraight(kept[kept.length - 2], kept[kept.length - 1], point)) kept.pop();
      kept.push(point);
    }
    return kept;
  });
}

/**
 * The same for finished flights, along their rounded corners. A curve also sweeps ground that neither of its legs
 * does, which a controller that turns more sharply would miss, so that ground counts as unimaged.
 */
export const flownShortfalls = remembered((job, flights) => {
  const rounded = shortfallsOf(
    job,
    flights.map((flight) => flownRoute(job, flight)),
  );
  if (!flights.some(({ waypoints }) => waypoints.some(({ roundM }) => roundM > 0))) return rounded;
  const sharp = flights.map((flight) => ({
    vehicle: flight.aircraft,
    points: pointsOf(job, flight),
    layers: flight.legs.map(({ capture }) => capture),
  }));
  return rounded.map((shortfall, layer) => ({
    ...shortfall,
    imagedPct: union([...shortfall.imagedPct, ...unimaged(job.layers[layer], straightRuns(sharp, layer))]),
  }));
});

/** The least share of any layer that keeps one of these promises, and a problem for each layer that breaks it. */
export function judgeShare(
  job: Job,
  flights: Flight[],
  key: keyof Shortfall,
  [code, fault]: [code: string, fault: string],
): { pct: number; broken: Problem[] } {
  const grounds = flownShortfalls(job, flights).map((shortfall) => shortfall[key]);
  const pcts = job.layers.map(({ target }, i) => 100 * (1 - shapeArea(grounds[i]) / shapeArea(target)));
  return {
    pct: Math.min(100, ...pcts),
    broken: job.layers.flatMap((layer, i) =>
      pcts[i] >= promised[key] ? [] : [groundProblem(job, layer, grounds[i], code, fault)],
    ),
  };
}

function groundProblem(job: Job, layer: Layer, ground: Shape, code: string, fault: string): Problem {
  const { subject, ...where } = describeGround(job, layer, ground);
  return { ...where, code, ...worded((units) => `${subject(units)} ${fault}.`) };
}
