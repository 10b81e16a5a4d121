import type { Flight } from '../../../shared/plan.ts';
import { offset } from '../../geometry/clip.ts';
import { distance, type Point, type Ring, type Shape } from '../../geometry/point.ts';
import { simplifyShape } from '../../geometry/simplify.ts';
import { heightSlackM } from '../heights/height-band.ts';
import type { Job, Layer } from '../job.ts';
import { photoShortfalls } from '../promises/photo-shortfalls.ts';
import { groundOf, spotsOf, type Cluster } from '../promises/spots.ts';
import { insetM } from './done-ground.ts';

/** A layer's camera runs, each in the direction flown. One that broke off is in both lists, in two parts. */
export interface Runs {
  flown: Point[][];
  unflown: Point[][];
  speedMps: number;
}

/**
 * The part of a layer's target that the flown runs leave short of its `minPhotos`, and of what the whole plan
 * would have given. A new plan answers only for its own ground, so done ground must have its photos already.
 */
export function photosOwed(job: Job, layer: Layer, { flown, unflown, speedMps }: Runs): Shape {
  const { heightM, acrossM, alongM, gimbalPitchDeg } = layer.capture;
  const lowestM = heightM - heightSlackM(job.settings, heightM);
  // The very edge is not called done, and may lie just at the edge of a line's photos.
  const target = offset(layer.target, -insetM, { mitreLimit: 2 });
  if (target.length === 0) return [];
  const shortOf = (minPhotos: number, runs: Point[][]) =>
    photoShortfalls(
      { ...job, layers: [{ ...layer, target, minPhotos }], terrain: null },
      runs.map((run) => flightOver(job, run, lowestM, speedMps)),
    )[0];
  // A run is counted with a closing photo, which one that broke off never took.
  const breaks = unflown
    .map(([start]) => start)
    .filter((at) => flown.some((run) => distance(run[run.length - 1], at) === 0));
  const reachM = Math.hypot(acrossM, alongM) * (gimbalPitchDeg === -90 ? 0.5 : 2);
  const { spots, stepM } = shortOf(layer.minPhotos + breaks.length, flown);
  const short = spots
    .map((spot) => ({
      ...spot,
      photos: spot.photos - breaks.filter((at) => distance(at, spot) < reachM).length,
    }))
    .filter(({ photos }) => photos < layer.minPhotos);
  if (short.length === 0) return [];
  const planned = new Map(
    shortOf(layer.minPhotos, [...flown, ...unflown]).spots.map(({ x, y, photos }) => [`${x} ${y}`, photos]),
  );
  return groundAround(
    short.filter(({ x, y, photos }) => photos < (planned.get(`${x} ${y}`) ?? Infinity)),
    stepM,
  );
}

/** As much of a flight as counting its photos reads. */
function flightOver({ frame }: Job, run: Point[], heightM: number, speedMps: number) {
  return {
    waypoints: run.map((point) => ({ position: frame.toDegrees(point), heightM, roundM: 0, timeS: 0 })),
    legs: run.slice(1).map(() => ({ capture: 0, speedMps })),
  } as Flight;
}

/** The part of a layer's target that is in fewer than its `minPhotos` of these footprints, each grown by `slackM`. */
export function photosLacking(job: Job, layer: Layer, footprints: Ring[], slackM: number): Shape {
  const { root, stepM } = spotsOf(job, layer);
  const short: Point[] = [];
  const visit = (cluster: Cluster, given: Ring[]) => {
    const { x, y, radiusM } = cluster;
    const near = given.filter((ring) => depthM(ring, cluster) >= -radiusM - slackM);
    if (near.filter((ring) => depthM(ring, cluster) >= radiusM - slackM).length >= layer.minPhotos) return;
    const parts = cluster.parts();
    for (const part of parts) visit(part, near);
    if (!parts.length) short.push({ x, y });
  };
  if (root) visit(root, footprints);
  return groundAround(short, stepM);
}

/** How far inside a convex, counter-clockwise ring a point lies. Outside it is negative, and no more than the distance. */
function depthM(ring: Ring, { x, y }: Point): number {
  let leastM = Infinity;
  for (let i = 0, a = ring[ring.length - 1]; i < ring.length; a = ring[i++]) {
    const b = ring[i];
    leastM = Math.min(leastM, ((b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x)) / distance(a, b));
  }
  return leastM;
}

/** Grown to take in the ground between the spots, and rid of the lattice's steps. */
function groundAround(spots: Point[], stepM: number): Shape {
  if (spots.length === 0) return [];
  return simplifyShape(offset(groundOf(spots, stepM), 2 * stepM, { mitreLimit: 2 }), 1.5 * stepM);
}
