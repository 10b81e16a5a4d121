import { outlineLength, shapeArea, type Point } from '../../geometry/point.ts';
import { allCameraRuns } from '../coverage/measure.ts';
import { patchLacking } from '../coverage/patch-gaps.ts';
import { Tally } from '../coverage/tally.ts';
import { roundsCorners } from '../energy/corners.ts';
import type { Job } from '../job.ts';
import type { StrokeRoute } from '../routing/route-builder.ts';
import { insertPatch } from './insert-patch.ts';
import { crossingsOf, restIdleLinks } from './link-cameras.ts';
import { tighten, type Terms } from './tighten.ts';
import type { Watch } from './watch.ts';

/** Search stops at steps of this many spacings: for a trial, and for a plan. */
const roughStep = 0.06;
const fineStep = 0.02;
/** The promise lets 2 % of the target have thin overlap. Search may use this much; rounded corners take more. */
const thinShare = { stopping: 0.019, rounding: 0.0155, least: 0.008 };
/** Each waypoint settles just where it misses witnesses, and so hides this many spacings times their step. */
const hiddenPerLeg = 0.1;
/** The price of thin overlap. Under the least, lines end short for nothing; over the most they grow far for a witness or two. */
const prices = { least: 0.5, mostAtFirst: 6, most: 12 };
/** In a trial, allowance left over is worth this share of its price, and an excess costs this many times it. */
const spareWorth = 0.7;
const excessCost = 1.5;

/** Moves one layer's line ends and links to the least energy that still covers its witnesses. Routes change in place. */
export class Polisher {
  /** What ground left with thin overlap is charged, as a multiple of what surveying it costs. */
  price: number;
  /** Witnesses that must be seen more often than their sight asks, each by its place in its watch. */
  extraNeeds = new Map<Watch, Int16Array>();
  private readonly laidAt = new WeakMap<Point, Point>();

  constructor(
    readonly job: Job,
    readonly layer: number,
    public watches: Watch[],
  ) {
    // Thin overlap arises along outlines and is allowed by area, so it is dear where outlines are long. The curve is a fit.
    const { target, swath } = job.layers[layer];
    const edginess = (outlineLength(target) * swath.spacingM) / shapeArea(target);
    this.price = Math.max(prices.least, Math.min(prices.mostAtFirst, 3.5 * edginess ** 0.6));
  }

  /** For a trial of newly routed strokes. Returns what finishing is likely to add to the energy, or take off. */
  rough(routes: StrokeRoute[]): number {
    const [tally] = this.passes(routes, 2, () => ({ thinShare: 1, finestStep: roughStep }));
    const allowance = this.allowance(routes, tally);
    const excess = tally.thin / Math.max(1, tally.lattice) / allowance - 1;
    const excessM2 = excess * allowance * tally.lattice * tally.witnesses.stepM ** 2;
    const m2J = this.job.cost.metreJ / this.job.layers[this.layer].swath.spacingM;
    return (excess > 0 ? excessCost + excess : spareWorth) * this.price * excessM2 * m2J;
  }

  /** To the full, steering the price of thin overlap so that the allowance is used but not passed. */
  fine(routes: StrokeRoute[], passes: number): void {
    const tallies = this.passes(routes, passes, (tally, pass) => {
      const thinShare = this.allowance(routes, tally);
      const used = tally.thin / Math.max(1, tally.lattice) / thinShare;
      // By the square of what is used, but never so fast that it swings.
      const change = used > 1.001 ? Math.min(4, 1.5 * used ** 2) : Math.max(0.45, 0.85 * used ** 2);
      if (pass) this.price = Math.max(prices.least, Math.min(prices.most, this.price * change));
      return { thinShare, finestStep: fineStep };
    });
    restIdleLinks(this.job, routes, this.layer, tallies);
  }

  /** One pass of only such moves as cover more. */
  mend(routes: StrokeRoute[], mend: Terms['mend']): void {
    this.passes(routes, 1, (tally) => ({
      thinShare: this.allowance(routes, tally),
      finestStep: fineStep,
      mend,
    }));
  }

  /** Adds strokes, as `lay` finds them in the airspace that it is given. True if there were any. */
  patch(
    routes: StrokeRoute[],
    how: 'alone' | 'joined',
    lay: (airspace: Job['airspace'], laid: (patch: Point[]) => void) => void,
  ): boolean {
    const crossings = crossingsOf(this.job, routes, this.layer);
    const patches: Point[][] = [];
    lay(crossings?.within(this.job.airspace) ?? this.job.airspace, (patch) => {
      crossings?.addPath(patch);
      patches.push(patch);
    });
    for (const patch of patches)
      insertPatch(this.job, routes, this.layer, patch, crossings, how === 'joined');
    return patches.length > 0;
  }

  tallyOf(routes: StrokeRoute[], watch: Watch): Tally {
    const tally = new Tally(watch.witnesses, watch.sight);
    this.extraNeeds.get(watch)?.forEach((extra, i) => (tally.lack[i] += extra));
    for (const run of allCameraRuns(this.job, routes, this.layer)) tally.countRun(run);
    return tally;
  }

  /** Gaps are closed by moving what is there; only those left after the first pass get a stroke of their own. */
  private passes(
    routes: StrokeRoute[],
    count: number,
    termsFor: (tally: Tally, pass: number) => Omit<Terms, 'price'>,
  ): Tally[] {
    const counted = () => this.watches.map((watch) => this.tallyOf(routes, watch));
    let tallies = counted();
    for (let pass = 0; pass < count; pass++) {
      const terms = { ...termsFor(tallies[0], pass), price: this.price };
      tighten(
        this.job,
        routes,
        this.layer,
        { tallies, crossings: crossingsOf(this.job, routes, this.layer), laidAt: this.laidAt },
        terms,
      );
      if (pass > 0 || !tallies.some((tally) => tally.lacks())) continue;
      if (this.patch(routes, 'joined', (airspace, laid) => patchLacking(tallies, airspace, laid)))
        tallies = counted();
    }
    return tallies;
  }

  /** The share of the witnesses that may be left with thin overlap. */
  private allowance(routes: StrokeRoute[], { witnesses, lattice }: Tally): number {
    const { job, layer } = this;
    const legs = routes.reduce((sum, { layers }) => sum + layers.filter((each) => each === layer).length, 0);
    const hidden = (hiddenPerLeg * legs * job.layers[layer].swath.spacingM) / (lattice * witnesses.stepM);
    return Math.max(
      thinShare.least,
      thinShare[roundsCorners(job.settings) ? 'rounding' : 'stopping'] - hidden,
    );
  }
}
