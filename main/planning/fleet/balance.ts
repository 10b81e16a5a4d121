import type { Fleet } from '../../../shared/fleet.ts';
import { totalsOf } from '../../../shared/plan.ts';
import { distance } from '../../geometry/point.ts';
import { dynamicsOf, landingOutlay, takeOffOutlay } from '../energy/motion.ts';
import { finePieces, routesOf, ruleFor } from '../flights/cut-flights.ts';
import { cutPath, type Fares } from '../flights/cut-path.ts';
import { faresOf } from '../flights/fares.ts';
import { withBudgets, withoutBattery } from '../flights/load.ts';
import { repriced } from '../flights/reprice.ts';
import { fixedMenders } from '../polish/mender.ts';
import { flown, settle, type Survey } from '../flights/settle.ts';
import { unlessRefused } from '../flights/unless-refused.ts';
import type { Job, Vehicle } from '../job.ts';
import type { Piece } from '../routing/pieces.ts';
import { byTerritory } from './territories.ts';

/** How the cutter's joules turn into time, measured on the least-energy flights. */
interface Pace {
  /** Take-off and landing. */
  fixedS: number;
  watts: number;
  /** What each further aircraft at a home adds to the finish, by waiting for the pad. */
  staggerS: number;
}

/** Shares of the work are even to about one piece. */
const piecesPerShare = 40;
/** Halvings of the time allowed, which settle it to a thousandth. */
const bisections = 10;
/** New ways out and home are priced less exactly than the legs, so no flight is planned quite full. */
const fullest = 0.99;

/**
 * Ways to cut the same camera legs so that all aircraft finish at about the same time. A deadline gives each
 * aircraft a number of flights and a budget for each; the earliest that the legs can be cut to is found by bisection.
 */
export function balancedCuts(thrifty: Survey, fleet: Fleet, latestS: number, tick: () => void): Survey[] {
  const job = withBudgets(thrifty.job, fullest);
  const { energyJ, durationS } = totalsOf(thrifty);
  const pace = paceOf(thrifty, fleet, energyJ);
  const fine = (path: Piece[]) => finePieces(job, path, piecesPerShare, energyJ / job.vehicles.length);
  const ordered = fine(repriced(thrifty));

  return crewsOf(job, durationS, pace).flatMap((crew) => {
    const first = earliestCut(job, fleet, crew, ordered, pace, latestS, tick);
    // Territories would break up blocks that are flown in turn, and a pattern's own path.
    const parted =
      first &&
      job.blocks.length === 1 &&
      job.holdsOverlap &&
      unlessRefused(() => byTerritory(first.capped, ordered));
    const second = parted && earliestCut(job, fleet, crew, fine(parted), pace, latestS, tick);
    return [first, second].flatMap((cut) => {
      const survey =
        cut && unlessRefused(() => settle(flown(thrifty.job, cut.routes), fixedMenders(thrifty.job)));
      return survey && survey.settled && !withoutBattery(job, survey.routes).length ? [survey] : [];
    });
  });
}

/** The cut of one path with the earliest deadline, and the job as that deadline limits its aircraft. */
function earliestCut(
  job: Job,
  fleet: Fleet,
  crew: number[],
  pieces: Piece[],
  pace: Pace,
  latestS: number,
  tick: () => void,
) {
  const fares = faresOf(job, pieces);
  const rule = ruleFor(job, pieces, fullest);
  const allowances = fares.map((own, v) =>
    allowanceOf(job, own, pace, fleet.swapS, (atHomeOf(job.vehicles, v, crew) - 1) * pace.staggerS),
  );
  const found = earliest((deadlineS) => {
    tick();
    const limits = allowances.map((allowance, v) =>
      crew.includes(v) ? allowance(deadlineS) : { budgetJ: 0, batteries: 0 },
    );
    const cuts = cutPath(
      fares.map((own, v) => ({ ...own, ...limits[v] })),
      rule,
    );
    return cuts && { cuts, limits };
  }, latestS);
  if (!found) return null;
  const vehicles = crew.map((v) => ({ ...job.vehicles[v], ...found.limits[v] }));
  return { routes: routesOf(job, pieces, found.cuts), capped: { ...job, vehicles } };
}

