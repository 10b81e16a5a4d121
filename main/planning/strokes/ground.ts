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
import { cornerJ } from '../cost/cost.ts';
import type { Job, Region, Swath } from '../job.ts';
import { sweepsOf } from './angles.ts';
import { corridorLines } from './corridor.ts';
import { remainder } from './headlands.ts';
import { metreCosts } from './metre-costs.ts';
import { edgeNeeds } from './photo-edges.ts';
import type { Sweeper, Swept } from './split-merge.ts';
import { bestSweep, type SweepTerms } from './sweep.ts';

/** Detail finer than this many spacings does not change where lines go. */
const detail = 0.04;
/** Gaps up to twice this many spacings wide are flown over as if they were ground. */
const crack = 0.2;
/** Lines are laid this many spacings short of the edge; tightening does the rest. */
const trim = 0.15;
/** Beyond a line's own half spacing, ground may overhang by this many spacings and stay well within three quarters. */
const mostOverhang = 1 / 6;
/** The share of the target that may have thin overlap outside the outermost lines. */
const edgeShare = 0.005;
/** The price of that thin overlap, as a multiple of surveying it, and how it rises until the share is kept. */
const thinPrices = [3, 7.5, 19, 47];

/** The regions of one layer and block that are covered in the same way, and what laying lines needs to know of them. */
export interface Ground {
  job: Job;
  layer: number;
  block: number;
  /** The pilot's choices. Ground that `mixes` may be covered in any way. */
  pattern: Region['pattern'];
  fixedAngle: number | null;
  mixes: boolean;
  target: Shape;
  /** The target as lines are laid over it. */
  plain: Shape;
  terms: SweepTerms;
  sweeper: Sweeper;
  /** The connected pieces of `plain`, less what corridor lines cover. */
  readonly pieces: Swept[];
  corridors: Point[][];
}

/** A crosshatch's second layer has none: its lines follow from the first's. */
export function groundsOf(job: Job): Ground[] {
  return job.layers.flatMap(({ regions, target, crosses }, layer) => {
    if (crosses !== undefined) return [];
    const groups = new Map<string, Region[]>();
    for (const region of regions) {
      const key = `${region.block} ${region.pattern} ${region.gridAngleDeg}`;
      groups.set(key, [...(groups.get(key) ?? []), region]);
    }
    return [...groups.values()].map((own) =>
      groundOf(job, layer, own, groups.size > 1 ? union(own.flatMap((region) => region.target)) : target),
    );
  });
}

function groundOf(job: Job, layer: number, regions: Region[], target: Shape): Ground {
  const { cost, settings } = job;
  const { swath } = job.layers[layer];
  const { spacingM } = swath;
  const [{ block, pattern, gridAngleDeg = settings.gridAngleDeg }] = regions;
  const {
    shape: plain,
    overhangM,
    shortM,
    grownM,
  } = edgeNeeds(job, job.layers[layer], plainShape(target, swath), {
    overhangM: Math.max(
      0,
      Math.min(mostOverhang * spacingM, swath.halfWidthM - (0.5 + 2 * detail) * spacingM),
    ),
    detailM: detail * spacingM,
  });
  const terms: SweepTerms = {
    spacingM,
    reachM: Math.min(swath.reachM, trim * spacingM, shortM),
    overhangM,
    shortestM: swath.shortestLegM,
    metreJ: metreCosts(cost, layer),
    rightAngleJ: cornerJ(cost, 90),
    thinPrice: thinPrices[0],
    mostThinM2: 2 * edgeShare * shapeArea(target),
  };
  const fixedAngle = gridAngleDeg === null ? null : (90 - gridAngleDeg) / degreesPerRadian;
  const sweeper: Sweeper = (shape, hints) =>
    fixedAngle === null
      ? sweepsOf(shape, terms, hints.length ? 2 : 4, hints)[0]
      : bestSweep(shape, fixedAngle, terms, 4);
  const followed = fixedAngle === null && !settings.crosshatch;
  const corridors = followed ? regions.flatMap((region) => corridorLines(region, spacingM, grownM)) : [];
  let pieces: Swept[] | undefined;
  return {
    job,
    layer,
    block,
    pattern,
    fixedAngle,
    mixes: !pattern,
    target,
    plain,
    terms,
    sweeper,
    corridors,
    get pieces() {
      return (pieces ??= sweptPieces(
        corridors.length ? remainder(plain, corridors, spacingM) : plain,
        terms,
        sweeper,
      ));
    },
  };
}

/** Trimming cannot win back what the outermost lines give away, so that is rationed here, by raising its price. */
function sweptPieces(shape: Shape, terms: SweepTerms, sweeper: Sweeper): Swept[] {
  const polygons = polygonsOf(shape);
  let pieces: Swept[] = [];
  for (terms.thinPrice of thinPrices) {
    pieces = polygons.map((piece) => ({ shape: piece, sweep: sweeper(piece, []) }));
    if (pieces.reduce((sum, { sweep }) => sum + sweep.thinM2, 0) <= edgeShare * shapeArea(shape)) break;
  }
  return pieces;
}

/** A target without fine detail, and with the cracks between neighbouring regions and its pinholes closed. */
function plainShape(target: Shape, swath: Swath): Shape {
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
 * A shape with a rim of the ground around it. Lines may stop short of a shape's edge, which is fine at the
 * target's own outline; at a cut it would leave them over a spacing from the next part's lines.
 */
export function withRim({ plain, terms }: Ground, shape: Shape): Shape {
  const rimM = terms.overhangM;
  const box = boxOf(shape);
  const around = plain.filter((ring) => boxesMeet(box, boxOf([ring]), rimM));
  return intersection(offset(union(shape), rimM, { mitreLimit: 2 }), around);
}
