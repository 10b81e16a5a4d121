import { djiFlyTimerS } from './controllers.ts';
import { ardupilotRadiusM, autopilotOf } from './mission/autopilots.ts';
import type { ResolvedSettings, Settings } from './settings.ts';

/** A place on level ground, in metres. */
interface Place {
  x: number;
  y: number;
}

/** A camera-on run seen from above, with the metres along it to each corner. */
export interface Run {
  points: Place[];
  alongM: number[];
}

/** A camera that is late by less than this share of its interval is keeping up: files round their speeds. */
const lateShare = 1e-3;
/** An autopilot looks at the distance 50 times a second, so on average each photo is this late, and the error carries on. */
const autopilotLateS = 0.01;
/** Two triggers this close are one, despite rounding in a run's coordinates. */
const samePlaceM = 0.001;

/** A photo's leg of its run, and its distance in the measure of the run's `alongM`. */
export interface Shot {
  leg: number;
  atM: number;
}

/** The photos that a run gives, when the file for the chosen controller flies it exactly. */
export function fire(run: Run, speedsMps: number[], spacingM: number, settings?: ResolvedSettings): Shot[] {
  if (settings && firesOnTimer(settings)) return timed(run, speedsMps, djiFlyTimerS(settings));
  const { alongM } = run;
  const lastLeg = speedsMps.length - 1;
  const hops = settings?.formats.includes('dji-fly') ?? false;
  const atEachWaypoint = hops || settings?.formats.includes('litchi');
  const intervalS = hops ? 0 : (settings?.camera.minIntervalS ?? 0);

  const shots: Shot[] = [{ leg: 0, atM: alongM[0] }];
  const trigger = (leg: number, atM: number, busyS: number) => {
    const sinceM = atM - shots[shots.length - 1].atM;
    if (sinceM > samePlaceM && triggersPerPhoto(speedsMps[leg], busyS, sinceM) === 1)
      shots.push({ leg, atM });
  };
  if (atEachWaypoint) {
    for (let leg = 0; leg <= lastLeg; leg++) {
      const lengthM = alongM[leg + 1] - alongM[leg];
      const stepM = hops ? lengthM / Math.ceil(lengthM / spacingM) : spacingM;
      for (let m = stepM; m < lengthM; m += stepM) trigger(leg, alongM[leg] + m, intervalS);
      // The aircraft waits there for the camera.
      trigger(leg, alongM[leg + 1], 0);
    }
    return shots;
  }
  const lateS = settings?.formats.some((format) => autopilotOf(format)) ? autopilotLateS : 0;
  const cuts = settings?.formats.some((format) => autopilotOf(format) === 'ardupilot');
  const flown = cuts ? withCornersCut(run, ardupilotRadiusM) : { ...run, marksM: alongM };
  for (
    let piece = 0, leg = 0, flownM = flown.alongM[0];
    (flownM = nextPhotoM(flown, piece, flownM, spacingM + speedsMps[leg] * lateS)) < Infinity;
  ) {
    while (flown.alongM[piece + 1] < flownM) piece++;
    const share = (flownM - flown.alongM[piece]) / (flown.alongM[piece + 1] - flown.alongM[piece]) || 0;
    const atM = flown.marksM[piece] + share * (flown.marksM[piece + 1] - flown.marksM[piece]);
    while (leg < lastLeg && alongM[leg + 1] < atM) leg++;
    trigger(leg, atM, intervalS);
  }
  // Slowing for the end of a run leaves a camera that has kept up time for one more.
  const keptUp = triggersPerPhoto(speedsMps[lastLeg], intervalS, spacingM) === 1;
  trigger(lastLeg, alongM[lastLeg + 1], keptUp ? 0 : intervalS);
  return shots;
}

/**
 * A run as it is flown when each turn starts `cutM` early. A photo that would just have been due at the tip of a
 * hairpin is then never taken. `marksM` has each point's place in the given run's measure.
 */
