import { Search, type Trial } from '../search/search.ts';
import { ringsOver } from '../strokes/rings.ts';
import type { Pattern } from './pattern.ts';

/** Shrinking rings from half a spacing inside the outline. */
export const rings: Pattern = {
  holdsOverlap: true,
  ownOrder: false,
  crosshatches: false,
  propose(job, progress) {
    const search = new Search(job, progress);
    return [search.finished(allRings(search))];
  },
};

export function allRings(search: Search): Trial {
  search.stage('Shrinking rings', 0.55, 0.6);
  return search.tried(search.laid((ground) => [ringsOver(ground, ground.plain)]));
}
