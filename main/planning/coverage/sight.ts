import type { Point } from '../../geometry/point.ts';
import type { Swath } from '../job.ts';

/** The two ways in which a leg covers a spot of ground. */
export interface Sight {
  /** A spot is *seen* if it is in the imaged strip and within `farM` of the leg. Every spot must be. */
  halfWidthM: number;
  reachM: number;
  farM: number;
  /** A spot is *overlapped* if it is within `nearM` of the leg. Nearly every spot must be. */
  nearM: number;
  shortestLegM: number;
}

/** `marginM` is held back from what is seen, for the ground between witnesses. */
export function sightOf(swath: Swath, marginM: number, overlap = true): Sight {
  return {
    halfWidthM: Math.max(swath.halfWidthM - marginM, swath.spacingM / 2 + 0.001),
    reachM: swath.reachM - marginM,
    farM: overlap ? 0.75 * swath.spacingM - marginM / 2 : Math.hypot(swath.halfWidthM, swath.reachM),
    nearM: swath.spacingM / 2 + 0.001,
    shortestLegM: swath.shortestLegM - 0.001,
  };
}

/** A camera-on leg, set up to test many spots. */
export class LegSight {
  private x = 0;
  private y = 0;
  private ux = 1;
  private uy = 0;
  private halfLengthM = 0;
  private shoots = false;

  constructor(private readonly sight: Sight) {}

  set(a: Point, b: Point): this {
    const dx = b.x - a.x;
    const dy = b.y - a.y;
    const lengthM = Math.sqrt(dx * dx + dy * dy);
    this.x = a.x + dx / 2;
    this.y = a.y + dy / 2;
    this.ux = lengthM ? dx / lengthM : 1;
    this.uy = lengthM ? dy / lengthM : 0;
    this.halfLengthM = lengthM / 2;
    this.shoots = lengthM >= this.sight.shortestLegM;
    return this;
  }

  /** Bit 0: the spot is seen. Bit 1: it is overlapped. */
  covers(x: number, y: number): number {
    const { sight } = this;
    const aside = Math.abs((y - this.y) * this.ux - (x - this.x) * this.uy);
    if (aside > sight.farM) return 0;
    const past = Math.abs((x - this.x) * this.ux + (y - this.y) * this.uy) - this.halfLengthM;
    const squared = aside * aside + (past > 0 ? past * past : 0);
    const seen =
      this.shoots && aside <= sight.halfWidthM && past <= sight.reachM && squared <= sight.farM * sight.farM;
    return (seen ? 1 : 0) | (squared <= sight.nearM * sight.nearM ? 2 : 0);
  }

  /** By how many metres the spot is not seen. */
  missM(x: number, y: number): number {
    if (!this.shoots) return Infinity;
    const { sight } = this;
    const aside = Math.abs((y - this.y) * this.ux - (x - this.x) * this.uy);
    const past = Math.abs((x - this.x) * this.ux + (y - this.y) * this.uy) - this.halfLengthM;
    const away = past > 0 ? Math.sqrt(aside * aside + past * past) : aside;
    return Math.max(0, aside - sight.halfWidthM, past - sight.reachM, away - sight.farM);
  }
}
