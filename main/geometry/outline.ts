import { wrapLongitude } from '../../shared/geo/coordinates.ts';
import { lonLatToTile, lonNear, mercatorLimitDeg, tileToLonLat } from '../../shared/geo/tile-grid.ts';
import type { LonLat } from '../../shared/site.ts';
import { leftOf } from './half-plane.ts';
import type { LocalFrame } from './local-frame.ts';
import { distance, distanceToSegment, lerp, type Point, type Ring } from './point.ts';

/** Within this of a frame's origin, an outline is whole. */
export const outlineReachM = 500_000;
/** A zone or a fence is followed this closely: less than the least that a flight keeps from one. */
const zoneToleranceM = 0.04;
/** Farther out than any ground may be, the tolerance grows by this share of the extra distance. */
const exactWithinM = 260_000;
const farShare = 1e-3;
/** Such an edge is straight to a millimetre or two in any projection. */
const shortDeg = 1e-3;
/** Over a longer one, an edge could bend both ways and pass through the middle of its chord. */
const longDeg = 0.5;
/** Outlines are cut off this far north and south of the origin, and as far east and west. It is over `outlineReachM`. */
const windowDeg = 6;

/**
 * A path with points added, until straight lines in `frame` follow it as the map draws it. The map's edges are
 * straight in Web Mercator, and one that runs 65 km along a parallel at 54° leaves the shortest line by 115 m.
 */
export function asDrawn(path: LonLat[], frame: LocalFrame, toleranceM = zoneToleranceM): LonLat[] {
  const drawn = path.slice(0, 1);
  const drawTo = (to: LonLat) => {
    const from = drawn[drawn.length - 1];
    const spanDeg = Math.max(Math.abs(lonNear(to[0], from[0]) - from[0]), Math.abs(to[1] - from[1]));
    if (spanDeg > shortDeg && isOnMap(from) && isOnMap(to)) {
      const middle = offMap(lerp(onMap(from), onMap(to, from[0]), 0.5));
      const [a, b, c] = [from, middle, to].map(frame.toMetres);
      const beyondM = distanceToSegment({ x: 0, y: 0 }, a, c) - exactWithinM;
      if (spanDeg > longDeg || distanceToSegment(b, a, c) > toleranceM + farShare * Math.max(0, beyondM)) {
        drawTo(middle);
        return drawTo(to);
      }
    }
    drawn.push(to);
  };
  path.slice(1).forEach((position) => drawTo(position));
  return drawn;
}

/**
 * A ring in metres, as the map draws it. A frame turns the far side of the world inside out, so what lies well past
 * `outlineReachM` is cut off; pieces may stay joined by edges along the cut, which a union removes.
 */
export function ringInFrame(ring: LonLat[], frame: LocalFrame, toleranceM?: number): Ring {
  const near = nearPart(ring, frame.toDegrees({ x: 0, y: 0 }));
  if (near.length === 0) return [];
  return asDrawn([...near, near[0]], frame, toleranceM)
    .slice(0, -1)
    .map(frame.toMetres);
}

function nearPart(ring: LonLat[], [lon, lat]: LonLat): LonLat[] {
  const wideDeg = windowDeg / Math.cos((Math.min(90, Math.abs(lat) + windowDeg) * Math.PI) / 180);
  const isNear = (p: LonLat) =>
    Math.abs(lonNear(p[0], lon) - lon) < wideDeg && Math.abs(p[1] - lat) < windowDeg;
  if (wideDeg > 90 || ring.every(isNear) || !ring.every(isOnMap)) return ring;

  let last = ring[0][0];
  const lons = ring.map(([each]) => (last = lonNear(each, last)));
  // A ring round a pole does not close on the map.
  if (Math.abs(last - lons[0]) > 180) return ring;
  const middle = (lons.reduce((a, b) => Math.min(a, b)) + lons.reduce((a, b) => Math.max(a, b))) / 2;
  const centre = lonNear(lon, middle);
  const window = [
    [-1, 1],
    [1, 1],
    [1, -1],
    [-1, -1],
  ].map(([east, north]) => lonLatToTile([centre + east * wideDeg, lat + north * windowDeg], 0));
  const [cut = []] = window.reduce<Ring[]>(
    (shape, corner, i) => leftOf(shape, corner, window[(i + 1) % window.length]),
    [ring.map((position, i) => onMap(position, lons[i]))],
  );
  return cut.filter((point, i) => distance(point, cut[(i + 1) % cut.length]) > 0).map(offMap);
}

/** Nearer a pole there is no map, and an edge is the shortest line. */
function isOnMap([, lat]: LonLat): boolean {
  return Math.abs(lat) <= mercatorLimitDeg;
}

function onMap([lon, lat]: LonLat, nearLon = lon): Point {
  return lonLatToTile([lonNear(lon, nearLon), lat], 0);
}

function offMap({ x, y }: Point): LonLat {
  const [lon, lat] = tileToLonLat({ z: 0, x, y });
  return [wrapLongitude(lon), lat];
}
