import { cross, distance, pathLength, type Point } from '../../geometry/point.ts';
import { pathJ } from '../cost/cost.ts';
import type { Job } from '../job.ts';
import type { Piece } from './pieces.ts';

/** Where a link starts or ends: an end of a piece, or a home. */
export interface End {
  at: Point;
  /** The vertex next to it, which gives the heading there; a home has none. */
  behind: Point | null;
  piece: Piece | null;
}

/** A link longer than this many spacings is a transit, and takes no photos. */
export const longestLink = 6;
/** Ends this near are joined with no link between them. */
const joinedM = 0.01;
/** The sine of a bend too slight to need a waypoint. */
const straightSine = 2e-4;

export function endsOf(piece: Piece): [first: End, last: End] {
  const { points } = piece;
  return [
    { at: points[0], behind: points[1], piece },
    { at: points[points.length - 1], behind: points[points.length - 2], piece },
  ];
}

export function homeEnd(at: Point): End {
  return { at, behind: null, piece: null };
}

/** With its surcharge. */
export function pieceJ(
  { cost }: Job,
  { points, layer, surchargeJPerM = 0 }: Piece,
  eitherWay: boolean,
): number {
  const outJ = pathJ(cost, points, layer);
  const ownJ = eitherWay ? (outJ + pathJ(cost, [...points].reverse(), layer)) / 2 : outJ;
  return ownJ + surchargeJPerM * pathLength(points);
}

/**
 * A link's length, its way round the zones and the turns at both its ends; from or to home, half of what every
 * flight pays too. So a flight costs the plain sum of its links and pieces. Infinity when there is no way.
 */
export function linkJ({ cost, airspace, layers }: Job, from: End, to: End, eitherWay: boolean): number {
  const lengthM = distance(from.at, to.at);
  let joules = cost.flightJ / 2;
  let layer: number | null = null;
  if (from.piece && to.piece) {
    const [a, b] = [layers[from.piece.layer], layers[to.piece.layer]];
    joules = cost.heightChangeJ(a.capture.heightM - b.capture.heightM);
    if (a === b && lengthM <= longestLink * a.swath.spacingM) layer = from.piece.layer;
  }
  if (lengthM <= joinedM) {
    const turns = from.behind && to.behind && !runsStraight(from.behind, from.at, to.behind);
    return joules + (turns ? cost.turnJ(from.behind as Point, from.at, to.behind as Point) : 0);
  }
  const way = airspace.way(from.at, to.at);
  if (!way) return Infinity;
  let previous = from.behind;
  let here = from.at;
  for (let i = 0; i <= way.length; i++) {
    const next = i < way.length ? way[i] : to.at;
    if (distance(here, next) <= joinedM) continue;
    joules += eitherWay ? cost.eitherWayJ(here, next, layer) : cost.legJ(here, next, layer);
    if (previous) joules += cost.turnJ(previous, here, next);
    previous = here;
    here = next;
  }
  return joules + (previous && to.behind ? cost.turnJ(previous, here, to.behind) : 0);
}

function runsStraight(a: Point, b: Point, c: Point): boolean {
  const onward = (b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y) > 0;
  return onward && Math.abs(cross(a, b, c)) <= straightSine * distance(a, b) * distance(b, c);
}
