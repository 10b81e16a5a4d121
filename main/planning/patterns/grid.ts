import { Search, type Trial } from '../search/search.ts';
import { linesOver, turned } from '../strokes/parts.ts';
import type { Pattern } from './pattern.ts';

/** Parallel lines at the best or a given angle, one set for each group of regions. */
export const grid: Pattern = {
  holdsOverlap: true,
  ownOrder: false,
  crosshatches: true,
  propose(job, progress) {
    const search = new Search(job, progress).plain();
    return search.finalists(bestGrid(search));
  },
};

/** A part has no more angles than this that route differently. */
const mostAngles = 12;

export function bestGrid(search: Search): Trial {
  search.stage('Laying lines', 0.05, 0.2);
  return search.improved(search.tried(search.laid(linesOver)), search.work.turningStrokes, (part, count) =>
    turned(part, Math.min(mostAngles, count)),
  );
}
