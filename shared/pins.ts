// What the pilot has said of the route, as the planner and the map both read it.
import type { compassPoints } from './setting-groups/own.ts';
import type { Capture, Flight } from './plan.ts';
import { poseAtDistance, trackOf } from './photos.ts';
import type { Direction } from './setting-groups/route.ts';
import type { LonLat } from './site.ts';
import { surveyCaptures } from './capture.ts';
import { course } from './geo/geodesy.ts';

export type CompassPoint = (typeof compassPoints)[number];

/** In metres, with y to the north. */
interface Spot {
  x: number;
  y: number;
}

const headings: Record<CompassPoint, [east: number, north: number]> = {
  n: [0, 1],
  ne: [1, 1],
  e: [1, 0],
  se: [1, -1],
  s: [0, -1],
  sw: [-1, -1],
  w: [-1, 0],
  nw: [-1, 1],
};

/** The corner that lies farthest that way. Unlike a corner's number, it means the same after an outline is edited. */
export function cornerTowards<Corner extends Spot>(corners: Corner[], point: CompassPoint): Corner {
  const [east, north] = headings[point];
  const reach = ({ x, y }: Spot) => x * east + y * north;
  return corners.reduce((best, corner) => (reach(corner) > reach(best) ? corner : best));
}

/** The pin that has a flight flown the other way: the spots three quarters and a quarter through its photos. */
export function reversalOf(flight: Flight, captures: Capture[]): Direction {
  const track = trackOf(flight);
  const shooting = surveyCaptures(flight, captures).flatMap((capture, leg) =>
    capture === null
      ? []
      : [{ fromM: track.alongM[leg], lengthM: track.alongM[leg + 1] - track.alongM[leg] }],
  );
  const spotAt = (share: number) => {
    let leftM = share * shooting.reduce((sum, { lengthM }) => sum + lengthM, 0);
    const { fromM, lengthM } = shooting.find((leg) => (leftM -= leg.lengthM) <= 0) ?? shooting[0];
    return poseAtDistance(track, fromM + lengthM + leftM).position;
  };
  return { first: spotAt(0.75), later: spotAt(0.25) };
}

/** A pin lapses when no line comes within this many spacings of either spot. */
const reachSpacings = 0.75;

/** A path on the ground, with the camera on where a leg has a layer. */
interface Path {
  points: Spot[];
  layers: (number | null)[];
}

/** Which of the paths a pin is about, and whether that obeys it. Null once none passes there. */
export function pathPinned(
  paths: Path[],
  [first, later]: Spot[],
  spacingM: number,
): { index: number; obeys: boolean } | null {
  let best = null;
  let bestM = Infinity;
  for (const [index, path] of paths.entries()) {
    const [a, b] = [passOf(path, first), passOf(path, later)];
    if (Math.min(a.awayM, b.awayM) > reachSpacings * spacingM || a.awayM + b.awayM >= bestM) continue;
    [best, bestM] = [{ index, obeys: a.legs <= b.legs }, a.awayM + b.awayM];
  }
  return best;
}

/** The same for finished flights. */
export function flightPinned(
  flights: Flight[],
  { first, later }: Direction,
  captures: Capture[],
): { flight: Flight; obeys: boolean } | null {
  const spotOf = (position: LonLat): Spot => {
    const { distanceM, bearingDeg } = course(first, position);
    const bearing = (bearingDeg * Math.PI) / 180;
    return { x: distanceM * Math.sin(bearing), y: distanceM * Math.cos(bearing) };
  };
  const paths = flights.map(({ waypoints, legs }) => ({
    points: waypoints.map(({ position }) => spotOf(position)),
    layers: surveyCaptures({ legs }, captures),
  }));
  const found = pathPinned(paths, [first, later].map(spotOf), widestSpacingM(captures));
  return found && { flight: flights[found.index], obeys: found.obeys };
}

/** How near a path's camera comes to a spot, and after how many legs. */
function passOf({ points, layers }: Path, { x, y }: Spot): { awayM: number; legs: number } {
  let nearest = { awayM: Infinity, legs: 0 };
  layers.forEach((layer, leg) => {
    if (layer === null) return;
    const [a, b] = [points[leg], points[leg + 1]];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const share = Math.max(0, Math.min(1, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy || 1)));
    const awayM = Math.hypot(a.x + share * dx - x, a.y + share * dy - y);
    if (awayM < nearest.awayM) nearest = { awayM, legs: leg + share };
  });
  return nearest;
}

export function widestSpacingM(captures: { spacingM: number }[]): number {
  return Math.max(...captures.map(({ spacingM }) => spacingM));
}
