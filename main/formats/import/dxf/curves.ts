import { arcAbout, arcThrough, fullTurn, sweepBetween } from '../arcs.ts';
import type { Pair } from '../reading.ts';
import { damaged, numberAt, numberOf, pointAt, splitAt, type Entity } from './groups.ts';

const radians = Math.PI / 180;
const stepsPerSpan = 16;
const highestDegree = 11;

/** A vertex's bulge is the tangent of a quarter of the arc that leaves it. */
export function polyline(vertices: Entity[], closed: boolean, count: (vertices: number) => void): Pair[] {
  const points = vertices.map((vertex) => pointAt(vertex, 10));
  const path = points.slice(0, 1);
  for (let i = 0; i < points.length - (closed ? 0 : 1); i++) {
    const [a, b, bulge] = [points[i], points[(i + 1) % points.length], numberAt(vertices[i], 42, 0)];
    const middle: Pair = [
      (a[0] + b[0] + bulge * (b[1] - a[1])) / 2,
      (a[1] + b[1] - bulge * (b[0] - a[0])) / 2,
    ];
    const more = bulge === 0 ? [b] : arcThrough(a, middle, b).slice(1);
    count(more.length);
    path.push(...more);
  }
  return path;
}

export function arc(entity: Entity): Pair[] {
  const [from, to] = [50, 51].map((code) => numberAt(entity, code, 0) * radians);
  return arcAbout(pointAt(entity, 10), numberAt(entity, 40), from, sweepBetween(from, to));
}

/** `side` is -1 where it runs clockwise. */
export function ellipse(entity: Entity, from: number, to: number, side: number): Pair[] {
  const [[x, y], [majorX, majorY], ratio] = [
    pointAt(entity, 10),
    pointAt(entity, 11),
    side * numberAt(entity, 40),
  ];
  // A whole turn is written to a few digits, and may come out a hair over.
  const sweep = Math.abs(to - from - fullTurn) < 1e-5 ? fullTurn : sweepBetween(from, to);
  return arcAbout([0, 0], 1, from, sweep).map(([c, s]) => [
    x + c * majorX - s * ratio * majorY,
    y + c * majorY + s * ratio * majorX,
  ]);
}

/** A NURBS curve by de Boor's algorithm. One with only fit points is taken straight through them. */
export function spline(
  entity: Entity,
  degreeCode: number,
  weightCode: number,
  count: (vertices: number) => void,
): Pair[] {
  const all = (code: number) =>
    entity.groups.filter((group) => group.code === code).map((group) => numberOf(entity, group));
  const [knots, weights, degree] = [all(40), all(weightCode), numberAt(entity, degreeCode)];
  const controls = splitAt(entity, 10).map((run, i) =>
    [...pointAt(run, 10), 1].map((value) => value * (weights[i] ?? 1)),
  );
  if (controls.length === 0) return splitAt(entity, 11).map((run) => pointAt(run, 11));
  if (!(degree >= 1 && degree <= highestDegree) || knots.length !== controls.length + degree + 1)
    throw damaged(entity);
  const path: Pair[] = [];
  for (let span = degree; span < controls.length; span++) {
    if (!(knots[span + 1] > knots[span])) continue;
    count(stepsPerSpan);
    for (let step = path.length > 0 ? 1 : 0; step <= stepsPerSpan; step++) {
      const t = knots[span] + ((knots[span + 1] - knots[span]) * step) / stepsPerSpan;
      const points = controls.slice(span - degree, span + 1);
      for (let level = 1; level <= degree; level++) {
        for (let j = degree; j >= level; j--) {
          const low = knots[span - degree + j];
          const share = (t - low) / (knots[span + 1 + j - level] - low);
          points[j] = points[j].map((value, axis) => share * value + (1 - share) * points[j - 1][axis]);
        }
      }
      const [x, y, weight] = points[degree];
      path.push([x / weight, y / weight]);
    }
  }
  return path;
}

/** The loops round a filled area, which is how a GIS writes a polygon. */
export function hatchLoops(hatch: Entity, count: (vertices: number) => void): Pair[][] {
  const end = hatch.groups.findIndex(({ code }) => code === 75 || code === 98);
  const loops = splitAt({ ...hatch, groups: end < 0 ? hatch.groups : hatch.groups.slice(0, end) }, 92);
  const flags = { polyline: 2, textBox: 8 };
  return loops
    .filter((loop) => !(numberAt(loop, 92) & flags.textBox))
    .map((loop) =>
      numberAt(loop, 92) & flags.polyline
        ? polyline(splitAt(loop, 10), true, count)
        : splitAt(loop, 72).flatMap((edge) => hatchEdge(edge, count)),
    );
}

function hatchEdge(edge: Entity, count: (vertices: number) => void): Pair[] {
  const type = numberAt(edge, 72);
  if (type === 1) return [pointAt(edge, 10), pointAt(edge, 11)];
  if (type === 4) return spline(edge, 94, 42, count);
  // A clockwise edge has its angles measured clockwise too.
  const side = numberAt(edge, 73, 1) ? 1 : -1;
  const [from, to] = [50, 51].map((code) => numberAt(edge, code) * radians);
  const parameter = (angle: number) => Math.atan2(Math.sin(angle) / numberAt(edge, 40), Math.cos(angle));
  const whole = Math.abs(to - from - fullTurn) < 1e-5;
  const path =
    type === 2
      ? arcAbout(pointAt(edge, 10), numberAt(edge, 40), side * from, side * sweepBetween(from, to))
      : ellipse(edge, parameter(from), whole ? parameter(from) + fullTurn : parameter(to), side);
  count(path.length);
  return path;
}
