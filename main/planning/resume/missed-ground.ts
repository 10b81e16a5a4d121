import { footprintOffsetsM } from '../../../shared/photos.ts';
import type { Capture } from '../../../shared/plan.ts';
import { overlapPhotos } from '../../../shared/progress.ts';
import { beyond } from '../coverage/measure.ts';
import { buffer, difference, intersection, offset, polygonsOf, union } from '../../geometry/clip.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import {
  degreesPerRadian,
  distance,
  lerp,
  shapeArea,
  towards,
  turnDeg,
  type Point,
  type Ring,
  type Shape,
} from '../../geometry/point.ts';
import { simplifyPath } from '../../geometry/simplify.ts';
import type { Job, Layer } from '../job.ts';
import { promised } from '../promises/promised.ts';
import { photosLacking } from './few-photos.ts';
import { headingsOf, lineOf, straightDeg, type Shot } from './photo-runs.ts';

/** How far GPS and wind move a photo off its line. Without this allowance every pair of lines shows a sliver. */
const wanderM = 1;
/** A hole of over this many square spacings is reported, however small a share of a large site it is. */
const crumbSpacings2 = 0.1;
/** Uniting footprints a few at a time spares Clipper2 most of their crossings. */
const footprintsAtOnce = 40;

/** The ground on which runs of photos fall short of the promises, by more than the promises allow. */
export function missedGround(job: Job, layer: Layer, runs: Shot[][]): Shape {
  const { target, capture } = layer;
  const { spacingM, photoSpacingM } = capture;
  const excess = (
    shortfall: Shape,
    promisedPct: number,
    of = target,
    largestM2 = crumbSpacings2 * spacingM ** 2,
  ) => withoutSmallest(shortfall, (1 - promisedPct / 100) * shapeArea(of), largestM2);
  const missed = excess(
    difference(
      target,
      runs.flatMap((run) => imagedBy(run, capture)),
    ),
    promised.imagedPct,
  );
  // Each shortfall is the core of its gap: the rest reaches on to half a spacing from the lines around it.
  const widened = (cores: Shape) =>
    intersection(target, offset(cores, spacingM / 4 + wanderM, { arcToleranceM: spacingM / 50 }));

  missed.push(...buffer(dropouts(layer, runs), spacingM / 4, { flatEnds: true }));
  if (!job.holdsOverlap) return widened(union(missed));
  const slackM = Math.min(wanderM, spacingM / 10);
  const fartherThan = (ground: Shape, spacings: number) =>
    byScale(runs, capture).reduce((rest, { scale, runs }) => {
      const lines = runs.map((run) => simplifyPath(lineOf(run, photoSpacingM), slackM / 4));
      return beyond(rest, lines, spacings * spacingM * scale + slackM);
    }, ground);
  const gaps = widened(
    union([...missed, ...excess(fartherThan(target, 0.75), promised.withinThreeQuartersPct)]),
  );
  const rest = difference(target, gaps);
  const thin = excess(fartherThan(rest, 0.5), promised.withinHalfSpacingPct, rest, Infinity);
  const footprints = runs.flatMap((run) =>
    headingsOf(run).map((headingDeg, i) =>
      footprintOf({ ...run[i], heightM: run[i].heightM - layer.canopyM }, headingDeg, capture),
    ),
  );
  const lacking =
    layer.minPhotos > 1 ? photosLacking(job, { ...layer, target: rest }, footprints, wanderM) : [];
  return union([...gaps, ...widened(thin), ...excess(intersection(target, lacking), promised.imagedPct)]);
}

