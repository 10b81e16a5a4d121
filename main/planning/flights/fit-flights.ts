import { controllerLoad } from '../../../shared/controllers.ts';
import type { Flight } from '../../../shared/plan.ts';
import { DraftBuilder } from '../routing/draft.ts';
import { cameraRuns } from '../coverage/measure.ts';
import { flyRoute } from './fly-route.ts';
import { buffer, intersection } from '../../geometry/clip.ts';
import { distance, lerp, towards, type Point } from '../../geometry/point.ts';
import type { Job, Route } from '../job.ts';
import { outOfRange } from '../site/check-reach.ts';
import { unlessRefused } from './unless-refused.ts';
import { routeStrokes } from '../routing/route-strokes.ts';
import { tidyRoute } from '../routing/tidy-route.ts';

export interface Flown {
  routes: Route[];
  flights: Flight[];
}

/** A stretch of a leg that can go to either side of a cut. */
interface Step {
  from: Point;
  to: Point;
  layer: number;
}

/**
 * Flies the routes in full (hills, wind, controller files) and, if any then passes its battery or its
 * controller's limits, cuts the job anew. Every camera-on leg is kept, and so is the coverage.
 */
export function fitFlights(job: Job, routes: Route[], reroute = rerouted(routes)): Flown {
  let tried = flown(job, routes);
  if (worstLoad(job, tried.flights) <= 1) return tried;
  const options: Flown[] = [];
  // Where legs see less than their own length, a cut needs an overlap that only `cutInTurn` adds.
  const attempts = job.layers.some(({ swath }) => swath.reachM < 0) ? 0 : 3;
  for (let attempt = 0, share = 1; attempt < attempts; attempt++) {
    const worst = Math.max(
      ...tried.flights.map((flight) => flight.energyJ / job.vehicles[flight.aircraft].budgetJ),
    );
    if (worst <= 1) break;
    // The first try may only need the cuts moved: polishing can add to a flight that was full.
    share *= attempt === 0 && job.settings.energy ? 1 : 0.995 / worst;
    const recut = unlessRefused(() => flown(job, reroute(withBudgets(job, share))));
    if (!recut) break;
    tried = recut;
    if (worstLoad(job, tried.flights) <= 1) options.push(tried);
  }
  if (!options.length || !job.settings.energy) options.push(flown(job, cutInTurn(job, routes)));
  return cheapest(job, options);
}

/** The one with the least energy among those that need the fewest batteries more than there are. */
export function cheapest<T extends Flown>(job: Job, options: T[]): T {
  const joules = ({ flights }: Flown) => flights.reduce((sum, flight) => sum + flight.energyJ, 0);
  return options.reduce((a, b) =>
    (missingBatteries(job, b.routes) - missingBatteries(job, a.routes) || joules(b) - joules(a)) < 0 ? b : a,
  );
}

export function withBudgets(job: Job, share: number): Job {
  return { ...job, vehicles: job.vehicles.map((v) => ({ ...v, budgetJ: v.budgetJ * share })) };
}

export function missingBatteries({ vehicles }: Job, routes: Route[]): number {
  return vehicles.reduce(
    (sum, { batteries }, v) => sum + Math.max(0, routes.filter((r) => r.vehicle === v).length - batteries),
    0,
  );
}

export function flown(job: Job, routes: Route[]): Flown {
  return { routes, flights: routes.map((route) => flyRoute(job, route)) };
}

/** The largest share of a battery or of a controller's limit that any flight uses. */
export function worstLoad(job: Job, flights: Flight[]): number {
  const captures = job.layers.map((layer) => layer.capture);
  return Math.max(
    ...flights.flatMap((f) => [
      f.energyJ / job.vehicles[f.aircraft].budgetJ,
      controllerLoad(f, captures, job.settings),
    ]),
  );
}

export function rerouted(routes: Route[]): (job: Job) => Route[] {
  return (job) => {
    const strokes = job.layers.flatMap((_, layer) =>
      cameraRuns(routes, layer).map((points) => ({ points, closed: false, layer })),
    );
    return routeStrokes(job, strokes, { perPiece: 2000, most: 1e6 }).map((draft) =>
      tidyRoute(draft, job.airspace),
    );
  };
}

/** Fills one flight after another, in the routes' own order, each as far as its exact figures allow. */
function cutInTurn(job: Job, routes: Route[]): Route[] {
  const cut: Route[] = [];
  for (const vehicle of job.vehicles.keys()) {
    const steps = routes.filter((route) => route.vehicle === vehicle).flatMap((route) => stepsOf(job, route));
    for (let first = 0, guess = 64; first < steps.length; first += guess) {
      const routeOf = (count: number) => routeOver(job, vehicle, steps.slice(first, first + count));
      const fits = (count: number) => worstLoad(job, [flyRoute(job, routeOf(count))]) <= 1;
      guess = largestThat(fits, guess, steps.length - first);
      if (!guess) {
        const { from, to, layer } = steps[first];
        const { target, swath } = job.layers[layer];
        const near = buffer([[from, to]], 2 * swath.halfWidthM);
        const ground = intersection(target, near);
        throw outOfRange(job, job.layers[layer], ground.length ? ground : near);
      }
      cut.push(routeOf(guess));
    }
  }
  return cut;
}

/** The largest count up to `most` that fits, by doubling and bisection from a guess; 0 if none does. */
function largestThat(fits: (count: number) => boolean, guess: number, most: number): number {
  let [good, bad] = [0, most + 1];
  for (let count = Math.min(guess, most); bad - good > 1;) {
    if (fits(count)) good = count;
    else bad = count;
    count = bad > most ? Math.min(most, 2 * good) : (good + bad) >> 1;
  }
  return good;
}

function stepsOf(job: Job, { points, layers }: Route): Step[] {
  return layers.flatMap((layer, leg) => {
    if (layer === null) return [];
    const [a, b] = [points[leg], points[leg + 1]];
    const parts = Math.max(1, Math.floor(distance(a, b) / (1.5 * job.layers[layer].swath.shortestLegM)));
    return Array.from({ length: parts }, (_, i) => ({
      from: lerp(a, b, i / parts),
      to: lerp(a, b, (i + 1) / parts),
      layer,
    }));
  });
}

export function routeOver(job: Job, vehicle: number, steps: Step[]): Route {
  const draft = new DraftBuilder(job, vehicle);
  const overrun = (end: Point, other: Point, layer: number) => {
    const beyond = towards(end, other, Math.min(0, job.layers[layer].swath.reachM));
    return job.airspace.clear(end, beyond) ? beyond : end;
  };
  steps.forEach(({ from, to, layer }, i) =>
    draft.fly(
      [i ? from : overrun(from, to, layer), i < steps.length - 1 ? to : overrun(to, from, layer)],
      layer,
    ),
  );
  return tidyRoute(draft.home(), job.airspace);
}
