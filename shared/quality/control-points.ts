import Flatbush from 'flatbush';
import { z } from 'zod';
import { usualMinPhotos } from '../capture.ts';
import { course } from '../geo/geodesy.ts';
import { lonNear } from '../geo/tile-grid.ts';
import { footprintOffsetsM, photosOf } from '../photos.ts';
import type { Plan } from '../plan.ts';
import type { Problem } from '../problem.ts';
import { active, lonLatSchema, type LonLat } from '../site.ts';

/** A target to lay on the ground and survey, which ties the photos to the map. */
export const controlPointSchema = z.strictObject({ name: z.string().min(1), position: lonLatSchema });
export type ControlPoint = z.infer<typeof controlPointSchema>;

export type Photographed = Pick<Plan, 'site' | 'settings' | 'captures' | 'flights'>;

/** A plan's photos as the camera will really fire, less those of a closing pass, to be asked about places on the ground. */
export interface Sightings {
  /** How many photos show the place within this share of their width and height. */
  photosOf(position: LonLat, frameShare?: number): number;
  /** Above sea level, beneath the nearest photo. Null without terrain. */
  elevationM(position: LonLat): number | null;
}

/** No degree of latitude is shorter, so a search by this measure misses nothing. */
const metresPerDegree = 110_000;
/** Leaves room for the scale of longitude to change across a site, and for a place that lies below every photo's ground. */
const reachSlack = 1.2;

export function sightingsOf({ flights, captures, settings }: Photographed): Sightings {
  const photos = flights.flatMap((flight) =>
    photosOf(flight, captures, settings)
      .filter(({ capture }) => !captures[capture].closing)
      .map((photo) => ({
        photo,
        groundM:
          flight.ground?.length && flight.homeElevationM !== null
            ? flight.homeElevationM + photo.heightM - photo.aboveGroundM
            : null,
      })),
  );
  const positions = photos.map(({ photo }) => photo.position);
  if (photos.length === 0) return { photosOf: () => 0, elevationM: () => null };

  const [[firstLon, firstLat]] = positions;
  const eastScale = metresPerDegree * Math.cos((firstLat * Math.PI) / 180);
  const roughly = ([lon, lat]: LonLat) =>
    [lonNear(lon, firstLon) * eastScale, lat * metresPerDegree] as const;
  const tree = new Flatbush(photos.length);
  for (const position of positions) tree.add(...roughly(position));
  tree.finish();
  const highestM = photos.reduce((most, { photo }) => Math.max(most, photo.aboveGroundM), 0);
  const corners = captures
    .filter(({ closing }) => !closing)
    .flatMap((capture) => footprintOffsetsM({ headingDeg: 0, aboveGroundM: highestM }, capture));
  const reachM = reachSlack * Math.max(...corners.map((corner) => Math.hypot(...corner)));
  const spacingM = Math.max(...captures.map((capture) => capture.spacingM));
  const nearest = (position: LonLat, count: number, withinM?: number) =>
    tree.neighbors(...roughly(position), count, withinM).map((i) => photos[i]);

  return {
    elevationM: (position) => nearest(position, 1)[0].groundM,
    photosOf(position, frameShare = 1) {
      // A plan knows the ground only under its legs. Higher ground is in fewer photos, so the highest nearby is taken.
      const beside = [...nearest(position, 1), ...nearest(position, Infinity, spacingM)];
      const placeM = Math.max(...beside.map(({ groundM }) => groundM ?? -Infinity));
      return nearest(position, Infinity, reachM).filter(({ photo, groundM }) => {
        const riseM = groundM === null || placeM === -Infinity ? 0 : placeM - groundM;
        const { distanceM, bearingDeg } = course(photo.position, position);
        const bearing = (bearingDeg * Math.PI) / 180;
        const footprint = footprintOffsetsM(
          { headingDeg: photo.headingDeg, aboveGroundM: frameShare * (photo.aboveGroundM - riseM) },
          captures[photo.capture],
        );
        return encloses(footprint, [distanceM * Math.sin(bearing), distanceM * Math.cos(bearing)]);
      }).length;
    },
  };
}

export interface CheckedPoint extends ControlPoint {
  photos: number;
  /** `flown` lies on ground that earlier flights took, whose photos this plan cannot count. */
  state: 'enough' | 'short' | 'flown';
}

export function checkPoint(point: ControlPoint, { site }: Photographed, sightings: Sightings): CheckedPoint {
  const photos = sightings.photosOf(point.position);
  if (photos >= usualMinPhotos) return { ...point, photos, state: 'enough' };
  const holds = (ring: LonLat[]) =>
    encloses(
      ring.map(([lon, lat]) => [lonNear(lon, point.position[0]), lat]),
      point.position,
    );
  const flown = active(site, 'done').some(
    ({ rings: [outer, ...holes] }) => holds(outer) && !holes.some(holds),
  );
  return { ...point, photos, state: flown ? 'flown' : 'short' };
}

export function checkPoints(points: ControlPoint[], plan: Photographed): CheckedPoint[] {
  if (points.length === 0) return [];
  const sightings = sightingsOf(plan);
  return points.map((point) => checkPoint(point, plan, sightings));
}

export function shortPointWarnings(points: CheckedPoint[]): Problem[] {
  const short = points.filter(({ state }) => state === 'short');
  if (short.length === 0) return [];
  const [verb, them] = short.length === 1 ? ['is', 'it'] : ['are', 'them'];
  return [
    {
      code: 'control-point-short',
      at: short[0].position,
      message: `${short.map(({ name }) => name).join(', ')} ${verb} in fewer than ${usualMinPhotos} photos. Move ${them} farther in, or raise the overlaps.`,
    },
  ];
}

const namePrefix = 'GCP';

export function pointName(number: number): string {
  return namePrefix + number;
}

/** What a pin has room for. */
export function shortName({ name }: ControlPoint): string {
  return name.replace(namePrefix, '');
}

function encloses(ring: [number, number][], [x, y]: [number, number]): boolean {
  let inside = false;
  ring.forEach(([ax, ay], i) => {
    const [bx, by] = ring[(i + 1) % ring.length];
    if (ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax)) inside = !inside;
  });
  return inside;
}
