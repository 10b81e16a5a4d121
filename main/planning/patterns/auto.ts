import { unlessRefused } from '../flights/unless-refused.ts';
import { isVast, Search, type Trial } from '../search/search.ts';
import { bent } from '../strokes/bent-lines.ts';
import { halved, splitLinesOver, turned, withHeadlands } from '../strokes/parts.ts';
import { ringsOver } from '../strokes/rings.ts';
import { bestGrid } from './grid.ts';
import type { Pattern } from './pattern.ts';
import { allRings } from './rings.ts';

/** Over thousands of strokes the luck of finishing evens out, so a trial that is this far behind cannot win. */
const vastMargin = 0.04;

/**
 * The cheapest of `grid`, `rings` and a mix, part by part. It finishes the very plans that those two would give,
 * so it is never dearer than either.
 */
export const auto: Pattern = {
  holdsOverlap: true,
  ownOrder: false,
  crosshatches: true,
  propose(job, progress) {
    const plain = new Search(job, progress).plain();
    const grid = bestGrid(plain);
    const search = plain.beside(job);
    const mixed = search.work.compares
      ? bestMix(search, plain.job === job ? grid : search.tried(grid.layout))
      : grid;
    const mayRing = search.grounds.some((ground) => ground.mixes && ground.fixedAngle === null);
    const ringed = mayRing && !job.settings.crosshatch ? unlessRefused(() => allRings(search)) : null;

    const leastJ = Math.min(grid.scoreJ, mixed.scoreJ, ringed?.scoreJ ?? Infinity);
    const mayWin = (trial: Trial) => !isVast(trial) || trial.scoreJ <= (1 + vastMargin) * leastJ;
    const others = [
      () => (mixed !== grid && mayWin(mixed) ? search.finalists(mixed) : []),
      () => (ringed && mayWin(ringed) ? [search.finished(ringed)] : []),
    ].flatMap((proposals) => unlessRefused(proposals) ?? []);
    return [...(mayWin(grid) || !others.length ? plain.finalists(grid) : []), ...others];
  },
};

/** The share of the trials that goes to the parts' own lines. The rest tries headlands beside what is then best. */
const linesShare = 0.4;

function bestMix(search: Search, grid: Trial): Trial {
  const { job, work, grounds } = search;
  search.stage('Mixing patterns', 0.2, 0.35);
  const cut = grounds.map((ground) => (ground.mixes ? splitLinesOver(ground, work.cuts) : null));
  const kept = (i: number) =>
    grid.layout.filter(({ ground, layer }) => ground === grounds[i] && layer === ground.layer);
  const split =
    cut.some((parts) => parts) && search.tried(search.crossed(cut.flatMap((parts, i) => parts ?? kept(i))));
  const start = split && split.scoreJ < grid.scoreJ ? split : grid;

  const lined = search.improved(start, linesShare * work.mixingStrokes, (part, count) => {
    const { ground, shape } = part;
    if (!ground.mixes) return [];
    const halves = halved(part, Math.ceil(count / 2), work.cuts);
    if (ground.fixedAngle !== null) return halves;
    const ringed = start.layout.length > 1 ? [() => [ringsOver(ground, shape)]] : [];
    return interleaved([
      bent(part, Math.ceil(count / 4)),
      halves,
      turned(part, Math.ceil(count / 4)),
      ringed,
    ]);
  });

  search.stage('Mixing patterns', 0.35, 0.55);
  // A second headland gives another flight its way home.
  const counts = grid.routes.length > 1 && !job.plain ? [1, 2] : [1];
  return search.improved(lined, (1 - linesShare) * work.mixingStrokes, (part, count) =>
    part.ground.mixes ? withHeadlands(part, Math.ceil(count / (counts.length + 1)), counts) : [],
  );
}

/** One list from several, each spread evenly through it. */
function interleaved<T>(lists: T[][]): T[] {
  return lists
    .flatMap((list) => list.map((item, i) => ({ item, at: (i + 0.5) / list.length })))
    .sort((a, b) => a.at - b.at)
    .map(({ item }) => item);
}