/** Missed ground, and that of the last few photos of each line that leads into it. */
export function withOverlap(missed: Shape, { target, capture }: Layer, runs: Shot[][]): Shape {
  if (missed.length === 0) return missed;
  const edges = new EdgeIndex(missed);
  const reachM = overlapPhotos * capture.photoSpacingM + capture.spacingM / 2;
  const again = runs.flatMap((run) =>
    [run, [...run].reverse()].flatMap((shots) => {
      if (shots.length < 2) return [];
      const [end, inner] = [shots[0].at, shots[Math.min(overlapPhotos, shots.length - 1)].at];
      if (distance(end, inner) === 0) return [];
      const leadsIn = edges.contains(end) || edges.touches(end, towards(end, inner, -reachM));
      return leadsIn
        ? [
            [
              towards(end, inner, -capture.photoSpacingM - capture.spacingM / 2),
              ...shots.slice(0, overlapPhotos + 1).map(({ at }) => at),
            ],
          ]
        : [];
    }),
  );
  return intersection(target, [
    ...missed,
    ...buffer(again, capture.spacingM / 2, { arcToleranceM: capture.spacingM / 50 }),
  ]);
}

function imagedBy(run: Shot[], capture: Capture): Shape {
  const footprints = headingsOf(run).map((headingDeg, i) => footprintOf(run[i], headingDeg, capture));
  const imaged: Shape = [];
  for (let i = 0; i < run.length; i += footprintsAtOnce)
    imaged.push(...union(footprints.slice(i, i + footprintsAtOnce)));
  return imaged;
}

/** With no heading, the disc that the photo shows whichever way it is turned. */
function footprintOf({ at, heightM }: Shot, headingDeg: number | null, capture: Capture): Ring {
  const corners = footprintOffsetsM({ headingDeg: headingDeg ?? 0, aboveGroundM: heightM }, capture);
  if (headingDeg !== null)
    return corners.reverse().map(([east, north]) => ({ x: at.x + east, y: at.y + north }));
  const [east, north] = corners[2];
  const radiusM = Math.max(0, Math.min(east, -north));
  return Array.from({ length: 24 }, (_, i) => ({
    x: at.x + radiusM * Math.cos((15 * i) / degreesPerRadian),
    y: at.y + radiusM * Math.sin((15 * i) / degreesPerRadian),
  }));
}

/** Stretches in the middle of a line where the camera missed several photos, and no other line passes. */
function dropouts({ target, capture }: Layer, runs: Shot[][]): Point[][] {
  const ground = new EdgeIndex(target);
  return runs.slice(1).flatMap((next, i) => {
    const [before, last] = runs[i].slice(-2).map(({ at }) => at);
    const [first, after] = next.slice(0, 2).map(({ at }) => at);
    if (!last || !after || Math.max(turnDeg(before, last, first), turnDeg(last, first, after)) > straightDeg)
      return [];
    // A longer one is a gap in the side overlap as well, and is found as that.
    if (distance(last, first) > 3 * capture.photoSpacingM + 2 * capture.spacingM) return [];
    if (!ground.contains(last) || ground.touches(last, first)) return [];
    const middle = lerp(last, first, 0.5);
    const passed = runs.some(
      (run, k) =>
        k !== i && k !== i + 1 && run.some(({ at }) => distance(at, middle) < 0.75 * capture.spacingM),
    );
    return passed
      ? []
      : [[towards(last, first, capture.photoSpacingM), towards(first, last, capture.photoSpacingM)]];
  });
}

/** Runs that were flown low hold their overlap over a narrower strip. Heights are grouped in steps of 5 %. */
function byScale(runs: Shot[][], capture: Capture): { scale: number; runs: Shot[][] }[] {
  const scales = runs.map((run) => {
    const meanM = run.reduce((sum, { heightM }) => sum + heightM, 0) / run.length;
    return Math.round((20 * meanM) / capture.heightM) / 20;
  });
  return [...new Set(scales)].map((scale) => ({ scale, runs: runs.filter((_, i) => scales[i] === scale) }));
}

/** Forgives the smallest pieces, up to an area in all. */
function withoutSmallest(shape: Shape, allowanceM2: number, largestM2: number): Shape {
  let sumM2 = 0;
  return polygonsOf(shape)
    .sort((a, b) => shapeArea(a) - shapeArea(b))
    .filter((piece) => (sumM2 += shapeArea(piece)) > allowanceM2 || shapeArea(piece) > largestM2)
    .flat();
}
