// A field as the map shows it: its middle, its sides and its corners by the compass.
import { cornerTowards, type CompassPoint } from '../../shared/pins.ts';
import { compassPoints } from '../../shared/setting-groups/own.ts';
import type { FeatureOf } from '../../shared/site.ts';
import { pathsOf } from '../editing/corners.ts';
import { beside, distance, nearestOnSide, project, type World } from '../editing/world.ts';

export type Field = FeatureOf<'region' | 'corridor'>;

const outlineOf = (field: Field) => project(pathsOf(field)[0]);

export function middleOf(field: Field): World {
  const { min, max } = outlineOf(field);
  return { x: (min.x + max.x) / 2, y: (min.y + max.y) / 2 };
}

/** Half of its narrower extent. */
export function radiusOf(field: Field): number {
  const { min, max } = outlineOf(field);
  return Math.min(max.x - min.x, max.y - min.y) / 2;
}

/** Clockwise from north, to a tenth of a degree. A line runs both ways, so it is under 180. */
export function lineBearing(from: World, to: World): number {
  const degrees = (Math.atan2(beside(to, from).x - from.x, from.y - to.y) * 180) / Math.PI;
  return (Math.round(10 * (degrees + 360)) % 1800) / 10;
}

/** Longest first. */
export function sidesOf(field: Field): { from: World; to: World; bearingDeg: number }[] {
  const { points } = outlineOf(field);
  return points
    .slice(0, 'rings' in field ? undefined : -1)
    .map((from, i) => ({ from, to: points[(i + 1) % points.length] }))
    .map((side) => ({ ...side, bearingDeg: lineBearing(side.from, side.to) }))
    .sort((a, b) => distance(b.from, b.to) - distance(a.from, a.to));
}

export function nearestSideBearing(field: Field, at: World): number {
  const away = ({ from, to }: { from: World; to: World }) =>
    distance(nearestOnSide(from, to, beside(at, from)), at);
  return sidesOf(field).reduce((best, side) => (away(side) < away(best) ? side : best)).bearingDeg;
}

export function cornerOf(field: Field, point: CompassPoint): World {
  const { x, y } = cornerTowards(
    outlineOf(field).points.map(({ x, y }) => ({ x, y: -y })),
    point,
  );
  return { x, y: -y };
}

/** Of the compass points that name the corner nearest to a place, the one that names it most clearly. */
export function nearestCorner(field: Field, at: World): CompassPoint {
  const away = (point: CompassPoint) => distance(cornerOf(field, point), at);
  const least = Math.min(...compassPoints.map(away));
  const names = compassPoints.filter((point) => away(point) === least);
  // Each names an eighth of the compass. The clearest lies between two others, or is a diagonal.
  const isNamed = (i: number) => Number(names.includes(compassPoints[(i + 8) % 8]));
  const clarity = (point: CompassPoint, i = compassPoints.indexOf(point)) =>
    isNamed(i - 1) + isNamed(i + 1) + (i % 2) * 1.5;
  return names.sort((a, b) => clarity(b) - clarity(a))[0];
}
