import { cameraRuns } from '../coverage/measure.ts';
import { patchUnseen } from '../coverage/patch-gaps.ts';
import { sightOf } from '../coverage/sight.ts';
import { Tally } from '../coverage/tally.ts';
import { Witnesses } from '../coverage/witnesses.ts';
import { roundsCorners } from '../energy/corners.ts';
import { pathJ } from '../cost/cost.ts';
import { outlineLength, shapeArea, type Point } from '../../geometry/point.ts';
import type { Job, Layer, Route } from '../job.ts';
import type { Draft } from '../routing/draft.ts';
import { insertPatch } from './insert-patch.ts';
import { tighten, type Terms } from './tighten.ts';

/** What a leg is sure to see is taken as smaller by this share of the witnesses' step, for the ground between them. */
const sightMargin = 0.15;
/** In spacings times the witnesses' step, as measured against the true polygons. */
const hiddenPerLeg = 0.1;
/** Past this, lines would grow far to take in a witness or two. */
const highestPrice = 12;
const fewestWitnesses = 1500;
const mostWitnesses = 400_000;

/**
 * The share of the witnesses that search may leave with thin overlap. The promise allows 2 % of the target, but
 * rounded corners take some, and each waypoint settles just where it misses witnesses, which hides a little more.
 */
export function thinAllowance(
  job: Job,
  drafts: Draft[],
  layer: number,
  { witnesses, lattice }: Tally,
): number {
  const legs = drafts.reduce((sum, { layers }) => sum + layers.filter((each) => each === layer).length, 0);
  const hidden = (hiddenPerLeg * legs * job.layers[layer].swath.spacingM) / (lattice * witnesses.stepM);
  return Math.max(0.008, (roundsCorners(job.settings) ? 0.0155 : 0.019) - hidden);
}

/**
 * Witnesses for a layer at about `perSpacing` to a line spacing; closer on a tiny site, sparser on a vast one.
 * Each `variant` puts them in other places.
 */
export function witnessesOf(
  { target, swath }: Layer,
  perSpacing: number,
  extra: Point[] = [],
  variant = 0,
): Witnesses {
  const sideM = Math.sqrt(shapeArea(target));
  const outlineM = outlineLength(target);
  const enoughM = Math.max(sideM / Math.sqrt(fewestWitnesses), outlineM / fewestWitnesses);
  const affordableM = Math.max(sideM / Math.sqrt(mostWitnesses), outlineM / mostWitnesses);
  const stepM = Math.max(affordableM, Math.min(swath.spacingM / perSpacing, enoughM));
  return new Witnesses(target, stepM * 1.03 ** variant, extra);
}

export function tallyOf(job: Job, drafts: Draft[], layer: number, witnesses: Witnesses): Tally {
  const { swath } = job.layers[layer];
  const tally = new Tally(
    witnesses,
    sightOf(swath, sightMargin * Math.min(witnesses.stepM, swath.spacingM / 8)),
  );
  for (const run of cameraRuns(drafts, layer)) tally.countPath(run);
  return tally;
}

/**
 * Tightens one layer's legs for some passes. Gaps are closed by moving what is there; only those left after the
 * first pass get a stroke of their own. With `adapt`, the price of thin overlap is steered so that the allowance
 * is used but not passed; the last price is returned.
 */
export function polish(
  job: Job,
  drafts: Draft[],
  layer: number,
  tally: Tally,
  terms: Terms,
  passes: number,
  adapt: boolean,
): number {
  let { price } = terms;
  for (let pass = 0; pass < passes; pass++) {
    if (adapt && pass) {
      const used = tally.thin / Math.max(1, tally.lattice) / terms.thinShare;
      price =
        used > 1.001
          ? Math.min(highestPrice, price * Math.min(4, 1.5 * used ** 2))
          : Math.max(0.6, price * Math.max(0.45, 0.85 * used ** 2));
    }
    tighten(job, drafts, layer, tally, { ...terms, price });
    if (pass === 0)
      for (const patch of patchUnseen(tally, job.airspace, layer)) insertPatch(job, drafts, patch, tally);
  }
  return price;
}

export function routesJ(job: Job, routes: Route[]): number {
  return routes.reduce((sum, route) => sum + job.cost.flightJ + pathJ(job.cost, route.points), 0);
}
