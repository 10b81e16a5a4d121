import Flatbush from 'flatbush';
import { footprintOffsetsM, photosOf, type Photo } from '../../shared/photos.ts';
import type { Plan } from '../../shared/plan.ts';
import type { LonLat } from '../../shared/site.ts';
import { lonLatToTile, metresPerPixel, tileSizePx, tileToLonLat } from '../../shared/geo/tile-grid.ts';

/** Every footprint of a plan in the map's own coordinates: Web Mercator, the world being 0 to 1 each way. */
export interface PhotoIndex {
  photos: Photo[];
  /** The number of each photo's flight. */
  flights: Uint32Array;
  /** For each photo, x and y of its four corners. Beside the antimeridian x may pass 0 or 1. */
  corners: Float64Array;
  /** Whether a photo counts for coverage. Those of a closing pass do not. */
  counts(photo: number): boolean;
  /** Calls `visit` for each photo whose bounds meet the box, with the whole worlds to add to its x. */
  search(box: Box, visit: (photo: number, shift: number) => void): void;
}

export type Box = [left: number, top: number, right: number, bottom: number];

const eccentricitySquared = 0.00669438;

export function indexPhotos({
  flights,
  captures,
  settings,
}: Pick<Plan, 'flights' | 'captures'> & Partial<Plan>): PhotoIndex {
  const byFlight = flights.map((flight) => photosOf(flight, captures, settings));
  const photos = byFlight.flat();
  const corners = new Float64Array(photos.length * 8);
  const tree = photos.length > 0 ? new Flatbush(photos.length) : null;
  let offsets: number[][] = [];
  photos.forEach((photo, i) => {
    const [x, y] = toWorld(photo.position);
    // Over one photo the map's scale is constant to a few millimetres, which spares 4 geodesics each.
    const latitude = (photo.position[1] * Math.PI) / 180;
    const flattening = 1 - eccentricitySquared * Math.sin(latitude) ** 2;
    const perMetreEast = Math.sqrt(flattening) / (tileSizePx * metresPerPixel(0, photo.position[1]));
    const perMetreNorth = (perMetreEast * flattening) / (1 - eccentricitySquared);
    // The photos of a level leg share one shape.
    const before: Photo | undefined = photos[i - 1];
    const same =
      before?.headingDeg === photo.headingDeg &&
      before.aboveGroundM === photo.aboveGroundM &&
      before.capture === photo.capture;
    if (!same) offsets = footprintOffsetsM(photo, captures[photo.capture]);
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let k = 0; k < 4; k++) {
      const cornerX = (corners[8 * i + 2 * k] = x + offsets[k][0] * perMetreEast);
      const cornerY = (corners[8 * i + 2 * k + 1] = y - offsets[k][1] * perMetreNorth);
      left = Math.min(left, cornerX);
      top = Math.min(top, cornerY);
      right = Math.max(right, cornerX);
      bottom = Math.max(bottom, cornerY);
    }
    tree?.add(left, top, right, bottom);
  });
  tree?.finish();
  return {
    photos,
    flights: Uint32Array.from(byFlight.flatMap((each, i) => each.map(() => flights[i].number))),
    corners,
    counts: (photo) => !captures[photos[photo].capture].closing,
    search([left, top, right, bottom], visit) {
      if (!tree) return;
      for (let shift = Math.ceil(left - tree.maxX); shift <= right - tree.minX; shift++) {
        for (const photo of tree.search(left - shift, top, right - shift, bottom)) visit(photo, shift);
      }
    },
  };
}

export function toWorld(position: LonLat): [number, number] {
  const { x, y } = lonLatToTile(position, 0);
  return [x, y];
}

/** A photo's footprint as a closed ring, which is continuous across the antimeridian. */
export function footprintRing({ corners }: PhotoIndex, photo: number): LonLat[] {
  return [0, 2, 4, 6, 0].map((k) =>
    tileToLonLat({ z: 0, x: corners[8 * photo + k], y: corners[8 * photo + k + 1] }),
  );
}
