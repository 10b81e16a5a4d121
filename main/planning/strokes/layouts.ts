import type { Point, Shape } from '../../geometry/point.ts';

import type { Job, Stroke } from '../job.ts';

import { allowedStrokes } from './allowed-strokes.ts';
import { angleBetween, evenAngles, sweepsOf } from './angles.ts';
import { groundOf, withRim, type Ground } from './ground.ts';
import { lanesOf, remainder } from './lanes.ts';
import { mergeParts, piecesOf, splitPart, splitsOf, type Part } from './parts.ts';
import { ringStrokes } from './rings.ts';
import { bestSweep, linesOf, type Sweep } from './sweep.ts';

/** Some ground of one layer, and one way of covering it. A layout is a list of these that covers the job. */
export interface Block {
  layer: number;
  shape: Shape;
  strokes: Stroke[];
  /** Absent for rings and corridors. */
  sweep?: Sweep;
}

/** Another way to cover a block's ground, laid only when asked for. */
export type Alternative = () => Block[];

/** Angles nearer than this, in radians, route alike, so only the best of them is worth a trial. */
const otherAngle = 0.15;

/** Lays strokes over the layers of one job. */
export class Layouts {
  private readonly grounds: Ground[];

  constructor(
    private readonly job: Job,
    private readonly cutsTried: number,
  ) {
    this.grounds = job.layers.map((_, layer) => groundOf(job, layer));
  }

  /** One set of lines for each group of regions that is cheaper flown as one. */
  grid(): Block[] {
    return this.eachLayer(({ pieces, tariff, sweeper }) => mergeParts(pieces, tariff, sweeper));
  }

  /** The same, after cutting concave regions apart where that pays; null if it never does. */
  split(): Block[] | null {
    const cut = this.grounds.map(({ pieces, tariff, sweeper }) =>
      pieces.flatMap((piece) => splitPart(piece, tariff, sweeper, this.cutsTried)),
    );
    if (cut.every((parts, layer) => parts.length === this.grounds[layer].pieces.length)) return null;
    return this.eachLayer((ground, layer) => this.rejoined(ground, cut[layer]));
  }

  /** The block's lines at other angles, likeliest first. */
  turned(block: Block, count: number): Alternative[] {
    return this.sweepsFor(block, count + 1)
      .filter((sweep) => angleBetween(sweep.angle, block.sweep?.angle ?? NaN) > 0.001)
      .slice(0, count)
      .map((sweep) => () => [this.blockOf(block.layer, { shape: block.shape, sweep })]);
  }

  /** The block with lanes along a side, and lines over the rest. */
  laned(block: Block, angles: number, counts: number[]): Alternative[] {
    const { layer, shape } = block;
    const { tariff } = this.grounds[layer];
    return this.sweepsFor(block, angles).flatMap(({ angle }) =>
      counts.flatMap((count) =>
        (['left', 'right'] as const).map((side) => () => {
          const lanes = lanesOf(shape, angle, side, count, tariff.spacingM);
          if (!lanes.length) return [];
          const rest = withRim(this.grounds[layer], remainder(shape, lanes, tariff.spacingM));
          const strokes = this.strokesOf(layer, lanes);
          const lines = rest.length
            ? [this.blockOf(layer, { shape: rest, sweep: bestSweep(rest, angle, tariff, 4) })]
            : [];
          return [{ layer, shape: [], strokes }, ...lines];
        }),
      ),
    );
  }

  /** The block cut in two, also where the estimate alone would not. */
  halved({ layer, shape, sweep }: Block, count: number): Alternative[] {
    const { tariff, sweeper } = this.grounds[layer];
    if (!sweep || !count) return [];
    return splitsOf({ shape, sweep }, tariff, this.cutsTried)
      .slice(0, count)
      .map(
        ({ halves }) =>
          () =>
            this.rejoined(this.grounds[layer], piecesOf(halves, tariff, sweeper)).map((part) =>
              this.blockOf(layer, part),
            ),
      );
  }

  ringed({ layer, shape }: Block): Alternative {
    return () => [{ layer, shape: [], strokes: ringStrokes(this.job, layer, shape).strokes }];
  }

  /** Parts that were cut apart, merged again where that pays and each with its rim. */
  private rejoined(ground: Ground, parts: Part[]): Part[] {
    const whole = new Set(ground.pieces);
    return mergeParts(parts, ground.tariff, ground.sweeper).map((part) => {
      if (whole.has(part)) return part;
      const shape = withRim(ground, part.shape);
      return { shape, sweep: bestSweep(shape, part.sweep.angle, ground.tariff, 4) };
    });
  }

  private sweepsFor({ layer, shape, sweep }: Block, count: number): Sweep[] {
    const { tariff, fixedAngle } = this.grounds[layer];
    if (!sweep || !count) return [];
    if (fixedAngle !== null) return [sweep];
    const kept: Sweep[] = [];
    for (const each of sweepsOf(shape, tariff, 10, evenAngles(24), 4)) {
      if (kept.every(({ angle }) => angleBetween(angle, each.angle) > otherAngle)) kept.push(each);
    }
    return kept.slice(0, count);
  }

  private eachLayer(partsOf: (ground: Ground, layer: number) => Part[]): Block[] {
    const parts: Part[][] = [];
    return this.grounds.flatMap((ground, layer) => {
      const { tariff, fixedAngle, corridors } = ground;
      const { crosses } = this.job.layers[layer];
      parts[layer] =
        crosses === undefined
          ? partsOf(ground, layer).map(({ shape, sweep }) => ({
              shape,
              sweep:
                fixedAngle === null
                  ? sweepsOf(shape, tariff, 6, [sweep.angle, ...evenAngles(12)], 4)[0]
                  : sweep,
            }))
          : parts[crosses].map(({ shape, sweep }) => ({
              shape,
              sweep: bestSweep(shape, sweep.angle + Math.PI / 2, tariff),
            }));
      return [
        ...parts[layer].map((part) => this.blockOf(layer, part)),
        ...(corridors.length ? [{ layer, shape: [], strokes: this.strokesOf(layer, corridors) }] : []),
      ];
    });
  }

  private blockOf(layer: number, { shape, sweep }: Part): Block {
    return { layer, shape, sweep, strokes: this.strokesOf(layer, linesOf(sweep)) };
  }

  private strokesOf(layer: number, paths: Point[][]): Stroke[] {
    return paths.flatMap((points) => allowedStrokes(this.job, { points, closed: false, layer }));
  }
}
