import { intersection, offset, union } from '../../geometry/clip.ts';
import { shapeArea, shapeContains, type Shape } from '../../geometry/point.ts';
import type { Job } from '../job.ts';
import { Mender, type Faults } from '../polish/mender.ts';
import { Polisher } from '../polish/polisher.ts';
import { watchesOf } from '../polish/watch.ts';
import type { PhotoShortfall } from '../promises/photo-shortfalls.ts';
import { promised } from '../promises/promised.ts';
import type { Shortfall } from '../promises/shortfalls.ts';
import type { StrokeRoute } from '../routing/route-builder.ts';
import { workFor } from '../search/work.ts';

/** Of a layer, what may have thin overlap. A little is kept in hand, as in any mending. */
const thinShare = 1 - (promised.withinHalfSpacingPct + 0.02) / 100;
/** Spots on an outline count as inside it. */
const edgeM = 1;

/** Menders that work on some blocks only. Shown the whole site, mending moves any leg that it can better. */
export function localMenders(whole: Job, blocks: Set<number>): Mender[] {
  const layers = whole.layers.map((layer) => {
    const regions = layer.regions.filter(({ block }) => blocks.has(block));
    // Every layer needs some ground.
    return regions.length
      ? { ...layer, regions, target: union(regions.flatMap(({ target }) => target)) }
      : layer;
  });
  return layers.map(
    (_, i) => new LocalMender({ ...whole, layers }, i, blocks, shapeArea(whole.layers[i].target)),
  );
}

class LocalMender extends Mender {
  private readonly ground: Shape;

  constructor(
    job: Job,
    layer: number,
    private readonly blocks: Set<number>,
    private readonly layerM2: number,
  ) {
    const { perSpacing } = workFor[job.settings.effort];
    super(new Polisher(job, layer, watchesOf(job, job.layers[layer], perSpacing)), perSpacing);
    this.ground = offset(job.layers[layer].target, edgeM);
  }

  /** Thin overlap is allowed by the whole layer, so these blocks make up for any excess. */
  override faultsOf(shortfall: Shortfall, photos: PhotoShortfall, lags: boolean): Faults | null {
    const here = (ground: Shape) => intersection(ground, this.ground);
    const own = super.faultsOf(
      {
        imagedPct: here(shortfall.imagedPct),
        withinHalfSpacingPct: [],
        withinThreeQuartersPct: here(shortfall.withinThreeQuartersPct),
      },
      { ...photos, spots: photos.spots.filter((spot) => shapeContains(this.ground, spot)) },
      lags,
    );
    const thin = shortfall.withinHalfSpacingPct;
    const excess = (shapeArea(thin) - thinShare * this.layerM2) / shapeArea(this.ground);
    return excess > 0 ? { gaps: [], spots: [], ...own, thin: here(thin), excess } : own;
  }

  /** Both ends of a link move together, so the end that lies in another block is held. */
  override mend(routes: StrokeRoute[], faults: Faults): void {
    const held = routes.map(({ points, strokes }) =>
      strokes.flatMap((stroke, leg) =>
        stroke && !this.blocks.has(stroke.block) ? [{ stroke, ends: points.slice(leg, leg + 2) }] : [],
      ),
    );
    super.mend(routes, faults);
    routes.forEach(({ points, strokes }, i) => {
      for (const { stroke, ends } of held[i]) {
        const leg = strokes.indexOf(stroke);
        if (leg >= 0 && leg === strokes.lastIndexOf(stroke)) points.splice(leg, 2, ...ends);
      }
    });
  }
}
