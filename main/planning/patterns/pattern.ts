import type { Job } from '../job.ts';
import type { Mender } from '../polish/mender.ts';
import type { StrokeRoute } from '../routing/route-builder.ts';
import type { ShrinkingRings } from '../ssdp/shrinking-rings.ts';

/** Is told how far planning has got, from 0 to 1. It may throw, to cancel. */
export type Progress = (stage: string, fraction: number) => void;

/** One way to fly a whole job. */
export interface Proposal {
  job: Job;
  routes: StrokeRoute[];
  /** For each layer, what may be done about ground that falls short. */
  menders: Mender[];
  /** Where it is made of shrinking rings, those. */
  offsets?: ShrinkingRings;
}

/** All that the rest of the planner knows of a pattern. */
export interface Pattern {
  /** Whether it promises the side overlap and `minPhotos`. */
  holdsOverlap: boolean;
  /** Whether its path follows from the method, so that neither `order` nor a region's own choices apply. */
  ownOrder: boolean;
  /** Whether it has straight lines for a second set to cross. */
  crosshatches: boolean;
  /** The ways worth comparing. */
  propose(job: Job, progress: Progress): Proposal[];
}
