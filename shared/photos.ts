import { wrapLongitude } from './geo/coordinates.ts';
import { course, destination } from './geo/geodesy.ts';
import type { Capture, Flight } from './plan.ts';
import type { ResolvedSettings } from './settings.ts';
import type { LonLat } from './site.ts';
import { fire } from './trigger.ts';

/** A flight with its legs measured, for looking up places along it. */
export interface Track {
  flight: Flight;
  /** Metres over the ground from home to each waypoint. */
  alongM: number[];
  /** For each leg. One that goes straight up or down keeps the heading before it. */
  headingsDeg: number[];
}

/** Where the aircraft is, at some point of a flight. */
export interface Pose {
  position: LonLat;
  /** Above home. */
  heightM: number;
  /** Clockwise from north, from -180 to 180. */
  headingDeg: number;
  alongM: number;
  timeS: number;
  leg: number;
}

export interface Photo extends Pose {
  /** An index into the plan's `captures`. */
  capture: number;
  /** Above the ground beneath the camera, where terrain is known; otherwise the ground is taken as level. */
  aboveGroundM: number;
}

/** Shorter legs have no heading worth the name. */
const shortestLegM = 0.01;
/** A ray flatter than this meets the ground too far away to map anything. */
export const flattestRayDeg = 80;
/** Between points this close, a straight line in degrees leaves the geodesic by 1 mm at 77° S. */
const knotSpacingM = 100;
const radiansPerDegree = Math.PI / 180;

/** The photos of a flight's camera-on runs, in order. Without settings the camera is an autopilot's, and never lags. */
export function photosOf(flight: Flight, captures: Capture[], settings?: ResolvedSettings): Photo[] {
  const track = trackOf(flight);
  const places: ((flownM: number) => LonLat)[] = [];
  return shotsOf(track, captures, settings).map(({ leg, atM, capture }) => {
    const share = shareOf(atM, track.alongM[leg], track.alongM[leg + 1]);
    const pose = poseOnLeg(track, leg, share, (places[leg] ??= placesOnLeg(track, leg)));
    const aboveGroundM = flight.ground?.length
      ? pose.heightM - groundAtM(flight.ground, atM)
      : captures[capture].heightM;
    const { position, heightM, headingDeg, alongM, timeS } = pose;
    return { position, heightM, headingDeg, alongM, timeS, leg, capture, aboveGroundM };
  });
}

/** As many as `photosOf` gives, without the cost of placing them. */
export function photoCount(flight: Flight, captures: Capture[], settings?: ResolvedSettings): number {
  return shotsOf(trackOf(flight), captures, settings).length;
}

/** Where along the flight each photo is taken. A change of capture starts a new run. */
function shotsOf({ flight, alongM, headingsDeg }: Track, captures: Capture[], settings?: ResolvedSettings) {
  const { legs } = flight;
  // The legs laid end to end on level ground: the trigger needs only their lengths and the turns between.
  const points = [{ x: 0, y: 0 }];
  headingsDeg.forEach((headingDeg, leg) => {
    const [lengthM, heading] = [alongM[leg + 1] - alongM[leg], headingDeg * radiansPerDegree];
    points.push({
      x: points[leg].x + lengthM * Math.sin(heading),
      y: points[leg].y + lengthM * Math.cos(heading),
    });
  });
  const shots: { leg: number; atM: number; capture: number }[] = [];
  for (let first = 0, end = 0; first < legs.length; first = end) {
    const { capture } = legs[first];
    while (legs[end]?.capture === capture) end++;
    if (capture === null) continue;
    const run = { points: points.slice(first, end + 1), alongM: alongM.slice(first, end + 1) };
    const speedsMps = legs.slice(first, end).map(({ speedMps }) => speedMps);
    for (const { leg, atM } of fire(run, speedsMps, captures[capture].photoSpacingM, settings)) {
      shots.push({ leg: first + leg, atM, capture });
    }
  }
  return shots;
}

/** The corners of the ground in a photo: front left, front right, back right, back left. */
export function photoFootprint(photo: Photo, capture: Capture): LonLat[] {
  return footprintOffsetsM(photo, capture).map(([east, north]) =>
    destination(photo.position, Math.atan2(east, north) / radiansPerDegree, Math.hypot(east, north)),
  );
}

