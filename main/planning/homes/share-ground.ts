import { buffer, difference, intersection, offset, union } from '../../geometry/clip.ts';
import { leftOf } from '../../geometry/half-plane.ts';
import { boxAround, distance, lerp, shapeArea, type Point, type Shape } from '../../geometry/point.ts';
import type { Job, Region } from '../job.ts';
import { spaceFrom } from '../site/job-over.ts';
import { spotsOver } from '../strokes/metre-costs.ts';

/** A region, or with `part` some of it, to be flown from one home. */
export interface Share {
  region: Region;
  vehicle: number;
  part?: Shape;
}

interface Base {
  vehicle: number;
  home: Point;
  /** The ground that it reaches with room to turn and battery to spare, and all that it can photograph. */
  reaches: [easily: Shape, atAll: Shape];
}

/** Ground that is farther than this share of a battery's range leaves too little of a flight for photos. */
const easyShare = 0.7;
/** Ground is divided without need only for a home that gets this much of a battery's work, and is this much nearer to it. */
const worthMoving = { batteries: 0.5, nearerM: 100 };
/** Of the height. Photos shrink by as much, which closer lines can still make up for. */
const mostRiseShare = 0.2;
/** What rounding to millimetres leaves between outlines that should meet. */
const roundingM2 = 0.01;
/** Neighbouring cells overlap by this, so that rounding leaves no crack between them. */
const hairM = 0.01;
/** Enough spots to tell which home is nearer to some ground. */
const spotCount = 24;

/**
 * Gives each group of regions to the nearest home that reaches all of it. A group that none does, or that is
 * several batteries' work, is shared by the homes around it: region by region where that will do, and otherwise
 * along the line halfway between them. A `frugal` sharing uses no home that it can do without.
 */
export function shareGround(job: Job, groups: Region[][], frugal = false): Share[] {
  const all = basesOf(job);
  return groups.flatMap((regions) => {
    const ground = union(regions.flatMap(({ target }) => target));
    const chosen = basesFor(job, ground, all, frugal);
    return regions.flatMap((region): Share[] => {
      const bases = regions.length > 1 ? basesFor(job, region.target, chosen, frugal) : chosen;
      if (bases.length === 1) return [{ region, vehicle: bases[0].vehicle }];
      return partsOf(region.target, bases).flatMap((part, i) =>
        shapeArea(part) > roundingM2 ? [{ region, vehicle: bases[i].vehicle, part }] : [],
      );
    });
  });
}

function basesOf(job: Job): Base[] {
  const { layers, cost, settings } = job;
  const ground = layers.flatMap(({ target }) => target);
  const spacingM = Math.min(...layers.map(({ swath }) => swath.spacingM));
  const rough = { arcToleranceM: spacingM / 50 };
  const rangeM = settings.maxRangeM ?? Infinity;
  return job.vehicles.map(({ home, budgetJ }, vehicle) => {
    const space = spaceFrom([home], job, ground).space ?? boxAround([...ground, [home]], spacingM);
    const batteryM = Math.max(0, budgetJ - cost.flightJ) / (2 * cost.metreJ);
    const within = (sightM: number, radiusM: number) => {
      const seen = offset(space, sightM, rough);
      return Number.isFinite(radiusM) ? intersection(seen, buffer([[home]], radiusM, rough)) : seen;
    };
    const easyM = Math.min(Math.max(rangeM - spacingM, rangeM / 2), easyShare * batteryM);
    return { vehicle, home, reaches: [within(spacingM / 4, easyM), within(spacingM / 2, batteryM)] };
  });
}

