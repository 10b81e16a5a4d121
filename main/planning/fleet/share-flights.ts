import type { Flight } from '../../../shared/plan.ts';
import { flyRoute } from '../flights/fly-route.ts';
import { distance } from '../../geometry/point.ts';
import type { Job, Route } from '../job.ts';
import { DraftBuilder } from '../routing/draft.ts';
import { worstLoad, type Flown } from '../flights/fit-flights.ts';
import { tidyRoute } from '../routing/tidy-route.ts';
import { unlessRefused } from '../flights/unless-refused.ts';

/**
 * Deals each flight to the least busy aircraft at its home that has a battery for it, which costs no energy.
 * The dearest go first, so a large battery is never spent on a flight while one that needs it still waits.
 * Only a flight that no battery is left for moves to another home.
 */
export function shareFlights(job: Job, { routes, flights }: Flown): Flown {
  const swapS = job.settings.fleet?.swapS ?? 0;
  const aircraft = job.vehicles.map((vehicle, index) => ({ ...vehicle, index, busyS: 0 }));
  const shared = { routes: [...routes], flights: [...flights] };
  const give = (i: number, route: Route, flight: Flight) => {
    shared.routes[i] = route;
    shared.flights[i] = flight;
    aircraft[route.vehicle].batteries--;
    aircraft[route.vehicle].busyS += flight.durationS + swapS;
  };

  const unflown: number[] = [];
  for (const i of [...flights.keys()].sort((a, b) => flights[b].energyJ - flights[a].energyJ)) {
    const { home } = job.vehicles[routes[i].vehicle];
    const [able] = aircraft
      .filter(
        (each) => each.batteries > 0 && each.budgetJ >= flights[i].energyJ && distance(each.home, home) === 0,
      )
      .sort((a, b) => a.busyS - b.busyS);
    if (!able) {
      unflown.push(i);
      continue;
    }
    const route = { ...routes[i], vehicle: able.index };
    give(i, route, able.index === routes[i].vehicle ? flights[i] : flyRoute(job, route));
  }
  for (const i of unflown) {
    const [moved] = aircraft
      .filter(({ batteries }) => batteries > 0)
      .flatMap(({ index }) => {
        const route = fromAnotherHome(job, routes[i], index);
        const flight = unlessRefused(() => flyRoute(job, route));
        return flight && worstLoad(job, [flight]) <= 1 && hasWays(job, route) ? [{ route, flight }] : [];
      })
      .sort((a, b) => a.flight.energyJ - b.flight.energyJ);
    if (moved) give(i, moved.route, moved.flight);
  }
  return shared;
}

function fromAnotherHome(job: Job, { points, layers }: Route, vehicle: number): Route {
  const draft = new DraftBuilder(job, vehicle);
  layers.forEach((layer, leg) => layer !== null && draft.fly([points[leg], points[leg + 1]], layer));
  return tidyRoute(draft.home(), job.airspace);
}

/** A zone or a fence may cut a home off from the ground. */
function hasWays({ airspace }: Job, { points }: Route): boolean {
  return [points[1], points[points.length - 2]].every((end) => airspace.way(points[0], end));
}
