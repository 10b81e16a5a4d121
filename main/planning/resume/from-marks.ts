import type { FlownPlan } from '../../../shared/contract/resume.ts';
import type { Flight } from '../../../shared/plan.ts';
import type { Problem } from '../../../shared/problem.ts';
import { flightNumbered, overlapPhotos, type Mark, type Outcome } from '../../../shared/progress.ts';
import { beyond, cameraRuns, unimaged } from '../coverage/measure.ts';
import { difference, intersection, offset, polygonsOf, union } from '../../geometry/clip.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import { distance, lerp, pathLength, shapeArea, type Point, type Shape } from '../../geometry/point.ts';
import type { Layer, Route, Vehicle } from '../job.ts';
import { promised } from '../promises/promised.ts';
import { prepareJob } from '../site/prepare-job.ts';
import { withZonesSettled } from '../zones/settled-zones.ts';
import { doneGround } from './done-ground.ts';
import { photosOwed } from './few-photos.ts';

type Path = Pick<Route, 'points' | 'layers'>;

/** A lone piece under this many square spacings, all of it imaged and near a line, is not worth going back for. */
const crumbSpacings2 = 0.5;
/** What is left when two outlines that should be the same are rounded to millimetres. */
const roundingM2 = 0.2;
/** Runs that meet only because each starts at home are not one line. */
const atHomeM = 0.1;
const mitred = { mitreLimit: 2 };

/** The ground that the marked flights of a plan have done. */
export function outcomeOfMarks(plan: FlownPlan, marks: Mark[]): Outcome {
  for (const { flight } of marks) flightNumbered(plan.flights, flight);
  const { job } = prepareJob(withZonesSettled(plan.site), plan.settings);
  const halves = plan.flights.map(({ number, waypoints, legs }) => {
    const mark = marks.find(({ flight }) => flight === number);
    const points = waypoints.map(({ position }) => job.frame.toMetres(position));
    return splitAt(
      { points, layers: legs.map((leg) => leg.capture) },
      mark ? (mark.brokeOffM ?? Infinity) : 0,
    );
  });
  const left = job.layers.map((layer, index) => {
    const [flown, unflown] = [0, 1].map((half) =>
      cameraRuns(
        halves.map((pair) => pair[half]),
        index,
      ),
    );
    const counted = withoutOverlap(flown, unflown, layer, job.vehicles);
    const uncovered = leftOf(layer, counted, [...flown, ...unflown], job.holdsOverlap);
    const covered = { ...layer, target: difference(layer.target, uncovered) };
    if (!job.holdsOverlap || unflown.length === 0 || covered.target.length === 0) return uncovered;
    const speedMps = plan.flights
      .flatMap(({ legs }) => legs.filter(({ capture }) => capture === index))
      .reduce((most, leg) => Math.max(most, leg.speedMps), 0);
    return intersection(layer.target, [
      ...uncovered,
      ...photosOwed(job, covered, { flown, unflown, speedMps }),
    ]);
  });
  const ground = doneGround(job, plan.site, left, nameOf(marks));
  const oneWayOnly = plan.settings.crosshatch && marks.length > 0 && ground.leftM2 > 0;
  const unclosed = plan.flights.filter(
    ({ number }, i) =>
      marks.some(({ flight }) => flight === number) &&
      (halves[i][1].layers.find((layer) => layer !== null) ?? 0) >= job.layers.length,
  );
  return {
    ...ground,
    warnings: [...(oneWayOnly ? [crosshatchWarning] : []), ...unclosed.map(unclosedWarning)],
  };
}

/** The block's ground is done, so no later plan goes back to it. */
function unclosedWarning({ number }: Flight): Problem {
  const message = `Flight ${number} broke off before its closing pass was finished. The pass is not planned again: take a few tilted photos by hand.`;
  return { code: 'closing-pass-missed', message };
}

const crosshatchWarning: Problem = {
  code: 'crosshatch-resumed',
  message:
    'In a crosshatch, ground is done only once it has been flown in both directions. The rest is planned again in both.',
};

/** What lies before and what lies after a distance along a path. */
function splitAt({ points, layers }: Path, alongM: number): [Path, Path] {
  let leg = 0;
  let restM = alongM;
  for (; leg < layers.length && restM >= distance(points[leg], points[leg + 1]); leg++) {
    restM -= distance(points[leg], points[leg + 1]);
  }
  if (leg === layers.length)
    return [
      { points, layers },
      { points: [], layers: [] },
    ];
  const at = lerp(points[leg], points[leg + 1], restM / distance(points[leg], points[leg + 1]));
  return [
    { points: [...points.slice(0, leg + 1), at], layers: layers.slice(0, leg + 1) },
    { points: [at, ...points.slice(leg + 1)], layers: layers.slice(leg) },
  ];
}

