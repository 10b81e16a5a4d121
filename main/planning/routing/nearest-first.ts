import { distance, type Point } from '../../geometry/point.ts';
import type { Links } from './links.ts';
import type { Piece } from './pieces.ts';

/** A first tour for search to better: always on to the nearest end, in the same block while any of it is left. */
export function nearestFirst(
  links: Links,
  rankOf: (piece: Piece) => number,
  starts = new Map<number, Point>(),
): number[] {
  const { pieces } = links;
  const left = new Map<number, Set<number>>();
  pieces.forEach(({ block }, i) => left.set(block, (left.get(block) ?? new Set<number>()).add(i)));
  const nearest = (at: number, among: Iterable<number>) => {
    let [best, bestM] = [-1, Infinity];
    for (const piece of among) {
      for (let end = 2 * piece; end < 2 * piece + 2; end++) {
        const awayM = distance(links.at[at], links.at[end]);
        if (awayM < bestM) [best, bestM] = [end, awayM];
      }
    }
    return best;
  };

  const entries: number[] = [];
  for (let at = links.firstHome; left.size;) {
    const ranks = [...left.values()].map(([first]) => rankOf(pieces[first]));
    const least = Math.min(...ranks);
    const due = [...left.values()].filter((_, i) => ranks[i] === least);
    const { block } =
      pieces[
        nearest(
          at,
          due.flatMap((set) => [...set]),
        ) >> 1
      ];
    const own = left.get(block) as Set<number>;
    left.delete(block);
    const start = starts.has(block)
      ? links.at.findIndex((point, end) => point === starts.get(block) && own.has(end >> 1))
      : -1;
    for (let first = start; own.size; first = -1) {
      const entry =
        first >= 0 ? first : (links.neighbours[at]?.find((end) => own.has(end >> 1)) ?? nearest(at, own));
      own.delete(entry >> 1);
      entries.push(entry);
      at = entry ^ 1;
    }
  }
  return entries;
}
