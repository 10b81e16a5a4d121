import { cameraRuns } from '../coverage/measure.ts';
import { patchGaps, patchThin } from '../coverage/patch-gaps.ts';
import type { Tally } from '../coverage/tally.ts';
import { alongRing, type Witnesses } from '../coverage/witnesses.ts';
import { polygonsOf } from '../../geometry/clip.ts';
import { boxCentre, boxOf, shapeArea, shapeContains, type Point, type Shape } from '../../geometry/point.ts';
import type { Job, Layer, Route } from '../job.ts';
import { promised } from '../promises/promised.ts';
import type { Draft } from '../routing/draft.ts';
import { tidyRoute } from '../routing/tidy-route.ts';
import { shortfallsOf, type Shortfall } from '../promises/verify.ts';
import type { Terms } from './tighten.ts';
import { insertPatch } from './insert-patch.ts';
import { restIdleLinks } from './link-cameras.ts';
import { polish, tallyOf, thinAllowance, witnessesOf } from './polisher.ts';

export interface Finish {
  witnesses: Witnesses[];
  perSpacing: number;
  prices: number[];
  passes: number;
  /** The share of the target that may stay unimaged without another round. */
  unimagedShare: number;
}

interface State {
  layer: number;
  terms: Terms;
  tally: Tally;
  /** Witnesses added where gaps were found. */
  extra: Point[];
  /** As of the last round, and whether moving has stopped helping. */
  excess: number;
  stuck: boolean;
}

interface Faults {
  /** Ground that must be brought into sight. */
  gaps: Shape;
  /** Ground with thin overlap, and by what share of the target there is too much of it. */
  thin: Shape;
  excess: number;
}

const movingRounds = 5;
const mostRounds = 9;
/** After the first rounds, anything safely within the promise's 1e-4 will do. */
const lastUnimagedShare = 8e-5;
/** Kept in hand on the overlap promises, since another measurement draws its arcs differently. */
const overlapMarginPct = 0.02;

/**
 * Polishes flights to the full, then measures them on the true polygons. Whatever slipped between the witnesses
 * becomes witnesses too, and is mended, until the promises hold.
 */
export function finish(
  job: Job,
  drafts: Draft[],
  how: Finish,
): { routes: Route[]; shortfalls: Shortfall[]; kept: boolean } {
  const states = job.layers.map((_, layer): State => {
    const tally = tallyOf(job, drafts, layer, how.witnesses[layer]);
    const terms: Terms = {
      price: how.prices[layer],
      thinShare: thinAllowance(job, drafts, layer, tally),
      finestStep: 0.02,
    };
    terms.price = polish(job, drafts, layer, tally, terms, how.passes, true);
    restIdleLinks(drafts, layer, tally);
    return { layer, terms, tally, extra: [], excess: 0, stuck: false };
  });

  for (let round = 0; ; round++) {
    const routes = drafts.map((draft) => tidyRoute(draft, job.airspace));
    const shortfalls = shortfallsOf(job, routes);
    const unimagedShare = round < 2 ? how.unimagedShare : lastUnimagedShare;
    const faults = states
      .map((state) => ({
        state,
        ...faultsOf(job.layers[state.layer], shortfalls[state.layer], unimagedShare),
      }))
      .filter(({ gaps, excess }) => gaps.length || excess > 0);
    if (!faults.length || round === mostRounds) return { routes, shortfalls, kept: !faults.length };
    for (const { state, ...fault } of faults) {
      state.stuck ||= round >= movingRounds || (round > 1 && fault.excess > Math.max(0, state.excess / 2));
      state.excess = fault.excess;
      if (!state.stuck) mendByMoving(job, drafts, state, fault, how.perSpacing, round);
      else mendByAdding(job, drafts, state, fault);
    }
  }
}

function faultsOf({ target }: Layer, shortfall: Shortfall, unimagedShare: number): Faults {
  const share = (ground: Shape) => shapeArea(ground) / shapeArea(target);
  const allowed = (pct: number) => 1 - (pct + overlapMarginPct) / 100;
  const { imagedPct: unimaged, withinHalfSpacingPct: thin, withinThreeQuartersPct: far } = shortfall;
  return {
    gaps: [
      ...(share(unimaged) > unimagedShare ? unimaged : []),
      ...(share(far) > allowed(promised.withinThreeQuartersPct) ? far : []),
    ],
    thin,
    excess: share(thin) - allowed(promised.withinHalfSpacingPct),
  };
}

function mendByMoving(
  job: Job,
  drafts: Draft[],
  state: State,
  { gaps, excess }: Faults,
  perSpacing: number,
  round: number,
): void {
  const { layer, terms } = state;
  state.extra = state.extra.concat(spotsIn(gaps, job.layers[layer].swath.spacingM / perSpacing));
  // Legs have settled between the old witnesses, so only new ones show where overlap is thin.
  const witnesses = witnessesOf(job.layers[layer], perSpacing, state.extra, excess > 0 ? round + 1 : 0);
  state.tally = tallyOf(job, drafts, layer, witnesses);
  terms.mend = excess > 0 ? 'overlap' : 'gaps';
  if (excess > 0) terms.price *= excess > 0.002 || round > 0 ? 3 : 1.5;
  polish(job, drafts, layer, state.tally, terms, 1, false);
}

/** The last resort: patches from the true polygons, left as they are. */
function mendByAdding(
  job: Job,
  drafts: Draft[],
  { layer, tally }: State,
  { gaps, thin, excess }: Faults,
): void {
  const flown = cameraRuns(drafts, layer).map((points) => ({ points, closed: false, layer }));
  const patches = gaps.length
    ? patchGaps(job, layer, flown, 'overlap')
    : patchThin(job, layer, largest(thin, 1.5 * excess * shapeArea(job.layers[layer].target)));
  for (const patch of patches) insertPatch(job, drafts, patch, tally);
}

/** Spots along each gap's outline, and its middle. */
function spotsIn(gaps: Shape, stepM: number): Point[] {
  return gaps.flatMap((ring) => [
    ...alongRing(ring, stepM),
    ...[boxCentre(boxOf([ring]))].filter((centre) => shapeContains([ring], centre)),
  ]);
}

/** The largest pieces of some ground that make up `areaM2`. */
function largest(ground: Shape, areaM2: number): Shape {
  const pieces = polygonsOf(ground).sort((a, b) => shapeArea(b) - shapeArea(a));
  let sumM2 = 0;
  return pieces.filter((piece) => (sumM2 += shapeArea(piece)) - shapeArea(piece) < areaM2).flat();
}
