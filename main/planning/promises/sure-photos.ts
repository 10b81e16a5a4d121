import type { Flight } from '../../../shared/plan.ts';
import { intervalOf } from '../../../shared/photos.ts';
import {
  firesAsAutopilots,
  firesOnTimer,
  nextPhotoM,
  triggersPerPhoto,
  type Run,
} from '../../../shared/trigger.ts';
import { verticalLegM } from '../../geometry/air-path.ts';
import { distance, lerp, type Point } from '../../geometry/point.ts';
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
  /** Whether each photo is known to come just one spacing, in a straight line, from the last. */
  exact: boolean;
  firesAtStart: boolean;
  /** The photo at the end is missed if the camera is busy, with one taken at most this far back. Null with no such photo. */
  endBusyM: number | null;
}

/** Delays are worked out this often in each photo spacing. */
const marksPerSpacing = 8;
const phases = 24;
/** Nothing holds a trigger's phase more closely than this. */
const finestPhaseM = 0.02;
/** A delay this small is rounding in the waypoints. */
const noDelayM = 1e-4;

/** The runs of one layer. */
export function firingsOf(job: Job, flights: Flight[], layer: number): Firing[] {
  return flights.flatMap((flight) => {
    const firings: Firing[] = [];
    const corners = pointsOf(job, flight);
    let lastPhotoS = -Infinity;
    for (let first = 0, end = 0; first < flight.legs.length; first = end) {
      const { capture } = flight.legs[first];
      while (flight.legs[end]?.capture === capture) end++;
      if (capture === layer) firings.push(firingOf(job, flight, corners, [first, end], layer, lastPhotoS));
      if (capture !== null) lastPhotoS = flight.waypoints[end].timeS;
    }
    return firings;
  });
}

/**
 * The fewest photos that can be taken on some stretches of a run, given as distances along it in pairs, and counted
 * at least up to `enough`. It holds for any trigger that is no later than the autopilots'.
 */
export function surePhotos(firing: Firing, stretchesM: number[], enough: number): number {
  const { spacingM, delaysM, triggersPerPhoto } = firing;
  const { ends, lastM } = endsOf(firing, stretchesM);
  let photos = ends;
  for (let i = 0; i < stretchesM.length; i += 2) {
    const toM = Math.min(stretchesM[i + 1], lastM);
    // At worst, a trigger has fired just before the stretch begins.
    for (let atM = stretchesM[i], triggers = 1; photos < enough; triggers++) {
      const mark = Math.floor((atM / spacingM) * marksPerSpacing);
      atM += spacingM + (delaysM ? Math.max(delaysM[mark], delaysM[mark + 1]) : 0);
      if (!(atM <= toM)) break;
      if (triggers % triggersPerPhoto === 0) photos++;
    }
  }
  return photos;
}

/**
 * The same, and slower, but for the autopilots' own trigger. That cannot be at its worst on both sides of a corner, so
 * each phase is fired in turn, and the stretches are trimmed by what lies between two phases.
 */
export function surePhotosByPhase(firing: Firing, stretchesM: number[], enough: number): number {
  const { spacingM, delaysM, exact } = firing;
  const sure = surePhotos(firing, stretchesM, enough);
  if (sure >= enough || !exact || (!delaysM && stretchesM.length === 2)) return sure;
  const { ends, lastM } = endsOf(firing, stretchesM);
  const trimM = spacingM / phases / 2;
  const endM = Math.min(lastM, stretchesM[stretchesM.length - 1]) - trimM;
  // The last photo before the stretches is taken between here and their start.
  const mark = Math.floor((stretchesM[0] / spacingM) * marksPerSpacing);
  let earliest = mark - marksPerSpacing;
  while (delaysM && (earliest / marksPerSpacing + 1) * spacingM + delaysM[earliest] > stretchesM[0])
    earliest--;
  const countOf = (shotsM: number[]) => {
    let [photos, i] = [ends, 0];
    for (const atM of shotsM) {
      if (atM > endM) break;
      while (stretchesM[i + 1] - trimM < atM) i += 2;
      if (atM >= stretchesM[i] + trimM) photos++;
    }
    return photos;
  };
  let fewest = enough;
  const firstM = (Math.max(0, earliest) / marksPerSpacing) * spacingM;
  // Or there is none, and the run's first may come anywhere up to a spacing from its start.
  const openingM = earliest < 0 ? Math.min(endM, nextPhotoM(firing, 0, 0, spacingM)) : 0;
  for (const shotsM of phasesOf(firing, firstM, Math.max(stretchesM[0], openingM) + trimM, endM, 2 * trimM)) {
    fewest = Math.min(fewest, countOf(shotsM));
    if (fewest <= sure) return sure;
  }
  return fewest;
}

/**
 * Where the trigger fires, as far as `endM`, from a photo at each place from `firstM` to `lastM`. Round a corner a
 * small step in that place can move the later photos far, so steps are halved until none moves by more than `stepM`.
 */
