import type { Point, Shape } from '../../geometry/point.ts';
import type { Stroke } from '../job.ts';
import type { ShrinkingRings } from '../ssdp/shrinking-rings.ts';
import { allowedStrokes } from './allowed-strokes.ts';
import { angleBetween, evenAngles, sweepsOf } from './angles.ts';
import { withRim, type Ground } from './ground.ts';
import { headlandsOf, remainder } from './headlands.ts';
import { connected, mergeSwept, splitSwept, splitsOf, type Swept } from './split-merge.ts';
import { bestSweep, linesOf, type Sweep } from './sweep.ts';

/** Some ground, and one way of covering it. */
export interface Part {
  ground: Ground;
  /** The ground's own, or the one that crosses it. */
  layer: number;
  shape: Shape;
  strokes: Stroke[];
  /** Its straight lines, or the best that it had before they were bent. */
  sweep?: Sweep;
  /** For bent lines: their general direction, and the same lines over a part of the shape. */
  bend?: { angle: number; over(shape: Shape): Part };
  /** For rings. */
  offsets?: ShrinkingRings;
}

/** Parts that cover a job. */
export type Layout = Part[];

/** Another way to cover a part's ground, laid only when asked for. Empty if there is none. */
export type Alternative = () => Part[];

/** Angles nearer than this, in radians, route alike, so only the best of them is worth a trial. */
const otherAngle = 0.15;
/** Ways of spreading the lines that are compared for a sweep that may be flown. */
const phases = 4;
/** Of a shape's own edges, and of evenly spread angles, how many are compared: for a first layout, and for a trial. */
const firstAngles = { edges: 6, even: 12 };
const trialAngles = { edges: 10, even: 24 };

/** One set of lines for each group of regions that is cheaper flown as one. */
export function linesOver(ground: Ground): Part[] {
  return withCorridors(ground, mergeSwept(ground.pieces, ground.terms, ground.sweeper));
}

/** The same, after cutting concave regions apart where that pays; null if it never does. */
export function splitLinesOver(ground: Ground, cutsTried: number): Part[] | null {
  const { pieces, terms, sweeper } = ground;
  const cut = pieces.flatMap((piece) => splitSwept(piece, terms, sweeper, cutsTried));
  return cut.length === pieces.length ? null : withCorridors(ground, rejoined(ground, cut));
}

/** In a crosshatch, the lines at right angles to a part's own. */
export function crossing({ ground, layer: own, shape, sweep }: Part): Part[] {
  const layer = ground.job.layers.findIndex(({ crosses }) => crosses === own);
  if (layer < 0 || !sweep) return [];
  return [partOf(ground, { shape, sweep: bestSweep(shape, sweep.angle + Math.PI / 2, ground.terms) }, layer)];
}

/** The part's lines at other angles, likeliest first. */
export function turned(part: Part, count: number): Alternative[] {
  return sweepsFor(part, count + 1)
    .filter((sweep) => angleBetween(sweep.angle, part.sweep?.angle ?? NaN) > 0.001)
    .slice(0, count)
    .map((sweep) => () => [partOf(part.ground, { shape: part.shape, sweep })]);
}

/** The part with headlands along a side, and lines over the rest. */
export function withHeadlands(part: Part, angles: number, counts: number[]): Alternative[] {
  const { ground, shape, bend } = part;
  const { terms } = ground;
  const straight = (angle: number) => ({
    angle,
    over: (rest: Shape) => partOf(ground, { shape: rest, sweep: bestSweep(rest, angle, terms, phases) }),
  });
  const ways = [...(bend ? [bend] : []), ...sweepsFor(part, angles).map(({ angle }) => straight(angle))];
  return counts.flatMap((count) =>
    ways.flatMap(({ angle, over }) =>
      (['left', 'right'] as const).map((side) => () => {
        const headlands = headlandsOf(shape, angle, side, count, terms.spacingM);
        if (!headlands.length) return [];
        const rest = withRim(ground, remainder(shape, headlands, terms.spacingM));
        return [partAlong(ground, headlands), ...(rest.length ? [over(rest)] : [])];
      }),
    ),
  );
}

/** The part cut in two, also where the estimate alone would not. */
export function halved({ ground, shape, sweep }: Part, count: number, cutsTried: number): Alternative[] {
  const { terms, sweeper } = ground;
  if (!sweep || !count) return [];
  return splitsOf({ shape, sweep }, terms, cutsTried)
    .slice(0, count)
    .map(
      ({ halves }) =>
        () =>
          rejoined(ground, connected(halves, terms, sweeper)).map((each) => partOf(ground, each)),
    );
}

/** A part that is some paths, and is not changed any further. */
export function partAlong(ground: Ground, paths: Point[][], layer = ground.layer): Part {
  const { job, block } = ground;
  const strokes = paths.flatMap((points) => allowedStrokes(job, { points, closed: false, layer, block }));
  return { ground, layer, shape: [], strokes };
}

function partOf(ground: Ground, { shape, sweep }: Swept, layer = ground.layer): Part {
  return { ...partAlong(ground, linesOf(sweep), layer), shape, sweep };
}

/** Each at the best of more angles than merging could afford to try. */
function withCorridors(ground: Ground, swept: Swept[]): Part[] {
  const { terms, fixedAngle, corridors } = ground;
  const bestOf = ({ shape, sweep }: Swept) =>
    sweepsOf(shape, terms, firstAngles.edges, [sweep.angle, ...evenAngles(firstAngles.even)], phases)[0];
  return [
    ...swept.map((each) => partOf(ground, fixedAngle === null ? { ...each, sweep: bestOf(each) } : each)),
    ...(corridors.length || !swept.length ? [partAlong(ground, corridors)] : []),
  ];
}

/** Shapes that were cut apart, merged again where that pays and each with its rim. */
function rejoined(ground: Ground, cut: Swept[]): Swept[] {
  const whole = new Set(ground.pieces);
  return mergeSwept(cut, ground.terms, ground.sweeper).map((each) => {
    if (whole.has(each)) return each;
    const shape = withRim(ground, each.shape);
    return { shape, sweep: bestSweep(shape, each.sweep.angle, ground.terms, phases) };
  });
}

function sweepsFor({ ground, shape, sweep }: Part, count: number): Sweep[] {
  if (!sweep || !count) return [];
  if (ground.fixedAngle !== null) return [sweep];
  const kept: Sweep[] = [];
  for (const each of sweepsOf(shape, ground.terms, trialAngles.edges, evenAngles(trialAngles.even), phases)) {
    if (kept.every(({ angle }) => angleBetween(angle, each.angle) > otherAngle)) kept.push(each);
  }
  return kept.slice(0, count);
}
