import { boxOf, shapeArea, type Point, type Shape } from '../../geometry/point.ts';
import { scanRows } from '../../geometry/scan-rows.ts';
import type { Cost } from '../cost/cost.ts';
import type { SweepTerms } from './sweep.ts';

/** Enough spots to rank the directions over a shape: the same ones serve for every direction. */
const spotsPerShape = 48;
const origin = { x: 0, y: 0 };

/** What a metre of line costs over a shape, by its direction. */
export function metreCosts(cost: Cost, layer: number): SweepTerms['metreJ'] {
  if (!cost.relief) return (_, angle) => metreAt(cost, layer, origin, angle);
  const known = new WeakMap<Shape, Point[]>();
  return (shape, angle) => {
    const spots = known.get(shape) ?? spotsOver(shape, spotsPerShape);
    known.set(shape, spots);
    return spots.reduce((sum, spot) => sum + metreAt(cost, layer, spot, angle), 0) / spots.length;
  };
}

/** A metre through a spot, as the mean of both ways. */
export function metreAt(cost: Cost, layer: number, { x, y }: Point, angle: number): number {
  // As long as one of the steps by which a leg samples the ground.
  const halfM = 0.8 * (cost.relief?.stepM ?? 1);
  const [dx, dy] = [halfM * Math.cos(angle), halfM * Math.sin(angle)];
  return cost.eitherWayJ({ x: x - dx, y: y - dy }, { x: x + dx, y: y + dy }, layer) / (2 * halfM);
}

/** About `count` spots spread evenly over a shape, and at least one. */
export function spotsOver(shape: Shape, count: number): Point[] {
  const { minX, minY, maxX, maxY } = boxOf(shape);
  const stepM = Math.max(
    Math.sqrt(Math.abs(shapeArea(shape)) / count),
    (maxY - minY + maxX - minX) / (4 * count),
  );
  const spots = scanRows(shape, minY + stepM / 2, stepM, Math.ceil((maxY - minY) / stepM)).flatMap(
    (cuts, row) => {
      const shift = row % 2 ? 0.25 : 0.75;
      const own: Point[] = [];
      for (let i = 0; i + 1 < cuts.length; i += 2) {
        for (
          let k = Math.ceil((cuts[i] - minX) / stepM - shift);
          minX + (k + shift) * stepM < cuts[i + 1];
          k++
        )
          own.push({ x: minX + (k + shift) * stepM, y: minY + (row + 0.5) * stepM });
      }
      return own;
    },
  );
  return spots.length ? spots : [shape[0]?.[0] ?? origin];
}
