import type { Check, Flight } from '../../../shared/plan.ts';
import { formatPosition, worded, type Problem } from '../../../shared/problem.ts';
import { formatEnergy } from '../../../shared/units.ts';
import { beyond, cameraRuns, unimaged } from '../coverage/measure.ts';
import { polygonsOf } from '../../geometry/clip.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import {
  crossingFraction,
  distance,
  distanceToSegment,
  lerp,
  shapeArea,
  type Point,
  type Shape,
} from '../../geometry/point.ts';
import { isStraight } from '../heights/level-path.ts';
import type { Job, Route } from '../job.ts';
import { promised } from './promised.ts';
import { describeGround, groundInDegrees } from '../site/check-reach.ts';

/** The ground of one layer that falls short of each coverage promise. */
export type Shortfall = Record<keyof typeof promised, Shape>;

const faults: Record<keyof typeof promised, [code: string, fault: string]> = {
  imagedPct: ['not-imaged', 'is in no photo'],
  withinHalfSpacingPct: [
    'thin-overlap',
    'is over half a line spacing from every line, so its side overlap is too low',
  ],
  withinThreeQuartersPct: [
    'thin-overlap',
    'is over three quarters of a line spacing from every line, so its side overlap is too low',
  ],
};

export function shortfallsOf(job: Job, routes: Route[]): Shortfall[] {
  return job.layers.map((layer, index) => {
    const runs = straightRuns(routes, index);
    const thin = beyond(layer.target, runs, layer.capture.spacingM / 2);
    return {
      imagedPct: unimaged(layer, runs),
      withinHalfSpacingPct: thin,
      withinThreeQuartersPct: beyond(thin, runs, 0.75 * layer.capture.spacingM),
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

/** Coverage that was measured before the routes were flown. */
export interface Measured {
  routes: Route[];
  shortfalls?: Shortfall[];
}

/**
 * Checks the promises on the flights' own waypoints, and against the zones as the pilot gave them, so that no
 * earlier stage has to be trusted. `earlier` saves measuring again if the flights photograph just what it did.
 */
export function verify(job: Job, flights: Flight[], overlapPromised: boolean, earlier?: Measured): Check {
  const routes = flights.map(({ aircraft, waypoints, legs }) => ({
    vehicle: aircraft,
    points: waypoints.map(({ position }) => job.frame.toMetres(position)),
    layers: legs.map(({ capture }) => capture),
  }));
  const shortfalls =
    earlier?.shortfalls && sameRuns(job, earlier.routes, routes)
      ? earlier.shortfalls
      : shortfallsOf(job, routes);
  const broken: Problem[] = [];
  const shares = { imagedPct: 100, withinHalfSpacingPct: 100, withinThreeQuartersPct: 100 };
  for (const key of Object.keys(promised) as (keyof Shortfall)[]) {
    job.layers.forEach((layer, index) => {
      const ground = shortfalls[index][key];
      const pct = 100 * (1 - shapeArea(ground) / shapeArea(layer.target));
      shares[key] = Math.min(shares[key], pct);
      if (pct >= promised[key] || (key !== 'imagedPct' && !overlapPromised)) return;
      const { subject, ...where } = describeGround(job, layer, ground);
      broken.push({
        ...where,
        code: faults[key][0],
        ...worded((units) => `${subject(units)} ${faults[key][1]}.`),
      });
    });
  }
  broken.push(...flightFaults(job, flights, routes));
  const gaps = shortfalls.flatMap((shortfall) => polygonsOf(shortfall.imagedPct));
  return {
    targetAreaM2: job.layers.reduce(
      (sum, layer) => sum + (layer.crosses === undefined ? shapeArea(layer.target) : 0),
      0,
    ),
    ...shares,
    gaps: groundInDegrees(
      job,
      gaps.filter((gap) => shapeArea(gap) >= 0.01).sort((a, b) => shapeArea(b) - shapeArea(a)),
    ),
    broken,
  };
}

function flightFaults(job: Job, flights: Flight[], routes: Route[]): Problem[] {
  const { noFly, marginM, fence } = job.restrictions;
  const zones = new EdgeIndex(noFly);
  const fences = fence && new EdgeIndex(fence);
  const problems: Problem[] = [];
  for (const [index, flight] of flights.entries()) {
    const { points } = routes[index];
    const { home, budgetJ } = job.vehicles[flight.aircraft];
    const report = (code: string, fault: string, point: Point) => {
      const at = job.frame.toDegrees(point);
      problems.push({ code, at, message: `Flight ${flight.number} ${fault} at ${formatPosition(at)}.` });
    };
    if (distance(points[0], home) > 0.1 || distance(points[points.length - 1], home) > 0.1) {
      report('not-home', 'does not start and end at home', home);
    }
    if (!(flight.energyJ <= budgetJ)) {
      report(
        'over-budget',
        `needs ${formatEnergy(flight.energyJ)}, more than the ${formatEnergy(budgetJ)} it may use from its home`,
        home,
      );
    }
    const legs = points.slice(1).map((b, i) => [points[i], b]);
    const intruder = legs.find(([a, b]) => zones.contains(a) || comesWithin(zones, a, b, marginM));
    if (intruder)
      report('in-no-fly', 'enters a no-fly zone or its margin', lerp(intruder[0], intruder[1], 0.5));
    const stray = fences && legs.find(([a, b]) => !fences.contains(a) || fences.touches(a, b));
    if (stray) report('outside-fence', 'leaves the fence', lerp(stray[0], stray[1], 0.5));
  }
  return problems;
}

function comesWithin(zones: EdgeIndex, a: Point, b: Point, marginM: number): boolean {
  return zones.some(a, b, marginM, (edge) => {
    const [c, d] = [zones.starts[edge], zones.ends[edge]];
    if (crossingFraction(a, b, c, d) !== null) return true;
    return (
      Math.min(distanceToSegment(c, a, b), distanceToSegment(a, c, d), distanceToSegment(b, c, d)) < marginM
    );
  });
}

/** Whether two sets of routes have the same camera-on legs to the millimetre, in any order of flights. */
function sameRuns(job: Job, first: Route[], second: Route[]): boolean {
  const [a, b] = [first, second].map((routes) =>
    job.layers.flatMap((_, layer) =>
      straightRuns(routes, layer)
        .sort((p, q) => Math.round(p[0].x - q[0].x) || Math.round(p[0].y - q[0].y) || p[1].x - q[1].x)
        .flatMap((run) => run.map((point, i) => ({ point, layer, i }))),
    ),
  );
  return (
    a.length === b.length &&
    a.every(
      ({ point, layer, i }, k) => layer === b[k].layer && i === b[k].i && distance(point, b[k].point) < 0.001,
    )
  );
}
