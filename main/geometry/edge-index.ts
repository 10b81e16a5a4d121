import { crossingFraction, distance, lerp, nearestFraction, type Point, type Shape } from './point.ts';

const edgesPerLeaf = 4;

/**
 * The edges of a shape in a tree of boxes. Unlike a general R-tree it prunes by which side of the query
 * segment a box lies on, so a long diagonal leg visits only the edges near it.
 */
export class EdgeIndex {
  /** Edge `i` runs from `starts[i]` to `ends[i]`; the rings' edges follow one another in order. */
  readonly starts: Point[] = [];
  readonly ends: Point[] = [];
  private readonly firstLeaf: number;
  private readonly boxes: Float64Array;

  constructor(shape: Shape) {
    for (const ring of shape) {
      ring.forEach((point, i) => {
        this.starts.push(point);
        this.ends.push(ring[(i + 1) % ring.length]);
      });
    }
    this.firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(1, this.starts.length / edgesPerLeaf)));
    const boxes = (this.boxes = new Float64Array(8 * this.firstLeaf));
    for (let i = 0; i < boxes.length; i++) boxes[i] = i & 2 ? -Infinity : Infinity;
    this.starts.forEach((a, edge) => {
      const b = this.ends[edge];
      for (let node = this.firstLeaf + Math.floor(edge / edgesPerLeaf); node >= 1; node >>= 1) {
        boxes[4 * node] = Math.min(boxes[4 * node], a.x, b.x);
        boxes[4 * node + 1] = Math.min(boxes[4 * node + 1], a.y, b.y);
        boxes[4 * node + 2] = Math.max(boxes[4 * node + 2], a.x, b.x);
        boxes[4 * node + 3] = Math.max(boxes[4 * node + 3], a.y, b.y);
      }
    });
  }

  /** Whether `test` holds for any edge that may come within `padM` of the segment. */
  some(a: Point, b: Point, padM: number, test: (edge: number) => boolean, node = 1): boolean {
    const { boxes } = this;
    const minX = boxes[4 * node] - padM;
    const minY = boxes[4 * node + 1] - padM;
    const maxX = boxes[4 * node + 2] + padM;
    const maxY = boxes[4 * node + 3] + padM;
    if ((a.x < minX && b.x < minX) || (a.x > maxX && b.x > maxX)) return false;
    if ((a.y < minY && b.y < minY) || (a.y > maxY && b.y > maxY)) return false;
    const dx = b.x - a.x;
    const dy = b.y - a.y;
    const centreOff = dx * (minY + maxY - 2 * a.y) - dy * (minX + maxX - 2 * a.x);
    if (Math.abs(centreOff) > Math.abs(dx) * (maxY - minY) + Math.abs(dy) * (maxX - minX) + 1e-6)
      return false;
    if (node < this.firstLeaf) {
      return this.some(a, b, padM, test, 2 * node) || this.some(a, b, padM, test, 2 * node + 1);
    }
    const first = (node - this.firstLeaf) * edgesPerLeaf;
    const last = Math.min(first + edgesPerLeaf, this.starts.length);
    for (let edge = first; edge < last; edge++) if (test(edge)) return true;
    return false;
  }

  touches(a: Point, b: Point): boolean {
    return this.some(a, b, 0, (edge) => crossingFraction(a, b, this.starts[edge], this.ends[edge]) !== null);
  }

  /** Where the segment meets edges, from 0 to 1, in order. */
  crossings(a: Point, b: Point): number[] {
    const fractions: number[] = [];
    this.some(a, b, 0, (edge) => {
      const t = crossingFraction(a, b, this.starts[edge], this.ends[edge]);
      if (t !== null) fractions.push(t);
      return false;
    });
    return fractions.sort((s, t) => s - t);
  }

  contains(p: Point): boolean {
    let inside = false;
    if (p.x > this.boxes[6]) return false;
    this.some(p, { x: this.boxes[6] + 1, y: p.y }, 0, (edge) => {
      const a = this.starts[edge];
      const b = this.ends[edge];
      if (a.y > p.y !== b.y > p.y && p.x < a.x + ((p.y - a.y) / (b.y - a.y)) * (b.x - a.x)) inside = !inside;
      return false;
    });
    return inside;
  }

  /** The nearest point on any edge, if there is one within `withinM`. */
  nearest(p: Point, withinM: number): Point | null {
    let best: Point | null = null;
    let bestM = withinM;
    this.some(p, p, withinM, (edge) => {
      const a = this.starts[edge];
      const b = this.ends[edge];
      const foot = lerp(a, b, nearestFraction(p, a, b));
      if (distance(p, foot) <= bestM) [best, bestM] = [foot, distance(p, foot)];
      return false;
    });
    return best;
  }
}
