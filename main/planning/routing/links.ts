import Flatbush from 'flatbush';
import type { Point } from '../../geometry/point.ts';
import type { Job } from '../job.ts';
import type { Charge } from './charges.ts';
import { endsOf, homeEnd, linkJ, pieceJ, type End } from './link-price.ts';
import type { Piece } from './pieces.ts';

/** Stands for a link that has no way. It is finite so that sums of links can be taken apart again. */
const noWayJ = 1e13;
/** The ends that search tries to link each end to: its nearest, and the nearest of other blocks. */
const nearCount = 9;
const foreignCount = 4;
/** At 16 MB. */
const largestCache = 1 << 20;

/**
 * What it costs to join any two ends. Piece `i` has the ends `2i` and `2i + 1`, and the homes follow.
 *
 * Costs are the mean of both directions, which lets search reverse part of a flight at no charge. What wind
 * and hills add one way they mostly take off on the way back.
 */
export class Links {
  readonly pieceJ: number[];
  /** The end of vehicle 0's home. */
  readonly firstHome: number;
  readonly at: Point[];
  /** For each end of a piece, the other ends that are cheapest to link to, cheapest first. */
  readonly neighbours: number[][];
  private readonly ends: End[];
  private readonly cache: Float64Array;
  private readonly mask: number;

  constructor(
    private readonly job: Job,
    readonly pieces: Piece[],
    private readonly charge: Charge,
  ) {
    this.firstHome = 2 * pieces.length;
    this.pieceJ = pieces.map((piece) => pieceJ(job, piece, true));
    this.ends = [...pieces.flatMap(endsOf), ...job.vehicles.map(({ home }) => homeEnd(home))];
    this.at = this.ends.map(({ at }) => at);
    const slots = Math.min(largestCache, 2 ** Math.ceil(Math.log2(this.at.length ** 2)));
    this.mask = slots - 1;
    this.cache = new Float64Array(2 * slots);

    const index = new Flatbush(this.firstHome);
    for (let end = 0; end < this.firstHome; end++) index.add(this.at[end].x, this.at[end].y);
    index.finish();
    const several = pieces.some(({ block }) => block !== pieces[0].block);
    this.neighbours = this.at.slice(0, this.firstHome).map(({ x, y }, end) => {
      const isForeign = (other: number) => pieces[other >> 1].block !== pieces[end >> 1].block;
      return [
        ...index
          .neighbors(x, y, nearCount + 2)
          .filter((other) => other >> 1 !== end >> 1 && !isForeign(other)),
        ...(several ? index.neighbors(x, y, foreignCount, Infinity, isForeign) : []),
      ]
        .map((other) => ({ other, joules: this.joules(end, other) }))
        .sort((a, b) => a.joules - b.joules)
        .map(({ other }) => other);
    });
  }

  joules(a: number, b: number): number {
    const key = (a < b ? a * this.at.length + b : b * this.at.length + a) + 1;
    const slot = 2 * (key & this.mask);
    if (this.cache[slot] !== key) {
      this.cache[slot] = key;
      this.cache[slot + 1] = a < b ? this.workOut(a, b) : this.workOut(b, a);
    }
    return this.cache[slot + 1];
  }

  private workOut(a: number, b: number): number {
    if (a >= this.firstHome) return 0;
    const [from, to] = [this.ends[a], this.ends[b]];
    const joules = Math.min(noWayJ, linkJ(this.job, from, to, true));
    return joules + this.charge(from, to);
  }
}
