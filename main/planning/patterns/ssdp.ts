import { settle } from '../flights/settle.ts';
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
    const { routes, offsets } = planSsdp(job);
    progress('Fitting flights to batteries', 0.6);
    return [{ ...settle(job, routes, fixedMenders(job)), offsets }];
  },
};
