import type { Flight } from '../../../shared/plan.ts';
import { firesOnTimer, nextPhotoM, triggersPerPhoto, type Run } from '../../../shared/trigger.ts';
import { verticalLegM } from '../../geometry/air-path.ts';
import { distance } from '../../geometry/point.ts';
import type { Job } from '../job.ts';
import { pointsOf } from './flown-routes.ts';

/** A run, and the latest that its trigger can fire, whatever its phase. */
export interface Firing extends Run {
  /** Above sea level with terrain, and otherwise above home. One for each end of each leg. */
  heightsM: [number, number][];
  lengthM: number;
  spacingM: number;
  /** How much later than one spacing on the next trigger may come, at each mark along the run. Null if never. */
  delaysM: Float32Array | null;
  triggersPerPhoto: number;
  firesAtStart: boolean;
  /** The photo at the end is missed if the camera is busy, with one taken at most this far back. Null with no such photo. */
  endBusyM: number | null;
}

/** Delays are worked out this often in each photo spacing. */
const marksPerSpacing = 8;
/** A delay this small is rounding in the waypoints. */
const noDelayM = 1e-4;

/** The runs of one layer. */
export function firingsOf(job: Job, flights: Flight[], layer: number): Firing[] {
  return flights.flatMap((flight) => {
    const firings: Firing[] = [];
    let lastPhotoS = -Infinity;
    for (let first = 0, end = 0; first < flight.legs.length; first = end) {
      const { capture } = flight.legs[first];
      while (flight.legs[end]?.capture === capture) end++;
      if (capture === layer) firings.push(firingOf(job, flight, first, end, layer, lastPhotoS));
      if (capture !== null) lastPhotoS = flight.waypoints[end].timeS;
    }
    return firings;
  });
}

/** The fewest photos that can be taken between two distances along a run, counted up to `enough`. */
export function surePhotos(firing: Firing, fromM: number, toM: number, enough: number): number {
  const { lengthM, spacingM, delaysM, triggersPerPhoto, firesAtStart, endBusyM } = firing;
  let photos = fromM <= 0 && firesAtStart ? 1 : 0;
  let lastM = Math.min(toM, lengthM);
  if (toM >= lengthM && endBusyM !== null && Math.max(0, fromM) <= lengthM - endBusyM) {
    photos++;
    lastM -= endBusyM;
  }
  // At worst, a trigger has fired just before the stretch begins.
  let atM = Math.max(0, fromM);
  if (!delaysM) return photos + Math.floor(Math.max(0, lastM - atM) / spacingM / triggersPerPhoto);
  for (let triggers = 1; photos < enough; triggers++) {
    const mark = Math.floor((atM / spacingM) * marksPerSpacing);
    atM += spacingM + Math.max(delaysM[mark], delaysM[mark + 1]);
    if (!(atM <= lastM)) break;
    if (triggers % triggersPerPhoto === 0) photos++;
  }
  return photos;
}

/** The run from waypoint `first` to waypoint `end`. */
function firingOf(
  job: Job,
  flight: Flight,
  first: number,
  end: number,
  layer: number,
  lastPhotoS: number,
): Firing {
  const { settings, terrain } = job;
  const { waypoints, legs } = flight;
  const spacingM = job.layers[layer].capture.photoSpacingM;
  const corners = pointsOf(job, flight);
  const homeM = terrain?.elevationM(flight.home) ?? 0;
  const run: Run = { points: [corners[first]], alongM: [0] };
  const heightsM: Firing['heightsM'] = [];
  let [lengthM, fastestMps] = [0, 0];
  for (let leg = first; leg < end; leg++) {
    const legM = distance(run.points[run.points.length - 1], corners[leg + 1]);
    if (legM <= verticalLegM) continue;
    run.points.push(corners[leg + 1]);
    run.alongM.push((lengthM += legM));
    heightsM.push([homeM + waypoints[leg].heightM, homeM + waypoints[leg + 1].heightM]);
    fastestMps = Math.max(fastestMps, legs[leg].speedMps);
  }

  const { minIntervalS = 0 } = settings.camera;
  const brakingM =
    waypoints[end].roundM > 0 ? Infinity : (settings.aircraft.accelerationMps2 * minIntervalS ** 2) / 2;
  const onTimer = firesOnTimer(settings);
  return {
    ...run,
    heightsM,
    lengthM,
    spacingM,
    delaysM: delaysOf(run, lengthM, spacingM),
    triggersPerPhoto: triggersPerPhoto(fastestMps, minIntervalS, spacingM),
    firesAtStart: !onTimer && waypoints[first].timeS - lastPhotoS >= minIntervalS,
    endBusyM: onTimer ? null : Math.min(brakingM, legs[end - 1].speedMps * minIntervalS),
  };
}

/** Into a sharp corner an earlier photo can make the next one later, so each mark allows for all before it. */
function delaysOf(run: Run, lengthM: number, spacingM: number): Float32Array | null {
  if (run.points.length < 3) return null;
  const markM = spacingM / marksPerSpacing;
  const delaysM = new Float32Array(Math.floor(lengthM / markM) + 2);
  let [leg, latestM, any] = [0, 0, false];
  for (let mark = 0; mark * markM < lengthM; mark++) {
    const atM = mark * markM;
    while (run.alongM[leg + 1] <= atM) leg++;
    const nextM = nextPhotoM(run, leg, atM, spacingM);
    latestM = Math.max(latestM, Math.min(nextM, lengthM + noDelayM));
    const delayM = latestM - atM - spacingM;
    if (delayM < noDelayM) continue;
    delaysM[mark] = delayM;
    any = true;
  }
  return any ? delaysM : null;
}
