// Promises 1, 2 and 5, from the site as it was given and the camera's own dimensions.
import { apart, between, edgesOf, strip, turnRad } from './plane.ts';
import { capsule, groundOf, polygon } from './rows.ts';

/** What rounding, and drawing an arc as chords, may move an outline by. */
const noiseM = 0.02;
const arcNoiseM = 0.15;
/** What looks short on the few rows is measured again on the many, which are still a sample. */
const [fewRows, manyRows] = [100, 3000];
const samplingShare = 1.05;
/** On hills a footprint is no polygon, so spots are counted. Of the many, 8 may be short as promised, and 20 by chance. */
const [fewSpots, manySpots, shortSpotsShare] = [3000, 80_000, 2.5e-4];
/** The second photo of a run comes this share of a spacing after the first. */
const phases = [1, 0.67, 0.33];

export function coverageFaults(view) {
  const { features, settings } = view;
  const layers = new Map();
  for (const feature of features.filter(({ role }) => role === 'region' || role === 'corridor')) {
    const wanted = ['heightM', 'sideOverlap', 'frontOverlap', 'canopyHeightM'].map(
      (key) => feature[key] ?? settings[key],
    );
    layers.set(wanted.join(), {
      wanted,
      figures: [...(layers.get(wanted.join())?.figures ?? []), ...figuresOf(feature, settings)],
    });
  }
  const marginM = settings.noFlyMarginM * 1.002 + 3 * noiseM;
  const less = features.flatMap(({ role, rings }) => {
    if (role !== 'no-fly' && role !== 'done') return [];
    return [
      polygon(...rings),
      ...edgesOf(rings).flatMap((edge) => capsule(edge, role === 'done' ? noiseM : marginM)),
    ];
  });
  return [...layers.values()].flatMap(({ wanted, figures }) => layerFaults(view, wanted, figures, less));
}

function figuresOf({ role, rings, line: given, widthM }, { boundaryMarginM }) {
  if (role === 'region') {
    const grownM = 0.99 * boundaryMarginM - arcNoiseM;
    return [polygon(...rings), ...shoreOf(rings).flatMap((edge) => capsule(edge, grownM))];
  }
  const marginM = 0.99 * boundaryMarginM;
  const onward = (end, next) => between(next, end, 1 + marginM / apart(next, end));
  const line = [onward(given[0], given[1]), ...given.slice(1, -1), onward(given.at(-1), given.at(-2))];
  const halfM = widthM / 2 + marginM - noiseM;
  const bends = line.slice(1, -1).map((at, i) => {
    const turn = turnRad(line[i], at, line[i + 2]);
    const outward = Math.atan2(at.y - line[i].y, at.x - line[i].x) - (Math.sign(turn) * Math.PI) / 2;
    const arc = [0, 1, 2, 3, 4, 5, 6].map((k) => outward + (turn * k) / 6);
    const radiusM = halfM - arcNoiseM;
    return polygon([
      at,
      ...arc.map((a) => ({ x: at.x + radiusM * Math.cos(a), y: at.y + radiusM * Math.sin(a) })),
    ]);
  });
  return [...line.slice(1).map((b, i) => polygon(strip(line[i], b, halfM))), ...bends];
}

/** The outer edges, less where a hole lies along one: there is no ground there for a margin to grow from. */
function shoreOf([outer, ...holes]) {
  return edgesOf([outer]).flatMap(([a, b]) => {
    const isOn = (point) => apart(a, point) + apart(point, b) - apart(a, b) < 1e-4;
    const mouth = edgesOf(holes).find((edge) => edge.every(isOn));
    if (!mouth) return [[a, b]];
    const [first, last] = mouth.sort((p, q) => apart(a, p) - apart(a, q));
    return [
      [a, first],
      [last, b],
    ].filter(([from, to]) => apart(from, to) > noiseM);
  });
}

function layerFaults(view, [heightM, sideOverlap, frontOverlap, canopyM], figures, less) {
  const { settings } = view;
  const { sensorWidthMm, sensorHeightMm, focalLengthMm, minIntervalS = 0 } = settings.camera;
  const lens = { across: sensorWidthMm / focalLengthMm, along: sensorHeightMm / focalLengthMm };
  const spacingM = lens.across * (heightM - canopyM) * (1 - sideOverlap);
  const photoSpacingM = lens.along * (heightM - canopyM) * (1 - frontOverlap);
  const runs = view.flights.flatMap(runsOf).filter(([{ capture }]) => capture.heightM === heightM);
  const legs = runs.flat();

  const grounds = new Map();
  const groundOn = (rows) => grounds.get(rows) ?? grounds.set(rows, groundOf(figures, less, rows)).get(rows);
  const fallsShort = (share, cover, depth = 1) =>
    [fewRows, manyRows].every((rows) => {
      const { areaM2, shortM2 } = groundOn(rows);
      return shortM2(cover, depth) > share * areaM2 * (rows === manyRows ? samplingShare : 0.5) + 1e-4;
    });
  const lacksPhotos = (phase, overM, least) => {
    const shots = runs.flatMap((run) => shotsOf(run, phase, minIntervalS));
    if (!view.elevationM)
      return fallsShort(
        1e-4,
        shots.map((shot) => footprint(shot, lens, overM)),
        least,
      );
    const cameras = shots.map((shot) => cameraOf(shot, view.elevationM, overM));
    const shortShare = (rows, spots) =>
      countShort(groundOn(rows).spots(spots), cameras, lens, view.elevationM, least) / spots;
    return shortShare(fewRows, fewSpots) > 0 && shortShare(manyRows / 10, manySpots) > shortSpotsShare;
  };
  const near = (spacings) => legs.flatMap(({ a, b }) => capsule([a, b], spacings * spacingM + noiseM));
  const strips = () =>
    legs.map(({ a, b, capture, flight }) => {
      const upM = Math.min(flight.aboveGroundM(a), flight.aboveGroundM(b));
      const pastM = Math.max(0, (lens.along * upM) / 2 - capture.photoSpacingM);
      return polygon(strip(a, b, (lens.across * upM) / 2 + noiseM, pastM + noiseM));
    });

  const faults = [];
  if (settings.crosshatch ? lacksPhotos(1, 0, 1) : fallsShort(1e-4, strips())) faults.push('unimaged');
  if (settings.pattern === 'ssdp') return faults;
  const tooFewPhotos =
    legs.length && legs.every(({ capture }) => capture.photoSpacingM > photoSpacingM + noiseM);
  if (tooFewPhotos || fallsShort(0.02, near(0.5)) || fallsShort(0.001, near(0.75))) faults.push('overlap');
  const inMidField = Math.floor(1 / (1 - sideOverlap) + 1e-9) * Math.floor(1 / (1 - frontOverlap) + 1e-9);
  const least = settings.minPhotos ?? (inMidField >= 5 ? 5 : 1);
  if (phases.some((phase) => lacksPhotos(phase, canopyM, least))) faults.push('photos');
  return faults;
}

