import type { Feature, FeatureCollection, Geometry, MultiPolygon, Polygon, Position } from 'geojson';
import { feature, mesh } from 'topojson-client';
import type { LonLat } from '../../shared/site.ts';
import { mercatorLimitDeg, ringOf } from '../../shared/geo/tile-grid.ts';
import { unwrap } from '../map/antimeridian.ts';

export type Topology = Parameters<typeof mesh>[0];
export type Countries = Extract<Parameters<typeof mesh>[1], { type: 'GeometryCollection' }>;

/** Turns world-atlas's countries into features whose `part` is `sea`, `land`, `border` or `name`. */
export function worldOutline(atlas: unknown): FeatureCollection {
  const topology = atlas as Topology;
  const [countries, land] = [topology.objects.countries, topology.objects.land] as Countries[];
  const borders = mesh(topology, countries, (a, b) => a !== b).coordinates.map((line) =>
    unwrap(line as LonLat[]),
  );
  const shores = feature(topology, land).features.flatMap(({ geometry }) => polygonsOf(geometry));
  return {
    type: 'FeatureCollection',
    features: [
      // As a background the sea would be drawn before the land has loaded, and flood the map.
      part({ type: 'Polygon', coordinates: [ringOf([-180, -90, 180, 90])] }, { part: 'sea' }),
      ...shores.map((coordinates) => part({ type: 'Polygon', coordinates }, { part: 'land' })),
      part({ type: 'MultiLineString', coordinates: borders }, { part: 'border' }),
      ...feature(topology, countries).features.map(nameOf),
    ],
  };
}

function part(geometry: Geometry, properties: object): Feature {
  return { type: 'Feature', geometry, properties };
}

/** The atlas is drawn on a sphere: its rings cross the antimeridian, and Antarctica's goes round the pole. */
function polygonsOf(geometry: Geometry): Position[][][] {
  const shape = geometry as Polygon | MultiPolygon;
  return (shape.type === 'Polygon' ? [shape.coordinates] : shape.coordinates).map((rings) => {
    const [outer, ...holes] = rings
      .filter((ring) => ring.some(([, lat]) => lat > -mercatorLimitDeg))
      .map((ring) => unwrap(ring as LonLat[]));
    const [[firstLon], [lastLon]] = [outer[0], outer[outer.length - 1]];
    if (Math.abs(firstLon - lastLon) > 180) outer.push([lastLon, -90], [firstLon, -90], outer[0]);
    const { x } = centroidOf(outer);
    return [outer, ...holes.map((hole) => unwrap(hole, x))];
  });
}

/** In the middle of the country's largest piece. `size` decides from which zoom the name shows. */
function nameOf({ geometry, properties }: Feature): Feature {
  const [{ x, y, area }] = polygonsOf(geometry)
    .map(([outer]) => centroidOf(outer))
    .sort((a, b) => b.area - a.area);
  return part({ type: 'Point', coordinates: [x, y] }, { part: 'name', name: properties?.name, size: area });
}

/** In degrees, which is exact enough for a label. */
function centroidOf(ring: Position[]) {
  let [twiceArea, x, y] = [0, 0, 0];
  for (let i = 1; i < ring.length; i++) {
    const [[ax, ay], [bx, by]] = [ring[i - 1], ring[i]];
    const cross = ax * by - bx * ay;
    twiceArea += cross;
    x += (ax + bx) * cross;
    y += (ay + by) * cross;
  }
  if (twiceArea === 0) return { x: ring[0][0], y: ring[0][1], area: 0 };
  return { x: x / (3 * twiceArea), y: y / (3 * twiceArea), area: Math.abs(twiceArea) / 2 };
}
