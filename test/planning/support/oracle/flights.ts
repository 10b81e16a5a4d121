// Promises 3, 4 and 6 for each flight by itself. Every test is put so that NaN fails it.
import { apart, between, crossing, edgesOf, fromSegment, inside, turnRad } from './plane.ts';

const noiseM = 0.02;
/** Hills are smooth, and a flight's heights are fitted to a few centimetres. */
const [groundStepM, heightNoiseM] = [5, 0.3];

/** Waypoints or items in a file, the top speed, and the longest route. */
const controllers = {
  ardupilot: [650, Infinity],
  'qgc-ardupilot': [649, Infinity],
  'qgc-px4': [500, Infinity],
  'dji-pilot': [65_535, 15],
  'dji-fly': [99, 11.5],
  litchi: [99, 15, 30_000],
};

export function flightFaults(view, flight) {
  const promises = {
    'no-fly': outOfZones,
    fence: inFence,
    home: atHome,
    budget: inBudget,
    height: atHeight,
    'camera-rate': cameraKeepsUp,
    speed: canFly,
    controller: fitsControllers,
    range: inRange,
    clearance: clearsGround,
    'return-height': returnClears,
  };
  return Object.keys(promises).filter((name) => !promises[name](view, flight));
}

const shapesOf = ({ features }, wanted) =>
  features.filter(({ role }) => role === wanted).map(({ rings }) => rings);
const lengthOf = ({ legs }) => legs.reduce((sum, { a, b }) => sum + apart(a, b), 0);

/** The legs, and each rounded corner as points on its arc. */
function pathOf({ points, legs, waypoints }) {
  const arcs = points.flatMap((at, i) => {
    const { roundM } = waypoints[i];
    if (!roundM) return [];
    const turn = turnRad(points[i - 1], at, points[i + 1]);
    const entry = between(at, points[i - 1], roundM / apart(at, points[i - 1]));
    const heading = Math.atan2(at.y - entry.y, at.x - entry.x);
    return (Math.abs(turn) < 1e-6 ? [] : [0.25, 0.5, 0.75]).map((share) => {
      const chordM = (2 * roundM * Math.sin((share * turn) / 2)) / Math.tan(turn / 2);
      const way = heading + (share * turn) / 2;
      const on = { x: entry.x + chordM * Math.cos(way), y: entry.y + chordM * Math.sin(way) };
      return { a: on, b: on };
    });
  });
  return [...legs, ...arcs];
}

/** The middle of each piece that `edges` cut a leg into, unless it is on one of them. */
function piecesOf({ a, b }, edges) {
  const cuts = [0, ...edges.flatMap(([c, d]) => crossing(a, b, c, d)).sort((s, t) => s - t), 1];
  return cuts
    .slice(1)
    .map((t, i) => between(a, b, (cuts[i] + t) / 2))
    .filter((middle) => edges.every(([c, d]) => fromSegment(middle, c, d) > noiseM));
}

function outOfZones(view, flight) {
  const zones = shapesOf(view, 'no-fly');
  const edges = edgesOf(zones.flat());
  const marginM = view.settings.noFlyMarginM - noiseM;
  const keepsOff = ({ a, b }, [c, d]) =>
    Math.min(fromSegment(a, c, d), fromSegment(b, c, d), fromSegment(c, a, b)) >= marginM &&
    (marginM < 0 || crossing(a, b, c, d).length === 0);
  return (zones.length ? pathOf(flight) : []).every(
    (leg) =>
      edges.every((edge) => keepsOff(leg, edge)) &&
      piecesOf(leg, edges).every((middle) => !zones.some((zone) => inside(zone, middle))),
  );
}

function inFence(view, flight) {
  const fences = shapesOf(view, 'fence');
  const edges = edgesOf(fences.flat());
  return (fences.length ? pathOf(flight) : []).every((leg) =>
    piecesOf(leg, edges).every((middle) => fences.some((fence) => inside(fence, middle))),
  );
}

/** A fleet's aircraft has its own home, and a lone one may use any. */
function atHome({ features, settings }, { aircraft, pad, points }) {
  const homes = features.filter(({ role }) => role === 'home');
  const named = settings.fleet && (settings.fleet.aircraft[aircraft].home ?? homes[0].id);
  return (
    homes.some(({ id, name, at }) => (!named || [id, name].includes(named)) && apart(at, pad) < noiseM) &&
    [points[0], points.at(-1)].every((end) => apart(end, pad) < 0.1)
  );
}

