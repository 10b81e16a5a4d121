import Flatbush from 'flatbush';
import { boxOf, distanceToSegment, type Point } from '../../geometry/point.ts';
import { Sets } from '../routing/sets.ts';
import type { Job } from '../job.ts';
import type { Piece } from '../routing/pieces.ts';
import { neighbourReach } from '../routing/tidy-tour.ts';

/**
 * The rule of the tidy order for a cut: a flight takes its ground in one piece. Ground that is not joined in
 * the first place, such as two blocks, counts as one piece each.
 */
export function groundInOnePiece(job: Job, pieces: Piece[]): (last: number) => (first: number) => boolean {
  let later: number[][] | undefined;
  let groupOf: number[];
  const joined = pieces.map((piece, i) => i > 0 && areNeighbours(job, pieces[i - 1], piece));
  return (last) => {
    const sets = new Sets();
    const groups = new Set<number>();
    let lowest = last + 1;
    let unbroken = last;
    return (first) => {
      while (unbroken > first && joined[unbroken]) unbroken--;
      if (unbroken <= first) return true;
      if (!later) {
        later = laterNeighbours(job, pieces);
        const all = new Sets();
        later.forEach((others, i) => others.forEach((other) => all.join(i, other)));
        groupOf = pieces.map((_, i) => all.rootOf(i));
      }
      while (lowest > first) {
        groups.add(groupOf[--lowest]);
        for (const other of later[lowest]) if (other <= last) sets.join(lowest, other);
      }
      return last - first + 1 - sets.joins === groups.size;
    };
  };
}

function laterNeighbours(job: Job, pieces: Piece[]): number[][] {
  const boxes = pieces.map(({ points }) => boxOf([points]));
  const index = new Flatbush(pieces.length);
  for (const { minX, minY, maxX, maxY } of boxes) index.add(minX, minY, maxX, maxY);
  index.finish();
  return boxes.map(({ minX, minY, maxX, maxY }, i) => {
    const padM = neighbourReach * job.layers[pieces[i].layer].swath.spacingM;
    const isLater = (other: number) => other > i && areNeighbours(job, pieces[i], pieces[other]);
    return index.search(minX - padM, minY - padM, maxX + padM, maxY + padM, isLater);
  });
}

function areNeighbours({ layers }: Job, a: Piece, b: Piece): boolean {
  if (a.block !== b.block || a.layer !== b.layer) return false;
  const reachM = neighbourReach * layers[a.layer].swath.spacingM;
  const touches = (points: Point[], path: Point[]) =>
    points.some((point) =>
      path.some((end, i) => i > 0 && distanceToSegment(point, path[i - 1], end) <= reachM),
    );
  return touches(a.points, b.points) || touches(b.points, a.points);
}