/** Shortens each flown run where an unflown one carries on from it: at a break, or a cut between flights. */
function withoutOverlap(
  flown: Point[][],
  unflown: Point[][],
  { capture }: Layer,
  vehicles: Vehicle[],
): Point[][] {
  // A flown line does ground half a spacing past its end, and a new one may stop three quarters short of its ground.
  const overlapM = overlapPhotos * capture.photoSpacingM + 1.25 * capture.spacingM;
  const looseEnds = unflown
    .flatMap((run) => [run[0], run[run.length - 1]])
    .filter((end) => vehicles.every(({ home }) => distance(home, end) > atHomeM));
  const trimStart = (points: Point[]) => {
    if (points.length === 0 || !looseEnds.some((end) => distance(end, points[0]) < capture.spacingM / 2))
      return points;
    return splitAt({ points, layers: points.slice(1).map(() => 0) }, overlapM)[1].points;
  };
  return flown.map((run) => trimStart([...trimStart(run)].reverse())).filter((run) => pathLength(run) > 0);
}

/**
 * The ground for which some promise depends on what is not flown. The whole plan falls short on a little
 * ground too, as the promises allow; going back for that would only make slivers.
 */
function leftOf(layer: Layer, flown: Point[][], whole: Point[][], overlapPromised: boolean): Shape {
  const { target, capture } = layer;
  const [imaged, far, thin] = [
    { of: (runs: Point[][]) => unimaged(layer, runs), pct: promised.imagedPct },
    {
      of: (runs: Point[][]) => beyond(target, runs, 0.75 * capture.spacingM),
      pct: overlapPromised ? promised.withinThreeQuartersPct : 0,
    },
    {
      of: (runs: Point[][]) => beyond(target, runs, 0.5 * capture.spacingM),
      pct: overlapPromised ? promised.withinHalfSpacingPct : 0,
    },
  ].map(({ of, pct }) => {
    const [short, planned, share] = [of(flown), of(whole), 1 - pct / 100];
    const kept = shapeArea(planned) <= share * shapeArea(target);
    return { short, share, owed: kept ? difference(short, planned) : short };
  });
  const needed = [...imaged.owed, ...far.owed];
  const all = union([...needed, ...thin.owed]);

  const worthFlying = polygonsOf(all).filter(
    (piece) =>
      shapeArea(piece) > crumbSpacings2 * capture.spacingM ** 2 ||
      shapeArea(intersection(piece, needed)) > roundingM2,
  );
  // Closing fills the pinholes and slits that the plan's own shortfall leaves in it.
  const closeM = capture.spacingM / 8;
  const pieces = worthFlying.flat();
  const left = intersection(target, [...pieces, ...offset(offset(pieces, closeM, mitred), -closeM, mitred)]);
  return [imaged, far, thin].reduce(
    (sofar, { short, share }) => withinShare(layer, sofar, short, share),
    left,
  );
}

/**
 * The new plan may fall short on its share of what is left, so done ground must keep within its own share. Where
 * the old plan spent more than that on the part that was flown, the worst spots near what is left go back to it.
 */
function withinShare({ target, capture }: Layer, left: Shape, short: Shape, share: number): Shape {
  const spots = polygonsOf(difference(short, left));
  let overM2 = shapeArea(spots.flat()) - share * (shapeArea(target) - shapeArea(left));
  if (left.length === 0 || overM2 <= roundingM2) return left;
  const edges = new EdgeIndex(left);
  const ranked = spots.map((spot) => {
    const [[corner]] = spot;
    const detourM = distance(corner, edges.nearest(corner, 1e6) ?? corner) + 2 * capture.spacingM;
    return { spot, worth: shapeArea(spot) / detourM };
  });
  const taken: Shape = [];
  for (const { spot } of ranked.sort((a, b) => b.worth - a.worth)) {
    if (overM2 <= 0) break;
    // Widened, so that it is a patch and no sliver.
    const patch = offset(spot, capture.spacingM / 4, { arcToleranceM: capture.spacingM / 50 });
    taken.push(...patch);
    overM2 -= shapeArea(spot) - share * shapeArea(patch);
  }
  return intersection(target, [...left, ...taken]);
}

function nameOf(marks: Mark[]): string {
  const numbers = marks.map((mark) => mark.flight).sort((a, b) => a - b);
  return `Flown: ${numbers.length === 1 ? 'flight' : 'flights'} ${numbers.join(', ')}`;
}
