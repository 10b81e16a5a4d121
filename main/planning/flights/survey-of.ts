import type { Job } from '../job.ts';
import type { Pattern, Progress, Proposal } from '../patterns/pattern.ts';
import { directed } from '../steering/directions.ts';
import { bestSurvey } from './best-survey.ts';
import type { Survey } from './settle.ts';

export type Searched = { survey: Survey } & Pick<Proposal, 'offsets'>;

/** The least-energy flights that a pattern finds for a job, not yet numbered or timed. */
export function surveyOf(job: Job, pattern: Pattern, onProgress: Progress): Searched {
  // Strokes are laid, routed, cut into flights and polished, in as many ways as the pattern finds worth it.
  const proposals = pattern.propose(job, onProgress);
  onProgress('Fitting flights to batteries', 0.88);
  const { survey, proposal } = bestSurvey(proposals);
  return { survey: directed(survey, proposal.menders), offsets: proposal.offsets };
}
