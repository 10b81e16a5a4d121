import { boxOf, distance, lerp, type Point, type Ring, type Shape } from '../../geometry/point.ts';
import { scanRows } from '../../geometry/scan-rows.ts';
import { simplifyRing } from '../../geometry/simplify.ts';

const goldenRatio = (Math.sqrt(5) - 1) / 2;

/**
 * Spots that stand for some ground, so that search can test coverage in microseconds: a lattice inside it,
 * where each spot stands for `stepM` squared, and a chain along its outline, where gaps begin. They only
 * guide the search; the promises are measured on the true polygons.
 */
export class Witnesses {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** 1 for a spot of the lattice, 0 for one that stands for no area. */
  readonly weight: Uint8Array;
  /** How many are of the lattice. */
  readonly lattice: number;
  /** What `near` found last. */
  readonly found: Int32Array;
  /** Spots are sorted into level strips, and by x within each. */
  private readonly stripStarts: Int32Array;
  private readonly stripM: number;
  private readonly minY: number;

  constructor(
    ground: Shape,
    readonly stepM: number,
    extra: Point[] = [],
  ) {
    const { xs, ys, lattice } = spotsOn(ground, stepM, extra);
    const { minY, maxY } = boxOf([...ground, extra]);
    this.lattice = lattice;
    this.found = new Int32Array(xs.length);
    this.minY = minY;
    this.stripM = 3 * stepM;
    const strips: number[][] = Array.from({ length: this.stripOf(maxY) + 1 }, () => []);
    for (let i = 0; i < ys.length; i++)
      strips[Math.max(0, Math.min(strips.length - 1, this.stripOf(ys[i])))].push(i);
    this.x = new Float64Array(xs.length);
    this.y = new Float64Array(xs.length);
    this.weight = new Uint8Array(xs.length);
    this.stripStarts = new Int32Array(strips.length + 1);
    let next = 0;
    strips.forEach((strip, index) => {
      for (const i of strip.sort((a, b) => xs[a] - xs[b])) {
        this.x[next] = xs[i];
        this.y[next] = ys[i];
        this.weight[next++] = i < lattice ? 1 : 0;
      }
      this.stripStarts[index + 1] = next;
    });
  }

  /** Puts the spots within `radiusM` of a segment in `found`, and says how many they are. */
  near(a: Point, b: Point, radiusM: number): number {
    const { x, y, found } = this;
    const dx = b.x - a.x;
    const dy = b.y - a.y;
    const perSquareM = dx || dy ? 1 / (dx * dx + dy * dy) : 0;
    let count = 0;
    const low = dy >= 0 ? a : b;
    const high = dy >= 0 ? b : a;
    const last = Math.min(this.stripStarts.length - 2, this.stripOf(high.y + radiusM));
    const slope = (high.x - low.x) / (high.y - low.y);
    for (let strip = Math.max(0, this.stripOf(low.y - radiusM)); strip <= last; strip++) {
      const bottom = this.minY + strip * this.stripM - radiusM;
      const top = bottom + this.stripM + 2 * radiusM;
      const level = high.y === low.y;
      const x1 = bottom <= low.y || level ? low.x : low.x + (bottom - low.y) * slope;
      const x2 = top >= high.y || level ? high.x : low.x + (top - low.y) * slope;
      const end = this.stripStarts[strip + 1];
      const right = Math.max(x1, x2) + radiusM;
      let i = this.firstFrom(Math.min(x1, x2) - radiusM, this.stripStarts[strip], end);
      for (; i < end && x[i] <= right; i++) {
        const east = x[i] - a.x;
        const north = y[i] - a.y;
        const onward = (east * dx + north * dy) * perSquareM;
        const t = onward < 0 ? 0 : onward > 1 ? 1 : onward;
        const offX = east - t * dx;
        const offY = north - t * dy;
        if (offX * offX + offY * offY <= radiusM * radiusM) found[count++] = i;
      }
    }
    return count;
  }

  private stripOf(y: number): number {
    return Math.floor((y - this.minY) / this.stripM);
  }

  private firstFrom(x: number, low: number, high: number): number {
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.x[middle] < x) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function spotsOn(ground: Shape, stepM: number, extra: Point[]) {
  const xs: number[] = [];
  const ys: number[] = [];
  const { minY, maxY } = boxOf(ground);
  // Close rows of sparse spots, each shifted by the golden ratio: even in every direction, where a square
  // lattice would miss or overcount a thin strip that runs along its rows.
  const [rowM, alongM] = [stepM / 3, stepM * 3];
  scanRows(ground, minY + rowM / 2, rowM, Math.ceil((maxY - minY) / rowM)).forEach((cuts, row) => {
    const shift = (row * goldenRatio) % 1;
    for (let i = 0; i + 1 < cuts.length; i += 2) {
      for (let k = Math.ceil(cuts[i] / alongM - shift); (k + shift) * alongM < cuts[i + 1]; k++) {
        xs.push((k + shift) * alongM);
        ys.push(minY + (row + 0.5) * rowM);
      }
    }
  });

  const outline = ground.flatMap((ring) => alongRing(simplifyRing(ring, stepM / 50), stepM / 2));
  // A sliver falls between the rows, so its outline has to stand for it.
  const lattice = xs.length < outline.length / 8 ? xs.length + outline.length : xs.length;
  for (const { x, y } of [...outline, ...extra]) {
    xs.push(x);
    ys.push(y);
  }
  return { xs, ys, lattice };
}

/** A ring's corners, and points between them at most `stepM` apart. */
export function alongRing(ring: Ring, stepM: number): Point[] {
  return ring.flatMap((a, i) => {
    const b = ring[(i + 1) % ring.length];
    const parts = Math.ceil(distance(a, b) / stepM);
    return Array.from({ length: parts }, (_, k) => lerp(a, b, k / parts));
  });
}
