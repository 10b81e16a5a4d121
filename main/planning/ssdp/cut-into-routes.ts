import { Refusal, worded } from '../../../shared/problem.ts';
import { formatCount } from '../../../shared/units.ts';
import { buffer, intersection } from '../../geometry/clip.ts';
import { distance, type Point, type Shape } from '../../geometry/point.ts';
import type { Job, Layer, Route, Stroke } from '../job.ts';
import { describeGround, outOfRange } from '../site/check-reach.ts';
import { cutPath, type Piece, type Tariff } from '../flights/cut-path.ts';
import { flownJ } from './links.ts';

/** A camera-on leg between two waypoints. A flight may end after any, and the next starts at the same spot. */
interface Leg {
  from: Point;
  to: Point;
  layer: number;
  /** The corners on the way from the leg before; null when there is no way, and a flight must end there. */
  link: Point[] | null;
}

/** The price of a link that does not exist: beyond any flight, yet finite, so that prefix sums still subtract. */
const noLinkJ = 1e12;
/** Keeps a flight within its budget when it is measured again from rounded coordinates. */
const budgetShare = 0.9999;

/** Cuts the one path into flights from home to home, or says why that cannot be done. */
export function cutIntoRoutes(path: Stroke[], job: Job): Route[] {
  const legs = legsOf(path, job);

  const tariffs = tariffsFor(legs, job);
  const pieces = cutPath(tariffs);
  if (!pieces) throw beyondReach(legs, tariffs, job) ?? tooFewBatteries(legs, tariffs, job);
  return pieces.map((piece) => routeOf(piece, legs, job));
}

function legsOf(path: Stroke[], { airspace }: Job): Leg[] {
  const legs: Leg[] = [];
  for (const { points, layer } of path) {
    for (let i = 1; i < points.length; i++) {
      const link = i === 1 && legs.length > 0 ? airspace.way(legs[legs.length - 1].to, points[0]) : [];
      legs.push({ from: points[i - 1], to: points[i], layer, link });
    }
  }
  return legs;
}

function tariffsFor(legs: Leg[], { cost, airspace, vehicles }: Job): Tariff[] {
  const ownJ = legs.map(({ from, to }) => flownJ(cost, [from, to]));
  // From the start of the path to the end of each leg.
  const throughJ = [ownJ[0]];
  for (let i = 1; i < legs.length; i++) {
    const [before, { link, from, to }] = [legs[i - 1], legs[i]];
    const stepJ = link ? flownJ(cost, [before.from, before.to, ...link, from, to]) - ownJ[i - 1] : noLinkJ;
    throughJ.push(throughJ[i - 1] + stepJ);
  }

  const pricesFrom = (home: Point) => {
    const waysOut = legs.map(({ from }) => airspace.way(home, from));
    return {
      startJ: legs.map(({ from, to }, i) => {
        const way = waysOut[i];
        return way ? cost.flightJ + flownJ(cost, [home, ...way, from, to]) - throughJ[i] : Infinity;
      }),
      endJ: legs.map(({ from, to }, i) => {
        const way = legs[i + 1]?.from === to ? waysOut[i + 1] : airspace.way(home, to);
        return way ? throughJ[i] - ownJ[i] + flownJ(cost, [from, to, ...[...way].reverse(), home]) : Infinity;
      }),
    };
  };
  const prices: ReturnType<typeof pricesFrom>[] = [];
  return vehicles.map(({ home, budgetJ, batteries }) => {
    const first = vehicles.findIndex((other) => distance(other.home, home) === 0);
    prices[first] ??= pricesFrom(home);
    return { ...prices[first], budgetJ: Math.min(budgetJ * budgetShare, noLinkJ / 2), batteries };
  });
}

function routeOf({ vehicle, first, last }: Piece, legs: Leg[], { vehicles, airspace }: Job): Route {
  const { home } = vehicles[vehicle];
  const route: Route = { vehicle, points: [home], layers: [] };
  const flyTo = (point: Point, layer: number | null) => {
    if (distance(route.points[route.points.length - 1], point) === 0) return;
    route.points.push(point);
    route.layers.push(layer);
  };
  for (let i = first; i <= last; i++) {
    const { link, from, to, layer } = legs[i];
    for (const corner of (i === first ? airspace.way(home, from) : link) ?? []) flyTo(corner, null);
    flyTo(from, null);
    flyTo(to, layer);
  }
  for (const corner of [home, ...(airspace.way(home, legs[last].to) ?? [])].reverse()) flyTo(corner, null);
  return route;
}

/** Names the ground under the legs that no aircraft can fly, even one at a time. */
function beyondReach(legs: Leg[], tariffs: Tariff[], job: Job): Refusal | null {
  const lost = legs.filter((_, i) =>
    tariffs.every(({ startJ, endJ, budgetJ }) => startJ[i] + endJ[i] > budgetJ),
  );
  return lost.length > 0 ? outOfRange(job, ...groundUnder(lost, job)) : null;
}

/** Says how many flights it takes, and what is left when the batteries are spent. */
function tooFewBatteries(legs: Leg[], tariffs: Tariff[], job: Job): Refusal {
  const needed = cutPath(tariffs.map((tariff) => ({ ...tariff, batteries: Infinity }))) ?? [];
  const left = tariffs.map(({ batteries }) => batteries);
  const unflown = needed.filter(({ vehicle }) => left[vehicle]-- <= 0);
  const { subject, ...where } = describeGround(
    job,
    ...groundUnder(
      unflown.flatMap(({ first, last }) => legs.slice(first, last + 1)),
      job,
    ),
  );
  const flights = formatCount(needed.length, 'flight');
  return new Refusal('promise', {
    ...where,
    code: 'too-few-batteries',
    setting: job.settings.fleet ? 'fleet.aircraft' : 'batteries',
    ...worded(
      (units) =>
        `The batteries do not suffice: the survey takes ${flights}, and they allow ${needed.length - unflown.length}. ${subject(units)} would be left.`,
    ),
  });
}

/** The first leg's layer, and the part of its target that these legs photograph. */
function groundUnder(legs: Leg[], { layers }: Job): [Layer, Shape] {
  const layer = layers[legs[0].layer];
  const lines = legs.filter((leg) => leg.layer === legs[0].layer).map(({ from, to }) => [from, to]);
  const { spacingM } = layer.capture;
  const strips = buffer(lines, spacingM / 2, { arcToleranceM: spacingM / 10 });
  const ground = intersection(strips, layer.target);
  return [layer, ground.length > 0 ? ground : strips];
}
