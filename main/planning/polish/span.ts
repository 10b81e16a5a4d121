import { LegSight } from '../coverage/sight.ts';
import type { Tally } from '../coverage/tally.ts';
import { distance, towards, type Point } from '../../geometry/point.ts';

/** A few legs of a flight. Its first and last points stay; those between may move. */
export interface Chain {
  points: Point[];
  /** Whether the camera is on. */
  on: boolean[];
  /** A rail may grow or shrink but keeps its line, so that neighbouring lines stay a spacing apart. */
  rails: boolean[];
}

/**
 * The witnesses that depend on one chain alone, so that a changed chain can be judged against just these.
 * The chain's points must stay within `travelM` of where they were.
 */
export class Span {
  /** What `judge` found. */
  unseen = 0;
  thin = 0;
  private readonly legs: LegSight[];
  private readonly near: number[] = [];
  private readonly before: number[] = [];
  private readonly mustSee: number[] = [];
  private readonly shouldOverlap: number[] = [];
  private readonly visited: Int32Array;
  private visit = 0;

  constructor(readonly tally: Tally) {
    this.legs = Array.from({ length: 8 }, () => new LegSight(tally.sight));
    this.visited = new Int32Array(tally.seen.length);
  }

  gather(chain: Chain, travelM: number): void {
    const { tally, near, before, mustSee, shouldOverlap, visited, legs } = this;
    const { x, y, weight } = tally.witnesses;
    const { points, on, rails } = chain;
    const last = points.length - 1;
    const count = this.aim(chain);
    // What a long rail covers even when it has shrunk as far as it may is settled.
    let cores = count;
    for (const [leg, anchor, end] of [
      [0, points[0], points[1]],
      [last - 1, points[last], points[last - 1]],
    ] as const) {
      if (rails[leg] && distance(anchor, end) > travelM + tally.sight.shortestLegM)
        legs[cores++].set(anchor, towards(end, anchor, travelM));
    }
    near.length = before.length = mustSee.length = shouldOverlap.length = 0;
    const visit = ++this.visit;
    const take = (from: number, to: number) => {
      for (let i = from; i < to; i++) {
        if (visited[i] === visit) continue;
        visited[i] = visit;
        const own = this.counts(x[i], y[i], count);
        near.push(i);
        before.push(own);
        let needs =
          (tally.seen[i] <= (own & 15) ? 1 : 0) | (weight[i] && tally.overlapped[i] <= own >> 4 ? 2 : 0);
        for (let core = count; needs && core < cores; core++) needs &= ~legs[core].covers(x[i], y[i]);
        if (needs & 1) mustSee.push(x[i], y[i]);
        if (needs & 2) shouldOverlap.push(x[i], y[i]);
      }
    };
    const radiusM = travelM + tally.sight.farM;
    let covered = false;
    for (let leg = 0; leg < last; leg++) {
      const outer = leg === 0 || leg === last - 1;
      if (!on[leg] || (outer && rails[leg])) continue;
      tally.witnesses.near(points[leg], points[leg + 1], radiusM, take);
      covered = true;
    }
    for (let i = 1; i < last; i++) {
      if (!covered || !((on[i - 1] && !rails[i - 1]) || (on[i] && !rails[i])))
        tally.witnesses.near(points[i], points[i], radiusM, take);
    }
  }

  /** The price of what a chain leaves uncovered; Infinity as soon as that passes `limitJ`. */
  judge(chain: Chain, unseenJ: number, missJ: number, thinJ: number, limitJ: number): number {
    const { legs, mustSee, shouldOverlap } = this;
    const count = this.aim(chain);
    const farthestM = this.tally.sight.nearM;
    let joules = 0;
    this.unseen = this.thin = 0;
    spots: for (let i = 0; i < mustSee.length; i += 2) {
      const x = mustSee[i];
      const y = mustSee[i + 1];
      for (let leg = 0; leg < count; leg++) if (legs[leg].covers(x, y) & 1) continue spots;
      let missM = farthestM;
      for (let leg = 0; leg < count; leg++) missM = Math.min(missM, legs[leg].missM(x, y));
      this.unseen++;
      joules += unseenJ + missJ * missM;
      if (joules < limitJ) continue;
      // The spot that ruled out this change is likely to rule out the next.
      mustSee[i] = mustSee[0];
      mustSee[i + 1] = mustSee[1];
      mustSee[0] = x;
      mustSee[1] = y;
      return Infinity;
    }
    spots: for (let i = 0; i < shouldOverlap.length; i += 2) {
      for (let leg = 0; leg < count; leg++)
        if (legs[leg].covers(shouldOverlap[i], shouldOverlap[i + 1]) & 2) continue spots;
      this.thin++;
      if ((joules += thinJ) >= limitJ) return Infinity;
    }
    return joules;
  }

  /** Puts `chain` in the tally in place of the one that was gathered. */
  commit(chain: Chain): void {
    const { tally, near, before } = this;
    const { x, y } = tally.witnesses;
    const count = this.aim(chain);
    for (let k = 0; k < near.length; k++) {
      const now = this.counts(x[near[k]], y[near[k]], count);
      if (now !== before[k])
        tally.change(near[k], (now & 15) - (before[k] & 15), (now >> 4) - (before[k] >> 4));
    }
  }

  /** How many of the legs see a spot, plus 16 times how many overlap it. */
  private counts(x: number, y: number, count: number): number {
    let counts = 0;
    for (let leg = 0; leg < count; leg++) {
      const covers = this.legs[leg].covers(x, y);
      counts += (covers & 1) + ((covers & 2) << 3);
    }
    return counts;
  }

  private aim({ points, on }: Chain): number {
    let count = 0;
    for (let leg = 0; leg < on.length; leg++)
      if (on[leg]) this.legs[count++].set(points[leg], points[leg + 1]);
    return count;
  }
}
