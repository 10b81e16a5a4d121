import { equatorM, lonLatToTile, lonNear, tileToLonLat } from '../../shared/geo/tile-grid.ts';
import type { LonLat } from '../../shared/site.ts';

/** East and south of the scene's origin on the map, in metres as they are at the origin; and metres up. */
export type Spot = [x: number, y: number, z: number];

/** A straight line of a steady width on the screen. */
export interface Stroke {
  from: Spot;
  to: Spot;
  color: string;
  opacity: number;
  widthPx: number;
  /** The number of the flight that it belongs to. */
  flight?: number;
  /** Makes it dashed: the metres along its line at each end, so that dashes run on through a join. */
  dashedM?: [number, number];
}

/** An upright, translucent panel. Each end is its foot and the height of its top. */
export interface Wall {
  ends: [foot: Spot, topZ: number][];
  color: string;
  /** At the foot, and at the top. */
  opacity: [number, number];
}

export interface Label {
  position: LonLat;
  z: number;
  text: string;
  color: string;
}

/** A graphics card's numbers are too coarse for the whole world, so a scene counts from a place in it. */
export function frameAt(origin: LonLat) {
  const corner = lonLatToTile(origin, 0);
  const worldM = equatorM * Math.cos((origin[1] * Math.PI) / 180);
  return {
    origin,
    /** The width of the whole map in the scene's metres. */
    worldM,
    spotOf([lon, lat]: LonLat, z: number): Spot {
      const { x, y } = lonLatToTile([lonNear(lon, origin[0]), lat], 0);
      return [(x - corner.x) * worldM, (y - corner.y) * worldM, z];
    },
    positionOf([x, y]: Spot): LonLat {
      const [lon, lat] = tileToLonLat({ z: 0, x: corner.x + x / worldM, y: corner.y + y / worldM });
      return [lonNear(lon, 0), lat];
    },
  };
}
export type Frame = ReturnType<typeof frameAt>;

export function between(from: Spot, to: Spot, share: number): Spot {
  const along = (axis: number) => from[axis] + share * (to[axis] - from[axis]);
  return [along(0), along(1), along(2)];
}