/** The homes to fly some ground from. Together they reach it as well as all of them do. */
function basesFor(job: Job, ground: Shape, all: Base[], frugal: boolean): Base[] {
  if (all.length === 1) return all;
  const missedM2 = (bases: Base[], tier: number) =>
    shapeArea(
      difference(
        ground,
        bases.flatMap(({ reaches }) => reaches[tier]),
      ),
    );
  const leastM2 = [0, 1].map((tier) => missedM2(all, tier));
  const suffice = (bases: Base[]) => leastM2.every((m2, tier) => missedM2(bases, tier) <= m2 + roundingM2);
  const spots = spotsOver(ground, spotCount);
  const alone = [...all]
    .sort(
      (a, b) =>
        Number(isTooLow(job, a, spots)) - Number(isTooLow(job, b, spots)) ||
        meanM(spots, [a]) - meanM(spots, [b]),
    )
    .find((base) => suffice([base]));
  const isMuch = (part: Shape, batteries: number) =>
    !frugal &&
    (shapeArea(part) / job.layers[0].swath.spacingM) * job.cost.metreJ >= batteries * job.vehicles[0].budgetJ;
  if (alone && !isMuch(ground, 2 * worthMoving.batteries)) return [alone];

  // The home with the least ground goes first, and its neighbours' shares grow.
  for (let bases = all; ;) {
    const parts = partsOf(ground, bases);
    const without = (i: number) => bases.filter((_, other) => other !== i);
    const isWorthIt = (i: number) => {
      if (!isMuch(parts[i], worthMoving.batteries)) return false;
      const own = spotsOver(parts[i], spotCount);
      return meanM(own, without(i)) - meanM(own, [bases[i]]) >= worthMoving.nearerM;
    };
    const spare = [...bases.keys()]
      .sort((a, b) => shapeArea(parts[a]) - shapeArea(parts[b]))
      .find((i) => suffice(without(i)) && !isWorthIt(i));
    if (spare === undefined) return bases;
    bases = without(spare);
    if (bases.length === 1) return bases;
  }
}

/** Whether the ground rises so far under a level flight from this home that a higher one is better. */
function isTooLow({ settings, relief, layers }: Job, { home }: Base, spots: Point[]): boolean {
  if (!relief || settings.terrain.follow) return false;
  const highestM = relief.elevationM(home.x, home.y) + mostRiseShare * layers[0].capture.heightM;
  return spots.some(({ x, y }) => relief.elevationM(x, y) > highestM);
}

/** From each spot to the nearest of these homes. */
function meanM(spots: Point[], bases: Base[]): number {
  const awayM = (spot: Point) => Math.min(...bases.map(({ home }) => distance(home, spot)));
  return spots.reduce((sum, spot) => sum + awayM(spot), 0) / spots.length;
}

/** Each spot goes to the nearest home that reaches it. What none reaches goes to the nearest, which refuses it. */
function partsOf(ground: Shape, bases: Base[]): Shape[] {
  const parts = bases.map((): Shape => []);
  let left = ground;
  const deal = (claimOf: (base: Base) => Shape) =>
    bases.forEach((base, i) => {
      if (left.length === 0) return;
      const claim = claimOf(base);
      parts[i].push(...intersection(left, claim));
      left = difference(left, claim);
    });
  for (const tier of [0, 1]) {
    const able = bases.filter(({ reaches }) => intersection(left, reaches[tier]).length > 0);
    deal((base) => intersection(base.reaches[tier], cellOf(base, able, ground)));
    deal((base) => base.reaches[tier]);
  }
  deal((base) => cellOf(base, bases, ground));
  return parts.map(union);
}

/** Around some ground, all that is nearer to this home than to its rivals. */
function cellOf({ home }: Base, rivals: Base[], ground: Shape): Shape {
  const cell = rivals.reduce(
    (sofar, rival) => {
      if (rival.home === home) return sofar;
      const middle = lerp(home, rival.home, 0.5);
      return leftOf(sofar, middle, {
        x: middle.x - rival.home.y + home.y,
        y: middle.y + rival.home.x - home.x,
      });
    },
    boxAround(ground, 1),
  );
  return offset(cell, hairM, { mitreLimit: 2 });
}
