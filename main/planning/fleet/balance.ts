import type { Fleet } from '../../../shared/fleet.ts';
import { controllerLoad } from '../../../shared/controllers.ts';
import { totalsOf } from '../../../shared/plan.ts';
import { pathJ } from '../cost/cost.ts';
import { dynamicsOf, landingOutlay, takeOffOutlay } from '../energy/motion.ts';
import { distance } from '../../geometry/point.ts';
import type { Job, Route, Vehicle } from '../job.ts';
import { flown, rerouted, routeOver, worstLoad, type Flown } from '../flights/fit-flights.ts';
import { Links, type Piece } from '../routing/links.ts';
import { piecesOf } from '../routing/pieces.ts';
import { tariffsOf } from '../routing/route-strokes.ts';
import type { Tariff } from '../flights/cut-path.ts';
import { cutAmong } from './cut-among.ts';
import { byTerritory } from './territories.ts';
import { unlessRefused } from '../flights/unless-refused.ts';

/** How search's joules turn into time, measured on the least-energy flights. */
interface Pace {
  /** Take-off and landing. */
  fixedS: number;
  watts: number;
  /** What each further aircraft at a home adds to the finish, by waiting for the air over it. */
  staggerS: number;
  /** The most joules that fit in a controller's file. */
  fileJ: number;
}

/** A cut, and the limits that it was made under. */
interface Cut {
  flown: Flown;
  vehicles: Vehicle[];
}

/** Shares of the work are even to about one piece. */
const piecesPerShare = 40;
const mostPieces = 1000;
/** Halvings of the time allowed, which settle it to a thousandth. */
const bisections = 10;
/** Tries at a cut whose exact flights fit. */
const fittings = 3;
/** Room for the router, whose pieces are coarser than ours, to move the cuts. */
const reorderSlack = 1.04;
/** The router cuts pieces to suit the smallest budget, so it is spared those under this share of the largest. */
const leastBudgetShare = 0.25;

/**
 * Ways to cut the same camera legs so that all aircraft finish at about the same time. A deadline gives each
 * aircraft a number of flights and a budget for each; the earliest that the legs can be cut to is found by
 * bisection. The legs are then put in orders that suit those budgets, and cut again.
 */
export function balancedCuts(
  job: Job,
  fleet: Fleet,
  thrifty: Flown,
  latestS: number,
  tick: () => void,
): Flown[] {
  const pace = paceOf(job, fleet, thrifty);
  // SSDP's one path is the pattern itself, and the router adds no overlap where a cut needs one.
  const reorders = job.settings.pattern !== 'ssdp' && job.layers.every(({ swath }) => swath.reachM >= 0);
  const crews = crewsOf(job, totalsOf(thrifty).durationS, pace);
  return crews.flatMap((crew) => {
    const cutOf = (order: Route[] | null) => order && fittedCut(job, fleet, crew, order, pace, latestS, tick);
    const first = cutOf(thrifty.routes);
    if (!first) return [];
    const capped = cappedJob(job, first);
    const orders = [
      () => rerouted(first.flown.routes)(capped),
      () => byTerritory(capped, piecesInOrder(job, thrifty.routes, mostPieces)),
    ];
    const others = reorders ? orders.map((order) => cutOf(unlessRefused(order))) : [];
    return [first, ...others].flatMap((cut) => cut?.flown ?? []);
  });
}

