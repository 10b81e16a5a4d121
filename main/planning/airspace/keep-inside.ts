import { intersection, offset, polygonsOf } from '../../geometry/clip.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import { boxesMeet, boxOf, distance, pathLength, type Point, type Shape } from '../../geometry/point.ts';
import { simplifyShape } from '../../geometry/simplify.ts';
import type { Airspace } from '../job.ts';
import { airspaceWithin } from './airspace.ts';

/** Neighbouring parcels are drawn with hairline gaps; those up to twice this wide count as region. */
const bridgeM = 0.5;
const toleranceM = 0.25;
/** A straight link may be outside for this much longer than the shortest hop, to save two waypoints. */
const shortcutM = 15;
const anywhereM = 1e7;

/**
 * Narrows an airspace so that strokes lie over the regions, and so do links wherever the regions offer a
 * way. Between separate regions, and from a home outside them, a link hops across at the nearest place.
 */
export function keepInside(wide: Airspace, space: Shape | null, regions: Shape): Airspace {
  const joined = simplifyShape(offset(regions, bridgeM, { mitreLimit: 2 }), toleranceM);
  const within = offset(joined, -bridgeM - toleranceM, { mitreLimit: 2 });
  const shape = space ? intersection(within, space) : within;
  const narrow = airspaceWithin(shape);
  const islands = polygonsOf(shape).map((polygon) => ({
    box: boxOf(polygon),
    edges: new EdgeIndex(polygon),
  }));
  const islandOf = (p: Point) =>
    islands.find(({ box, edges }) => boxesMeet(box, boxOf([[p]])) && edges.contains(p))?.edges;

  /** Where to leave `a`'s island and where to enter `b`'s. A point outside is its own door. */
  function doors(a: Point, b: Point): [Point, Point] {
    const door = (own: Point, other: Point) => {
      const edge = islandOf(own)?.nearest(other, anywhereM);
      return (edge && narrow.snap(edge, 1)) ?? own;
    };
    const exit = door(a, door(b, a));
    return [exit, door(b, exit)];
  }

  function clear(a: Point, b: Point): boolean {
    if (narrow.clear(a, b)) return true;
    const island = islandOf(a);
    if ((island && island === islandOf(b)) || !wide.clear(a, b)) return false;
    const insideM = narrow.clip([a, b]).reduce((sum, piece) => sum + pathLength(piece), 0);
    return distance(a, b) - insideM <= distance(...doors(a, b)) + shortcutM;
  }

  function way(a: Point, b: Point): Point[] | null {
    if (clear(a, b)) return [];
    if (islandOf(a) === islandOf(b)) return narrow.way(a, b) ?? wide.way(a, b);
    const [exit, entry] = doors(a, b);
    const out = exit === a ? [] : narrow.way(a, exit)?.concat(exit);
    const across = wide.way(exit, entry);
    const onward = entry === b ? [] : narrow.way(b, entry)?.concat(entry).reverse();
    return out && across && onward ? [...out, ...across, ...onward] : wide.way(a, b);
  }

  return { ...narrow, clear, way, wider: wide };
}
