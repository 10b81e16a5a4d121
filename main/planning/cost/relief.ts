import type { LocalFrame } from '../../geometry/local-frame.ts';
import type { Box } from '../../geometry/point.ts';
import type { Terrain } from '../job.ts';

/** An aircraft does not follow bumps shorter than this: they fit in the terrain tolerance, or it cannot turn for them. */
const finestStepM = 20;
/** Bounds the memory, at 4 MB. */
const mostNodes = 1_000_000;
const unread = -Infinity;

/** The ground in local metres, coarse and quick, for search. Flights get their heights from the terrain itself. */
export class Relief {
  readonly stepM: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly nodes: Float32Array;

  constructor(
    private readonly terrain: Terrain,
    private readonly frame: LocalFrame,
    private readonly box: Box,
  ) {
    const [widthM, heightM] = [box.maxX - box.minX, box.maxY - box.minY];
    this.stepM = Math.max(finestStepM, terrain.cellM / 2, Math.sqrt((widthM * heightM) / mostNodes));
    this.columns = Math.ceil(widthM / this.stepM) + 2;
    this.rows = Math.ceil(heightM / this.stepM) + 2;
    this.nodes = new Float32Array(this.columns * this.rows).fill(unread);
  }

  /** Above sea level; NaN where it is not known. Beyond the box, the ground is as at its edge. */
  elevationM(x: number, y: number): number {
    const across = Math.max(0, Math.min(this.columns - 1.001, (x - this.box.minX) / this.stepM));
    const up = Math.max(0, Math.min(this.rows - 1.001, (y - this.box.minY) / this.stepM));
    const column = across | 0;
    const row = up | 0;
    const s = across - column;
    const below = this.node(column, row) * (1 - s) + this.node(column + 1, row) * s;
    const above = this.node(column, row + 1) * (1 - s) + this.node(column + 1, row + 1) * s;
    return below + (above - below) * (up - row);
  }

  /** The rise for each metre east and north, measured `overM` to each side. Unknown ground is level. */
  slope(x: number, y: number, overM: number): { x: number; y: number } {
    return {
      x: (this.elevationM(x + overM, y) - this.elevationM(x - overM, y)) / (2 * overM) || 0,
      y: (this.elevationM(x, y + overM) - this.elevationM(x, y - overM)) / (2 * overM) || 0,
    };
  }

  private node(column: number, row: number): number {
    const i = row * this.columns + column;
    if (this.nodes[i] === unread) {
      const point = { x: this.box.minX + column * this.stepM, y: this.box.minY + row * this.stepM };
      this.nodes[i] = this.terrain.elevationM(this.frame.toDegrees(point));
    }
    return this.nodes[i];
  }
}
