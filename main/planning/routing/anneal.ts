import type { Job } from '../job.ts';
import { exchangeLinks } from './exchange-links.ts';
import type { Links } from './links.ts';
import { seededRandom } from './random.ts';
import { shake } from './shake.ts';
import { Tours, type Tour } from './tours.ts';

/** How long the search may go on: for each piece, and at most. */
export interface RoutingWork {
  perPiece: number;
  most: number;
  /** The tour is only cut into flights, as a plain one is. */
  cutsOnly?: boolean;
}

/** Outweighs any saving, so that a flight over budget or without a battery is only kept for want of another. */
const faultJ = 1e10;
/** The search starts by accepting losses of about a spacing of flight, and ends at this share of that. */
const lastHeat = 0.03;
/** What a shake counts as, besides the pieces that it handles. */
const shakeWork = 10;

/**
 * Searches the order, direction and flight of every piece together: shake, mend by exchanging links, and keep
 * the result by simulated annealing. `work` bounds it, so the same input gives the same flights. It keeps
 * only what `allows` accepts, as that must `start`.
 */
export function anneal(
  job: Job,
  links: Links,
  start: Tour[],
  { perPiece, most }: RoutingWork,
  allows: (tours: Tour[]) => boolean = () => true,
): Tour[] {
  const tours = new Tours(links, job.vehicles, start);
  const work = Math.min(most, perPiece * links.pieces.length);
  const heatJ = job.layers[0].swath.spacingM * job.cost.metreJ;
  const random = seededRandom(1);
  const inUse = () => tours.all.filter((tour) => tour.entries.length);
  exchangeLinks(
    tours,
    Array.from({ length: links.firstHome }, (_, end) => end),
  );
  if (allows(inUse())) tours.keep();
  else tours.restore();
  let best = inUse();
  let bestJ = scoreJ(tours);
  let currentJ = bestJ;
  for (tours.work = 0; tours.work < work; tours.work += shakeWork) {
    exchangeLinks(tours, shake(tours, random));
    const triedJ = scoreJ(tours);
    const temperatureJ = heatJ * lastHeat ** (tours.work / work);
    if (triedJ > currentJ - temperatureJ * Math.log(1 - random()) || !allows(inUse())) {
      tours.restore();
      continue;
    }
    tours.keep();
    currentJ = triedJ;
    if (triedJ < bestJ - 0.01) [best, bestJ] = [inUse(), triedJ];
  }
  return best;
}

function scoreJ(tours: Tours): number {
  let joules = 0;
  for (let slot = 0; slot < tours.all.length; slot++) {
    const overJ = tours.tourJ[slot] - tours.budgetOf(slot);
    joules += tours.tourJ[slot] + (overJ > 0 ? 100 * faultJ + overJ : 0);
  }
  for (const spare of tours.spareBatteries()) if (spare < 0) joules -= spare * faultJ;
  return joules;
}