function paceOf({ job: { settings, cost }, flights }: Survey, fleet: Fleet, workJ: number): Pace {
  const dynamics = dynamicsOf(settings);
  const landingS = landingOutlay(dynamics, settings.heightM).seconds;
  const fixedS = takeOffOutlay(dynamics, settings.heightM).seconds + landingS;
  const levelS = totalsOf({ flights }).durationS - flights.length * fixedS;
  return {
    fixedS,
    watts: (workJ - flights.length * cost.flightJ) / Math.max(1, levelS),
    staggerS: landingS + 2 * fleet.timingToleranceS,
  };
}

/**
 * Which aircraft to try with. `n` aircraft at one home finish after about `work / n + n * stagger`, which is
 * least at the square root of their ratio; they also wait for each other over the ground, so
 * fewer are tried too. The largest batteries fly.
 */
function crewsOf({ vehicles }: Job, workS: number, { staggerS }: Pace): number[][] {
  const byBudget = [...vehicles.keys()].sort((a, b) => vehicles[b].budgetJ - vehicles[a].budgetJ || a - b);
  const ranks = byBudget.map((v, i) => atHomeOf(vehicles, v, byBudget.slice(0, i)));
  const homes = ranks.filter((rank) => rank === 0).length;
  const crowd = Math.max(...ranks) + 1;
  const useful = Math.min(crowd, Math.ceil(Math.sqrt(workS / homes / staggerS)));
  // All of them as well, since the others' batteries may be needed.
  return [...new Set([useful, useful - 1, Math.ceil(useful / 2), crowd])]
    .map((most) => byBudget.filter((_, i) => ranks[i] < most).sort((a, b) => a - b))
    .filter((crew) => crew.length > 1);
}

/** How many of `among` share the home of vehicle `v`. */
function atHomeOf(vehicles: Vehicle[], v: number, among: number[]): number {
  return among.filter((other) => distance(vehicles[other].home, vehicles[v].home) === 0).length;
}

/**
 * For a deadline, the number of flights and the budget for each with which one aircraft surveys the most: either
 * as many full batteries as there is time for, or one more flight and all of them shorter.
 */
function allowanceOf({ cost }: Job, fares: Fares, pace: Pace, swapS: number, waitS: number) {
  const { fixedS, watts } = pace;
  // It will mostly be given the ground that is nearer to it.
  const tripsJ = fares.startJ.map((joules, i) => joules + fares.endJ[i]).sort((a, b) => a - b);
  const tripJ = tripsJ[tripsJ.length >> 2];
  return (deadlineS: number): Pick<Vehicle, 'budgetJ' | 'batteries'> => {
    const fullJ = fares.budgetJ;
    const withLastSwapS = deadlineS - waitS + swapS;
    const fullFlights = Math.floor(withLastSwapS / (fixedS + (fullJ - cost.flightJ) / watts + swapS));
    const [fewer, more] = [fullFlights, fullFlights + 1].map((count) => {
      const batteries = Math.max(1, Math.min(count, fares.batteries));
      const inTimeJ = cost.flightJ + watts * (withLastSwapS / batteries - swapS - fixedS);
      return { batteries, budgetJ: Math.max(0, Math.min(fullJ, inTimeJ)) };
    });
    const surveyJ = ({ batteries, budgetJ }: typeof fewer) => batteries * Math.max(0, budgetJ - tripJ);
    return surveyJ(more) > surveyJ(fewer) ? more : fewer;
  };
}

function earliest<T>(cutBy: (deadlineS: number) => T | null, latestS: number): T | null {
  let found = cutBy(latestS);
  for (let i = 0, tooSoonS = 0, enoughS = latestS; found && i < bisections; i++) {
    const deadlineS = (tooSoonS + enoughS) / 2;
    const cut = cutBy(deadlineS);
    if (cut) [found, enoughS] = [cut, deadlineS];
    else tooSoonS = deadlineS;
  }
  return found;
}
