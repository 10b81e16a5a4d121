import { totalsOf } from '../../../shared/plan.ts';
import type { Proposal } from '../patterns/pattern.ts';
import { withoutBattery, worstLoad } from './load.ts';
import { flown, settle, type Survey } from './settle.ts';
import { unlessRefused } from './unless-refused.ts';

/**
 * Mending adds energy, so a survey that is already dearer cannot win, unless a flight is so full that it may be cut
 * again. A new cut may be luckier: of 140 surveys of the benchmark, one gained 2 % by it.
 */
const recut = { fromLoad: 0.99, luck: 0.02 };

/** Of some proposals, the one that takes least energy once it is settled, with batteries enough. */
export function bestSurvey(proposals: Proposal[]): { survey: Survey; proposal: Proposal } {
  const joulesOf = (survey: Survey) => totalsOf(survey).energyJ;
  const [first, ...others] = proposals
    .map((proposal) => ({ proposal, survey: flown(proposal.job, proposal.routes) }))
    .sort((a, b) => joulesOf(a.survey) - joulesOf(b.survey));
  const settled = ({ proposal, survey: start }: typeof first) => {
    const survey = settle(start, proposal.menders);
    return {
      proposal,
      survey,
      faults: 2 * withoutBattery(survey.job, survey.routes).length + Number(!survey.settled),
    };
  };
  let best = others.length ? unlessRefused(() => settled(first)) : null;
  for (const other of others) {
    const luck = worstLoad(other.survey.job, other.survey.flights) > recut.fromLoad ? recut.luck : 0;
    if (best?.faults === 0 && joulesOf(other.survey) >= (1 + luck) * joulesOf(best.survey)) continue;
    const tried = unlessRefused(() => settled(other));
    if (
      tried &&
      (!best || (tried.faults - best.faults || joulesOf(tried.survey) - joulesOf(best.survey)) < 0)
    )
      best = tried;
  }
  // With none to be had, the cheapest gives its refusal.
  return best ?? settled(first);
}
