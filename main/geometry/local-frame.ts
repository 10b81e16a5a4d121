import { course, destination } from '../../shared/geo/geodesy.ts';
import type { LonLat } from '../../shared/site.ts';
import { degreesPerRadian, type Point } from './point.ts';

export interface LocalFrame {
  toMetres(position: LonLat): Point;
  toDegrees(point: Point): LonLat;
}

/** Azimuthal equidistant on the ellipsoid: true metres near `origin`, at the poles and the antimeridian too. */
export function localFrame(origin: LonLat): LocalFrame {
  return {
    toMetres(position) {
      const { distanceM, bearingDeg } = course(origin, position);
      const bearing = bearingDeg / degreesPerRadian;
      return { x: distanceM * Math.sin(bearing), y: distanceM * Math.cos(bearing) };
    },
    toDegrees: ({ x, y }) => destination(origin, Math.atan2(x, y) * degreesPerRadian, Math.hypot(x, y)),
  };
}
