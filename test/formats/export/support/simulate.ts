/** The aircraft is moved this far at a time. */
const stepM = 0.25;
/** An autopilot looks at the distance 50 times a second, so on average it fires this late. */
const triggerLagS = 0.01;

/**
 * Flies a mission from readers.ts in `frame`'s metres, cutting each corner as far as the controller may.
 * Gives the track and the photos, each { x, y, z, headingRad, speedMps, pitchDeg }. With `timerS` the camera
 * also fires by the clock, and the aircraft never slows down, which is the worst case for overlap.
 */
export function simulate(
  { points, autopilot, straightTrigger = Boolean(autopilot) },
  frame,
  timerS = Infinity,
) {
  const places = placesOf(points, frame);
  const state = { ...places[0], headingRad: 0, speedMps: NaN, pitchDeg: 0 };
  const track = [];
  const photos = [];
  let [triggerM, sincePhotoM, sincePhotoS, lengthM] = [0, 0, 0, 0];

  function reach(point) {
    state.speedMps = point.speedMps ?? state.speedMps;
    state.pitchDeg = point.pitchDeg ?? state.pitchDeg;
    if (point.triggerM !== undefined) [triggerM, sincePhotoM] = [point.triggerM, 0];
    if (point.shoot) photos.push({ ...state });
  }

  /** ArduPilot and PX4 measure straight and level from the last photo; DJI is taken to measure along the path. */
  function triggerOnTheWay(before) {
    const dueM = triggerM + (autopilot ? state.speedMps * triggerLagS : 0);
    const [fromM, toM] = straightTrigger
      ? [before, state].map((at) => levelSpan(photos.at(-1), at))
      : [sincePhotoM, (sincePhotoM += levelSpan(before, state))];
    if (toM < dueM) return;
    sincePhotoM -= dueM;
    photos.push({ ...state, ...mix(before, state, (dueM - fromM) / (toM - fromM)) });
  }

  function flyTo(to) {
    const from = { ...state };
    const steps = Math.ceil(span(from, to) / stepM);
    if (levelSpan(from, to) > 0.02) state.headingRad = Math.atan2(to.x - from.x, to.y - from.y);
    for (let step = 1; step <= steps; step++) {
      const before = track.at(-1) ?? from;
      const movedM = span(from, to) / steps;
      Object.assign(state, mix(from, to, step / steps));
      track.push({ ...state });
      lengthM += movedM;
      if (triggerM > 0) triggerOnTheWay(before);
      sincePhotoS += movedM / state.speedMps;
      if (!(sincePhotoS >= timerS)) continue;
      sincePhotoS -= timerS;
      photos.push({ ...state });
    }
  }

  reach(points[0]);
  for (let i = 1; i < points.length; i++) {
    const [before, at, after = at] = places.slice(i - 1, i + 2);
    const cutM = Math.min(points[i].cutM, span(before, at) / 2, span(at, after) / 2);
    const [entry, exit] = [before, after].map((other) => mix(at, other, cutM / span(at, other) || 0));
    flyTo(entry);
    // PX4 counts a waypoint as reached where the turn starts; the others, at its middle.
    const reachedAt = autopilot === 'px4' ? 0 : 4;
    for (let k = 0; k <= 8; k++) {
      flyTo(mix(mix(entry, at, k / 8), mix(at, exit, k / 8), k / 8));
      if (k === reachedAt) reach(points[i]);
    }
  }
  return { track, photos, lengthM, places };
}

/** ArduCopter's stock parameters, in metres and seconds. */
const copter = {
  speed: 10,
  climb: 2.5,
  descent: 1.5,
  acceleration: 2.5,
  verticalAcceleration: 1,
  jerk: 1,
  landSpeed: 0.5,
  landFrom: 10,
};
/** From the start until the motors lift it, and from touch-down until it knows that it has landed. */
const [spoolUpS, settleS] = [3, 2];

/**
 * How long ArduCopter takes over a mission. Each leg is an S-curve from rest to rest, and the next one starts
 * early, by as much as keeps the aircraft within the waypoint radius of the corner.
 */
