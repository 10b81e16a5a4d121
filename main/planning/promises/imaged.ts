import { worded } from '../../../shared/problem.ts';
import { formatArea } from '../../../shared/units.ts';
import { formatCoverage } from '../../../shared/verdict.ts';
import { polygonsOf } from '../../geometry/clip.ts';
import { shapeArea } from '../../geometry/point.ts';
import { groundInDegrees } from '../site/check-reach.ts';
import type { Judge } from './finding.ts';
import { flownShortfalls, judgeShare } from './shortfalls.ts';

/** Smaller gaps are not drawn. */
const leastGapM2 = 0.01;

/** The target is imaged, wherever along the lines the trigger fires. */
export const imaged: Judge = (job, flights) => {
  const { pct, broken } = judgeShare(job, flights, 'imagedPct', ['not-imaged', 'is in no photo']);
  const targetAreaM2 = job.layers.reduce(
    (sum, layer) => sum + (layer.crosses === undefined ? shapeArea(layer.target) : 0),
    0,
  );
  const gaps = flownShortfalls(job, flights)
    .flatMap((shortfall) => polygonsOf(shortfall.imagedPct))
    .filter((gap) => shapeArea(gap) >= leastGapM2)
    .sort((a, b) => shapeArea(b) - shapeArea(a));
  return {
    claim: worded((units) => `${formatCoverage(pct)} of ${formatArea(targetAreaM2, units)} is photographed`),
    broken,
    figures: { targetAreaM2, imagedPct: pct, gaps: groundInDegrees(job, gaps) },
  };
};