function* phasesOf(firing: Firing, firstM: number, lastM: number, endM: number, stepM: number) {
  const { alongM, spacingM } = firing;
  const firedFrom = (fromM: number) => {
    const shotsM = [fromM];
    let leg = intervalOf(alongM.length, (i) => alongM[i] <= fromM);
    for (let atM = fromM; atM <= endM;) {
      while (alongM[leg + 1] < atM) leg++;
      shotsM.push((atM = nextPhotoM(firing, leg, atM, spacingM)));
    }
    return { fromM, shotsM };
  };
  type Phase = ReturnType<typeof firedFrom>;
  const part = (a: Phase, b: Phase) =>
    b.fromM - a.fromM > finestPhaseM &&
    a.shotsM.some(
      (atM, k) => Math.abs(Math.min(atM, endM) - Math.min(b.shotsM[k] ?? endM, endM)) > stepM + noDelayM,
    );

  let before = firedFrom(firstM);
  yield before.shotsM;
  for (let fromM = firstM + stepM; fromM < lastM; fromM += stepM) {
    for (const ahead = [firedFrom(fromM)]; ahead.length;) {
      const next = ahead[ahead.length - 1];
      if (part(before, next)) ahead.push(firedFrom((before.fromM + next.fromM) / 2));
      else yield (before = ahead.pop() as Phase).shotsM;
    }
  }
}

/** The photos at the run's two ends that lie in the stretches, and how far along it the trigger's own may be counted. */
function endsOf(
  { lengthM, firesAtStart, endBusyM }: Firing,
  stretchesM: number[],
): { ends: number; lastM: number } {
  const last = stretchesM.length - 1;
  const atEnd =
    endBusyM !== null && stretchesM[last] >= lengthM && stretchesM[last - 1] <= lengthM - endBusyM;
  return {
    ends: Number(firesAtStart && stretchesM[0] === 0) + Number(atEnd),
    lastM: atEnd ? lengthM - endBusyM : lengthM,
  };
}

/** The run from waypoint `first` to waypoint `end`. */
function firingOf(
  job: Job,
  flight: Flight,
  corners: Point[],
  [first, end]: [number, number],
  layer: number,
  lastPhotoS: number,
): Firing {
  const { settings, terrain } = job;
  const { waypoints, legs } = flight;
  const spacingM = job.layers[layer].capture.photoSpacingM;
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
  const triggers = triggersPerPhoto(fastestMps, minIntervalS, spacingM);
  return {
    ...run,
    heightsM,
    lengthM,
    spacingM,
    delaysM: delaysOf(run, lengthM, spacingM),
    triggersPerPhoto: triggers,
    exact: triggers === 1 && firesAsAutopilots(settings),
    firesAtStart: !onTimer && waypoints[first].timeS - lastPhotoS >= minIntervalS,
    endBusyM: onTimer ? null : Math.min(brakingM, legs[end - 1].speedMps * minIntervalS),
  };
}

/** Into a sharp corner an earlier photo can make the next one later, so each mark allows for all before it. */
function delaysOf(run: Run, lengthM: number, spacingM: number): Float32Array | null {
  if (run.points.length < 3) return null;
  const markM = spacingM / marksPerSpacing;
  const delaysM = new Float32Array(Math.floor(lengthM / markM) + 2);
  const leaps = leapsOf(run, spacingM);
  let [leg, latestM, any] = [0, 0, false];
  for (let mark = 0; mark * markM < lengthM; mark++) {
    const atM = mark * markM;
    while (run.alongM[leg + 1] <= atM) leg++;
    const nextM = Math.max(nextPhotoM(run, leg, atM, spacingM), leaps.get(mark) ?? 0);
    latestM = Math.max(latestM, Math.min(nextM, lengthM + noDelayM));
    const delayM = latestM - atM - spacingM;
    if (delayM < noDelayM) continue;
    delaysM[mark] = delayM;
    any = true;
  }
  return any ? delaysM : null;
}

/**
 * A photo that is just under a spacing from a corner where the run turns back fires none there, and the next comes
 * far later. That may hold for less than a mark's width, so each such place is tried, for the mark that follows it.
 */
function leapsOf(run: Run, spacingM: number): Map<number, number> {
  const { points, alongM } = run;
  const leaps = new Map<number, number>();
  for (let k = 1; k < points.length - 1; k++) {
    const [corner, next] = [points[k], points[k + 1]];
    for (let leg = k - 1; leg >= 0 && distance(points[leg + 1], corner) < 2 * spacingM; leg--) {
      const [from, to, legM] = [points[leg], points[leg + 1], alongM[leg + 1] - alongM[leg]];
      const aheadM = ((corner.x - from.x) * (to.x - from.x) + (corner.y - from.y) * (to.y - from.y)) / legM;
      const halfM = Math.sqrt((spacingM - noDelayM) ** 2 - distance(from, corner) ** 2 + aheadM ** 2);
      for (const onM of [aheadM - halfM, aheadM + halfM]) {
        if (!(onM >= 0 && onM <= legM)) continue;
        const { x, y } = lerp(from, to, onM / legM);
        if ((corner.x - x) * (next.x - corner.x) + (corner.y - y) * (next.y - corner.y) >= 0) continue;
        const atM = alongM[leg] + onM;
        const mark = Math.ceil((atM / spacingM) * marksPerSpacing);
        leaps.set(mark, Math.max(leaps.get(mark) ?? 0, nextPhotoM(run, leg, atM, spacingM)));
      }
    }
  }
  return leaps;
}
