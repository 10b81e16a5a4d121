import { pathOf, piecesBeyond } from '../coverage/measure.ts';
import { patchThin } from '../coverage/patch-gaps.ts';
import { intersection, polygonsOf } from '../../geometry/clip.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import { outlineLength, shapeArea, type Shape } from '../../geometry/point.ts';
import type { Stroke } from '../job.ts';
import { shrinkingRings, type ShrinkingRings } from '../ssdp/shrinking-rings.ts';
import { allowedStrokes } from './allowed-strokes.ts';
import type { Ground } from './ground.ts';
import type { Part } from './parts.ts';

/** How far cleaning may move the outline, in spacings. The first ring sees a quarter of a spacing beyond it. */
const tolerance = 0.16;
/** Half a spacing, and a hair for rounding: ground farther than this from every ring is a ridge. */
const ridgeReach = 0.502;
/** In spacings. A smaller or thinner ridge is left to the share of thin overlap that is allowed. */
const leastRidge = { area: 0.4, width: 0.15 };
/** However thin, a sliver this long and this far from the outline means that two rings are over a spacing apart. */
const sliver = { length: 2, inside: 0.25 };

/** Shrinking rings from half a spacing inside, and lines along the ridges that the innermost rings leave. */
export function ringsOver(ground: Ground, shape: Shape): Part {
  const { job, layer, block } = ground;
  const { spacingM, overhangM } = ground.terms;
  const toleranceM = tolerance * spacingM;
  const firstInsetM = spacingM / 2 - Math.max(0, toleranceM - overhangM);
  const options = { spacingM, firstInsetM, finalReachM: spacingM / 2, toleranceM };
  const offsets = sumOffsets(polygonsOf(shape).map((polygon) => shrinkingRings(polygon, options)));
  const strokes = offsets.rings.flatMap(({ points }) =>
    allowedStrokes(job, { points, closed: true, layer, block }),
  );
  // A draft leaves the ridges to the polisher's patches.
  const ridges = job.settings.effort === 'draft' ? [] : ridgesOf(shape, strokes, spacingM);
  patchThin(job.layers[layer], job.airspace, strokes.length ? ridges : shape, (points) =>
    strokes.push({ points, closed: false, layer, block }),
  );
  return { ground, layer, shape: [], strokes, offsets };
}

function ridgesOf(shape: Shape, strokes: Stroke[], spacingM: number): Shape {
  const outline = new EdgeIndex(shape);
  const ridges = polygonsOf(piecesBeyond(shape, strokes.map(pathOf), ridgeReach * spacingM)).filter(
    (piece) => {
      const length = outlineLength(piece) / 2 / spacingM;
      const area = shapeArea(piece) / spacingM ** 2;
      if (area > leastRidge.area && area / length > leastRidge.width) return true;
      return (
        length > sliver.length && piece[0].every((point) => !outline.nearest(point, sliver.inside * spacingM))
      );
    },
  );
  return intersection(ridges.flat(), shape);
}

export function sumOffsets(each: ShrinkingRings[]): ShrinkingRings {
  return {
    rings: each.flatMap(({ rings }) => rings),
    steps: each.reduce((sum, { steps }) => sum + steps, 0),
    fallbacks: each.reduce((sum, { fallbacks }) => sum + fallbacks, 0),
  };
}
