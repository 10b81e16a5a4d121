import Flatbush from 'flatbush';
import { pathJ } from '../cost/cost.ts';
import { distance, turnDeg, type Point } from '../../geometry/point.ts';
import type { Job } from '../job.ts';

/** A piece of a stroke that is flown whole, in either direction. */
export interface Piece {
  points: Point[];
  layer: number;
}

/** Stands for a link that has no way. It is finite so that sums of links can be taken apart again. */
export const noWayJ = 1e13;
/**
 * Skipping lines to pick them up on the way back costs the same as a plain way home, and is a tangle to read.
 * So a link of over `skipLength` spacings is charged `skipCharge` spacings more, in search only.
 */
const skipLength = 1.5;
const skipCharge = 0.7;
const neighbourCount = 9;
const largestCache = 1 << 20;

/**
 * What it costs to join any two ends. Piece `i` has the ends `2i` and `2i + 1`, and the homes follow. A link
 * is charged the turns at both its ends, so a flight costs the plain sum of its links and pieces.
 *
 * Costs are the mean of both directions, which lets search reverse part of a flight at no charge. What wind
 * adds one way it mostly takes off on the way back, and finished flights are costed exactly.
 */
export class Links {
  readonly pieceJ: number[];
  /** The end of vehicle 0's home. */
  readonly firstHome: number;
  readonly at: Point[];
  /** For each end of a piece, the other ends that are cheapest to link to, cheapest first. */
  readonly neighbours: number[][];
  /** The vertex before each end, which gives the heading there; a home has none. */
  private readonly behind: (Point | null)[];
  private readonly cache: Float64Array;
  private readonly mask: number;
  private readonly metreJ: number;

  constructor(
    private readonly job: Job,
    readonly pieces: Piece[],
  ) {
    const { cost, vehicles } = job;
    this.metreJ = cost.legJ(1, 0);
    this.firstHome = 2 * pieces.length;
    this.pieceJ = pieces.map(({ points }) => (pathJ(cost, points) + pathJ(cost, [...points].reverse())) / 2);
    this.at = [
      ...pieces.flatMap(({ points }) => [points[0], points[points.length - 1]]),
      ...vehicles.map((v) => v.home),
    ];
    this.behind = [
      ...pieces.flatMap(({ points }) => [points[1], points[points.length - 2]]),
      ...vehicles.map(() => null),
    ];
    const slots = Math.min(largestCache, 2 ** Math.ceil(Math.log2(this.at.length ** 2)));
    this.mask = slots - 1;
    this.cache = new Float64Array(2 * slots);

    const index = new Flatbush(this.firstHome);
    for (let end = 0; end < this.firstHome; end++) index.add(this.at[end].x, this.at[end].y);
    index.finish();
    this.neighbours = this.at.slice(0, this.firstHome).map(({ x, y }, end) =>
      index
        .neighbors(x, y, neighbourCount + 2)
        .filter((other) => other >> 1 !== end >> 1)
        .map((other) => ({ other, joules: this.joules(end, other) }))
        .sort((a, b) => a.joules - b.joules)
        .map(({ other }) => other),
    );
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
    const { cost, airspace, layers, settings } = this.job;
    const { spacingM } = layers[this.pieces[a >> 1].layer].swath;
    const [from, to] = [this.at[a], this.at[b]];
    const [before, after] = [this.behind[a] as Point, this.behind[b]];
    let joules = after ? 0 : cost.flightJ / 2;
    if (after && !settings.energy) {
      const [low, high] = [a, b].map((end) => layers[this.pieces[end >> 1].layer].capture.heightM);
      // Climbing a metre takes about as long as flying three.
      joules += 3 * this.metreJ * Math.abs(high - low);
    }
    if (distance(from, to) <= 0.01) {
      // Pieces of one line, flown in turn, need no waypoint between them.
      const degrees = after ? turnDeg(before, from, after) : 0;
      return joules + (degrees > 0.01 ? cost.turnJ(degrees) : 0);
    }
    if (after && distance(from, to) > skipLength * spacingM) joules += skipCharge * spacingM * this.metreJ;
    const way = airspace.way(from, to);
    if (!way) return noWayJ;
    let previous = before;
    let here = from;
    for (let i = 0; i <= way.length; i++) {
      const next = i < way.length ? way[i] : to;
      if (distance(here, next) <= 0.01) continue;
      const [dx, dy] = [next.x - here.x, next.y - here.y];
      joules += (cost.legJ(dx, dy) + cost.legJ(-dx, -dy)) / 2 + cost.turnJ(turnDeg(previous, here, next));
      previous = here;
      here = next;
    }
    return joules + (after ? cost.turnJ(turnDeg(previous, here, after)) : 0);
  }
}
