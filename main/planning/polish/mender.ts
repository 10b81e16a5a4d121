import { intersection, polygonsOf } from '../../geometry/clip.ts';
import { boxCentre, boxOf, shapeArea, shapeContains, type Point, type Shape } from '../../geometry/point.ts';
import { allCameraRuns } from '../coverage/measure.ts';
import { patchGaps, patchLacking, patchThin } from '../coverage/patch-gaps.ts';
import { photoSight } from '../coverage/photo-sight.ts';
import { liesOf } from '../coverage/view.ts';
import { alongRing, Witnesses } from '../coverage/witnesses.ts';
import type { PhotoShortfall } from '../promises/photo-shortfalls.ts';
import { promised } from '../promises/promised.ts';
import type { Shortfall } from '../promises/shortfalls.ts';
import type { StrokeRoute } from '../routing/route-builder.ts';
import type { Job } from '../job.ts';
import { Polisher } from './polisher.ts';
import { lineWatch, type Watch } from './watch.ts';

/** What the promises' own measures found wrong with one layer. */
export interface Faults {
  /** Ground that must be brought into sight. */
  gaps: Shape;
  /** Ground with thin overlap, and by what share of the target there is too much of it. */
  thin: Shape;
  excess: number;
  /** Spots that are in too few photos. */
  spots: PhotoShortfall['spots'];
}

/** Rounds in which a flaw that the promises allow is still mended, and in which legs are moved before strokes are added. */
const fussyRounds = 2;
const movingRounds = 5;
/** The share of the target that may stay unimaged in those first rounds, and later. The promise allows 1e-4. */
const unimagedShare = { fussy: 2e-5, later: 8e-5 };
/** Kept in hand on the overlap promises, since another measurement draws its arcs differently. */
const overlapMarginPct = 0.02;
/** How much dearer thin overlap gets when there is a little too much of it, and when there is more. */
const slightExcess = 0.002;
const priceRise = { slight: 1.5, more: 3 };
/** Patches take in this many times the excess of thin overlap, since each is only partly of use. */
const excessPatched = 1.5;
/** Spots in too few photos are watched one to a square of this many spacings. */
const doubtCell = 1 / 12;
/** So few spots are single corners, which each round of moving finds anew. */
const fewSpots = 24;
/** When more than this share of a layer is in too few photos, and more ground than this many photos show, the settings are at fault and no patch is the cure. */
const hopeless = { share: 0.2, photos: 10 };

/** Mends one layer: whatever slipped between the witnesses becomes witnesses too. */
export class Mender {
  private round = 0;
  private extra: Point[] = [];
  /** As of the last round. */
  private before = { excess: 0, spots: 0 };

  /** With `perSpacing` null the legs are a pattern's own and stay put, so strokes are only added. */
  constructor(
    private readonly polisher: Polisher,
    private perSpacing: number | null,
  ) {}

  /** Photos that are missed because the camera `lags` need another speed, and no more lines. */
  faultsOf(shortfall: Shortfall, photos: PhotoShortfall, lags: boolean): Faults | null {
    const { job, layer } = this.polisher;
    const share = (ground: Shape) => shapeArea(ground) / shapeArea(job.layers[layer].target);
    const allowed = (pct: number) => (job.holdsOverlap ? 1 - (pct + overlapMarginPct) / 100 : 1);
    const { imagedPct: unimaged, withinHalfSpacingPct: thin, withinThreeQuartersPct: far } = shortfall;
    const fussy = this.round < fussyRounds && job.holdsOverlap;
    const gaps = [
      ...(share(unimaged) > unimagedShare[fussy ? 'fussy' : 'later'] ? unimaged : []),
      ...(share(far) > allowed(promised.withinThreeQuartersPct) ? far : []),
    ];
    const excess = share(thin) - allowed(promised.withinHalfSpacingPct);
    const { target, capture, view } = job.layers[layer];
    const lieAt = liesOf(job, view);
    const tooLow = lieAt && photos.spots.some((spot) => lieAt(spot).extreme);
    const shortShare = 1 - photos.pct / 100;
    const isVast =
      shortShare > hopeless.share &&
      shortShare * shapeArea(target) > hopeless.photos * capture.acrossM * capture.alongM;
    const mendable =
      !isVast && !tooLow && !lags && (this.round < movingRounds || photos.pct < promised.imagedPct);
    const spots = mendable ? photos.spots : [];
    return gaps.length || excess > 0 || spots.length ? { gaps, thin, excess, spots } : null;
  }

