import type { Effort } from '../../../shared/settings.ts';
import type { RoutingWork } from '../routing/anneal.ts';

/** How much work each stage may do. Work is counted, never timed, so the same input gives the same plan. */
export interface Work {
  /** Whether layouts are compared. If not, each pattern finishes the first that it lays. */
  compares: boolean;
  /** Straight cuts tried on each part. */
  cuts: number;
  /** Strokes routed in all while trying other angles, and while trying headlands, bends, cuts and rings. */
  turningStrokes: number;
  mixingStrokes: number;
  /** Strokes finished in all in layouts that were not the best of their trials. */
  runnerUpStrokes: number;
  /** Routing work for each piece of stroke, and at most: for a trial, and for a finalist. */
  quick: RoutingWork;
  deep: RoutingWork | null;
  /** The same for moving a crumb from a flight that turned out too full to the best of the others. */
  recutting: RoutingWork;
  /** Witnesses to a line spacing, and passes of tightening, for a finalist. */
  perSpacing: number;
  passes: number;
}

export const workFor: Record<Effort, Work> = {
  draft: {
    compares: false,
    cuts: 0,
    turningStrokes: 0,
    mixingStrokes: 0,
    runnerUpStrokes: 0,
    quick: { perPiece: 150, most: 2e5, cutsOnly: true },
    deep: null,
    recutting: { perPiece: 200, most: 1e5 },
    perSpacing: 3,
    passes: 2,
  },
  normal: {
    compares: true,
    cuts: 15,
    turningStrokes: 250,
    mixingStrokes: 800,
    runnerUpStrokes: 70,
    quick: { perPiece: 500, most: 3e5 },
    deep: { perPiece: 10_000, most: 4e6 },
    recutting: { perPiece: 2000, most: 1e6 },
    perSpacing: 7,
    passes: 3,
  },
  thorough: {
    compares: true,
    cuts: 45,
    turningStrokes: 2000,
    mixingStrokes: 10_000,
    runnerUpStrokes: 700,
    quick: { perPiece: 2000, most: 1e6 },
    deep: { perPiece: 100_000, most: 5e7 },
    recutting: { perPiece: 2000, most: 1e6 },
    perSpacing: 9,
    passes: 7,
  },
};
