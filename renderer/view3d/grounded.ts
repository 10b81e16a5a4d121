import type { Relief } from '../../shared/contract/relief.ts';
import type { Bounds } from '../../shared/geo/tile-grid.ts';
import type { Plan } from '../../shared/plan.ts';
import type { FeatureOf } from '../../shared/site.ts';
import { host } from '../host/host.ts';
import { levelDatum, terrainDatum, type Datum } from './datum.ts';
import { frameAt, type Frame, type Spot } from './scene.ts';
import { volumeOf, type Volume } from './zone-volumes.ts';

/** A plan and its zones, with the ground that they stand on. */
export interface Grounded {
  plan: Plan;
  frame: Frame;
  datum: Datum;
  volumes: Volume[];
  /** For the spots of the volumes. */
  groundZ(spot: Spot): number | null;
}

/** Asks the terrain, if there is any, for the ground at each home and along each zone. */
export async function grounded(
  plan: Plan,
  areas: FeatureOf<'no-fly' | 'airspace'>[],
  cutAt: Bounds | null,
  relief: Relief | null,
): Promise<Grounded> {
  const { flights } = plan;
  const frame = frameAt(flights[0].home);
  const volumes = areas.map((area) => volumeOf(area, frame, cutAt));
  if (!relief) return { plan, frame, volumes, datum: levelDatum(flights), groundZ: () => 0 };

  const { id, baseM } = relief;
  const spots = volumes.map(({ edges, net }) => [...edges, ...net].flat()).filter(({ length }) => length > 0);
  const [atHomes, atSpots] = await Promise.all([
    host.call('relief.elevations', { id, groups: flights.map(({ home }) => [home]) }),
    host.call('relief.elevations', { id, groups: spots.map((group) => group.map(frame.positionOf)) }),
  ]);
  const elevationsM = atSpots.flat();
  const groundsZ = new Map(
    spots.flat().map((spot, i) => [spot, elevationsM[i] === null ? null : elevationsM[i] - baseM]),
  );
  const datum = terrainDatum(flights, atHomes.flat(), baseM);
  return { plan, frame, volumes, datum, groundZ: (spot) => groundsZ.get(spot) ?? null };
}