/** The same corners as metres [east, north] of the camera. A tilted gimbal looks ahead and sees a trapezoid. */
export function footprintOffsetsM(
  { headingDeg, aboveGroundM }: Pick<Photo, 'headingDeg' | 'aboveGroundM'>,
  capture: Capture,
): [number, number][] {
  const tilt = (90 + capture.gimbalPitchDeg) * radiansPerDegree;
  const halfAlong = Math.atan(capture.alongM / 2 / capture.heightM);
  const sin = Math.sin(headingDeg * radiansPerDegree);
  const cos = Math.cos(headingDeg * radiansPerDegree);
  const dropM = Math.max(0, aboveGroundM);
  const corner = (front: number, right: number): [number, number] => {
    const ray = Math.min(tilt + front * halfAlong, flattestRayDeg * radiansPerDegree);
    const aheadM = dropM * Math.tan(ray);
    const depthM = (dropM * Math.cos(ray - tilt)) / Math.cos(ray);
    const asideM = (right * depthM * capture.acrossM) / 2 / capture.heightM;
    return [aheadM * sin + asideM * cos, aheadM * cos - asideM * sin];
  };
  return [corner(1, -1), corner(1, 1), corner(-1, 1), corner(-1, -1)];
}

export function trackOf(flight: Flight): Track {
  const alongM = [0];
  const headingsDeg: number[] = [];
  flight.legs.forEach((_, leg) => {
    const { distanceM, bearingDeg } = course(
      flight.waypoints[leg].position,
      flight.waypoints[leg + 1].position,
    );
    alongM.push(alongM[leg] + distanceM);
    headingsDeg.push(distanceM < shortestLegM ? (headingsDeg[leg - 1] ?? 0) : bearingDeg);
  });
  return { flight, alongM, headingsDeg };
}

/** A distance beyond either end gives that end. */
export function poseAtDistance(track: Track, distanceM: number): Pose {
  const { alongM } = track;
  const leg = intervalOf(alongM.length, (i) => alongM[i] <= distanceM);
  return poseOnLeg(track, leg, shareOf(distanceM, alongM[leg], alongM[leg + 1]));
}

/** From lift-off. Before the first waypoint the aircraft climbs over home, and after the last it lands. */
export function poseAtTime(track: Track, timeS: number): Pose {
  const { waypoints, durationS } = track.flight;
  const leg = intervalOf(waypoints.length, (i) => waypoints[i].timeS <= timeS);
  const pose = poseOnLeg(track, leg, shareOf(timeS, waypoints[leg].timeS, waypoints[leg + 1].timeS));
  if (timeS < waypoints[0].timeS) pose.heightM *= shareOf(timeS, 0, pose.timeS);
  if (timeS > waypoints[waypoints.length - 1].timeS)
    pose.heightM *= 1 - shareOf(timeS, pose.timeS, durationS);
  return { ...pose, timeS: Math.min(Math.max(timeS, 0), durationS) };
}

function poseOnLeg(track: Track, leg: number, share: number, placeAt = placesOnLeg(track, leg)): Pose {
  const { flight, alongM, headingsDeg } = track;
  const from = flight.waypoints[leg];
  const to = flight.waypoints[leg + 1];
  const flownM = share * (alongM[leg + 1] - alongM[leg]);
  return {
    position: placeAt(flownM),
    heightM: from.heightM + share * (to.heightM - from.heightM),
    headingDeg: headingsDeg[leg],
    alongM: alongM[leg] + flownM,
    timeS: from.timeS + share * (to.timeS - from.timeS),
    leg,
  };
}

/** The position so many metres along a leg. Geodesics are slow, so they are solved only at knots, as needed. */
function placesOnLeg({ flight, headingsDeg }: Track, leg: number): (flownM: number) => LonLat {
  const start = flight.waypoints[leg].position;
  const knots = [start];
  const knot = (i: number) => (knots[i] ??= destination(start, headingsDeg[leg], i * knotSpacingM));
  return (flownM) => {
    const i = Math.floor(flownM / knotSpacingM);
    const [from, to, share] = [knot(i), knot(i + 1), flownM / knotSpacingM - i];
    return [
      wrapLongitude(from[0] + share * wrapLongitude(to[0] - from[0])),
      from[1] + share * (to[1] - from[1]),
    ];
  };
}

/** Between the marks of a profile such as `Flight.ground`. */
export function groundAtM(ground: [number, number][], distanceM: number): number {
  const i = intervalOf(ground.length, (k) => ground[k][0] <= distanceM);
  const [from, to = from] = [ground[i], ground[i + 1]];
  return from[1] + shareOf(distanceM, from[0], to[0]) * (to[1] - from[1]);
}

/** Of the intervals between `count` ascending marks, the last whose start is `reached`, or else the first. */
export function intervalOf(count: number, reached: (mark: number) => boolean): number {
  let low = 0;
  for (let high = count - 2; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (reached(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

function shareOf(value: number, from: number, to: number): number {
  return to > from ? Math.min(Math.max((value - from) / (to - from), 0), 1) : 0;
}
