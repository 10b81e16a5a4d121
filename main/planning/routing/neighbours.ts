import Flatbush from 'flatbush';
import { boxOf, distance, distanceToSegment, type Point } from '../../geometry/point.ts';
import type { Job } from '../job.ts';
import type { End } from './link-price.ts';
import type { Piece } from './pieces.ts';
import { Sets } from './sets.ts';

/** Pieces within this many spacings of each other are neighbours. The next line but one is at 2. */
const reach = 1.35;

/** Whether a link is a mere turn: to the nearer end of a piece that runs beside it, and not a jump. */
export function isTurn(job: Job, a: End, b: End): boolean {
  return turnsTo(job, a.at, b) || turnsTo(job, b.at, a);
}

function turnsTo(job: Job, from: Point, { at, piece }: End): boolean {
  const { points } = piece as Piece;
  const nearestM = Math.min(distance(from, points[0]), distance(from, points[points.length - 1]));
  return nearestM >= distance(from, at) && isBeside(job, from, piece as Piece);
}

/**
 * Tells whether a flight takes its ground in one piece. Ground that is not joined in the first place, such as
 * two blocks, may be one piece each.
 */
export class Neighbours {
  private graph: { beside: number[][]; groupOf: number[] } | null = null;
  private readonly marks: Int32Array;
  private mark = 0;

  constructor(
    private readonly job: Job,
    private readonly pieces: Piece[],
  ) {
    this.marks = new Int32Array(pieces.length);
  }

  areOnePiece(members: number[]): boolean {
    const { beside, groupOf } = this.built();
    const { marks } = this;
    const unreached = ++this.mark;
    for (const piece of members) marks[piece] = unreached;
    const groups = new Set<number>();
    for (const seed of members) {
      if (marks[seed] !== unreached) continue;
      if (groups.has(groupOf[seed])) return false;
      groups.add(groupOf[seed]);
      marks[seed] = 0;
      for (const open = [seed]; open.length;) {
        for (const other of beside[open.pop() as number]) {
          if (marks[other] !== unreached) continue;
          marks[other] = 0;
          open.push(other);
        }
      }
    }
    return true;
  }

  /** The same for the stretches of a path that end at `last`, asked from the shortest to the longest. */
  stretchesTo(): (last: number) => (first: number) => boolean {
    const { job, pieces } = this;
    // For each piece, where the stretch begins that reaches it from neighbour to neighbour.
    const unbroken = [0];
    for (let i = 1; i < pieces.length; i++)
      unbroken.push(areBeside(job, pieces[i - 1], pieces[i]) ? unbroken[i - 1] : i);
    return (last) => {
      const sets = new Sets();
      const groups = new Set<number>();
      let lowest = last + 1;
      return (first) => {
        if (first >= unbroken[last]) return true;
        const { beside, groupOf } = this.built();
        while (lowest > first) {
          groups.add(groupOf[--lowest]);
          for (const other of beside[lowest]) if (other > lowest && other <= last) sets.join(lowest, other);
        }
        return last - first + 1 - sets.joins === groups.size;
      };
    };
  }

  private built() {
    if (this.graph) return this.graph;
    const { job, pieces } = this;
    const boxes = pieces.map(({ points }) => boxOf([points]));
    const index = new Flatbush(pieces.length);
    for (const { minX, minY, maxX, maxY } of boxes) index.add(minX, minY, maxX, maxY);
    index.finish();
    const beside = pieces.map((): number[] => []);
    const groups = new Sets();
    boxes.forEach(({ minX, minY, maxX, maxY }, i) => {
      const padM = reach * job.layers[pieces[i].layer].swath.spacingM;
      for (const other of index.search(minX - padM, minY - padM, maxX + padM, maxY + padM)) {
        if (other <= i || !areBeside(job, pieces[i], pieces[other])) continue;
        beside[i].push(other);
        beside[other].push(i);
        groups.join(i, other);
      }
    });
    return (this.graph = { beside, groupOf: pieces.map((_, i) => groups.rootOf(i)) });
  }
}

function areBeside(job: Job, a: Piece, b: Piece): boolean {
  if (a.block !== b.block || a.layer !== b.layer) return false;
  return (
    a.points.some((point) => isBeside(job, point, b)) || b.points.some((point) => isBeside(job, point, a))
  );
}

function isBeside({ layers }: Job, point: Point, { points, layer }: Piece): boolean {
  const reachM = reach * layers[layer].swath.spacingM;
  for (let i = 1; i < points.length; i++)
    if (distanceToSegment(point, points[i - 1], points[i]) <= reachM) return true;
  return false;
}
