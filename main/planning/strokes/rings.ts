import { beyond, pathOf } from '../coverage/measure.ts';
import { patchThin } from '../coverage/patch-gaps.ts';
import { polygonsOf } from '../../geometry/clip.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import { outlineLength, shapeArea, type Shape } from '../../geometry/point.ts';
import type { Job, Stroke } from '../job.ts';
import { shrinkingRings, type ShrinkingRings } from '../ssdp/shrinking-rings.ts';
import { allowedStrokes } from './allowed-strokes.ts';
import { overhangOf } from './ground.ts';

/** How far cleaning may move the outline, in spacings. The first ring sees a quarter of a spacing beyond it. */
const tolerance = 0.16;

/** Shrinking rings from half a spacing inside, and lines along the ridges that the innermost rings leave. */
export function ringStrokes(
  job: Job,
  layer: number,
  shape: Shape,
): { strokes: Stroke[]; offsets: ShrinkingRings } {
  const { swath } = job.layers[layer];
  const { spacingM } = swath;
  const toleranceM = tolerance * spacingM;
  const firstInsetM = spacingM / 2 - Math.max(0, toleranceM - overhangOf(swath));
  const options = {
    spacingM,
    firstInsetM,
    finalReachM: spacingM / 2,
    toleranceM,
  };
  const offsets = sumOffsets(polygonsOf(shape).map((polygon) => shrinkingRings(polygon, options)));
  const rings = offsets.rings.flatMap(({ points }) => allowedStrokes(job, { points, closed: true, layer }));
  const outline = new EdgeIndex(shape);
  const ridges = polygonsOf(beyond(shape, rings.map(pathOf), 0.502 * spacingM)).filter((piece) => {
    const lengthM = outlineLength(piece) / 2;
    const widthM = shapeArea(piece) / lengthM;
    if (lengthM * widthM > 0.4 * spacingM ** 2 && widthM > 0.15 * spacingM) return true;
    // However thin, a long sliver between two rings means that they are over a spacing apart.
    return lengthM > 2 * spacingM && piece[0].every((point) => !outline.nearest(point, spacingM / 4));
  });
  const fill = patchThin(job, layer, rings.length ? ridges.flat() : shape);
  return { strokes: [...rings, ...fill], offsets };
}

export function sumOffsets(each: ShrinkingRings[]): ShrinkingRings {
  return {
    rings: each.flatMap(({ rings }) => rings),
    steps: each.reduce((sum, { steps }) => sum + steps, 0),
    fallbacks: each.reduce((sum, { fallbacks }) => sum + fallbacks, 0),
  };
}
