import { wrapLongitude } from '../../../shared/geo/coordinates.ts';
import { boundsOf, boundsOverlap, lonNear, ringOf, type Bounds } from '../../../shared/geo/tile-grid.ts';
import type { LonLat, ZoneFeature } from '../../../shared/site.ts';
import { metresPerDegree } from '../../../shared/zone-bounds.ts';
import { difference, intersection, polygonsOf, union } from '../../geometry/clip.ts';
import { degreesPerRadian, type Point, type Ring } from '../../geometry/point.ts';

export interface MapPlane {
  /** A run of positions that never jumps at the antimeridian. */
  place(path: LonLat[]): Ring;
  toDegrees(point: Point): LonLat;
}

/** Degrees scaled to about metres. Unlike in a local frame, an edge that is straight on the map stays straight. */
export function mapPlane([west, south, east, north]: Bounds): MapPlane {
  const [lon0, lat0] = [(west + east) / 2, (south + north) / 2];
  const eastM = metresPerDegree * Math.max(0.01, Math.cos(lat0 / degreesPerRadian));
  const tidy = (degrees: number) => Math.round(degrees * 1e8) / 1e8;
  return {
    place(path) {
      const box = boundsOf(path);
      const middle = (box[0] + box[2]) / 2;
      let lon = path[0][0] + lonNear(middle, lon0) - middle;
      return path.map((position) => {
        lon = lonNear(position[0], lon);
        return { x: (lon - lon0) * eastM, y: (position[1] - lat0) * metresPerDegree };
      });
    },
    toDegrees: ({ x, y }) => [tidy(wrapLongitude(lon0 + x / eastM)), tidy(lat0 + y / metresPerDegree)],
  };
}

/**
 * What lies within `bounds` of a zone, which may span a country. Published outlines often cross themselves,
 * and come back as all the ground that they go round.
 */
export function clipZone(feature: ZoneFeature, bounds: Bounds): ZoneFeature[] {
  if (!boundsOverlap(boundsOf(feature.rings[0]), bounds)) return [];
  const plane = mapPlane(bounds);
  const [outer, ...holes] = feature.rings.map((ring) => union([plane.place(ring)]));
  const inside = intersection(difference(outer, holes.flat()), [plane.place(ringOf(bounds))]);
  return polygonsOf(inside).map((polygon, i) => ({
    ...feature,
    id: i === 0 ? feature.id : `${feature.id}/${i}`,
    rings: polygon.map((ring) => ring.map(plane.toDegrees)),
  }));
}
