import { batteryOf, costOf } from '../../main/planning/cost/cost.ts';
import { localFrame } from '../../main/geometry/local-frame.ts';
import { Relief } from '../../main/planning/cost/relief.ts';
import { captureOf } from '../../shared/capture.ts';
import { resolveSettings } from '../../shared/settings.ts';

/** 100 W for the longest flight, and round figures elsewhere. */
export const plainAircraft = { massKg: 1, batteryWh: 50, flightTimeMin: 30, maxSpeedMps: 15 };

/** A job with home at the origin and no target, for flying routes given by hand. `ground` takes local metres. */
export function jobWith(
  input = {},
  { ground, terrain, heightsM, clear = () => true, origin = [9.5, 54.2] } = {},
) {
  const settings = resolveSettings({ aircraft: plainAircraft, ...input });
  const frame = localFrame(origin);
  const captures = (heightsM ?? [settings.heightM]).map((heightM) => ({
    ...captureOf(settings, { heightM }),
    gimbalPitchDeg: -90,
  }));
  const hills =
    terrain ??
    (ground
      ? { name: 'made up', warnings: [], cellM: 10, elevationM: (at) => ground(frame.toMetres(at)) }
      : null);
  const relief = hills && new Relief(hills, frame, { minX: -2000, minY: -2000, maxX: 2000, maxY: 2000 });
  return {
    settings,
    frame,
    layers: captures.map((capture) => ({ capture, target: [], regions: [] })),
    blocks: [{ sequence: null, ownFlights: false, aircraft: null }],
    vehicles: [{ aircraft: 0, home: { x: 0, y: 0 }, ...batteryOf(settings), batteries: Infinity }],
    restrictions: { noFly: [], marginM: settings.noFlyMarginM, fence: null },
    airspace: { clear },
    cost: costOf(settings, captures, relief),
    terrain: hills,
    relief,
  };
}

/** From home through `[x, y, layer of the leg that ends there]` and back with the camera off. */
export function routeThrough(...stops) {
  const home = { x: 0, y: 0 };
  return {
    vehicle: 0,
    points: [home, ...stops.map(([x, y]) => ({ x, y })), home],
    layers: [...stops.map(([, , layer = null]) => layer), null],
  };
}

/** `count` east-west lines from (x, y), joined with the camera off. */
export function gridRoute({ x = 20, y = 20, lengthM = 400, spacingM = 25, count = 8 } = {}) {
  const lines = Array.from({ length: count }, (_, i) => {
    const [from, to] = i % 2 ? [x + lengthM, x] : [x, x + lengthM];
    return [
      [from, y + i * spacingM],
      [to, y + i * spacingM, 0],
    ];
  });
  return routeThrough(...lines.flat());
}

/** The least and greatest height above the job's terrain, every 25 cm along legs and rounded corners. */
export function clearanceRange({ frame, terrain }, { home, waypoints }) {
  const points = waypoints.map(({ position, heightM }) => ({ ...frame.toMetres(position), z: heightM }));
  const between = (a, b, t) => ({
    x: a.x + (b.x - a.x) * t,
    y: a.y + (b.y - a.y) * t,
    z: a.z + (b.z - a.z) * t,
  });
  const runM = (a, b) => Math.hypot(b.x - a.x, b.y - a.y);
  const homeM = terrain.elevationM(home);
  let [lowM, highM] = [Infinity, -Infinity];
  const sample = (lengthM, pointAt) => {
    for (let steps = Math.ceil(lengthM * 4), i = 0; steps > 0 && i <= steps; i++) {
      const point = pointAt(i / steps);
      const heightM = homeM + point.z - terrain.elevationM(frame.toDegrees(point));
      [lowM, highM] = [Math.min(lowM, heightM), Math.max(highM, heightM)];
    }
  };
  points.slice(1).forEach((at, i) => {
    sample(runM(points[i], at), (t) => between(points[i], at, t));
    const { roundM } = waypoints[i + 1];
    if (!roundM || !points[i + 2]) return;
    const [entry, exit] = [points[i], points[i + 2]].map((end) => between(at, end, roundM / runM(at, end)));
    sample(2 * roundM, (t) => between(between(entry, at, t), between(at, exit, t), t));
  });
  return [lowM, highM];
}
