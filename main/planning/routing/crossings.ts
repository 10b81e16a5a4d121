import { crossingFraction, distance, lerp, pathLength, type Point } from '../../geometry/point.ts';
import type { Airspace } from '../job.ts';

interface Segment {
  a: Point;
  b: Point;
  seenIn: number;
}

/** Legs that meet within this of an end only touch. */
const touchM = 0.002;
/** A stroke that is cut back stops this far short of the one that it crossed. */
const gapM = 0.5;
/** In spacings: few legs to a cell, and few cells to a leg. */
const cellSize = 3;

/** The camera-on legs of a layer, for keeping others from crossing them. */
export class Crossings {
  private readonly cells = new Map<number, Segment[]>();
  private readonly cellM: number;
  private query = 0;

  constructor(spacingM: number, paths: Point[][]) {
    this.cellM = cellSize * spacingM;
    for (const path of paths) this.addPath(path);
  }

  addPath(path: Point[]): void {
    for (let i = 1; i < path.length; i++) this.add(path[i - 1], path[i]);
  }

  add(a: Point, b: Point): void {
    const segment = { a, b, seenIn: 0 };
    this.eachCell(a, b, (key) => {
      const cell = this.cells.get(key);
      if (cell) cell.push(segment);
      else this.cells.set(key, [segment]);
    });
  }

  remove(a: Point, b: Point): void {
    this.eachCell(a, b, (key) => {
      const cell = this.cells.get(key) ?? [];
      const at = cell.findIndex((segment) => segment.a === a && segment.b === b);
      if (at >= 0) cell.splice(at, 1);
    });
  }

  /** Where a leg crosses the others, from 0 to 1, in no order. */
  along(a: Point, b: Point): number[] {
    const fractions: number[] = [];
    const query = ++this.query;
    this.eachCell(a, b, (key) => {
      for (const segment of this.cells.get(key) ?? []) {
        if (segment.seenIn === query) continue;
        segment.seenIn = query;
        const t = properCrossing(a, b, segment.a, segment.b);
        if (t !== null) fractions.push(t);
      }
    });
    return fractions;
  }

  /** The stretches of a path between the legs that it crosses. */
  split(path: Point[]): Point[][] {
    const stretches = [[path[0]]];
    for (let i = 1; i < path.length; i++) {
      const [a, b] = [path[i - 1], path[i]];
      const gap = gapM / distance(a, b);
      for (const t of this.along(a, b).sort((s, u) => s - u)) {
        if (t > gap) stretches[stretches.length - 1].push(lerp(a, b, t - gap));
        stretches.push(t + gap < 1 ? [lerp(a, b, t + gap)] : []);
      }
      stretches[stretches.length - 1].push(b);
    }
    return stretches.filter((stretch) => pathLength(stretch) > 2 * gapM);
  }

  /** An airspace in which these legs are walls too, as a preference. */
  within(airspace: Airspace): Airspace {
    return {
      ...airspace,
      clear: (a, b) => airspace.clear(a, b) && !this.along(a, b).length,
      clip: (path) => airspace.clip(path).flatMap((piece) => this.split(piece)),
      wider: airspace,
    };
  }

  private eachCell(a: Point, b: Point, visit: (key: number) => void): void {
    const { cellM } = this;
    const [low, high] = a.y <= b.y ? [a, b] : [b, a];
    const slope = (high.x - low.x) / (high.y - low.y);
    const [firstRow, lastRow] = [Math.floor(low.y / cellM), Math.floor(high.y / cellM)];
    for (let row = firstRow; row <= lastRow; row++) {
      const from = row === firstRow ? low.x : low.x + (row * cellM - low.y) * slope;
      const to = row === lastRow ? high.x : low.x + ((row + 1) * cellM - low.y) * slope;
      const last = Math.floor(Math.max(from, to) / cellM);
      // Cells that share a key only share a list.
      for (let column = Math.floor(Math.min(from, to) / cellM); column <= last; column++)
        visit(((row << 15) + column) & 0x3fffffff);
    }
  }
}

/** Where along `a`–`b` it passes right through `c`–`d`; null if they miss or only touch. */
export function properCrossing(a: Point, b: Point, c: Point, d: Point): number | null {
  const t = crossingFraction(a, b, c, d);
  if (t === null) return null;
  const at = lerp(a, b, t);
  return [a, b, c, d].some((end) => distance(at, end) < touchM) ? null : t;
}
