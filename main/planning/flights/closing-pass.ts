import type { Flight } from '../../../shared/plan.ts';
import type { Problem } from '../../../shared/problem.ts';
import { quote } from '../../../shared/quote.ts';
import type { ResolvedSettings } from '../../../shared/settings.ts';
import { active, type Site } from '../../../shared/site.ts';
import { union } from '../../geometry/clip.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import { degreesPerRadian, distance, lerp, type Point } from '../../geometry/point.ts';
import { pathJ } from '../cost/cost.ts';
import { dynamicsOf, legSpeedMps } from '../energy/motion.ts';
import type { Job, Layer, Route } from '../job.ts';
import { pointsOf } from '../promises/flown-routes.ts';
import { blocksOf, type Outlined } from '../site/blocks.ts';
import { blockFinder } from '../steering/visits.ts';
import { spotsOver } from '../strokes/metre-costs.ts';
import { cleanRoute } from './clean-route.ts';

/** Twice the tilt of 15° under which doming can get worse (James et al. 2020), and still with no sky in the photos. */
const closingPitchDeg = -60;
/** The pass gives this many photos at least, and is no longer than this many heights unless they need it. */
const fewestPhotos = 4;
const longestHeights = 3;
/** The camera stays off this long before and after the pass, for the gimbal to turn. */
const aimingS = 3;
/** The most of a battery that a pass takes, by itself and with the ways out and home, so that its flight can survey too. */
const mostOfBattery = { alone: 0.1, withTrip: 0.75 };
/** Where the way to the middle is barred, the pass turns aside by steps of this. */
const turnStepDeg = 15;
/** The places along a pass, as shares of it, whose photos should show the block. */
const lookShares = [0, 0.25, 0.5, 0.75, 1];
/** Enough spots to find a block's middle. */
const spotCount = 100;

/** The layers as a closing pass photographs them. Their regions count their blocks as the tidy order does, whatever the job's is. */
export function closingLayers(layers: Layer[], outlines: Outlined[], settings: ResolvedSettings): Layer[] {
  const blocks = new Map(
    blocksOf(outlines, settings).surveyed.map(({ feature, block }) => [feature.id, block]),
  );
  return layers.map((layer) => ({
    ...layer,
    capture: { ...layer.capture, gimbalPitchDeg: closingPitchDeg, closing: true },
    regions: layer.regions.map((region) => ({ ...region, block: blocks.get(region.id) ?? 0 })),
  }));
}

/**
 * A survey's routes as they are flown. Search and mending never see a closing pass: it is added here, after the
 * last photo of each block, so the exact flights hold it and are cut again if it does not fit.
 */
export function finishedRoutes(job: Job, routes: Route[]): Route[] {
  const cleaned = routes.map((route) => cleanRoute(route, job.airspace));
  if (!job.closing) return cleaned;
  const { blockUnder, grounds } = blocksIn(job.closing);
  const lastLegs = new Map<number, { route: Route; leg: number }>();
  for (const route of cleaned) {
    route.layers.forEach((layer, leg) => {
      if (layer !== null)
        lastLegs.set(blockUnder(route.points[leg], route.points[leg + 1], layer), { route, leg });
    });
  }
  // From the end, so that the earlier legs keep their places.
  for (const [block, { route, leg }] of [...lastLegs].sort(([, a], [, b]) => b.leg - a.leg))
    addPass(job, route, leg, grounds.get(block) as Ground);
  return cleaned.map((route) => cleanRoute(route, job.airspace));
}

/** Names the blocks that had no room for their pass. Where ground is done, a flight that is no longer in the plan may have flown it. */
export function closingWarnings(job: Job, site: Site, flights: Flight[]): Problem[] {
  if (!job.closing || active(site, 'done').length > 0) return [];
  const { blockUnder } = blocksIn(job.closing);
  const open = new Map(job.closing.flatMap(({ regions }) => regions.map((region) => [region.block, region])));
  for (const flight of flights) {
    const points = pointsOf(job, flight);
    let block = -1;
    flight.legs.forEach(({ capture }, leg) => {
      if (capture === null) return;
      if (capture < job.layers.length) block = blockUnder(points[leg], points[leg + 1], capture);
      else open.delete(block);
    });
  }
  const [first, ...others] = open.values();
  if (!first) return [];
  const message = `${quote(first.name)}${others.length ? ` and ${others.length} more` : ''} get${others.length ? '' : 's'} no closing pass: where the lines end there is no room for one, or too little battery.`;
  return [{ code: 'no-closing-pass', setting: 'closingPass', featureId: first.id, message }];
}