function withCornersCut({ points, alongM }: Run, cutM: number): Run & { marksM: number[] } {
  const flown = { points: [points[0]], alongM: [alongM[0]], marksM: [alongM[0]] };
  const reach = (to: Place, markM: number) => {
    const from = flown.points[flown.points.length - 1];
    flown.points.push(to);
    flown.alongM.push(flown.alongM[flown.alongM.length - 1] + Math.hypot(to.x - from.x, to.y - from.y));
    flown.marksM.push(markM);
  };
  const mix = (a: Place, b: Place, share: number) => ({
    x: a.x + (b.x - a.x) * share,
    y: a.y + (b.y - a.y) * share,
  });
  for (let i = 1; i < points.length - 1; i++) {
    const [inM, outM] = [alongM[i] - alongM[i - 1], alongM[i + 1] - alongM[i]];
    const earlyM = Math.min(cutM, inM / 2, outM / 2);
    const entry = mix(points[i], points[i - 1], earlyM / inM || 0);
    const exit = mix(points[i], points[i + 1], earlyM / outM || 0);
    reach(entry, alongM[i] - earlyM);
    reach(mix(points[i], mix(entry, exit, 0.5), 0.5), alongM[i]);
    reach(exit, alongM[i] + earlyM);
  }
  reach(points[points.length - 1], alongM[alongM.length - 1]);
  return flown;
}

function timed({ alongM }: Run, speedsMps: number[], intervalS: number): Shot[] {
  const shots: Shot[] = [];
  let dueS = 0;
  speedsMps.forEach((speedMps, leg) => {
    // A plan read back from its file may have no speeds.
    const legS = speedMps > 0 ? (alongM[leg + 1] - alongM[leg]) / speedMps : 0;
    for (; dueS < legS; dueS += intervalS) shots.push({ leg, atM: alongM[leg] + dueS * speedMps });
    dueS -= legS;
  });
  return shots;
}

/**
 * How far along a run the next photo comes, after one `fromM` along it on leg `leg`. Autopilots fire on the straight
 * distance from the last photo, so round a corner photos are farther apart along the path. Infinity if the run ends first.
 */
export function nextPhotoM({ points, alongM }: Run, leg: number, fromM: number, spacingM: number): number {
  if (fromM + spacingM <= alongM[leg + 1]) return fromM + spacingM;
  const share = (fromM - alongM[leg]) / (alongM[leg + 1] - alongM[leg]) || 0;
  const x = points[leg].x + (points[leg + 1].x - points[leg].x) * share;
  const y = points[leg].y + (points[leg + 1].y - points[leg].y) * share;
  for (let i = leg + 1; i < points.length - 1; i++) {
    const lengthM = alongM[i + 1] - alongM[i];
    const dx = points[i].x - x;
    const dy = points[i].y - y;
    const pastM = (dx * (points[i + 1].x - points[i].x) + dy * (points[i + 1].y - points[i].y)) / lengthM;
    const atM = Math.sqrt(Math.max(0, pastM * pastM - dx * dx - dy * dy + spacingM * spacingM)) - pastM;
    if (atM <= lengthM) return Math.min(alongM[i] + atM, alongM[i + 1]);
  }
  return Infinity;
}

/** A camera that is still busy misses a trigger, so that only one in this many gives a photo. */
export function triggersPerPhoto(speedMps: number, minIntervalS: number, spacingM: number): number {
  return Math.max(1, Math.ceil((speedMps * minIntervalS) / spacingM - lateShare));
}

/** DJI Fly's timed shot runs through the whole flight. Every other file takes a photo at each end of a run. */
export function firesOnTimer({
  formats,
  djiFlyTrigger,
}: Pick<Settings, 'formats' | 'djiFlyTrigger'>): boolean {
  return formats.includes('dji-fly') && djiFlyTrigger === 'timer';
}

/** ArduPilot and PX4 fire as `nextPhotoM` does. Of DJI's and Litchi's triggers it is known only that they are no later. */
export function firesAsAutopilots({ formats }: Pick<Settings, 'formats'>): boolean {
  return !formats.some((format) => format === 'dji-pilot' || format === 'dji-fly' || format === 'litchi');
}
