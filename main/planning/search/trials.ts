import { patchGaps } from '../coverage/patch-gaps.ts';
import type { Witnesses } from '../coverage/witnesses.ts';
import { flyRoute } from '../flights/fly-route.ts';
import { outlineLength, shapeArea } from '../../geometry/point.ts';
import type { Job, Layer, Stroke } from '../job.ts';
import { withLinksShooting } from '../polish/link-cameras.ts';
import { polish, routesJ, tallyOf, thinAllowance, witnessesOf } from '../polish/polisher.ts';
import type { Draft } from '../routing/draft.ts';
import { unlessRefused } from '../flights/unless-refused.ts';
import { missingBatteries, withBudgets } from '../flights/fit-flights.ts';
import { routeStrokes, type RoutingWork } from '../routing/route-strokes.ts';
import { noRoom } from '../site/check-reach.ts';
import type { Block } from '../strokes/layouts.ts';

/** A layout, routed and roughly polished. */
export interface Trial {
  blocks: Block[];
  drafts: Draft[];
  /** The energy to expect once it is finished. */
  joules: number;
  /**
   * The same with a charge for each waypoint, so that a plain layout beats a fussy one that saves next to
   * nothing, and a heavy one for each battery too many.
   */
  scoreJ: number;
}

/** Witnesses to a line spacing in a trial. */
export const trialPerSpacing = 4;
/** In spacings of flight. */
const waypointCharge = 0.35;

/** Shares of a budget. Finishing may add a little to a flight, so none should be quite full before it. */
const aimedLoad = 0.985;
const highestLoad = 0.997;
const longestStretch = 1.1;

/** Judges layouts by flying them: estimates cannot tell what routing and tightening will make of one. */
export class Trials {
  readonly witnesses: Witnesses[];
  /** For each layer, the price of thin overlap at which tightening uses about all of the allowance. */
  readonly prices: number[];

  /** The least that polishing has left of any layout's energy, as a share. */
  private bestShrink = 0.96;

  constructor(private readonly job: Job) {
    this.witnesses = job.layers.map((layer) => witnessesOf(layer, trialPerSpacing));
    this.prices = job.layers.map(likelyPrice);
  }

  /**
   * Routes a layout again, for longer. Routing sees strokes before they are trimmed and the ground as level, so
   * the budget that it is given is stretched or shrunk by what the first trial's flights really take.
   */
  deepen(trial: Trial, work: RoutingWork): Trial {
    const load = trial.drafts.length > 1 ? this.fullest(trial) : aimedLoad;
    const stretch = Math.min(longestStretch, aimedLoad / load);
    const options = [trial];
    if (Math.abs(stretch - 1) > 0.01) {
      const stretched = unlessRefused(() => this.run(trial.blocks, work, Infinity, stretch));
      if (stretched && this.fullest(stretched) <= Math.max(highestLoad, load - 0.01)) {
        if (load > 1) return stretched;
        options.push(stretched);
      }
    }
    if (options.length === 1) options.push(this.run(trial.blocks, work));
    return options.reduce((a, b) => (b.scoreJ < a.scoreJ ? b : a));
  }

  /** The largest share of its budget that a flight takes. */
  private fullest({ drafts }: Trial): number {
    const { job } = this;
    return Math.max(
      ...drafts.map((draft) => flyRoute(job, draft).energyJ / job.vehicles[draft.vehicle].budgetJ),
    );
  }

  /** A layout that plainly cannot come under `rivalJ` is routed but not polished. */
  run(blocks: Block[], work: RoutingWork, rivalJ = Infinity, stretch = 1): Trial {
    const { job, witnesses, prices } = this;
    const metreJ = job.cost.legJ(1, 0);
    const strokes = job.layers.flatMap((_, layer) => strokesOf(job, blocks, layer));
    const drafts = withLinksShooting(job, routeStrokes(withBudgets(job, stretch), strokes, work));

    const routedJ = routesJ(job, drafts);
    if (routedJ * (this.bestShrink - 0.04) > rivalJ)
      return { blocks, drafts, joules: Infinity, scoreJ: Infinity };
    let joules = 0;
    job.layers.forEach(({ swath }, layer) => {
      const tally = tallyOf(job, drafts, layer, witnesses[layer]);
      polish(job, drafts, layer, tally, { price: prices[layer], thinShare: 1, finestStep: 0.06 }, 2, false);
      // Allowance left over is worth less than its price; winning back an excess gets dearer the larger it is.
      const allowance = thinAllowance(job, drafts, layer, tally);
      const excess = tally.thin / Math.max(1, tally.lattice) / allowance - 1;
      const excessM2 = excess * allowance * tally.lattice * witnesses[layer].stepM ** 2;
      joules += ((excess > 0 ? 1.5 + excess : 0.7) * prices[layer] * excessM2 * metreJ) / swath.spacingM;
    });
    joules += routesJ(job, drafts);
    this.bestShrink = Math.min(this.bestShrink, joules / routedJ);
    const waypoints = drafts.reduce((sum, draft) => sum + draft.points.length, 0);
    const fussJ = waypoints * waypointCharge * job.layers[0].swath.spacingM * metreJ;
    return { blocks, drafts, joules, scoreJ: (joules + fussJ) * (1 + missingBatteries(job, drafts)) };
  }
}

/** Zones may leave nothing of a small layout, and then it is all patches. */
function strokesOf(job: Job, blocks: Block[], layer: number): Stroke[] {
  const laid = blocks.flatMap((block) => (block.layer === layer ? block.strokes : []));
  const strokes = laid.length ? laid : patchGaps(job, layer, [], 'overlap');
  if (strokes.length) return strokes;
  throw noRoom(job, job.layers[layer]);
}

/** Thin overlap arises along outlines and is allowed by area, so it is scarce where outlines are long. The curve is a fit. */
function likelyPrice({ target, swath }: Layer): number {
  const edginess = (outlineLength(target) * swath.spacingM) / shapeArea(target);
  return Math.max(0.5, Math.min(6, 3.5 * edginess ** 0.6));
}
