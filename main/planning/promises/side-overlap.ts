import type { Judge } from './finding.ts';
import { judgeShare } from './shortfalls.ts';

/** Nearly all of the target is as near a line as the side overlap needs, and none is much farther. */
export const sideOverlap: Judge = (job, flights) => {
  const over = (share: string): [string, string] => [
    'thin-overlap',
    `is over ${share} a line spacing from every line, so its side overlap is too low`,
  ];
  const half = judgeShare(job, flights, 'withinHalfSpacingPct', over('half'));
  const threeQuarters = judgeShare(job, flights, 'withinThreeQuartersPct', over('three quarters of'));
  const figures = { withinHalfSpacingPct: half.pct, withinThreeQuartersPct: threeQuarters.pct };
  if (!job.holdsOverlap) {
    return { claim: { message: 'This pattern does not promise the side overlap' }, waived: true, figures };
  }
  return {
    claim: { message: 'Lines are close enough for the side overlap' },
    broken: [...half.broken, ...threeQuarters.broken],
    figures,
  };
};
