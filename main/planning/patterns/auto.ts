import { unlessRefused } from '../flights/unless-refused.ts';
import { Search, type Trial } from '../search/search.ts';
import { bent } from '../strokes/bent-lines.ts';
import {
  halved,
  splitLinesOver,
  turned,
  withHeadlands,
  type Alternative,
  type Part,
} from '../strokes/parts.ts';
import { ringsOver } from '../strokes/rings.ts';
import { bestGrid } from './grid.ts';
import type { Pattern } from './pattern.ts';
import { allRings } from './rings.ts';

/**
 * The cheapest of `grid`, `rings` and a mix, part by part. It finishes the very plans that those two would give,
 * so it is never dearer than either.
 */
export const auto: Pattern = {
  holdsOverlap: true,
  ownOrder: false,
  crosshatches: true,
  propose(job, progress) {
    const search = new Search(job, progress);
    const plain = search.plain();
    const grid = bestGrid(plain);
    const mixed = bestMix(search, plain === search ? grid : search.tried(grid.layout));
    const mayRing = search.grounds.some((ground) => ground.mixes && ground.fixedAngle === null);
    const others = [
      ...(mixed === grid ? [] : [() => mixed]),
      ...(mayRing && !job.settings.crosshatch ? [() => allRings(search)] : []),
    ];
    return [plain.finished(grid),
      ...others.flatMap((trial) => unlessRefused(() => search.finished(trial())) ?? []),
    ];
  },
};

/** Of the trials that a part may have, the shares for each kind of change. */
const shares = { headlands: 1 / 3, halves: 1 / 5, bends: 1 / 8 };

function bestMix(search: Search, grid: Trial): Trial {
  search.stage('Mixing patterns', 0.2, 0.55);
  const cut = search.grounds.map((ground) =>
    ground.mixes ? splitLinesOver(ground, search.work.cuts) : null,
  );
  const kept = (i: number) => grid.layout.filter(({ ground }) => ground === search.grounds[i]);
  const split = cut.some((parts) => parts)
    ? search.tried(search.crossed(cut.flatMap((parts, i) => parts ?? kept(i))))
    : grid;
  const start = split.scoreJ < grid.scoreJ ? split : grid;
  // A second headland gives another flight its way home.
  const headlands = grid.routes.length > 1 && !search.job.plain ? [1, 2] : [1];
  return search.improved(start, search.work.mixingStrokes, (part: Part, count): Alternative[] => {
    if (!part.ground.mixes) return [];
    const free = part.ground.fixedAngle === null;
    return interleaved([
      free ? bent(part, Math.ceil(count * shares.bends)) : [],
      withHeadlands(part, Math.ceil((count * shares.headlands) / headlands.length), headlands),
      halved(part, Math.floor(count * shares.halves), search.work.cuts),
      turned(part, start === grid ? 0 : 2),
      free && start.layout.length > 1 ? [() => [ringsOver(part.ground, part.shape)]] : [],
    ]);
  });
}

/** One list from several, each spread evenly through it. */
function interleaved<T>(lists: T[][]): T[] {
  return lists
    .flatMap((list) => list.map((item, i) => ({ item, at: (i + 0.5) / list.length })))
    .sort((a, b) => a.at - b.at)
    .map(({ item }) => item);
}
