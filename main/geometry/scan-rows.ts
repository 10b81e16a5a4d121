import type { Shape } from './point.ts';

/**
 * Cuts a shape by `count` level rows, `stepM` apart from `firstY` up. Each row gives the x where it enters
 * and leaves the shape, in pairs and in order. The shape's rings must not overlap.
 */
export function scanRows(shape: Shape, firstY: number, stepM: number, count: number): number[][] {
  const rows: number[][] = [];
  for (let row = 0; row < count; row++) rows.push([]);
  for (const ring of shape) {
    let a = ring[ring.length - 1];
    let rowA = Math.ceil((a.y - firstY) / stepM);
    for (const b of ring) {
      const rowB = Math.ceil((b.y - firstY) / stepM);
      if (rowA !== rowB) {
        const slope = (b.x - a.x) / (b.y - a.y);
        const last = Math.min(count, Math.max(rowA, rowB));
        for (let row = Math.max(0, Math.min(rowA, rowB)); row < last; row++) {
          insertInOrder(rows[row], a.x + (firstY + row * stepM - a.y) * slope);
        }
      }
      a = b;
      rowA = rowB;
    }
  }
  return rows;
}

/** Rows are short, so this beats sorting them afterwards. */
function insertInOrder(values: number[], value: number): void {
  let i = values.length;
  for (; i > 0 && values[i - 1] > value; i--) values[i] = values[i - 1];
  values[i] = value;
}
