import { distance, towards, type Point } from '../../geometry/point.ts';
import type { LegSight } from '../coverage/sight.ts';
import type { Tally } from '../coverage/tally.ts';
import type { Stroke } from '../job.ts';

/** A few legs of a flight. Its first and last points stay; those between may move. */
export interface Chain {
  points: Point[];
  /** Whether the camera is on. */
  on: boolean[];
  /** The stroke that a leg flies. Such a rail may grow or shrink but keeps its line, so that spacing holds. */
  rails: (Stroke | null)[];
  /** Where the leg before the first starts, if it has the camera on; and whether the leg after the last has. */
  outer: [Point | null, boolean];
}

/** What a chain is charged for what it leaves uncovered. */
export interface Fines {
  /** For each time too few that a witness is seen, and for each metre by which the next time is missed. */
  lackJ: number;
  missJ: number;
  /** For each witness of the lattice with thin overlap. */
  thinJ: number;
}

/** Three legs, and the settled cores of the outer two. */
const mostLegs = 5;
/** Times seen and legs overlapping are summed in one number, the latter from this bit up. */
const overlapBit = 12;
const seenMask = (1 << overlapBit) - 1;

/**
 * The witnesses that depend on one chain alone, so that a changed chain can be judged against just these.
 * The chain's points must stay within `travelM` of where they were.
 */
export class Span {
  /** What `judge` found. */
  lack = 0;
  thin = 0;
  private readonly legs: LegSight[];
  /** The witnesses near the chain, and what it counted for each when it was gathered. */
  private readonly near: Int32Array;
  private readonly before: Int32Array;
  private nearCount = 0;
  /** In pairs: a witness, and how often the chain must see it. */
  private readonly mustSee: Int32Array;
  private mustSeeCount = 0;
  private readonly shouldOverlap: Int32Array;
  private shouldOverlapCount = 0;
  private readonly visited: Int32Array;
  private visit = 0;

  constructor(readonly tally: Tally) {
    this.legs = Array.from({ length: mostLegs }, tally.newLeg);
    const { length } = tally.lack;
    [this.near, this.before, this.shouldOverlap, this.visited] = [0, 1, 2, 3].map(
      () => new Int32Array(length),
    );
    this.mustSee = new Int32Array(2 * length);
  }

  gather(chain: Chain, travelM: number): void {
    const { tally, legs } = this;
    const { points, on, rails } = chain;
    const last = points.length - 1;
    const count = this.aim(chain);
    // What a long rail covers even when it has shrunk as far as it may is settled.
    let cores = count;
    for (const [leg, anchor, end] of [
      [0, points[0], points[1]],
      [last - 1, points[last], points[last - 1]],
    ] as const) {
      if (rails[leg] && distance(anchor, end) > travelM + tally.sight.shortestLegM) {
        const core = towards(end, anchor, travelM);
        // The last rail's first photo may come a whole photo spacing late, as after a hairpin.
        if (leg === 0) legs[cores++].set(anchor, core, chain.outer[0]);
        else legs[cores++].set(core, anchor, anchor);
      }
    }
    this.nearCount = this.mustSeeCount = this.shouldOverlapCount = 0;
    this.visit++;
    const radiusM = travelM + tally.sight.farM;
    let covered = false;
    for (let leg = 0; leg < last; leg++) {
      const outer = leg === 0 || leg === last - 1;
      if (!on[leg] || (outer && rails[leg])) continue;
      this.take(tally.witnesses.near(points[leg], points[leg + 1], radiusM), count, cores);
      covered = true;
    }
    for (let i = 1; i < last; i++) {
      if (!covered || !((on[i - 1] && !rails[i - 1]) || (on[i] && !rails[i])))
        this.take(tally.witnesses.near(points[i], points[i], radiusM), count, cores);
    }
  }