/** The unbroken stretches of a flight with the camera on. */
function runsOf({ legs }) {
  const runs = [];
  legs.forEach((leg, i) => {
    if (leg.capture && leg.capture !== legs[i - 1]?.capture) runs.push([]);
    if (leg.capture && apart(leg.a, leg.b) > 0.01) runs.at(-1).push(leg);
  });
  return runs.filter((run) => run.length);
}

/** A photo at each end, and whenever the straight distance from the last reaches the spacing and the camera is ready. */
function shotsOf(run, phase, minIntervalS) {
  const shots = [{ at: run[0].a, leg: run[0] }];
  for (const leg of run) {
    const { a, b, capture, speedMps } = leg;
    const lengthM = apart(a, b);
    // A camera that is still busy misses its trigger, and waits for the next.
    const triggers = Math.max(1, Math.ceil((speedMps * minIntervalS) / (capture.photoSpacingM + noiseM)));
    const stepM = triggers * capture.photoSpacingM;
    for (;;) {
      const last = shots.at(-1).at;
      const dueM = shots.length === 1 ? phase * stepM : stepM;
      const pastM = ((a.x - last.x) * (b.x - a.x) + (a.y - last.y) * (b.y - a.y)) / lengthM;
      const atM = Math.sqrt(Math.max(0, pastM ** 2 - apart(a, last) ** 2 + dueM ** 2)) - pastM;
      if (!(atM <= lengthM)) break;
      shots.push({ at: between(a, b, atM / lengthM), leg });
    }
  }
  return [...shots, { at: run.at(-1).b, leg: run.at(-1) }];
}

/** Where the rays through the sensor's corners meet a level `overM` above the ground. */
function footprint({ at, leg: { a, b, capture } }, lens, overM) {
  const upM = Math.max(0, at.z - overM);
  const tilt = ((90 + capture.gimbalPitchDeg) * Math.PI) / 180;
  const [ux, uy] = [(b.x - a.x) / apart(a, b), (b.y - a.y) / apart(a, b)];
  const corner = (front, left) => {
    const depthM = upM / (Math.cos(tilt) - ((front * lens.along) / 2) * Math.sin(tilt));
    const aheadM = depthM * (Math.sin(tilt) + ((front * lens.along) / 2) * Math.cos(tilt)) + front * noiseM;
    const asideM = left * ((depthM * lens.across) / 2 + noiseM);
    return { x: at.x + aheadM * ux - asideM * uy, y: at.y + aheadM * uy + asideM * ux };
  };
  return polygon([corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)]);
}

/** A shot with its height above the sea, less `overM`, and the way that it looks. */
function cameraOf({ at, leg: { a, b, capture, flight } }, elevationM, overM) {
  const tilt = ((90 + capture.gimbalPitchDeg) * Math.PI) / 180;
  const [ux, uy] = [(b.x - a.x) / apart(a, b), (b.y - a.y) / apart(a, b)];
  return {
    x: at.x,
    y: at.y,
    z: elevationM(flight.pad) + at.z - overM,
    ux,
    uy,
    sin: Math.sin(tilt),
    cos: Math.cos(tilt),
  };
}

/** How many spots, at their real elevations, fall on the sensor in fewer than `least` photos. */
function countShort(spots, cameras, lens, elevationM, least) {
  let [short, first] = [0, 0];
  for (const spot of spots) {
    const groundM = elevationM(spot);
    let seen = 0;
    // The photos of the spot before are tried first.
    for (let n = 0, i = first; n < cameras.length && seen < least; n++, i = (i + 1) % cameras.length) {
      const { x, y, z, ux, uy, sin, cos } = cameras[i];
      const aheadM = (spot.x - x) * ux + (spot.y - y) * uy;
      const depthM = aheadM * sin + (z - groundM) * cos;
      if (!(Math.abs((spot.y - y) * ux - (spot.x - x) * uy) <= (depthM * lens.across) / 2 + noiseM)) continue;
      if (!(Math.abs(aheadM * cos - (z - groundM) * sin) <= (depthM * lens.along) / 2 + noiseM)) continue;
      if (seen++ === 0) first = i;
    }
    if (seen < least) short++;
  }
  return short;
}
