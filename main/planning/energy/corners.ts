import { canRoundCorners, stopsForCamera } from '../../../shared/controllers.ts';
import { onlyAutopilots } from '../../../shared/equipment/rates.ts';
import { ardupilotRadiusM, px4StopRadiusM } from '../../../shared/mission/autopilots.ts';
import type { Capture } from '../../../shared/plan.ts';
import type { ResolvedSettings } from '../../../shared/settings.ts';
import { verticalLegM, type AirPath, type AirPoint } from '../../geometry/air-path.ts';
import { degreesPerRadian, distance, lerp, turnDeg, type Point } from '../../geometry/point.ts';
import type { Job } from '../job.ts';
import { fullStop, type Corner } from './motion.ts';

/** Past this an aircraft all but reverses, and stopping is as quick. */
const sharpestRoundedDeg = 135;
/** DJI's smallest turn distance. */
const leastRoundM = 0.2;
/** Controllers want each leg longer than the curves at its two ends together. */
const legShare = 0.45;
/** How far a curve may pass from its waypoint between two camera-off legs. */
const transitCutM = 5;
/** With the camera on: as a share of the line spacing, and of the width by which neighbouring photos overlap. */
const spacingCutShare = 0.04;
const overlapCutShare = 0.1;
/** The gap between the lines along which a cut corner is searched for no-fly ground. */
const probeGapM = 0.5;
/** Places on a curve where its height is checked, and the rounding error allowed there. */
const curveChecks = [0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875];
const heightNoiseM = 1e-6;

/**
 * Rounding is never dearer than stopping, so `auto` rounds whenever the controllers can. Under the paper's
 * formula the two cost the same, and `auto` keeps to the waypoints.
 */
export function roundsCorners(settings: ResolvedSettings): boolean {
  const wanted = settings.turns === 'auto' ? !settings.energy : settings.turns === 'round';
  return wanted && canRoundCorners(settings);
}

/**
 * How far from each point of a path its curve starts. `datumM` gives the height above home from which a leg's band is measured.
 * A curve is made tighter until it keeps to allowed airspace and to that band, or else the aircraft stops.
 */
export function roundsM(
  job: Job,
  { points, legs }: AirPath,
  speedsMps: number[],
  datumM: (point: Point) => number,
): number[] {
  const { settings } = job;
  if (!roundsCorners(settings)) return points.map(() => 0);
  return points.map((at, i) => {
    if (i === 0 || i === legs.length) return 0;
    const [before, after] = [points[i - 1], points[i + 1]];
    const shorterM = Math.min(distance(before, at), distance(at, after));
    if (shorterM <= verticalLegM) return 0;
    const sides = [legs[i - 1], legs[i]];
    if (stopsForCamera(settings) && sides[0].layer !== sides[1].layer) return 0;
    const cutM = Math.min(
      ...sides.map(({ layer }) => cutLimitM(layer === null ? null : job.layers[layer].capture, job.cutScale)),
    );
    const speedMps = Math.min(speedsMps[i - 1], speedsMps[i]);
    const degrees = bendDeg(before, at, after);

    const fits = (roundM: number) => {
      const [entry, exit] = [towards(at, before, roundM), towards(at, after, roundM)];
      const holdsHeight = (t: number) => {
        const point = between(between(entry, at, t), between(at, exit, t), t);
        const heightM = point.z - datumM(point);
        const { lowM, highM } = sides[t < 0.5 ? 0 : 1];
        return heightM >= lowM - heightNoiseM && heightM <= highM + heightNoiseM;
      };
      return curveChecks.every(holdsHeight) && cutIsClear(job, entry, at, exit);
    };
    let { roundM } = roundedCorner(settings, degrees, speedMps, cutM, shorterM * legShare);
    while (roundM > 0 && !fits(roundM))
      ({ roundM } = roundedCorner(settings, degrees, speedMps, cutM, roundM / 2));
    return roundM;
  });
}

/**
 * The quickest turn that passes within `cutM` of its waypoint and starts within `roomM` of it. At a steady
 * acceleration the curve is a parabola; an arc between the same ends cuts deeper, so that is what is limited.
 */
