import type { Capture } from '../../../shared/plan.ts';
import { flattestRayDeg } from '../../../shared/photos.ts';
import { degreesPerRadian, type Point } from '../../geometry/point.ts';
import { remembered } from './remembered.ts';
import { spotsOf, type Cluster } from './spots.ts';
import { firingsOf, surePhotos, surePhotosByPhase, type Firing } from './sure-photos.ts';

/** How one layer stands with its `minPhotos`. */
export interface PhotoShortfall {
  /** The share of the target's spots, those on its outline among them, that are sure to be in enough photos. */
  pct: number;
  /** The same for one photo. */
  seenPct: number;
  /** Those that fall short, with the photos that each is sure of. */
  spots: (Point & { photos: number })[];
  /** Those that cannot be counted, for want of terrain under them or at a home. Neither share holds them against the plan. */
  unknown: Point[];
  knownPct: number;
  /** Spots are this far apart. */
  stepM: number;
}

/** A straight piece of a run. */
interface Leg {
  firing: Firing;
  from: Point;
  /** The way that it heads, as a unit vector. */
  dx: number;
  dy: number;
  /** Along its run. */
  startM: number;
  endM: number;
  heightM: number;
  slope: number;
}

/** What a camera sees, for each metre that it is above the ground. */
interface View {
  /** How far ahead its front and back edges are. */
  front: number;
  back: number;
  /** Its half width: so much for that height, and so much more for each metre ahead. */
  side: number;
  spread: number;
}

/** An overlap that gives a whole number of photos must not lose one to rounding. */
const edgeM = 0.01;
/** A real trigger is a little late each time, so after this many spacings its phase is taken as unknown again. */
const phaseKeptSpacings = 4;

/**
 * Counts, for each layer, the photos that each spot is sure to be in: `canopyM` above the real ground, at the camera's
 * real rate, and with each run's trigger in its worst phase. No photo is placed. A spot is in view over stretches of
 * the runs, and each stretch is long enough for so many photos.
 */
export const photoShortfalls = remembered((job, flights): PhotoShortfall[] =>
  job.layers.map((layer, index) => {
    const [enough, canopyM] = job.holdsOverlap ? [layer.minPhotos, layer.canopyM] : [1, 0];
    const { root, count, unknown, stepM } = spotsOf(job, layer);
    const legs = firingsOf(job, flights, index).flatMap((firing) => legsOf(firing, canopyM));
    const adrift = job.terrain && flights.find(({ home }) => Number.isNaN(job.terrain?.elevationM(home)));
    if (adrift) {
      return {
        pct: 100,
        seenPct: 100,
        spots: [],
        unknown: [job.frame.toMetres(adrift.home)],
        knownPct: 0,
        stepM,
      };
    }
    const spots = root ? shortSpots(root, legs, viewOf(layer.capture), enough) : [];
    const unseen = spots.reduce((sum, { photos }) => sum + Number(photos === 0), 0);
    return {
      pct: 100 * (1 - spots.length / count),
      seenPct: 100 * (1 - unseen / count),
      spots,
      unknown,
      knownPct: 100 * (1 - unknown.length / count),
      stepM,
    };
  }),
);

function legsOf(firing: Firing, canopyM: number): Leg[] {
  return firing.heightsM.map(([fromM, toM], i) => {
    const [from, to] = [firing.points[i], firing.points[i + 1]];
    const [startM, endM] = [firing.alongM[i], firing.alongM[i + 1]];
    const [dx, dy, slope] = [to.x - from.x, to.y - from.y, toM - fromM].map((m) => m / (endM - startM));
    return { firing, from, dx, dy, startM, endM, heightM: fromM - canopyM, slope };
  });
}

function viewOf({ heightM, alongM, acrossM, gimbalPitchDeg }: Capture): View {
  const tilt = (90 + gimbalPitchDeg) / degreesPerRadian;
  const half = Math.atan(alongM / 2 / heightM);
  const front = Math.tan(Math.min(tilt + half, flattestRayDeg / degreesPerRadian));
  const [side, spread] = [Math.cos(tilt), Math.sin(tilt)].map((share) => (share * acrossM) / 2 / heightM);
  const back = Math.tan(tilt - half);
  return { front, back, side, spread };
}

