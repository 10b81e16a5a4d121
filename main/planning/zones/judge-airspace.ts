import { boundsOf, boundsOverlap, type Bounds } from '../../../shared/geo/tile-grid.ts';
import type { Flight } from '../../../shared/plan.ts';
import { Refusal, type Problem } from '../../../shared/problem.ts';
import type { ResolvedSettings } from '../../../shared/settings.ts';
import {
  active,
  isZone,
  verticesOf,
  type Feature,
  type Site,
  type ZoneFeature,
} from '../../../shared/site.ts';
import { flownBounds, grown, nearBounds } from '../../../shared/zone-bounds.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import { boxesMeet, boxOf, type Box, type Point } from '../../geometry/point.ts';
import type { Terrain } from '../job.ts';
import { flightSpan } from './flight-span.ts';
import { clipZone, mapPlane, type MapPlane } from './near.ts';
import { bars, isOverCap, roomOverM, roomUnderM } from './reach.ts';
import * as say from './zone-problems.ts';

export interface JudgedAirspace {
  /** To plan with: only the zones that are near, and as `no-fly` just those that bar the flight's heights. */
  site: Site;
  /** Holds the finished flights against every zone, without trusting that judgement. */
  check(flights: Flight[]): { broken: Problem[]; warnings: Problem[] };
}

/** A zone this near to the site, or to the way round another zone, goes into the plan. */
const takenM = 500;
/** Take-off and landing pass through every height, and drift this far. */
const padM = 20;
/** A forbidding zone that is missed by less than this in height is worth a word. */
const narrowRoomM = 150;
/** More no-fly outlines than this are a register of a whole country, and were not drawn for this job. */
const mostDrawn = 200;

