import type { Pair } from '../reading.ts';

/** Joins loose lines and arcs wherever exactly two ends meet, to within `gap`. A chain that comes round is closed. */
export function chain(pieces: Pair[][], gap: number): Pair[][] {
  const cells = new Map<string, { at: Pair; pieces: Pair[][] }>();
  const nodeAt = (at: Pair) => {
    const [column, row] = at.map((value) => Math.round(value / gap));
    for (const dx of [0, -1, 1]) {
      for (const dy of [0, -1, 1]) {
        const node = cells.get(`${column + dx} ${row + dy}`);
        if (node) return node;
      }
    }
    const node = { at, pieces: [] };
    cells.set(`${column} ${row}`, node);
    return node;
  };
  const ends = new Map(pieces.map((piece) => [piece, [nodeAt(piece[0]), nodeAt(piece[piece.length - 1])]]));
  for (const [piece, nodes] of ends) for (const node of nodes) node.pieces.push(piece);

  const left = new Set(pieces);
  const chains: Pair[][] = [];
  for (const first of left) {
    left.delete(first);
    const path = [...first];
    const tips = [...(ends.get(first) ?? [])];
    for (const side of [1, 0]) {
      for (
        let next;
        tips[side].pieces.length === 2 && (next = tips[side].pieces.find((piece) => left.has(piece)));
      ) {
        left.delete(next);
        const [start, end] = ends.get(next) ?? [];
        for (const point of (start === tips[side] ? next : [...next].reverse()).slice(1)) path.push(point);
        tips[side] = start === tips[side] ? end : start;
      }
      path.reverse();
    }
    chains.push(tips[0] === tips[1] ? [...path.slice(0, -1), path[0]] : path);
  }
  return chains;
}