export function roundedCorner(
  settings: ResolvedSettings,
  degrees: number,
  speedMps: number,
  cutM: number,
  roomM: number,
): Corner {
  const half = degrees / degreesPerRadian / 2;
  const atFullSpeedM = Math.max(
    leastRoundM,
    (speedMps ** 2 * Math.sin(half)) / settings.aircraft.accelerationMps2 + 0.01,
  );
  // To the centimetre, as files carry it.
  const roundM = Math.floor(Math.min(atFullSpeedM, cutM / Math.tan(half / 2), roomM) * 100 + 1e-6) / 100;
  if (degrees > sharpestRoundedDeg || !(roundM >= leastRoundM)) return fullStop;
  return curveOf(settings, degrees, speedMps, roundM);
}

/**
 * How the aircraft passes a waypoint where its file asks for neither a curve nor a hold. ArduPilot and PX4 turn
 * for the next one just short of it, and so never quite stop. It saves time, and is too slight to move the path.
 */
export function plainCorner(
  settings: ResolvedSettings,
  degrees: number,
  speedMps: number,
  roomM: number,
): Corner {
  if (!onlyAutopilots(settings)) return fullStop;
  const cutM = settings.formats.includes('qgc-px4') ? px4StopRadiusM : ardupilotRadiusM;
  return roundedCorner(settings, degrees, speedMps, cutM, roomM);
}

/** The turn at each point of a flight, from the curves and pauses that its file asks for. */
export function flownCorners(
  settings: ResolvedSettings,
  points: (AirPoint & { roundM: number })[],
  speedsMps: number[],
  pausesS: number[],
): Corner[] {
  return points.map((at, i) => {
    if (i === 0 || i === speedsMps.length) return fullStop;
    const [before, after] = [points[i - 1], points[i + 1]];
    const shorterM = Math.min(distance(before, at), distance(at, after));
    if (shorterM <= verticalLegM) return fullStop;
    const speedMps = Math.min(speedsMps[i - 1], speedsMps[i]);
    const degrees = bendDeg(before, at, after);
    if (at.roundM > 0) return curveOf(settings, degrees, speedMps, at.roundM);
    return pausesS[i] > 0 ? fullStop : plainCorner(settings, degrees, speedMps, shorterM * legShare);
  });
}

function curveOf({ aircraft }: ResolvedSettings, degrees: number, speedMps: number, roundM: number): Corner {
  const half = degrees / degreesPerRadian / 2;
  const entryMps = Math.min(speedMps, Math.sqrt((aircraft.accelerationMps2 * roundM) / Math.sin(half)));
  return { roundM, speedMps: entryMps, apexMps: entryMps * Math.cos(half) };
}

/** How far from a waypoint the aircraft may pass, on a leg with this capture or with null a transit. */
export function cutLimitM(capture: Pick<Capture, 'acrossM' | 'spacingM'> | null, scale = 1): number {
  if (!capture) return transitCutM;
  const { acrossM, spacingM } = capture;
  // Never quite 0: a waypoint on a straight line can be passed without stopping whatever the overlap.
  return Math.max(
    1e-4,
    scale * Math.min(transitCutM, spacingM * spacingCutShare, (acrossM - spacingM) * overlapCutShare),
  );
}

/** Whatever curve a controller flies between `entry` and `exit` lies in their triangle with the waypoint. */
function cutIsClear({ airspace }: Job, entry: Point, at: Point, exit: Point): boolean {
  const probes = Math.ceil(distance(at, lerp(entry, exit, 0.5)) / probeGapM);
  for (let i = probes; i > 0; i--) {
    if (!airspace.clear(lerp(at, entry, i / probes), lerp(at, exit, i / probes))) return false;
  }
  return true;
}

/** The sharper of the turn seen from above and the turn in space. */
function bendDeg(a: AirPoint, b: AirPoint, c: AirPoint): number {
  const u = [b.x - a.x, b.y - a.y, b.z - a.z];
  const v = [c.x - b.x, c.y - b.y, c.z - b.z];
  const cosine = (u[0] * v[0] + u[1] * v[1] + u[2] * v[2]) / (Math.hypot(...u) * Math.hypot(...v));
  return Math.max(turnDeg(a, b, c), Math.acos(Math.max(-1, Math.min(1, cosine))) * degreesPerRadian);
}

function towards(from: AirPoint, to: AirPoint, overGroundM: number): AirPoint {
  return between(from, to, overGroundM / distance(from, to));
}

function between(a: AirPoint, b: AirPoint, t: number): AirPoint {
  return { ...lerp(a, b, t), z: a.z + (b.z - a.z) * t };
}
