import Flatbush from 'flatbush';
import { polygonsOf } from '../../geometry/clip.ts';
import { boxOf, cross, distance, shapeArea, turnDeg, type Shape } from '../../geometry/point.ts';
import { leftOf } from '../../geometry/half-plane.ts';
import { simplifyShape } from '../../geometry/simplify.ts';
import { sweepsOf } from './angles.ts';
import type { Sweep, SweepTerms } from './sweep.ts';

/** Ground that gets one set of parallel lines. */
export interface Swept {
  shape: Shape;
  sweep: Sweep;
}

/** Finds the best lines for a shape. `hints` are angles worth trying. */
export type Sweeper = (shape: Shape, hints: number[]) => Sweep;

/** Parts further apart than this many spacings are not worth flying as one. */
const mergeReach = 3;

/** What one more part costs beyond its own lines: the link to it. */
function partJ({ shape, sweep }: Swept, terms: SweepTerms): number {
  return terms.spacingM * terms.metreJ(shape, sweep.angle);
}

/** Joins neighbouring parts while that is cheaper. Each joins at most once a round, which keeps it n log n. */
export function mergeSwept(given: Swept[], terms: SweepTerms, sweeper: Sweeper): Swept[] {
  let parts = given;
  let fresh = new Set(parts);
  const known = new Map<Swept, Map<Swept, Swept>>();
  const padM = mergeReach * terms.spacingM;
  for (let round = 0; fresh.size && parts.length > 1 && round < 24; round++) {
    const boxes = parts.map((part) => boxOf(part.shape));
    const index = new Flatbush(parts.length);
    for (const { minX, minY, maxX, maxY } of boxes) index.add(minX, minY, maxX, maxY);
    index.finish();
    const offers: { a: Swept; b: Swept; both: Swept; gainJ: number }[] = [];
    parts.forEach((a, i) => {
      const { minX, minY, maxX, maxY } = boxes[i];
      const near = index.search(minX - padM, minY - padM, maxX + padM, maxY + padM).filter((j) => j > i);
      if (!known.has(a)) known.set(a, new Map());
      for (const b of near.slice(0, 8).map((j) => parts[j])) {
        const shape = [...a.shape, ...b.shape];
        const both = known.get(a)?.get(b) ?? { shape, sweep: sweeper(shape, [a.sweep.angle, b.sweep.angle]) };
        known.get(a)?.set(b, both);
        const gainJ = a.sweep.joules + b.sweep.joules + partJ(a, terms) - both.sweep.joules;
        if (gainJ > 0) offers.push({ a, b, both, gainJ });
      }
    });
    const taken = new Set<Swept>();
    fresh = new Set();
    for (const { a, b, both } of offers.sort((p, q) => q.gainJ - p.gainJ)) {
      if (taken.has(a) || taken.has(b)) continue;
      taken.add(a).add(b);
      fresh.add(both);
    }
    parts = [...parts.filter((part) => !taken.has(part)), ...fresh];
  }
  return parts;
}

/** Cuts a part in two at an inner corner, and those in turn, while that is cheaper. */
export function splitSwept(
  part: Swept,
  terms: SweepTerms,
  sweeper: Sweeper,
  cutsTried: number,
  depth = 0,
): Swept[] {
  const [best] = depth < 6 ? splitsOf(part, terms, cutsTried) : [];
  if (!best || best.joules + 2 * partJ(part, terms) > part.sweep.joules) return [part];
  return connected(best.halves, terms, sweeper).flatMap((piece) =>
    splitSwept(piece, terms, sweeper, cutsTried, depth + 1),
  );
}

/** The connected pieces of some parts, less crumbs that their neighbours' lines will see. */
export function connected(halves: Swept[], terms: SweepTerms, sweeper: Sweeper): Swept[] {
  return halves.flatMap((half) =>
    polygonsOf(half.shape)
      .filter((shape) => shapeArea(shape) > terms.spacingM ** 2 / 50)
      .map((shape) => ({ shape, sweep: sweeper(shape, [half.sweep.angle]) })),
  );
}

/** Ways to cut a part in two by a straight line, cheapest first. */
export function splitsOf(
  { shape, sweep }: Swept,
  terms: SweepTerms,
  cutsTried: number,
): { halves: Swept[]; joules: number }[] {
  const corners = simplifyShape(shape, terms.spacingM * 0.6)
    .flatMap((ring) =>
      ring.map((at, i) => ({ before: ring[(i || ring.length) - 1], at, after: ring[(i + 1) % ring.length] })),
    )
    .filter(({ before, at, after }) => cross(before, at, after) < 0)
    .map((corner) => {
      const { before, at, after } = corner;
      return {
        ...corner,
        weight:
          Math.min(90, turnDeg(before, at, after)) * Math.sqrt(distance(before, at) * distance(at, after)),
      };
    })
    .sort((a, b) => b.weight - a.weight);
  const cuts = corners.flatMap(({ before, at, after }) => [
    [before, at],
    [at, after],
    [at, { x: at.x + Math.cos(sweep.angle), y: at.y + Math.sin(sweep.angle) }],
  ]);
  return cuts
    .slice(0, cutsTried)
    .map(([a, b]) => [leftOf(shape, a, b), leftOf(shape, b, a)])
    .filter((halves) => halves.every((half) => shapeArea(half) > terms.spacingM ** 2))
    .map((shapes) => {
      const halves = shapes.map((half) => ({
        shape: half,
        sweep: sweepsOf(half, terms, 2, [sweep.angle], 2)[0],
      }));
      return { halves, joules: halves[0].sweep.joules + halves[1].sweep.joules };
    })
    .sort((a, b) => a.joules - b.joules);
}
