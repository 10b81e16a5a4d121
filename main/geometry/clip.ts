import {
  Clipper64,
  ClipperOffset,
  ClipType,
  EndType,
  FillRule,
  JoinType,
  PolyTree64,
  type Paths64,
  type PolyPath64,
} from 'clipper2-ts';
import { Refusal } from '../../shared/problem.ts';
import { boxOf, shapeArea, type Point, type Polygon, type Shape } from './point.ts';

/** Clipper2 works in integers; ours are millimetres. */
const scale = 1000;

/** Clipper2 gave up. Its empty result must never be read as "no ground". */
export class GeometryFailure extends Refusal {
  constructor() {
    super('promise', {
      code: 'geometry-failed',
      message: 'The outlines could not be combined. Move a corner slightly and try again.',
    });
  }
}

// Clipper2 catches its own exceptions and returns false, and its offsetter drops even that, so it is noted here.
let lastSucceeded = true;
const execute = Clipper64.prototype.execute as (...given: unknown[]) => boolean;
Clipper64.prototype.execute = function (...given: unknown[]) {
  return (lastSucceeded = execute.apply(this, given));
};

export interface OffsetStyle {
  /** Sharp corners, cut off past this many times the distance. Round when absent. */
  mitreLimit?: number;
  /** How far inside the true arc a round corner's chords may lie. */
  arcToleranceM?: number;
}

/** Also sorts out overlaps within one shape. */
export function union(shape: Shape): Shape {
  return combine(ClipType.Union, shape, []);
}

export function difference(shape: Shape, cut: Shape): Shape {
  return combine(ClipType.Difference, shape, cut);
}

export function intersection(a: Shape, b: Shape): Shape {
  return combine(ClipType.Intersection, a, b);
}

/** Grows a shape, or with a negative distance shrinks it. */
export function offset(shape: Shape, distanceM: number, style: OffsetStyle = {}): Shape {
  if (!(shapeArea(shape) > 0)) return inflate(shape, distanceM, EndType.Polygon, style);
  // Clipper2 takes the northernmost ring for an outer one, and if that is clockwise turns the shape inside out. It
  // may well be: a hole that touches the outline, or a sliver left by rounding. So a marker lies farther north.
  const reachM = (style.mitreLimit ?? 2) * Math.abs(distanceM) + 1;
  const { minX: x, maxY } = boxOf(shape);
  const y = maxY + 2 * reachM;
  const marker = [
    { x, y },
    { x: x + 1, y },
    { x, y: y + 1 },
  ];
  return inflate([...shape, marker], distanceM, EndType.Polygon, style).filter(([at]) => at.y < y - reachM);
}

/** The ground within `distanceM` of open paths. */
export function buffer(
  paths: Point[][],
  distanceM: number,
  style: OffsetStyle & { flatEnds?: boolean } = {},
): Shape {
  return inflate(paths, distanceM, style.flatEnds ? EndType.Butt : EndType.Round, style);
}

/** Splits a shape into its connected parts, each with its own holes. */
export function polygonsOf(shape: Shape): Polygon[] {
  const clipper = new Clipper64();
  clipper.addSubject(toIntegers(shape));
  const tree = new PolyTree64();
  if (!clipper.execute(ClipType.Union, FillRule.NonZero, tree)) throw new GeometryFailure();
  const childrenOf = (node: PolyPath64) => Array.from({ length: node.count }, (_, i) => node.child(i));
  const polygons: Polygon[] = [];
  const outers = childrenOf(tree);
  for (const outer of outers) {
    const holes = childrenOf(outer);
    polygons.push(toMetres([outer, ...holes].map((node) => node.poly ?? [])));
    for (const hole of holes) outers.push(...childrenOf(hole));
  }
  return polygons;
}

function combine(type: ClipType, subject: Shape, clip: Shape): Shape {
  const clipper = new Clipper64();
  clipper.preserveCollinear = false;
  clipper.addSubject(toIntegers(subject));
  clipper.addClip(toIntegers(clip));
  const result: Paths64 = [];
  if (!clipper.execute(type, FillRule.NonZero, result)) throw new GeometryFailure();
  return toMetres(result);
}

function inflate(paths: Point[][], distanceM: number, ends: EndType, style: OffsetStyle): Shape {
  const offsetter = new ClipperOffset(style.mitreLimit ?? 2, (style.arcToleranceM ?? 0.02) * scale);
  offsetter.addPaths(toIntegers(paths), style.mitreLimit ? JoinType.Miter : JoinType.Round, ends);
  const result: Paths64 = [];
  lastSucceeded = Number.isFinite(distanceM);
  if (lastSucceeded) offsetter.execute(distanceM * scale, result);
  if (!lastSucceeded) throw new GeometryFailure();
  return toMetres(result);
}

function toIntegers(shape: Shape): Paths64 {
  // Clipper2 throws on a ring with no points.
  return shape
    .filter((ring) => ring.length > 0)
    .map((ring) =>
      ring.map(({ x, y }) => {
        if (!Number.isFinite(x + y)) throw new GeometryFailure();
        return { x: Math.round(x * scale), y: Math.round(y * scale) };
      }),
    );
}

function toMetres(paths: Paths64): Shape {
  return paths.map((path) => path.map(({ x, y }) => ({ x: x / scale, y: y / scale })));
}