  mend(routes: StrokeRoute[], faults: Faults): void {
    const { round } = this;
    const { excess, spots } = this.before;
    const hardlyBetter =
      faults.excess > Math.max(0, excess / 2) || faults.spots.length > Math.max(fewSpots, spots / 2);
    const stalled = round >= fussyRounds && hardlyBetter;
    if (round >= movingRounds || stalled) this.perSpacing = null;
    this.before = { excess: faults.excess, spots: faults.spots.length };
    const doubts = faults.spots.length ? this.doubted(routes, faults.spots) : null;
    if (this.perSpacing === null) this.add(routes, faults, doubts);
    else this.move(routes, faults, doubts, this.perSpacing);
    this.round++;
  }

  private move(
    routes: StrokeRoute[],
    { gaps, excess }: Faults,
    doubts: Watch | null,
    perSpacing: number,
  ): void {
    const { polisher, round } = this;
    const layer = polisher.job.layers[polisher.layer];
    let [lines, ...others] = polisher.watches;
    if (gaps.length || excess > 0) {
      this.extra = this.extra.concat(spotsIn(gaps, layer.swath.spacingM / perSpacing));
      // Legs have settled between the old witnesses, so only new ones show where overlap is thin.
      lines = lineWatch(layer, perSpacing, this.extra, excess > 0 ? round + 1 : 0);
    }
    if (doubts) others = [...others, doubts];
    polisher.watches = [lines, ...others];
    if (excess > 0) polisher.price *= priceRise[excess > slightExcess || round > 0 ? 'more' : 'slight'];
    polisher.mend(routes, excess > 0 ? 'overlap' : 'gaps');
  }

  /** The last resort: patches from the true polygons, each a run of photos by itself. */
  private add(routes: StrokeRoute[], { gaps, thin, excess }: Faults, doubts: Watch | null): void {
    const { polisher } = this;
    const { job } = polisher;
    const layer = job.layers[polisher.layer];
    polisher.patch(routes, 'alone', (airspace, laid) => {
      if (doubts) patchLacking([polisher.tallyOf(routes, doubts)], airspace, laid);
      if (gaps.length)
        patchGaps(layer, airspace, allCameraRuns(job, routes, polisher.layer), job.holdsOverlap, laid);
      else if (excess > 0)
        patchThin(
          layer,
          airspace,
          largest(intersection(thin, layer.target), excessPatched * excess * shapeArea(layer.target)),
          laid,
        );
    });
  }

  /** Witnesses that each lack just the photos that the measure found them to, whatever search itself counts. */
  private doubted(routes: StrokeRoute[], spots: Faults['spots']): Watch {
    const { polisher } = this;
    const { job } = polisher;
    const layer = job.layers[polisher.layer];
    const cellM = doubtCell * layer.swath.spacingM;
    const cellOf = (x: number, y: number) => `${Math.floor(x / cellM)} ${Math.floor(y / cellM)}`;
    const worst = new Map(
      [...spots].sort((a, b) => b.photos - a.photos).map((spot) => [cellOf(spot.x, spot.y), spot]),
    );
    // The margin stands for the other spots of each cell.
    const watch = {
      witnesses: new Witnesses([], cellM, [...worst.values()]),
      sight: photoSight(job, layer, cellM / 2, this.perSpacing === null),
    };
    const { x, y } = watch.witnesses;
    const lackOf = (i: number) => layer.minPhotos - (worst.get(cellOf(x[i], y[i]))?.photos ?? 0);
    const { lack } = polisher.tallyOf(routes, watch);
    polisher.extraNeeds.set(
      watch,
      lack.map((counted, i) => lackOf(i) - counted),
    );
    return watch;
  }
}

/** For routes whose legs stay put. */
export function fixedMenders(job: Job): Mender[] {
  return job.layers.map((_, layer) => new Mender(new Polisher(job, layer, []), null));
}

/** Spots along each gap's outline, and its middle. */
function spotsIn(gaps: Shape, stepM: number): Point[] {
  return gaps.flatMap((ring) => [
    ...alongRing(ring, stepM),
    ...[boxCentre(boxOf([ring]))].filter((centre) => shapeContains([ring], centre)),
  ]);
}

/** The largest pieces of some ground that make up `areaM2`. */
function largest(ground: Shape, areaM2: number): Shape {
  const pieces = polygonsOf(ground).sort((a, b) => shapeArea(b) - shapeArea(a));
  let sumM2 = 0;
  return pieces.filter((piece) => (sumM2 += shapeArea(piece)) - shapeArea(piece) < areaM2).flat();
}