function paceOf(job: Job, fleet: Fleet, { routes, flights }: Flown): Pace {
  const { settings, cost } = job;
  const dynamics = dynamicsOf(settings);
  const landingS = landingOutlay(dynamics, settings.heightM).seconds;
  const fixedS = takeOffOutlay(dynamics, settings.heightM).seconds + landingS;
  const levelJ = routes.reduce((sum, { points }) => sum + pathJ(cost, points), 0);
  const { durationS } = totalsOf({ flights });
  const captures = job.layers.map(({ capture }) => capture);
  const load = flights.reduce((sum, flight) => sum + controllerLoad(flight, captures, settings), 0);
  return {
    fixedS,
    watts: levelJ / Math.max(1, durationS - flights.length * fixedS),
    staggerS: landingS + 2 * fleet.timingToleranceS,
    fileJ: cost.flightJ + levelJ / load,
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

/** The cut of `order` with the earliest deadline whose flights, flown in full, fit their batteries and files. */
function fittedCut(
  job: Job,
  fleet: Fleet,
  crew: number[],
  order: Route[],
  pace: Pace,
  latestS: number,
  tick: () => void,
): Cut | null {
  const pieces = piecesInOrder(job, order, piecesPerShare * Math.max(crew.length, order.length));
  const tariffs = tariffsOf(job, new Links(job, pieces));
  const allowances = tariffs.map((tariff, v) =>
    allowanceOf(job, tariff, pace, fleet.swapS, (atHomeOf(job.vehicles, v, crew) - 1) * pace.staggerS),
  );
  for (let fitting = 0, share = 1; fitting < fittings; fitting++) {
    const cutBy = (deadlineS: number) => {
      tick();
      const limits = allowances.map((allowance, v) =>
        crew.includes(v) ? allowance(deadlineS, share) : { budgetJ: 0, batteries: 0 },
      );
      const parts = cutAmong(
        job.vehicles,
        tariffs.map((tariff, v) => ({ ...tariff, ...limits[v] })),
      );
      return parts && { parts, limits };
    };
    // A poor order may be late at first and still lead to a better one.
    const found = earliest(cutBy, 2 * latestS);
    if (!found) return null;
    const routes = found.parts.map(({ vehicle, first, last }) =>
      routeOver(job, vehicle, pieces.slice(first, last + 1).flatMap(stepsOf)),
    );
    const exact = unlessRefused(() => flown(job, routes));
    if (!exact) return null;
    const load = worstLoad(job, exact.flights);
    const vehicles = job.vehicles.map((vehicle, v) => ({ ...vehicle, ...found.limits[v] }));
    if (load <= 1) return { flown: exact, vehicles };
    const fullest = Math.max(
      ...found.parts.map(({ vehicle, first, last }) => {
        const { startJ, endJ, budgetJ } = tariffs[vehicle];
        return (startJ[first] + endJ[last]) / Math.min(budgetJ, pace.fileJ);
      }),
    );
    share = (0.99 * fullest) / load;
  }
  return null;
}

/**
 * For a deadline, the number of flights and the budget for each with which one aircraft surveys the most: either
 * as many full batteries as there is time for, or one more flight and all of them shorter.
 */
function allowanceOf({ cost }: Job, tariff: Tariff, pace: Pace, swapS: number, waitS: number) {
  const { fixedS, watts } = pace;
  // It will mostly be given the ground that is nearer to it.
  const tripsJ = tariff.startJ.map((joules, i) => joules + tariff.endJ[i]).sort((a, b) => a - b);
  const tripJ = tripsJ[tripsJ.length >> 2];
  return (deadlineS: number, share: number): Pick<Vehicle, 'budgetJ' | 'batteries'> => {
    const fullJ = share * Math.min(tariff.budgetJ, pace.fileJ);
    const withLastSwapS = deadlineS - waitS + swapS;
    const fullFlights = Math.floor(withLastSwapS / (fixedS + (fullJ - cost.flightJ) / watts + swapS));
    const [fewer, more] = [fullFlights, fullFlights + 1].map((count) => {
      const batteries = Math.max(1, Math.min(count, tariff.batteries));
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

function piecesInOrder({ layers: captures }: Job, routes: Route[], count: number): Piece[] {
  const runs: Piece[] = [];
  let lengthM = 0;
  for (const { points, layers } of routes) {
    layers.forEach((layer, leg) => {
      if (layer === null) return;
      if (layers[leg - 1] !== layer) runs.push({ layer, points: [points[leg]] });
      runs[runs.length - 1].points.push(points[leg + 1]);
      lengthM += distance(points[leg], points[leg + 1]);
    });
  }
  const longestM = lengthM / Math.min(mostPieces, count);
  return runs.flatMap((run) =>
    piecesOf({ ...run, closed: false }, longestM, 2 * captures[run.layer].swath.shortestLegM),
  );
}

function stepsOf({ points, layer }: Piece) {
  return points.slice(1).map((to, i) => ({ from: points[i], to, layer }));
}

/** For the router. Only the order of the legs counts in the routes that it makes for this job. */
function cappedJob(job: Job, { vehicles }: Cut): Job {
  const largestJ = Math.max(...vehicles.map(({ budgetJ }) => budgetJ));
  return {
    ...job,
    vehicles: vehicles
      .filter(({ budgetJ }) => budgetJ >= leastBudgetShare * largestJ)
      .map((vehicle) => ({ ...vehicle, budgetJ: vehicle.budgetJ * reorderSlack })),
  };
}
