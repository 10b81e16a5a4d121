/** Local metres: x east, y north. */
export interface Point {
  x: number;
  y: number;
}

/** A closed ring, without a repeated closing point. */
export type Ring = Point[];
/** One outer ring, counter-clockwise, then its holes, clockwise. */
export type Polygon = Ring[];
/** Any number of outer rings (counter-clockwise) and holes (clockwise), in any order. */
export type Shape = Ring[];

export interface Box {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

export const degreesPerRadian = 180 / Math.PI;

export function distance(a: Point, b: Point): number {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  return Math.sqrt(dx * dx + dy * dy);
}

export function lerp(a: Point, b: Point, t: number): Point {
  return { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t };
}

/** Positive when `c` is to the left of the line from `a` to `b`. */
export function cross(a: Point, b: Point, c: Point): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/** The change of heading at `b`, from 0 to 180. */
export function turnDeg(a: Point, b: Point, c: Point): number {
  const ux = b.x - a.x;
  const uy = b.y - a.y;
  const vx = c.x - b.x;
  const vy = c.y - b.y;
  return Math.abs(Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy)) * degreesPerRadian;
}

/** Where on the segment from `a` (0) to `b` (1) the nearest point to `p` is. */
export function nearestFraction(p: Point, a: Point, b: Point): number {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const t = ((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy);
  return t > 0 ? Math.min(t, 1) : 0;
}

export function distanceToSegment(p: Point, a: Point, b: Point): number {
  const t = nearestFraction(p, a, b);
  const dx = a.x + (b.x - a.x) * t - p.x;
  const dy = a.y + (b.y - a.y) * t - p.y;
  return Math.sqrt(dx * dx + dy * dy);
}

/** Where along `a`–`b`, from 0 to 1, it meets `c`–`d`; null if they miss or are parallel. */
export function crossingFraction(a: Point, b: Point, c: Point, d: Point): number | null {
  const ux = b.x - a.x;
  const uy = b.y - a.y;
  const vx = d.x - c.x;
  const vy = d.y - c.y;
  const determinant = ux * vy - uy * vx;
  if (determinant === 0) return null;
  const t = ((c.x - a.x) * vy - (c.y - a.y) * vx) / determinant;
  const s = ((c.x - a.x) * uy - (c.y - a.y) * ux) / determinant;
  return t >= 0 && t <= 1 && s >= 0 && s <= 1 ? t : null;
}

export function pathLength(points: Point[]): number {
  let length = 0;
  for (let i = 1; i < points.length; i++) length += distance(points[i - 1], points[i]);
  return length;
}

export function outlineLength(shape: Shape): number {
  return shape.reduce((sum, ring) => sum + pathLength(ring) + distance(ring[0], ring[ring.length - 1]), 0);
}

/** Positive for a counter-clockwise ring. */
export function ringArea(ring: Ring): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) twice += cross(ring[0], ring[i - 1], ring[i]);
  return twice / 2;
}

export function shapeArea(shape: Shape): number {
  return shape.reduce((area, ring) => area + ringArea(ring), 0);
}

export function shapeContains(shape: Shape, p: Point): boolean {
  let inside = false;
  for (const ring of shape) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const a = ring[j];
      const b = ring[i];
      if (a.y > p.y !== b.y > p.y && p.x < a.x + ((p.y - a.y) / (b.y - a.y)) * (b.x - a.x)) inside = !inside;
    }
  }
  return inside;
}

export function boxOf(shape: Shape): Box {
  const box = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  for (const ring of shape) {
    for (const { x, y } of ring) {
      if (x < box.minX) box.minX = x;
      if (x > box.maxX) box.maxX = x;
      if (y < box.minY) box.minY = y;
      if (y > box.maxY) box.maxY = y;
    }
  }
  return box;
}

/** The rectangle that stands `marginM` clear of a shape on every side. */
export function boxAround(shape: Shape, marginM: number): Shape {
  const { minX, minY, maxX, maxY } = boxOf(shape);
  return [
    [
      { x: minX - marginM, y: minY - marginM },
      { x: maxX + marginM, y: minY - marginM },
      { x: maxX + marginM, y: maxY + marginM },
      { x: minX - marginM, y: maxY + marginM },
    ],
  ];
}

export function boxCentre(box: Box): Point {
  return { x: (box.minX + box.maxX) / 2, y: (box.minY + box.maxY) / 2 };
}

export function boxesMeet(a: Box, b: Box, padM = 0): boolean {
  return (
    a.minX <= b.maxX + padM && b.minX <= a.maxX + padM && a.minY <= b.maxY + padM && b.minY <= a.maxY + padM
  );
}

/** The point `distanceM` from `from`, in the direction of `to`. */
export function towards(from: Point, to: Point, distanceM: number): Point {
  return lerp(from, to, distanceM / distance(from, to));
}
