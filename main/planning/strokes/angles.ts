import { distance, type Shape } from '../../geometry/point.ts';
import { simplifyShape } from '../../geometry/simplify.ts';
import { bestSweep, type Sweep, type SweepTerms } from './sweep.ts';

const longestEdges = 14;
/** Directions nearer than this, in radians, give much the same grid. */
const sameAngle = 0.03;

/** The cheapest sweeps of a shape, cheapest first, among `given` angles and the `count` likeliest of its own. */
export function sweepsOf(
  shape: Shape,
  terms: SweepTerms,
  count: number,
  given: number[] = [],
  phases?: number,
): Sweep[] {
  return distinct([...likelyAngles(shape, terms.spacingM).slice(0, count), ...given], 0.002)
    .map((angle) => bestSweep(shape, angle, terms, phases))
    .sort((a, b) => a.joules - b.joules);
}

/** Lines have fewest ends when they follow an edge: the long edges' directions, by how many ends each gives. */
function likelyAngles(shape: Shape, spacingM: number): number[] {
  const edges = simplifyShape(shape, spacingM / 4).flatMap((ring) =>
    ring.map((a, i) => {
      const b = ring[(i + 1) % ring.length];
      return { dx: b.x - a.x, dy: b.y - a.y, lengthM: distance(a, b) };
    }),
  );
  const ranked = edges
    .sort((a, b) => b.lengthM - a.lengthM)
    .slice(0, longestEdges)
    .filter(({ lengthM }) => lengthM > 0)
    .map(({ dx, dy, lengthM }) => ({
      angle: Math.atan2(dy, dx),
      crossM: edges.reduce((sum, edge) => sum + Math.abs(dx * edge.dy - dy * edge.dx), 0) / lengthM,
    }))
    .sort((a, b) => a.crossM - b.crossM);
  return ranked.length
    ? distinct(
        ranked.map(({ angle }) => angle),
        sameAngle,
      )
    : [0];
}

export function angleBetween(a: number, b: number): number {
  return Math.abs(Math.asin(Math.sin(a - b)));
}

function distinct(angles: number[], apart: number): number[] {
  const kept: number[] = [];
  for (const angle of angles) if (kept.every((other) => angleBetween(angle, other) > apart)) kept.push(angle);
  return kept;
}

export function evenAngles(count: number): number[] {
  return Array.from({ length: count }, (_, i) => (i * Math.PI) / count);
}
