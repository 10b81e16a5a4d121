import type { Point } from '../../geometry/point.ts';
import { LegSight, type Sight } from './sight.ts';
import type { Witnesses } from './witnesses.ts';

/** How many legs see, and how many overlap, each witness. */
export class Tally {
  readonly seen: Int16Array;
  readonly overlapped: Int16Array;
  /** Witnesses of the lattice that no leg overlaps. */
  thin = 0;
  /** Witnesses of the lattice in all. */
  readonly lattice: number;
  private readonly leg: LegSight;

  constructor(
    readonly witnesses: Witnesses,
    readonly sight: Sight,
  ) {
    this.seen = new Int16Array(witnesses.x.length);
    this.overlapped = new Int16Array(witnesses.x.length);
    for (const weight of witnesses.weight) this.thin += weight;
    this.lattice = this.thin;
    this.leg = new LegSight(sight);
  }

  /** Counts a leg in, or with -1 out. */
  count(a: Point, b: Point, change: 1 | -1 = 1): void {
    const { x, y } = this.witnesses;
    const leg = this.leg.set(a, b);
    this.witnesses.near(a, b, this.sight.farM, (from, to) => {
      for (let i = from; i < to; i++) {
        const covers = leg.covers(x[i], y[i]);
        if (covers) this.change(i, (covers & 1) * change, (covers >> 1) * change);
      }
    });
  }

  countPath(path: Point[]): void {
    for (let i = 1; i < path.length; i++) this.count(path[i - 1], path[i]);
  }

  change(witness: number, seen: number, overlapped: number): void {
    this.seen[witness] += seen;
    const before = this.overlapped[witness];
    this.overlapped[witness] = before + overlapped;
    if (before > 0 !== before + overlapped > 0)
      this.thin += this.witnesses.weight[witness] * (before > 0 ? 1 : -1);
  }

  /** The witnesses within about `radiusM` of a segment that no leg sees. */
  unseenNear(a: Point, b: Point, radiusM: number): Point[] {
    const { x, y } = this.witnesses;
    const spots: Point[] = [];
    this.witnesses.near(a, b, radiusM, (from, to) => {
      for (let i = from; i < to; i++) if (this.seen[i] <= 0) spots.push({ x: x[i], y: y[i] });
    });
    return spots;
  }
}