export function copterTimeS({ points }, frame) {
  const places = placesOf(points, frame);
  const commanded = { speedMps: copter.speed, climbMps: copter.climb, descentMps: copter.descent };
  const legs = points.slice(0, -1).map((point, i) => {
    for (const key in commanded) commanded[key] = point[key] ?? commanded[key];
    return legBetween(places[i], places[i + 1], commanded);
  });
  const vertical = (riseM, rateMps) => sCurve(riseM, rateMps, copter.verticalAcceleration).seconds;
  const slowM = Math.min(places.at(-1).z, copter.landFrom);
  const ends =
    spoolUpS +
    vertical(places[0].z, copter.climb) +
    vertical(places.at(-1).z - slowM, copter.descent) +
    slowM / copter.landSpeed +
    settleS;
  return legs.reduce((seconds, leg, i) => {
    const { holdS, cutM } = points[i];
    return seconds + holdS + leg.seconds - (i > 0 && holdS === 0 ? overlapS(legs[i - 1], leg, cutM) : 0);
  }, ends);
}

function legBetween(from, to, { speedMps, climbMps, descentMps }) {
  const lengthM = span(from, to);
  const [level, rise] = [levelSpan(from, to) / lengthM, (to.z - from.z) / lengthM];
  const along = (levelLimit, verticalLimit) => Math.min(levelLimit / level, verticalLimit / Math.abs(rise));
  const topMps = along(speedMps, rise > 0 ? climbMps : descentMps);
  const direction = mix(
    { x: 0, y: 0, z: 0 },
    { x: to.x - from.x, y: to.y - from.y, z: to.z - from.z },
    1 / lengthM,
  );
  return { direction, ...sCurve(lengthM, topMps, along(copter.acceleration, copter.verticalAcceleration)) };
}

/** `rampS` is spent speeding up, and as long again slowing down; `flownM` is how far it gets in part of a ramp. */
function sCurve(lengthM, topMps, mostMps2) {
  const jerkS = (mps) => Math.min(mostMps2 / copter.jerk, Math.sqrt(mps / copter.jerk));
  const rampOf = (mps) => mps / (copter.jerk * jerkS(mps)) + jerkS(mps);
  const mps = largest(topMps, (tried) => tried * rampOf(tried) <= lengthM);
  const rampS = rampOf(mps);
  const cubic = (seconds) => (copter.jerk * Math.max(0, seconds) ** 3) / 6;
  const flownM = (t) => cubic(t) - cubic(t - jerkS(mps)) - cubic(t - rampS + jerkS(mps));
  return { seconds: lengthM / mps + rampS, rampS, flownM };
}

function overlapS(arriving, leaving, radiusM) {
  const origin = { x: 0, y: 0, z: 0 };
  return largest(Math.min(arriving.rampS, leaving.rampS), (seconds) => {
    const [toCome, gone] = [arriving, leaving].map((leg) =>
      mix(origin, leg.direction, leg.flownM(seconds / 2)),
    );
    return span(toCome, gone) <= radiusM;
  });
}

/** The largest value up to `most` that `fits`. */
function largest(most, fits) {
  let low = 0;
  for (let step = most; step > most * 1e-6; step /= 2)
    if (low + step <= most && fits(low + step)) low += step;
  return low;
}

/** How many photos, taken straight down over level ground, show a spot. */
export function photosShowing([x, y], photos, camera) {
  return photos.filter(({ headingRad, z, ...at }) => {
    const [dx, dy] = [x - at.x, y - at.y];
    const ahead = dx * Math.sin(headingRad) + dy * Math.cos(headingRad);
    const aside = dx * Math.cos(headingRad) - dy * Math.sin(headingRad);
    const halfPerMm = z / camera.focalLengthMm / 2;
    return (
      Math.abs(ahead) <= camera.sensorHeightMm * halfPerMm &&
      Math.abs(aside) <= camera.sensorWidthMm * halfPerMm
    );
  }).length;
}

function placesOf(points, frame) {
  return points.map(({ position, heightM }) => ({ ...frame.toMetres(position), z: heightM }));
}

export function span(a, b) {
  return Math.hypot(b.x - a.x, b.y - a.y, b.z - a.z);
}

function levelSpan(a, b) {
  return Math.hypot(b.x - a.x, b.y - a.y);
}

function mix(a, b, t) {
  return { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t, z: a.z + (b.z - a.z) * t };
}