interface Ground {
  edges: EdgeIndex;
  middle: Point;
}

/** A job's routes are finished again after every cut and mend. */
const known = new WeakMap<
  Layer[],
  { blockUnder: ReturnType<typeof blockFinder>; grounds: Map<number, Ground> }
>();

function blocksIn(layers: Layer[]) {
  const found = known.get(layers);
  if (found) return found;
  const regions = layers.flatMap((layer) => layer.regions);
  const grounds = [...new Set(regions.map(({ block }) => block))].map((block): [number, Ground] => {
    const target = union(regions.flatMap((region) => (region.block === block ? region.target : [])));
    const middle = spotsOver(target, spotCount).reduce((mean, spot, i) => lerp(mean, spot, 1 / (i + 1)));
    return [block, { edges: new EdgeIndex(target), middle }];
  });
  const made = { blockUnder: blockFinder({ layers }), grounds: new Map(grounds) };
  known.set(layers, made);
  return made;
}

/** Puts the pass in place of the link that follows `leg`. It heads for the middle, or as nearly as keeps the block in view. */
function addPass(job: Job, { vehicle, points, layers }: Route, leg: number, { edges, middle }: Ground): void {
  const { airspace, cost, settings } = job;
  const layer = layers[leg] as number;
  const { heightM, photoSpacingM } = job.layers[layer].capture;
  const from = points[leg + 1];
  let next = leg + 1;
  while (layers[next] === null) next++;
  const [to, shootsOn] = [points[next], next < layers.length];

  const dynamics = dynamicsOf(settings);
  const aimingM = (a: Point, b: Point) =>
    aimingS * legSpeedMps(dynamics, { ...a, z: 0 }, { ...b, z: 0 }, null);
  const { home, budgetJ } = job.vehicles[vehicle];
  const isAffordable = (end: Point) =>
    pathJ(cost, [from, end]) <= mostOfBattery.alone * budgetJ &&
    cost.flightJ + pathJ(cost, [home, from, end, home]) <= mostOfBattery.withTrip * budgetJ;
  const inRange = (point: Point) => distance(point, home) <= (settings.maxRangeM ?? Infinity);
  const aheadM = heightM * Math.tan((90 + closingPitchDeg) / degreesPerRadian);
  const shortestM = (fewestPhotos - 1) * photoSpacingM;
  const towardsMiddle = Math.atan2(middle.y - from.y, middle.x - from.x);
  let best: { start: Point; end: Point; way: Point[]; seen: number } | null = null;
  for (let step = 0; step < 360 / turnStepDeg && best?.seen !== lookShares.length; step++) {
    const angle =
      towardsMiddle + ((step % 2 ? 1 : -1) * Math.ceil(step / 2) * turnStepDeg) / degreesPerRadian;
    const at = (metres: number) => ({
      x: from.x + metres * Math.cos(angle),
      y: from.y + metres * Math.sin(angle),
    });
    const leadM = aimingM(from, at(1));
    const wantedM = Math.min(distance(from, middle) - leadM, longestHeights * heightM);
    for (const lengthM of wantedM > shortestM ? [wantedM, shortestM] : [shortestM]) {
      const [start, end] = [at(leadM), at(leadM + lengthM)];
      const seen = lookShares.filter((share) => edges.contains(at(leadM + share * lengthM + aheadM))).length;
      if (seen <= (best?.seen ?? -1) || !airspace.clear(from, end) || !inRange(end) || !isAffordable(end))
        continue;
      if (shootsOn && distance(end, to) < aimingM(end, to)) continue;
      const way = airspace.way(end, to);
      if (way?.every(inRange)) best = { start, end, way, seen };
    }
  }
  if (!best) return;
  const { start, end, way } = best;
  points.splice(leg + 1, next - leg, from, start, end, ...way, to);
  layers.splice(leg + 1, next - leg - 1, null, job.layers.length + layer, ...way.map(() => null), null);
}
