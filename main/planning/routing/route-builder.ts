import { distance, distanceToSegment, towards, type Point } from '../../geometry/point.ts';
import { routesJ } from '../cost/cost.ts';
import type { Job, Route, Stroke } from '../job.ts';
import type { Piece } from './pieces.ts';

/** A route that knows which stroke each leg flies. A leg with none is a link. */
export interface StrokeRoute extends Route {
  strokes: (Stroke | null)[];
}

/** Nearer than this, two points are one. */
const sameM = 0.001;

/** One flight over some pieces in turn, linked round the no-fly zones with the camera off. */
export function routeOver(job: Job, vehicle: number, pieces: Piece[]): StrokeRoute {
  const { home } = job.vehicles[vehicle];
  const route: StrokeRoute = { vehicle, points: [home], layers: [], strokes: [] };
  const { points, layers, strokes } = route;
  const legTo = (point: Point, layer: number | null, stroke: Stroke | null) => {
    const last = layers.length - 1;
    if (distance(points[last + 1], point) <= sameM) return;
    const runsOn = layer !== null && layers[last] === layer && !strokes[last] === !stroke;
    if (runsOn && distanceToSegment(points[last + 1], points[last], point) < sameM) points[last + 1] = point;
    else {
      points.push(point);
      layers.push(layer);
      strokes.push(stroke);
    }
  };
  const linkTo = (point: Point) => {
    const here = points[points.length - 1];
    if (distance(here, point) <= sameM) return;
    // A link with no way is left straight, for the check of the promises to report.
    for (const corner of [...(job.airspace.way(here, point) ?? []), point]) legTo(corner, null, null);
  };
  for (const { points: path, layer, stroke } of pieces) {
    linkTo(path[0]);
    for (let i = 1; i < path.length; i++) legTo(path[i], layer, stroke);
  }
  linkTo(home);
  return route;
}

/** A piece flown a little past one end. Where a leg sees less than its own length, a cut in it needs that. */
export function overrun({ layers, airspace }: Job, piece: Piece, end: 'first' | 'last'): Piece {
  const { reachM } = layers[piece.layer].swath;
  const points = [...piece.points];
  const [at, behind] = end === 'first' ? [0, 1] : [points.length - 1, points.length - 2];
  const beyond = towards(points[at], points[behind], reachM);
  if (reachM >= 0 || !airspace.clear(points[at], beyond)) return piece;
  points[at] = beyond;
  return { ...piece, points };
}

/** A route's camera-on legs, in order. */
export function piecesOf({ points, layers, strokes }: StrokeRoute): Piece[] {
  let block = strokes.find((stroke) => stroke)?.block ?? 0;
  return layers.flatMap((layer, leg) => {
    if (layer === null || distance(points[leg], points[leg + 1]) <= sameM) return [];
    const stroke = strokes[leg];
    block = stroke?.block ?? block;
    return [{ points: [points[leg], points[leg + 1]], layer, block, stroke }];
  });
}

/** A route flown whichever way wind and hills make cheaper, unless the pilot chose its start or the order of its blocks, or that is `settled`. */
export function cheaperWay({ cost, blocks }: Job, route: StrokeRoute, settled = false): StrokeRoute {
  const own = new Set(route.strokes.flatMap((stroke) => stroke?.block ?? []));
  if (own.size > 1 && (settled || blocks.some(({ sequence }) => sequence !== null))) return route;
  if ([...own].some((block) => blocks[block].start)) return route;
  const back = flownBackwards(route);
  // Less than a joule is rounding.
  return routesJ(cost, [back]) < routesJ(cost, [route]) - 1 ? back : route;
}

export function flownBackwards({ vehicle, points, layers, strokes }: StrokeRoute): StrokeRoute {
  return {
    vehicle,
    points: [...points].reverse(),
    layers: [...layers].reverse(),
    strokes: [...strokes].reverse(),
  };
}
