import { course, destination } from '../geo/geodesy.ts';
import type { Capture, Flight, Waypoint } from '../plan.ts';

/** A waypoint as a controller gets it, with the leg that leaves it. */
export interface RoutePoint extends Omit<Waypoint, 'timeS'> {
  speedMps: number;
  capture: Capture | null;
  /** The camera's pitch from here on. It is set a transit early, so that the gimbal has time to turn. */
  gimbalPitchDeg: number;
  /** A run of photos starts or ends here, or this is a photo waypoint. */
  photo: boolean;
}

export interface RouteRules {
  /** A mission of `items` runs its commands without waiting for one to finish. */
  counts?: 'items' | 'waypoints';
  minLegM: number;
  maxLegM: number;
  speedMps: [min: number, max: number];
  /** Present when each photo needs a waypoint: the speed between two of them. */
  hopSpeedMps?: (capture: Capture) => number;
}

/** A flight's waypoints, with over-long legs split and crumbs merged to suit a controller. */
export function missionRoute(
  { waypoints, legs }: Pick<Flight, 'waypoints' | 'legs'>,
  captures: Capture[],
  rules: RouteRules,
): RoutePoint[] {
  const captureOf = (leg: number) => captures[legs[leg]?.capture ?? -1] ?? null;
  const [slowest, fastest] = rules.speedMps;
  const planned = waypoints.map(({ position, heightM, roundM }, i): RoutePoint => {
    const capture = captureOf(i);
    const hopMps = capture && rules.hopSpeedMps?.(capture);
    const speedMps = hopMps ?? (legs[i] ?? legs[i - 1])?.speedMps ?? slowest;
    return {
      position,
      heightM,
      roundM,
      // Down to whole centimetres a second, because photos on a timer must not drift apart.
      speedMps: Math.min(fastest, Math.max(slowest, Math.floor(speedMps * 100 + 1e-6) / 100)),
      capture,
      gimbalPitchDeg: -90,
      photo: capture !== captureOf(i - 1) || Boolean(hopMps),
    };
  });
  aimGimbal(planned);
  const aimed = rules.counts === 'items' ? tiltedAfterPhotos(planned) : planned;
  return splitLegs(mergeCrumbs(aimed, rules.minLegM), rules);
}

function aimGimbal(route: RoutePoint[]): void {
  let pitchDeg = route.findLast((point) => point.capture)?.capture?.gimbalPitchDeg ?? -90;
  for (let i = route.length - 1; i >= 0; i--) {
    pitchDeg = route[i].capture?.gimbalPitchDeg ?? pitchDeg;
    route[i].gimbalPitchDeg = pitchDeg;
  }
}

/** The time for a camera to take the photo that it was told to. */
const shutterS = 0.7;

/**
 * Where the pitch changes at the end of a run, the gimbal would be turning as the last photo is taken. It turns at a
 * waypoint a little farther on: the next if that is near, or else one that is added on the leg.
 */
function tiltedAfterPhotos(route: RoutePoint[]): RoutePoint[] {
  return route.flatMap((point, i) => {
    const [before, after] = [route[i - 1], route[i + 1]];
    if (!before?.capture || point.capture || !after || point.gimbalPitchDeg === before.gimbalPitchDeg)
      return [point];
    const held = { ...point, gimbalPitchDeg: before.gimbalPitchDeg };
    const [lengthM, aheadM] = [stepLengthM(point, after), point.roundM + shutterS * point.speedMps];
    if (!after.capture && lengthM < 2 * aheadM + after.roundM) return [held];
    return [held, { ...between(point, after, Math.min(aheadM / lengthM, 0.5)), photo: false }];
  });
}

/** A waypoint on a leg, to be flown straight through. */
function between(from: RoutePoint, to: RoutePoint, share: number): RoutePoint {
  const { distanceM, bearingDeg } = course(from.position, to.position);
  const position = destination(from.position, bearingDeg, distanceM * share);
  return { ...from, position, heightM: from.heightM + (to.heightM - from.heightM) * share, roundM: 0 };
}

/** Closer than this, two waypoints are one place even at seven decimals of a degree. */
const samePlaceM = 0.02;

function mergeCrumbs(route: RoutePoint[], minLegM: number): RoutePoint[] {
  const tooClose = (a: RoutePoint, b: RoutePoint) => stepLengthM(a, b) < Math.max(minLegM, samePlaceM);
  const kept = [route[0]];
  for (const point of route.slice(1, -1)) {
    const before = kept[kept.length - 1];
    if (!tooClose(before, point)) kept.push(point);
    else {
      const { position, heightM } = before;
      kept[kept.length - 1] = { ...point, position, heightM, roundM: 0, photo: before.photo || point.photo };
    }
  }
  // The waypoint over home never moves, so there it is the earlier one that gives way.
  const last = route[route.length - 1];
  while (kept.length > 1 && tooClose(kept[kept.length - 1], last)) {
    if (kept.pop()?.photo) last.photo = true;
  }
  return [...kept, last];
}

function splitLegs(route: RoutePoint[], { minLegM, maxLegM, hopSpeedMps }: RouteRules): RoutePoint[] {
  return route.flatMap((from, i) => {
    const to = route[i + 1];
    if (!to) return [from];
    const hopM = hopSpeedMps && from.capture?.photoSpacingM;
    const lengthM = stepLengthM(from, to);
    const pieces = Math.min(Math.ceil(lengthM / (hopM ?? maxLegM)), Math.floor(lengthM / minLegM));
    if (!(pieces > 1)) return [from];
    const added = Array.from({ length: pieces - 1 }, (_, k) => ({
      ...between(from, to, (k + 1) / pieces),
      photo: Boolean(hopM),
    }));
    return [from, ...added];
  });
}

type Place = Pick<Waypoint, 'position' | 'heightM'>;

/** In three dimensions, as controllers measure it. */
export function stepLengthM(a: Place, b: Place): number {
  return Math.hypot(course(a.position, b.position).distanceM, b.heightM - a.heightM);
}

/** The least height, in whole metres above home, to set for the return-to-home of all these flights. */
export function safeReturnM(flights: Pick<Flight, 'waypoints' | 'returnHeightM'>[]): number {
  const heightsM = flights.map((flight) => flight.returnHeightM ?? heightRange(flight.waypoints).highM);
  return Math.ceil(Math.max(...heightsM));
}

export function heightRange(waypoints: Place[]): { lowM: number; highM: number } {
  return {
    lowM: waypoints.reduce((low, { heightM }) => Math.min(low, heightM), Infinity),
    highM: waypoints.reduce((high, { heightM }) => Math.max(high, heightM), -Infinity),
  };
}
