import Flatbush from 'flatbush';
import { wrapLongitude } from '../../../shared/geo/coordinates.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import { boxOf, ringArea, type Ring } from '../../geometry/point.ts';
import { checkLimit } from './limits.ts';
import type { Pair } from './reading.ts';

/** Enough vertices to outvote those of a hole that lie on its outer ring. */
const samples = 9;

/**
 * Sorts loose rings into outer rings, each with its holes, by what lies inside what. Winding is meant to say
 * this in a Shapefile, but many programs get it wrong.
 */
export function nestRings(paths: Pair[][]): Pair[][][] {
  const rings = paths.filter((path) => path.length > 0);
  if (rings.length <= 1) return rings.map((ring) => [ring]);
  const planar = planarRings(rings);
  const areas = planar.map((ring) => Math.abs(ringArea(ring)));
  const boxes = planar.map((ring) => boxOf([ring]));
  const index = new Flatbush(rings.length);
  for (const box of boxes) index.add(box.minX, box.minY, box.maxX, box.maxY);
  index.finish();

  const edges: EdgeIndex[] = [];
  const isInside = (inner: number, outer: number) => {
    edges[outer] ??= new EdgeIndex([planar[outer]]);
    const step = Math.ceil(planar[inner].length / samples);
    const votes = planar[inner].filter((_, i) => i % step === 0).map((point) => edges[outer].contains(point));
    return votes.filter(Boolean).length * 2 >= votes.length;
  };
  const polygons = new Map<number, Pair[][]>();
  for (const i of [...rings.keys()].sort((a, b) => areas[b] - areas[a])) {
    const { minX, minY, maxX, maxY } = boxes[i];
    const surrounds = (j: number) => areas[j] > areas[i] && boxes[j].maxX >= maxX && boxes[j].maxY >= maxY;
    const around = index.search(minX, minY, minX, minY, surrounds);
    checkLimit('nesting', around.length);
    const parent = around.sort((a, b) => areas[a] - areas[b]).find((j) => isInside(i, j));
    // A ring inside a hole is an island.
    const owner = parent === undefined ? undefined : polygons.get(parent);
    if (owner) owner.push(rings[i]);
    else polygons.set(i, [rings[i]]);
  }
  const place = new Map(rings.map((ring, i) => [ring, i]));
  const inFileOrder = (a: Pair[], b: Pair[]) => (place.get(a) ?? 0) - (place.get(b) ?? 0);
  return [...polygons.values()]
    .map(([outer, ...holes]) => [outer, ...holes.sort(inFileOrder)])
    .sort((a, b) => inFileOrder(a[0], b[0]));
}

/** Whether a supposed hole lies wholly outside the first ring, as when several fields are written as one polygon. */
export function hasStrayHole(rings: Pair[][]): boolean {
  const [outer, ...holes] = planarRings(rings);
  const edges = new EdgeIndex([outer]);
  return holes.some((hole) => !hole.some((point) => edges.contains(point)));
}

/** Numbers that may be longitudes are counted on from the first, so that the antimeridian makes no jump. */
function planarRings(rings: Pair[][]): Ring[] {
  const [origin] = rings[0];
  const along = (value: number, start: number) =>
    Math.abs(value) <= 180 && Math.abs(start) <= 180 ? wrapLongitude(value - start) : value - start;
  return rings.map((ring) => ring.map(([x, y]) => ({ x: along(x, origin[0]), y: along(y, origin[1]) })));
}
