import type { Pattern } from '../../../shared/settings.ts';
import type { Job } from '../job.ts';
import { finish } from '../polish/finish.ts';
import { routesJ, witnessesOf } from '../polish/polisher.ts';
import type { ShrinkingRings } from '../ssdp/shrinking-rings.ts';
import { Layouts, type Alternative, type Block } from '../strokes/layouts.ts';
import { plainShape } from '../strokes/ground.ts';
import { ringStrokes, sumOffsets } from '../strokes/rings.ts';
import type { Measured } from '../promises/verify.ts';
import { budgets } from './effort.ts';
import { trialPerSpacing, Trials, type Trial } from './trials.ts';

export interface Candidate extends Measured {
  offsets?: ShrinkingRings;
}

type Finalist = Trial & Pick<Candidate, 'offsets'>;

/** Deep routing, and then finishing, seldom move one finalist past another by more than these. */
const deepMargin = 0.06;
const finishMargin = 0.02;

/**
 * Searches for the cheapest routes of a pattern, and returns those that may be. `auto` runs the very searches
 * that `grid` and `rings` do before it mixes them, so it is dearer than either only where a margin
 * above drops a layout that would have won.
 */
export function chooseRoutes(
  job: Job,
  pattern: Exclude<Pattern, 'ssdp'>,
  onProgress: (stage: string, fraction: number) => void,
): Candidate[] {
  const { effort, crosshatch, gridAngleDeg } = job.settings;
  const budget = budgets[effort];
  const trials = new Trials(job);
  const leastOf = (list: Trial[]) => Math.min(...list.map(({ joules }) => joules));

  /** Tries other ways to cover each block in turn, the largest first, for as long as `strokeBudget` lasts. */
  function improved(
    start: Trial,
    strokeBudget: number,
    alternativesOf: (block: Block, count: number) => Alternative[],
    report: (done: number) => void,
  ): Trial {
    const strokesIn = (blocks: Block[]) => blocks.reduce((sum, block) => sum + block.strokes.length, 0);
    // Both directions of a crosshatch are laid together, and must stay so.
    const allowed = crosshatch ? 0 : Math.floor(strokeBudget / (15 + strokesIn(start.blocks)));
    const blocks = start.blocks
      .filter((block) => block.sweep)
      .sort((a, b) => b.strokes.length - a.strokes.length);
    let [best, left] = [start, allowed];
    for (let i = 0; i < blocks.length && left > 0; i++) {
      const count = Math.min(
        left,
        Math.max(2, Math.round((left * blocks[i].strokes.length) / (1 + strokesIn(blocks.slice(i))))),
      );
      const others = best.blocks.filter((block) => block !== blocks[i]);
      for (const alternative of alternativesOf(blocks[i], count).slice(0, count)) {
        const replacement = alternative();
        if (!replacement.length) continue;
        report(1 - left-- / allowed);
        const trial = trials.run([...others, ...replacement], budget.quick, best.joules);
        if (trial.scoreJ < best.scoreJ) best = trial;
      }
    }
    return best;
  }

  const finalists: Finalist[] = [];
  if (pattern !== 'rings') {
    onProgress('Laying lines', 0.05);
    const layouts = new Layouts(job, budget.cuts);
    const grid = improved(
      trials.run(layouts.grid(), budget.quick),
      budget.turningStrokes,
      (block, count) => layouts.turned(block, Math.min(5, count)),
      (done) => onProgress('Laying lines', 0.1 + 0.1 * done),
    );
    finalists.push(grid);
    if (pattern === 'auto') {
      onProgress('Mixing patterns', 0.2);
      const parts = layouts.split();
      const split = parts ? trials.run(parts, budget.quick) : grid;
      const start = split.scoreJ < grid.scoreJ ? split : grid;
      const lanes = grid.drafts.length > 1 ? [1, 2] : [1];
      const mixes = (block: Block, count: number) =>
        interleaved([
          layouts.laned(block, Math.ceil(count / 3 / lanes.length), lanes),
          layouts.halved(block, Math.floor(count / 5)),
          layouts.turned(block, start === grid ? 0 : 2),
          start.blocks.length > 1 && gridAngleDeg === null ? [layouts.ringed(block)] : [],
        ]);
      const mixed = improved(start, budget.mixingStrokes, mixes, (done) =>
        onProgress('Mixing patterns', 0.25 + 0.3 * done),
      );
      if (mixed !== grid) finalists.push(mixed);
    }
  }
  if (pattern === 'rings' || (pattern === 'auto' && !crosshatch && gridAngleDeg === null)) {
    onProgress('Shrinking rings', 0.55);
    const each = job.layers.map(({ target, swath }, layer) => ({
      layer,
      shape: [],
      ...ringStrokes(job, layer, plainShape(target, swath)),
    }));
    finalists.push({
      ...trials.run(each, budget.quick, (1 + deepMargin) * leastOf(finalists)),
      offsets: sumOffsets(each.map(({ offsets }) => offsets)),
    });
  }

  const routed = finalists
    .filter(({ joules }) => joules <= (1 + deepMargin) * leastOf(finalists))
    .map((trial, i) => {
      onProgress('Ordering and cutting flights', 0.6 + 0.05 * i);
      return budget.deep ? { ...trial, ...trials.deepen(trial, budget.deep) } : trial;
    });

  const witnesses =
    budget.perSpacing === trialPerSpacing
      ? trials.witnesses
      : job.layers.map((layer) => witnessesOf(layer, budget.perSpacing));
  const candidates: (Candidate & { kept: boolean })[] = [];
  let bestJ = Infinity;
  for (const { drafts, joules, offsets } of routed.sort((a, b) => a.joules - b.joules)) {
    if (joules > (1 + finishMargin) * bestJ) break;
    onProgress('Trimming lines', 0.75 + 0.05 * candidates.length);
    const finished = finish(job, drafts, { ...budget, witnesses, prices: trials.prices });
    if (finished.kept) bestJ = Math.min(bestJ, routesJ(job, finished.routes));
    candidates.push({ ...finished, offsets });
  }
  return bestJ < Infinity ? candidates.filter(({ kept }) => kept) : candidates;
}

/** One list from several, each spread evenly through it. */
function interleaved<T>(lists: T[][]): T[] {
  return lists
    .flatMap((list) => list.map((item, i) => ({ item, at: (i + 0.5) / list.length })))
    .sort((a, b) => a.at - b.at)
    .map(({ item }) => item);
}
