import { intersection, offset, polygonsOf, union } from '../../geometry/clip.ts';
import {
  boxesMeet,
  boxOf,
  degreesPerRadian,
  shapeArea,
  type Point,
  type Shape,
} from '../../geometry/point.ts';
import { simplifyShape } from '../../geometry/simplify.ts';
import type { Job, Swath } from '../job.ts';
import { sweepsOf } from './angles.ts';
import { corridorLines } from './corridor.ts';
import { remainder } from './lanes.ts';
import type { Part, Sweeper } from './parts.ts';
import { bestSweep, type Tariff } from './sweep.ts';

/** Detail finer than this many spacings does not change where lines go. */
const detail = 0.04;
/** Gaps up to twice this many spacings wide are flown over as if they were ground. */
const crack = 0.2;
/** Lines are laid this many spacings short of the edge; tightening does the rest. */
const trim = 0.15;
/** The share of the target that may have thin overlap outside the outermost lines. */
const edgeShare = 0.005;

/** What laying lines needs to know of one layer. */
export interface Ground {
  tariff: Tariff;
  sweeper: Sweeper;
  fixedAngle: number | null;
  plain: Shape;
  /** The connected pieces of the target, less what corridor lines cover. */
  pieces: Part[];
  corridors: Point[][];
}

export function groundOf(job: Job, layer: number): Ground {
  const { cost, settings } = job;
  const { swath, target, regions, crosses } = job.layers[layer];
  const { spacingM } = swath;
  const tariff: Tariff = {
    spacingM,
    reachM: Math.min(swath.reachM, trim * spacingM),
    overhangM: overhangOf(swath),
    shortestM: swath.shortestLegM,
    metreJ: (angle) =>
      (cost.legJ(Math.cos(angle), Math.sin(angle)) + cost.legJ(-Math.cos(angle), -Math.sin(angle))) / 2,
    rightAngleJ: cost.turnJ(90),
    thinPrice: 3,
    mostThinM2: 2 * edgeShare * shapeArea(target),
  };
  const fixedAngle = settings.gridAngleDeg === null ? null : (90 - settings.gridAngleDeg) / degreesPerRadian;
  const sweeper: Sweeper = (shape, hints) =>
    fixedAngle === null
      ? sweepsOf(shape, tariff, hints.length ? 2 : 4, hints)[0]
      : bestSweep(shape, fixedAngle, tariff, 4);
  const followed = fixedAngle === null && !settings.crosshatch;
  const corridors = followed ? regions.flatMap((region) => corridorLines(region, spacingM)) : [];
  const plain = plainShape(target, swath);
  const shape = corridors.length ? remainder(plain, corridors, spacingM) : plain;
  const polygons = crosses === undefined ? polygonsOf(shape) : [];
  const swept = () => polygons.map((piece) => ({ shape: piece, sweep: sweeper(piece, []) }));
  let pieces = swept();
  // Trimming cannot win back what the outermost lines give away, so that has to be rationed here.
  for (let round = 0; round < 3; round++) {
    if (pieces.reduce((sum, { sweep }) => sum + sweep.thinM2, 0) <= edgeShare * shapeArea(shape)) break;
    tariff.thinPrice *= 2.5;
    pieces = swept();
  }
  return { tariff, sweeper, fixedAngle, plain, pieces, corridors };
}

/** How far ground may lie beyond a line's own half spacing and still be safely imaged and overlapped. */
export function overhangOf({ spacingM, halfWidthM }: Swath): number {
  return Math.max(0, Math.min(spacingM / 6, halfWidthM - (0.5 + 2 * detail) * spacingM));
}

/** A target without fine detail, and with the cracks between neighbouring regions and its pinholes closed. */
export function plainShape(target: Shape, swath: Swath): Shape {
  const { spacingM } = swath;
  const style = { mitreLimit: 2 };
  const crackM = crack * spacingM;
  // With hardly any side overlap, lines do not see what simplifying cuts off, so that is added back.
  const lackM = Math.max(0, (0.5 + 2 * detail) * spacingM - swath.halfWidthM);
  const simple = union(simplifyShape(target, detail * spacingM));
  const closed = offset(offset(simple, crackM, style), lackM - crackM, style);
  const plain = union(simplifyShape(closed, detail * spacingM));
  return shapeArea(plain) > shapeArea(target) / 2 ? plain : target;
}

/**
 * A part with a rim of the ground around it. Lines may stop short of a shape's edge, which is fine at the
 * target's own outline; at a cut it would leave them over a spacing from the next part's lines.
 */
export function withRim({ plain, tariff }: Ground, shape: Shape): Shape {
  const rimM = tariff.overhangM;
  const box = boxOf(shape);
  const around = plain.filter((ring) => boxesMeet(box, boxOf([ring]), rimM));
  return intersection(offset(union(shape), rimM, { mitreLimit: 2 }), around);
}
