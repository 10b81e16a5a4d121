import { fixedMenders } from '../polish/mender.ts';
import { planSsdp } from '../ssdp/plan-ssdp.ts';
import type { Pattern } from './pattern.ts';

/** The paper's method. Its legs are never moved. */
export const ssdp: Pattern = {
  holdsOverlap: false,
  ownOrder: true,
  crosshatches: false,
  propose(job, progress) {
    progress('Shrinking rings', 0.1);
    return [{ job, ...planSsdp(job), menders: fixedMenders(job) }];
  },
};