/** Decides what published airspace means for a job. When in doubt, a zone forbids. */
export function judgeAirspace(
  given: Site,
  settings: ResolvedSettings,
  terrain: Terrain | null = null,
): JudgedAirspace {
  const drawn = active(given, 'no-fly').filter((feature) => !isZone(feature));
  const published = given.features.filter(isZone).filter(({ enabled }) => enabled);
  const flown = flownBounds(given);
  if (!flown || (published.length === 0 && drawn.length <= mostDrawn)) {
    return { site: given, check: () => ({ broken: [], warnings: [] }) };
  }
  const near = nearBounds(flown);
  const plane = mapPlane(near);
  const span = flightSpan(given, settings, terrain, flown);
  const homes = active(given, 'home');

  const zones = published
    .flatMap((feature) => clipZone(feature, near))
    .map((part) => {
      const { outOfReach, ...zone } = part.zone;
      const bounds = boundsOf(part.rings[0]);
      const edges = new EdgeIndex(part.rings.map(plane.place));
      const heights = span.over(bounds);
      const holdsHome = homes.some(({ position }) => {
        const [point] = plane.place([position]);
        return edges.contains(point) || edges.nearest(point, padM);
      });
      // A home that the planner places might come to lie in it.
      const passesOver = homes.length > 0 && !holdsHome && roomOverM(zone, heights) > 0;
      const missed = passesOver || roomUnderM(zone, heights) > 0;
      const role = bars(zone) && !missed ? 'no-fly' : 'airspace';
      const feature: ZoneFeature = { ...part, role, zone: missed ? { ...zone, outOfReach: true } : zone };
      return { feature, bounds, edges, passesOver };
    });

  const inDoubt = ({ zone }: ZoneFeature) =>
    !span.seaIsKnown && zone.floor !== null && zone.floor.datum !== 'AGL';
  const barring = zones.filter(({ feature }) => feature.role === 'no-fly');
  const surveyed = active(given, 'region', 'corridor').map((feature) =>
    plane.place('line' in feature ? feature.line : feature.rings[0]),
  );
  for (const { feature, edges } of barring) {
    const home = homes.find(({ position }) => edges.contains(plane.place([position])[0]));
    const holdsAll = surveyed.every((path) => edges.contains(path[0]) && !crosses(edges, [...path, path[0]]));
    if (home || holdsAll)
      throw new Refusal(home ? 'input' : 'promise', say.shutIn(feature, home, inDoubt(feature)));
  }

  const far = new Set<Feature>(
    drawn.length > mostDrawn ? drawn.filter(({ rings }) => !boundsOverlap(boundsOf(rings[0]), near)) : [],
  );
  const own = given.features.filter((feature) => !isZone(feature) && !far.has(feature));
  const obstacles = [
    ...barring.map(({ feature }) => feature),
    ...active({ features: own }, 'no-fly', 'fence'),
  ];
  const reach = reachOf(flown, obstacles, plane, takenM + settings.noFlyMarginM);
  const taken = zones.filter(({ bounds }) => boxesMeet(boxIn(plane, bounds), reach));

  function check(flights: Flight[]) {
    const broken: Problem[] = [];
    const warnings: Problem[] = [];
    const paths = flights.map(({ waypoints }) => plane.place(waypoints.map(({ position }) => position)));
    const known = boxIn(plane, near);
    const stray = paths.findIndex((path) => path.some((point) => !boxesMeet(boxOf([[point]]), known)));
    if (stray >= 0) broken.push(say.beyondKnown(flights[stray]));

    for (const entry of zones) {
      const { feature, bounds, edges, passesOver } = entry;
      const { zone } = feature;
      if (zone.rule === 'notice') continue;
      if (feature.role === 'no-fly' && taken.includes(entry)) {
        const corner = edges.starts[0];
        const cuts = surveyed.some(
          (path) => enters(edges, [...path, path[0]]) || new EdgeIndex([path]).contains(corner),
        );
        if (cuts) warnings.push(say.takesGround(feature, inDoubt(feature)));
        continue;
      }
      const within = flights.filter(
        (_, i) => enters(edges, paths[i]) || (feature.role === 'airspace' && returnEnters(edges, paths[i])),
      );
      if (within.length === 0) continue;
      const heights = span.over(bounds, within);
      const underM = roomUnderM(zone, heights);
      const roomM = Math.max(underM, passesOver ? roomOverM(zone, heights) : -Infinity);
      if (roomM > 0) {
        if (bars(zone) && roomM < narrowRoomM)
          warnings.push(say.passes(feature, underM > 0, span.groundIsKnown));
      } else if (bars(zone)) broken.push(say.entered(feature, within[0]));
      else if (zone.cleared) warnings.push(...(zone.rule === 'forbids' ? [say.exempted(feature)] : []));
      else if (zone.rule === 'cap' && isOverCap(zone, heights))
        warnings.push(say.overCap(feature, heights.aglM[1]));
      else warnings.push(say.needsPermission(feature, inDoubt(feature)));
    }
    // The cells of one map, and the parts of one zone, say the same.
    return { broken, warnings: [...new Map(warnings.map((warning) => [warning.message, warning])).values()] };
  }

  return { site: { features: [...own, ...taken.map(({ feature }) => feature)] }, check };
}

/** Everywhere that a flight may go: the way round one zone may meet the next. */
function reachOf(flown: Bounds, obstacles: Feature[], plane: MapPlane, roomM: number): Box {
  let reach = boxIn(plane, grown(flown, roomM));
  let left = obstacles.map((feature) => boundsOf(verticesOf(feature)));
  for (let met; (met = left.filter((bounds) => boxesMeet(boxIn(plane, bounds), reach))).length > 0;) {
    left = left.filter((bounds) => !boxesMeet(boxIn(plane, bounds), reach));
    // A way round keeps close to the zone, so it needs little room of its own.
    const boxes = [reach, ...met.map((bounds) => boxIn(plane, grown(bounds, roomM - takenM + padM)))];
    reach = boxOf(
      boxes.map((box) => [
        { x: box.minX, y: box.minY },
        { x: box.maxX, y: box.maxY },
      ]),
    );
  }
  return reach;
}

function boxIn(plane: MapPlane, [west, south, east, north]: Bounds): Box {
  return boxOf([
    plane.place([
      [west, south],
      [(west + east) / 2, south],
      [east, north],
    ]),
  ]);
}

function crosses(edges: EdgeIndex, path: Point[]): boolean {
  return path.some((point, i) => i > 0 && edges.touches(path[i - 1], point));
}

function enters(edges: EdgeIndex, path: Point[]): boolean {
  return edges.contains(path[0]) || crosses(edges, path);
}

/** Whether the straight way home from a waypoint does. */
function returnEnters(edges: EdgeIndex, path: Point[]): boolean {
  return path.some((point) => edges.touches(path[0], point));
}
