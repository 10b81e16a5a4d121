import type { Autopilot } from '../../../shared/mission/autopilots.ts';
import { flightsByHome, type Flight, type Plan } from '../../../shared/plan.ts';
import { worded, type Problem } from '../../../shared/problem.ts';
import { active, type LonLat, type Site } from '../../../shared/site.ts';
import { formatLength } from '../../../shared/units.ts';
import { buffer, difference, intersection, offset, polygonsOf, union } from '../../geometry/clip.ts';
import { localFrame, type LocalFrame } from '../../geometry/local-frame.ts';
import { ringInFrame } from '../../geometry/outline.ts';
import {
  boxAround,
  boxOf,
  ringArea,
  shapeArea,
  shapeContains,
  type Polygon,
  type Shape,
} from '../../geometry/point.ts';
import { simplifyShape } from '../../geometry/simplify.ts';

export interface Geofence {
  /** Clockwise open rings. At most one is an inclusion, since autopilots disagree on what several mean. */
  polygons: { inclusion: boolean; ring: LonLat[] }[];
  warnings: Problem[];
}

/** An aircraft strays about this far from its path, and a breach sends it straight home. */
const driftM = 1.5;
/** Tried in turn on a fence with more corners than the autopilot holds. */
const simplifyStepsM = [0.1, 0.25, 0.5, 1, 1.5, 2, 3, 5, 10, 20];
/** Stands for the open sky when the site has no fence: wider than any simplification can close. */
const skyM = 100;
/** Outlines are cut off this far from the flights. An edge that follows the map needs a corner every kilometre. */
const reachM = 10_000;

const px4Corners = 63;
/** ArduPilot stores 4 bytes for the fence, 2 for each polygon and 8 for each corner. */
const ardupilotBytes = { usual: 560, small: 304 };

/** One geofence for each home, so that a pilot uploads it once. */
export function geofencesOf(
  { site, flights, settings }: Plan,
  autopilot: Autopilot,
): (Geofence & { flights: Flight[] })[] {
  const bytes = ardupilotBytes[settings.smallBoard ? 'small' : 'usual'];
  const room = (polygons: number) =>
    autopilot === 'px4' ? px4Corners : Math.floor((bytes - 4 - 2 * polygons) / 8);
  return flightsByHome(flights).map((group) => ({ ...geofenceFor(site, group, room), flights: group }));
}

/** The part of the allowed airspace that these flights are in. `room` is for corners, in so many polygons. */
function geofenceFor(site: Site, flights: Flight[], room: (polygons: number) => number): Geofence {
  if (active(site, 'no-fly', 'fence').length === 0) return { polygons: [], warnings: [] };
  const frame = localFrame(flights[0].home);
  const paths = flights.map(({ waypoints }) => waypoints.map(({ position }) => frame.toMetres(position)));
  const corridor = buffer(paths, driftM, { arcToleranceM: 0.2 });
  const reach = boxAround(corridor, reachM);
  const zones = intersection(shapeOf(site, 'no-fly', frame), reach);
  const drawnFences = intersection(shapeOf(site, 'fence', frame), reach);
  // The steps switch the fence on for any site with zones, so there must be one even if they are all far away.
  const fences = zones.length + drawnFences.length > 0 ? drawnFences : reach;
  const sky = boxAround([...zones, ...corridor], skyM);
  const allowed = difference(fences.length > 0 ? fences : sky, zones);

  const fenceOf = (airspace: Shape): Geofence['polygons'] => {
    const [outer, ...holes] = partAroundHome(union([...airspace, ...corridor]));
    // With no fence the outer ring is our own box, unless home lies in a hole of a no-fly zone.
    const open = fences.length === 0 && boxOf([outer]).minX < boxOf(zones).minX;
    return [...(open ? [] : [outer]), ...holes].map((ring) => ({
      inclusion: ring === outer,
      ring: (ring === outer ? [...ring].reverse() : ring).map(frame.toDegrees),
    }));
  };

  const warnings: Problem[] = [];
  if (shapeArea(difference(corridor, allowed)) > 0.01) {
    warnings.push({
      code: 'geofence-gives-way',
      setting: 'noFlyMarginM',
      ...worded(
        (units) =>
          `The path runs so close to a no-fly zone or the fence that drift would trip the geofence, so there the geofence gives way by up to ${formatLength(driftM, units)}.`,
      ),
    });
  }
  const exact = fenceOf(allowed);
  if (pointCount(exact) <= room(exact.length)) return { polygons: exact, warnings };

  for (const toleranceM of simplifyStepsM) {
    // Shrinking first means that the simpler outline still forbids all that the true one does.
    const shrunk = offset(allowed, -toleranceM, { mitreLimit: 2 });
    const polygons = fenceOf(union(simplifyShape(shrunk, toleranceM)));
    if (pointCount(polygons) > room(polygons.length)) continue;
    const wording = worded(
      (units) =>
        `The geofence is simplified to fit the ${room(polygons.length)} corners that the autopilot holds. It stands a little outside the zones, and at least ${formatLength(driftM, units)} from the path.`,
    );
    return { polygons, warnings: [...warnings, { code: 'geofence-simplified', ...wording }] };
  }
  warnings.push({
    code: 'geofence-too-large',
    message: `The geofence has ${pointCount(exact)} corners, and the autopilot holds only ${Math.max(0, room(exact.length))}. It will refuse the upload and keep its old fence, so first delete the zones far from the flight in the ground station. The path avoids every zone either way.`,
  });
  return { polygons: exact, warnings };
}

/** All features of one role as one shape, in metres and as the map draws them. */
export function shapeOf(site: Site, role: 'no-fly' | 'fence', frame: LocalFrame): Shape {
  return union(
    active(site, role).flatMap(({ rings }) =>
      rings.map((ring, i) => {
        const points = ringInFrame(ring, frame);
        return ringArea(points) > 0 === (i === 0) ? points : points.reverse();
      }),
    ),
  );
}

function partAroundHome(shape: Shape): Polygon {
  const part = polygonsOf(shape).find((polygon) => shapeContains(polygon, { x: 0, y: 0 }));
  if (!part) throw new Error('The corridor of a flight does not hold its home.');
  return part;
}

function pointCount(polygons: Geofence['polygons']): number {
  return polygons.reduce((count, { ring }) => count + ring.length, 0);
}
