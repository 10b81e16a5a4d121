import type { Point } from '../../geometry/point.ts';
import type { LegSight, Sight } from './sight.ts';
import type { Witnesses } from './witnesses.ts';

/** A witness that is not seen as often as it must be. */
export interface Lacking extends Point {
  witness: number;
  lack: number;
}

/** Making a leg's sight may mean reading the terrain under every witness. */
const legMakers = new WeakMap<Witnesses, WeakMap<Sight, () => LegSight>>();

/** How often each witness is still to be seen, and how many legs overlap it. */
export class Tally {
  /** 0 or less is enough. */
  readonly lack: Int16Array;
  readonly overlapped: Int16Array;
  /** Witnesses of the lattice that no leg overlaps. */
  thin = 0;
  /** Witnesses of the lattice in all; 0 if the sight does not ask for overlap. */
  readonly lattice: number;
  readonly newLeg: () => LegSight;
  private readonly leg: LegSight;

  constructor(
    readonly witnesses: Witnesses,
    readonly sight: Sight,
  ) {
    this.lack = new Int16Array(witnesses.x.length).fill(sight.need);
    this.overlapped = new Int16Array(witnesses.x.length);
    this.lattice = this.thin = sight.overlaps ? witnesses.lattice : 0;
    const makers = legMakers.get(witnesses) ?? new WeakMap<Sight, () => LegSight>();
    this.newLeg = makers.get(sight) ?? sight.legFor(witnesses.x, witnesses.y);
    legMakers.set(witnesses, makers.set(sight, this.newLeg));
    this.leg = this.newLeg();
  }

  /** Counts a leg in, or with -1 out. */
  count(a: Point, b: Point, change: 1 | -1 = 1, previous?: Point | null, closes = false): void {
    const leg = this.leg.set(a, b, previous, closes);
    const { found } = this.witnesses;
    for (let k = this.witnesses.near(a, b, this.sight.farM) - 1; k >= 0; k--) {
      const covers = leg.covers(found[k]);
      if (covers) this.change(found[k], (covers >> 1) * change, (covers & 1) * change);
    }
  }

  /** From where the camera goes on to where it goes off. */
  countRun(run: Point[]): void {
    for (let i = 1; i < run.length; i++)
      this.count(run[i - 1], run[i], 1, run[i - 2] ?? null, i === run.length - 1);
  }

  change(witness: number, seen: number, overlapped: number): void {
    this.lack[witness] -= seen;
    if (!overlapped) return;
    const before = this.overlapped[witness];
    this.overlapped[witness] = before + overlapped;
    if (before > 0 !== before + overlapped > 0)
      this.thin += this.witnesses.weight[witness] * (before > 0 ? 1 : -1);
  }

  lacks(): boolean {
    const { lack } = this;
    for (let i = 0; i < lack.length; i++) if (lack[i] > 0) return true;
    return false;
  }

  /** Those within `radiusM` of a segment. */
  lackingNear(a: Point, b: Point, radiusM: number): Lacking[] {
    const { lack, witnesses } = this;
    const spots: Lacking[] = [];
    for (let k = 0, count = witnesses.near(a, b, radiusM); k < count; k++) {
      const i = witnesses.found[k];
      if (lack[i] > 0) spots.push({ x: witnesses.x[i], y: witnesses.y[i], witness: i, lack: lack[i] });
    }
    return spots;
  }
}
