import type { Point } from '../../geometry/point.ts';
import type { Swath } from '../job.ts';

/** What search takes a camera-on leg to be sure of. */
export interface Sight {
  /** A spot is *seen* if it is within this of the leg's line, this far past its ends, and `farM` of the leg. */
  halfWidthM: number;
  reachM: number;
  farM: number;
  /** A spot is *overlapped* if it is within this of the leg. Nearly every spot must be. */
  nearM: number;
  shortestLegM: number;
  /** Whether overlap is asked for at all. */
  overlaps: boolean;
  /** How often every spot must be seen, and the length of leg that each further time takes. */
  need: number;
  photoSpacingM: number;
  /** For spots at these places. */
  legFor(x: Float64Array, y: Float64Array): () => LegSight;
}

/** A camera-on leg, set up to test many spots by their numbers. */
export interface LegSight {
  /** The camera has been on since `previous`, or with null goes on at `a`. With `closes` it goes off at `b`. */
  set(a: Point, b: Point, previous?: Point | null, closes?: boolean): this;
  /** Twice the times that the spot is seen, plus 1 if it is overlapped. */
  covers(spot: number): number;
  /** How far the leg is from seeing the spot once more. */
  missM(spot: number): number;
}

/** The lines' own promises: every spot imaged and near a line. `marginM` is held back for the ground between spots. */
export function lineSight(swath: Swath, marginM: number, overlap = true): Sight {
  const sight: Sight = {
    halfWidthM: Math.max(swath.halfWidthM - marginM, swath.spacingM / 2 + 0.001),
    reachM: swath.reachM - marginM,
    farM: overlap ? 0.75 * swath.spacingM - marginM / 2 : Math.hypot(swath.halfWidthM, swath.reachM),
    nearM: swath.spacingM / 2 + 0.001,
    shortestLegM: swath.shortestLegM - 0.001,
    overlaps: true,
    need: 1,
    photoSpacingM: 0,
    legFor: (x, y) => () => new LineLeg(sight, x, y),
  };
  return sight;
}

/** A leg by its middle, direction and half length. */
export class Leg {
  x = 0;
  y = 0;
  ux = 1;
  uy = 0;
  halfLengthM = 0;

  set(a: Point, b: Point): this {
    const dx = b.x - a.x;
    const dy = b.y - a.y;
    const lengthM = Math.sqrt(dx * dx + dy * dy);
    this.x = a.x + dx / 2;
    this.y = a.y + dy / 2;
    this.ux = lengthM ? dx / lengthM : 1;
    this.uy = lengthM ? dy / lengthM : 0;
    this.halfLengthM = lengthM / 2;
    return this;
  }
}

class LineLeg extends Leg implements LegSight {
  constructor(
    private readonly sight: Sight,
    private readonly xs: Float64Array,
    private readonly ys: Float64Array,
  ) {
    super();
  }

  covers(spot: number): number {
    const { sight } = this;
    const dx = this.xs[spot] - this.x;
    const dy = this.ys[spot] - this.y;
    const aside = Math.abs(dy * this.ux - dx * this.uy);
    if (aside > sight.farM) return 0;
    const past = Math.abs(dx * this.ux + dy * this.uy) - this.halfLengthM;
    const squared = aside * aside + (past > 0 ? past * past : 0);
    const seen =
      2 * this.halfLengthM >= sight.shortestLegM &&
      aside <= sight.halfWidthM &&
      past <= sight.reachM &&
      squared <= sight.farM * sight.farM;
    return (seen ? 2 : 0) | (squared <= sight.nearM * sight.nearM ? 1 : 0);
  }

  missM(spot: number): number {
    const { sight } = this;
    if (2 * this.halfLengthM < sight.shortestLegM) return Infinity;
    const dx = this.xs[spot] - this.x;
    const dy = this.ys[spot] - this.y;
    const aside = Math.abs(dy * this.ux - dx * this.uy);
    const past = Math.abs(dx * this.ux + dy * this.uy) - this.halfLengthM;
    const away = past > 0 ? Math.sqrt(aside * aside + past * past) : aside;
    return Math.max(0, aside - sight.halfWidthM, past - sight.reachM, away - sight.farM);
  }
}