/** The paper's formula is worked out anew. Of the aircraft's model, only that flying is never nearly free. */
function inBudget({ settings: { energy, aircraft, fleet, batteries }, flights }, flight) {
  const member = fleet?.aircraft[flight.aircraft] ?? { batteries };
  const usableJ = (batteryWh) => batteryWh * 3600 * (1 - aircraft.reserve);
  const budgetJ =
    member.budgetJ ??
    (energy && !member.batteryWh ? energy.budgetJ : usableJ(member.batteryWh ?? aircraft.batteryWh));
  const level = flight.legs.filter(({ a, b }) => apart(a, b) > 0.01);
  const turnedRad = level.slice(1).reduce((sum, { a, b }, i) => sum + Math.abs(turnRad(level[i].a, a, b)), 0);
  const leastS = level.reduce((sum, { a, b, speedMps }) => sum + apart(a, b) / speedMps, 0);
  const leastJ = energy
    ? 0.999 * (energy.perMetreJ * lengthOf(flight) + (energy.perDegreeJ * turnedRad * 180) / Math.PI)
    : (0.8 * leastS * aircraft.batteryWh * 60) / aircraft.flightTimeMin;
  return (
    leastJ <= flight.energyJ &&
    flight.energyJ <= (budgetJ ?? Infinity) &&
    flights.filter((other) => other.aircraft === flight.aircraft).length <= (member.batteries ?? Infinity)
  );
}

/** Photos are taken at the height asked for, and nothing flies far below the lowest of them. */
function atHeight({ settings: { terrain }, heightsM }, flight) {
  const slackM = heightNoiseM + (terrain.follow ? terrain.toleranceM : 0);
  const floorM = (2 / 3) * Math.min(...heightsM) - slackM;
  return flight.legs.every(({ a, b, capture }) =>
    [a, b].map(flight.aboveGroundM).every((m) =>
      // A step too small for a controller is flown up to a metre higher.
      capture ? m >= capture.heightM - slackM && m <= capture.heightM + slackM + 1 : m >= floorM,
    ),
  );
}

/** A speed that the pilot stated may outrun the camera, with a warning; the photos that are left must then do. */
function cameraKeepsUp({ settings: { camera, filledIn }, warns }, { legs }) {
  if (!filledIn?.speed && warns('camera-too-slow')) return true;
  return legs.every(
    ({ a, b, capture, speedMps }) =>
      !capture ||
      apart(a, b) < 0.01 ||
      speedMps * (camera.minIntervalS ?? 0) <= capture.photoSpacingM + noiseM,
  );
}

/** No leg needs more airspeed than the aircraft has, in this wind. */
function canFly({ settings: { wind, aircraft } }, { legs }) {
  const from = (wind.fromDeg * Math.PI) / 180;
  return legs.every(({ a, b, speedMps }) => {
    const scale = speedMps / apart(a, b);
    const airMps = Math.hypot(
      scale * (b.x - a.x) + wind.speedMps * Math.sin(from),
      scale * (b.y - a.y) + wind.speedMps * Math.cos(from),
    );
    return speedMps > 0 && (apart(a, b) < 0.5 || airMps <= 1.02 * aircraft.maxSpeedMps);
  });
}

function fitsControllers({ settings: { formats }, countIn }, flight) {
  return formats
    .filter((format) => format in controllers)
    .every((format) => {
      const [most, topMps, longestM = Infinity] = controllers[format];
      return (
        (countIn(format, flight.number) ?? flight.points.length) <= most &&
        flight.legs.every(({ speedMps }) => speedMps <= topMps) &&
        lengthOf(flight) <= longestM
      );
    });
}

function inRange({ settings: { maxRangeM } }, { pad, points }) {
  return points.every((point) => apart(point, pad) <= (maxRangeM ?? Infinity) + noiseM);
}

function lowestOver(groundM, a, b, stepM) {
  const steps = Math.max(1, Math.ceil(apart(a, b) / stepM));
  let lowestM = Infinity;
  for (let i = 0; i <= steps; i++) {
    const at = between(a, b, i / steps);
    lowestM = Math.min(lowestM, at.z - groundM(at));
  }
  return lowestM;
}

/** Less than the least clearance needs a warning, and touching the ground is never allowed. */
function clearsGround({ settings, warns }, { legs, groundM }) {
  const leastM = warns('low-clearance') ? 0 : settings.terrain.minClearanceM - heightNoiseM;
  return !groundM || legs.every(({ a, b }) => lowestOver(groundM, a, b, groundStepM) > leastM);
}

/** From a dozen places, straight home at the return height. */
function returnClears({ settings, warns }, { points, pad, groundM, returnM }) {
  if (!groundM || warns('return-too-low')) return true;
  const leastM = settings.terrain.minClearanceM - 1;
  return points
    .filter((_, i) => i % Math.ceil(points.length / 12) === 0)
    .every(
      (from) =>
        lowestOver(groundM, { ...from, z: returnM }, { ...pad, z: returnM }, 2 * groundStepM) > leastM,
    );
}
