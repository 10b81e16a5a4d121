import type { MultiPolygon, Polygon, Position } from 'geojson';
import { feature } from 'topojson-client';
import type { LonLat } from '../../shared/site.ts';
import { unwrap } from '../map/antimeridian.ts';
import { metresPerDegree } from './grid.ts';
import type { Countries, Topology } from './world-outline.ts';

/** The atlas's borders are good to about this. */
const borderDoubtM = 3000;
/** It leaves out spits and small islands. */
const offshoreM = 40_000;

/** The countries that a place may lie in, likeliest first: both at a border, and the nearest off a coast. */
export function countryFinder(atlas: unknown): (position: LonLat) => string[] {
  const topology = atlas as Topology;
  const countries = feature(topology, topology.objects.countries as Countries).features.map(
    ({ geometry, properties }) => {
      const shape = geometry as Polygon | MultiPolygon;
      const rings = shape.type === 'Polygon' ? shape.coordinates : shape.coordinates.flat();
      return {
        name: String((properties as { name: string }).name),
        rings: rings.map((ring) => unwrap(ring as LonLat[])),
      };
    },
  );
  return (position) => {
    const measured = countries
      .map(({ name, rings }) => ({ name, awayM: distanceM(rings, position) }))
      .sort((a, b) => a.awayM - b.awayM);
    const limitM = Math.min(offshoreM, measured[0].awayM + borderDoubtM);
    return measured.filter(({ awayM }) => awayM <= limitM).map(({ name }) => name);
  };
}

/** 0 inside. */
function distanceM(rings: Position[][], [lon, lat]: LonLat): number {
  const [eastM, northM] = metresPerDegree([lon, lat]);
  let [isInside, leastM] = [false, Infinity];
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const [ax, ay] = [(ring[i - 1][0] - lon) * eastM, (ring[i - 1][1] - lat) * northM];
      const [dx, dy] = [(ring[i][0] - lon) * eastM - ax, (ring[i][1] - lat) * northM - ay];
      if (ring[i - 1][1] > lat !== ring[i][1] > lat && ax - (ay * dx) / dy > 0) isInside = !isInside;
      const t = Math.max(0, Math.min(1, -(ax * dx + ay * dy) / (dx * dx + dy * dy) || 0));
      leastM = Math.min(leastM, Math.hypot(ax + t * dx, ay + t * dy));
    }
  }
  return isInside ? 0 : leastM;
}