/** Most of a target is proven a whole cluster at a time. */
function shortSpots(root: Cluster, allLegs: Leg[], view: View, enough: number): PhotoShortfall['spots'] {
  const short: PhotoShortfall['spots'] = [];
  const visit = (cluster: Cluster, given: Leg[]) => {
    const legs = cluster.radiusM > 0 ? given.filter((leg) => maySee(leg, cluster, view)) : given;
    if (photosOver(cluster, legs, view, enough, surePhotos) >= enough) return;
    const parts = cluster.parts();
    for (const part of parts) visit(part, legs);
    const photos = parts.length ? enough : photosOver(cluster, legs, view, enough, surePhotosByPhase);
    if (photos < enough) short.push({ x: cluster.x, y: cluster.y, photos });
  };
  visit(root, allLegs);
  return short;
}

function maySee(leg: Leg, { x, y, radiusM, lowM }: Cluster, { front, back, side, spread }: View): boolean {
  const lengthM = leg.endM - leg.startM;
  const dropM = leg.heightM + Math.max(0, leg.slope * lengthM) - lowM;
  const slackM = radiusM + 2 * edgeM;
  const aheadM = (x - leg.from.x) * leg.dx + (y - leg.from.y) * leg.dy;
  const asideM = Math.abs((x - leg.from.x) * leg.dy - (y - leg.from.y) * leg.dx);
  return (
    asideM <= slackM + dropM * (side + spread * front) &&
    aheadM <= slackM + lengthM + dropM * front &&
    aheadM >= Math.min(0, dropM * back) - slackM
  );
}

/** The photos, up to `enough`, that are sure to show all of a disc of ground. `legs` are in the order flown. */
function photosOver(
  { x, y, radiusM, lowM, highM }: Cluster,
  legs: Leg[],
  { front, back, side, spread }: View,
  enough: number,
  count: typeof surePhotos,
): number {
  const marginM = radiusM - edgeM;
  let photos = 0;
  let open: Firing | null = null;
  let stretchesM: number[] = [];
  for (const leg of legs) {
    const { slope, startM, endM } = leg;
    const aheadM = (x - leg.from.x) * leg.dx + (y - leg.from.y) * leg.dy;
    const asideM = Math.abs((x - leg.from.x) * leg.dy - (y - leg.from.y) * leg.dx);
    const dropM = leg.heightM - highM;
    // The room inside each edge of the photo, at the leg's start, and how it grows with each metre flown.
    const sideM = side * dropM + spread * (aheadM - radiusM) - asideM - marginM;
    const sideRate = side * slope - spread;
    const frontM = front * dropM - aheadM - marginM;
    const frontRate = front * slope + 1;
    const backM = aheadM - back * (back > 0 ? leg.heightM - lowM : dropM) - marginM;
    const backRate = -back * slope - 1;
    const firstM = Math.max(0, opensM(sideM, sideRate), opensM(frontM, frontRate), opensM(backM, backRate));
    const lastM = Math.min(closesM(sideM, sideRate), closesM(frontM, frontRate), closesM(backM, backRate));
    if (!(firstM <= lastM && firstM <= endM - startM)) continue;

    const unseenM = startM + firstM - (stretchesM[stretchesM.length - 1] ?? 0);
    if (open && (open !== leg.firing || unseenM > phaseKeptSpacings * open.spacingM)) {
      photos += count(open, stretchesM, enough - photos);
      if (photos >= enough) return photos;
      stretchesM = [];
    }
    open = leg.firing;
    if (stretchesM.length > 0 && unseenM === 0) stretchesM.pop();
    else stretchesM.push(startM + firstM);
    stretchesM.push(Math.min(endM, startM + lastM));
  }
  return open ? photos + count(open, stretchesM, enough - photos) : photos;
}

/** How far along a leg some room, which grows at a steady rate, first is not negative. */
function opensM(roomM: number, rate: number): number {
  return roomM >= 0 ? 0 : rate > 0 ? -roomM / rate : Infinity;
}

function closesM(roomM: number, rate: number): number {
  return rate < 0 ? -roomM / rate : Infinity;
}
