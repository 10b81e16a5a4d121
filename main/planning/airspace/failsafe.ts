import Flatbush from 'flatbush';
import { flightsByHome, type Flight } from '../../../shared/plan.ts';
import type { Problem } from '../../../shared/problem.ts';
import type { Settings } from '../../../shared/settings.ts';
import { active, type LonLat, type Site } from '../../../shared/site.ts';
import { localFrame } from '../../geometry/local-frame.ts';
import { ringInFrame } from '../../geometry/outline.ts';
import type { Point } from '../../geometry/point.ts';

type Path = Pick<Flight, 'number' | 'home' | 'waypoints'>;
type Outline = { rings: LonLat[][] };
/** Metres east and north of home, where every straight return is a line to the origin. */
type Offset = [x: number, y: number];

interface Crossing<Zone> {
  flight: number;
  zone: Zone;
  /** A point of the flight from which the return crosses the zone. */
  from: LonLat;
}

/** A path may graze a zone when the margin is 0; a return that cuts in by less than this is the same graze. */
const grazeM = 0.05;
const namesShown = 3;

/**
 * Warns when a return-to-home, which flies straight, would cross a no-fly zone or leave the fence from some point
 * of a flight. `fence` is the outline of all fences together, since one may be left where another goes on.
 */
export function failsafeWarnings(
  site: Site,
  flights: Path[],
  fence: LonLat[][] = [],
  { lostLinkAction }: Pick<Settings, 'lostLinkAction'> = { lostLinkAction: 'return' },
): Problem[] {
  const warnings: Problem[] = [];
  const overZones = crossingsOf(active(site, 'no-fly'), flights);
  if (overZones.length > 0) {
    const names = [...new Set(overZones.map(({ zone }) => zone))].map(({ name }) => `"${name}"`);
    const more = names.length > namesShown ? ` and ${names.length - namesShown} more` : '';
    const zones = `${names.length > 1 ? 'zones' : 'zone'} ${names.slice(0, namesShown).join(', ')}${more}`;
    const warning = warningOf(
      'failsafe-crosses-no-fly',
      overZones,
      `cross the no-fly ${zones}`,
      lostLinkAction,
    );
    warnings.push({ ...warning, featureId: overZones[0].zone.id });
  }
  const overFence = crossingsOf(fence.length > 0 ? [{ rings: fence }] : [], flights);
  if (overFence.length > 0)
    warnings.push(warningOf('failsafe-leaves-fence', overFence, 'leave the fence', lostLinkAction));
  return warnings;
}

function warningOf(
  code: string,
  crossings: Crossing<Outline>[],
  fault: string,
  lostLinkAction: Settings['lostLinkAction'],
): Problem {
  const numbers = [...new Set(crossings.map(({ flight }) => flight))].sort((a, b) => a - b);
  return {
    code,
    at: crossings[0].from,
    message:
      `Return-to-home flies straight, and from parts of ${numbers.length > 1 ? 'flights' : 'flight'} ${numbers.join(', ')} ` +
      `it would ${fault}. ` +
      (lostLinkAction === 'return'
        ? 'Move home, or set the lost-link action to continue or hover and be ready to fly back by hand.'
        : 'A lost link does not start one, but a low battery may: move home, or be ready to fly back by hand.'),
  };
}

function crossingsOf<Zone extends Outline>(zones: Zone[], flights: Path[]): Crossing<Zone>[] {
  if (zones.length === 0) return [];
  return flightsByHome(flights).flatMap((group) => crossingsFrom(group[0].home, zones, group));
}

/** The returns from one leg sweep the triangle between it and home; a zone is crossed if an edge enters that. */
function crossingsFrom<Zone extends Outline>(home: LonLat, zones: Zone[], flights: Path[]): Crossing<Zone>[] {
  const frame = localFrame(home);
  const toOffset = ({ x, y }: Point): Offset => [x, y];
  const edges = zones.flatMap((zone) =>
    zone.rings.flatMap((ring) =>
      ringInFrame(ring, frame)
        .map(toOffset)
        .map((p, i, points) => ({ zone, p, q: points[(i + 1) % points.length] })),
    ),
  );
  if (edges.length === 0) return [];
  const index = new Flatbush(edges.length);
  for (const { p, q } of edges) index.add(...boxOf([p, q]));
  index.finish();

  return flights.flatMap(({ number, waypoints }) => {
    const found = new Map<Zone, Crossing<Zone>>();
    const path = waypoints.map(({ position }) => toOffset(frame.toMetres(position)));
    for (let i = 1; i < path.length; i++) {
      const [a, b] = [path[i - 1], path[i]];
      const triangle: Offset[] = side([0, 0], a, b) > 0 ? [[0, 0], a, b] : [[0, 0], b, a];
      for (const hit of index.search(...boxOf(triangle))) {
        const { zone, p, q } = edges[hit];
        const inside = found.has(zone) ? null : pointInside(triangle, p, q);
        if (!inside) continue;
        const beyond = side(a, b, [0, 0]) / (side(a, b, [0, 0]) - side(a, b, inside));
        const from = frame.toDegrees({ x: inside[0] * beyond, y: inside[1] * beyond });
        found.set(zone, { flight: number, zone, from });
      }
    }
    return [...found.values()];
  });
}

/** A point of the segment `p`–`q` that is well inside a counter-clockwise triangle, if it has one. */
function pointInside(triangle: Offset[], p: Offset, q: Offset): Offset | null {
  let enters = 0;
  let leaves = 1;
  for (let i = 0; i < 3; i++) {
    const atP = side(triangle[i], triangle[(i + 1) % 3], p) - grazeM;
    const atQ = side(triangle[i], triangle[(i + 1) % 3], q) - grazeM;
    if (atP < 0 && atQ < 0) return null;
    if (atP < 0) enters = Math.max(enters, atP / (atP - atQ));
    if (atQ < 0) leaves = Math.min(leaves, atP / (atP - atQ));
  }
  const t = (enters + leaves) / 2;
  return enters < leaves ? [p[0] + (q[0] - p[0]) * t, p[1] + (q[1] - p[1]) * t] : null;
}

/** Metres to the left of the line from `a` to `b`; 0 when that has no length. */
function side(a: Offset, b: Offset, p: Offset): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  return (dx * (p[1] - a[1]) - dy * (p[0] - a[0])) / Math.sqrt(dx * dx + dy * dy) || 0;
}

function boxOf(points: Offset[]): [number, number, number, number] {
  const xs = points.map(([x]) => x);
  const ys = points.map(([, y]) => y);
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}