  /** Sorts the witnesses just found. The chain's legs are those before `count`, and its cores end at `cores`. */
  private take(finds: number, count: number, cores: number): void {
    const { tally, near, before, mustSee, shouldOverlap, visited, visit } = this;
    const { found, weight } = tally.witnesses;
    const { overlaps } = tally.sight;
    for (let k = 0; k < finds; k++) {
      const i = found[k];
      if (visited[i] === visit) continue;
      visited[i] = visit;
      const own = this.counts(i, 0, count);
      near[this.nearCount] = i;
      before[this.nearCount++] = own;
      const due = tally.lack[i] + (own & seenMask);
      const alone = overlaps && weight[i] === 1 && tally.overlapped[i] <= own >> overlapBit;
      if (due <= 0 && !alone) continue;
      const settled = this.counts(i, count, cores);
      if (due > (settled & seenMask)) {
        mustSee[this.mustSeeCount++] = i;
        mustSee[this.mustSeeCount++] = due;
      }
      if (alone && !(settled >> overlapBit)) shouldOverlap[this.shouldOverlapCount++] = i;
    }
  }

  /** The fines for what a chain leaves uncovered; Infinity as soon as they pass `limitJ`. */
  judge(chain: Chain, { lackJ, missJ, thinJ }: Fines, limitJ: number): number {
    const { legs, mustSee, mustSeeCount, shouldOverlap, shouldOverlapCount } = this;
    this.lack = this.thin = 0;
    if (!mustSeeCount && !shouldOverlapCount) return 0;
    const count = this.aim(chain);
    const farthestM = this.tally.sight.nearM;
    let joules = 0;
    spots: for (let i = 0; i < mustSeeCount; i += 2) {
      const spot = mustSee[i];
      const due = mustSee[i + 1];
      let lack = due;
      for (let leg = 0; leg < count; leg++) if ((lack -= legs[leg].covers(spot) >> 1) <= 0) continue spots;
      let missM = farthestM;
      for (let leg = 0; leg < count; leg++) missM = Math.min(missM, legs[leg].missM(spot));
      this.lack += lack;
      joules += lack * lackJ + missJ * (missM + (lack - 1) * farthestM);
      if (joules < limitJ) continue;
      // The spot that ruled out this change is likely to rule out the next.
      mustSee[i] = mustSee[0];
      mustSee[i + 1] = mustSee[1];
      mustSee[0] = spot;
      mustSee[1] = due;
      return Infinity;
    }
    spots: for (let i = 0; i < shouldOverlapCount; i++) {
      for (let leg = 0; leg < count; leg++) if (legs[leg].covers(shouldOverlap[i]) & 1) continue spots;
      this.thin++;
      if ((joules += thinJ) >= limitJ) return Infinity;
    }
    return joules;
  }

  /** Puts `chain` in the tally in place of the one that was gathered. */
  commit(chain: Chain): void {
    const { tally, near, before } = this;
    const count = this.aim(chain);
    for (let k = 0; k < this.nearCount; k++) {
      const now = this.counts(near[k], 0, count);
      if (now === before[k]) continue;
      tally.change(
        near[k],
        (now & seenMask) - (before[k] & seenMask),
        (now >> overlapBit) - (before[k] >> overlapBit),
      );
    }
  }

  private counts(spot: number, firstLeg: number, beforeLeg: number): number {
    let counts = 0;
    for (let leg = firstLeg; leg < beforeLeg; leg++) {
      const covers = this.legs[leg].covers(spot);
      counts += (covers >> 1) + ((covers & 1) << overlapBit);
    }
    return counts;
  }

  private aim({ points, on, outer }: Chain): number {
    let count = 0;
    for (let leg = 0; leg < on.length; leg++) {
      if (!on[leg]) continue;
      const previous = leg ? (on[leg - 1] ? points[leg - 1] : null) : outer[0];
      const closes = !(leg + 1 < on.length ? on[leg + 1] : outer[1]);
      this.legs[count++].set(points[leg], points[leg + 1], previous, closes);
    }
    return count;
  }
}
