import { worded } from '../../../shared/problem.ts';
import { formatArea } from '../../../shared/units.ts';
import { formatCoverage } from '../../../shared/verdict.ts';
import { intersection, polygonsOf, union } from '../../geometry/clip.ts';
import { shapeArea } from '../../geometry/point.ts';
import { groundInDegrees } from '../site/check-reach.ts';
import type { Judge } from './finding.ts';
import { photoShortfalls } from './photo-shortfalls.ts';
import { promised } from './promised.ts';
import { flownShortfalls, judgeShare } from './shortfalls.ts';
import { groundOf } from './spots.ts';
import { cameraLags, thinGround, uncounted } from './thin-ground.ts';

/** Smaller gaps are not drawn. */
const leastGapM2 = 0.01;

/** The target is imaged: it lies under the strips that the lines sweep, and each of its spots is sure of a photo. */
export const imaged: Judge = (job, flights) => {
  const swept = judgeShare(job, flights, 'imagedPct', ['not-imaged', 'is in no photo']);
  const counts = photoShortfalls(job, flights);
  const unseen = counts.map(({ spots, stepM }) =>
    groundOf(
      spots.filter(({ photos }) => photos === 0),
      stepM,
    ),
  );
  const missed = counts.flatMap(({ seenPct }, layer) => {
    if (seenPct >= promised.imagedPct) return [];
    const code = cameraLags(job, flights, layer)
      ? 'camera-leaves-gaps'
      : job.terrain
        ? 'terrain-gaps'
        : 'not-imaged';
    return [{ code, ...thinGround(job, flights, layer, unseen[layer], 'may be in no photo') }];
  });

  const pct = Math.min(swept.pct, ...counts.map(({ seenPct, knownPct }) => Math.min(seenPct, knownPct)));
  const targetAreaM2 = job.layers.reduce(
    (sum, layer) => sum + (layer.crosses === undefined ? shapeArea(layer.target) : 0),
    0,
  );
  const gaps = flownShortfalls(job, flights)
    .flatMap(({ imagedPct: unswept }, layer) =>
      polygonsOf(
        unseen[layer].length > 0
          ? union([...unswept, ...intersection(unseen[layer], job.layers[layer].target)])
          : unswept,
      ),
    )
    .filter((gap) => shapeArea(gap) >= leastGapM2)
    .sort((a, b) => shapeArea(b) - shapeArea(a));
  return {
    claim: worded((units) => `${formatCoverage(pct)} of ${formatArea(targetAreaM2, units)} is photographed`),
    broken: swept.broken.length > 0 ? swept.broken : missed,
    unknown: uncounted(job, counts),
    figures: { targetAreaM2, imagedPct: pct, gaps: groundInDegrees(job, gaps) },
  };
};
