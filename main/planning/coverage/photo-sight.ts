import { firesOnTimer } from '../../../shared/trigger.ts';
import { distance, type Point } from '../../geometry/point.ts';
import type { Job, Layer } from '../job.ts';
import { Leg, type LegSight, type Sight } from './sight.ts';
import { liesOf, type View } from './view.ts';

/** An overlap that gives a whole number of photos must not lose one to rounding. */
const roundingM = 0.005;
/** On a slope, the edge of a photo runs away downhill. It is followed to about three times its reach on the level. */
const leastConvergence = 0.3;

/**
 * The promise of `minPhotos`. A spot that is in view along so many photo spacings of a leg is in that many photos,
 * wherever the trigger fires. Each leg is counted alone, which errs on the safe side. `marginM` is held back at
 * the legs' ends and sides, for the ground between spots. With `patchesAlone`, a leg of which no more is known is a run by itself.
 */
export function photoSight(
  job: Job,
  { view, swath, capture, minPhotos }: Layer,
  marginM: number,
  patchesAlone = false,
): Sight {
  const lieAt = liesOf(job, view);
  // In mid-field every spot is in view of this many lines, and must stay so.
  const lines = Math.floor((2 * view.halfWidthM + roundingM) / swath.spacingM);
  const halfWidthM = Math.max(view.halfWidthM - marginM, (lines * swath.spacingM) / 2) + roundingM;
  // A timer runs on whether the camera has just gone on or is about to go off.
  const endsFire = !firesOnTimer(job.settings);
  const narrowed = { ...view, halfWidthM };
  return {
    halfWidthM,
    reachM: swath.reachM - marginM,
    // Downhill a photo reaches farther.
    farM: Math.hypot(halfWidthM, Math.max(view.behindM, 0)) * (lieAt ? 1.2 : 1),
    nearM: swath.spacingM / 2,
    shortestLegM: capture.photoSpacingM + 2 * marginM,
    overlaps: false,
    need: minPhotos,
    photoSpacingM: capture.photoSpacingM,
    legFor(xs, ys) {
      const terms = { view: narrowed, photoSpacingM: capture.photoSpacingM, marginM, patchesAlone, endsFire };
      if (!lieAt) return () => new LevelLeg(terms, xs, ys);
      const lies = new Float32Array(3 * xs.length);
      for (let i = 0; i < xs.length; i++) {
        const { scale, x, y } = lieAt({ x: xs[i], y: ys[i] });
        lies.set([scale, x, y], 3 * i);
      }
      return () => new SlopeLeg(terms, xs, ys, lies, this.farM);
    },
  };
}

interface Terms {
  view: View;
  photoSpacingM: number;
  marginM: number;
  patchesAlone: boolean;
  endsFire: boolean;
}

/** Search asks these millions of times, so they make no object or closure, and hand their measures on in fields. */
abstract class PhotoLeg extends Leg implements LegSight {
  /** As `look` left them: the length of leg from which the spot is in view, flown the worse way; negative if it falls short. */
  protected inViewM = 0;
  /** By how much the spot is too far aside, and the most that a longer leg would give. */
  protected wideM = 0;
  protected passM = 0;
  /** Whether a photo is taken as the camera goes on at this leg's start, and off at its end. */
  private opens = false;
  private closes = false;
  /** From the leg's middle, where photos are counted. The first may come late. */
  protected fromM = 0;
  protected toM = 0;

  constructor(
    protected readonly terms: Terms,
    protected readonly xs: Float64Array,
    protected readonly ys: Float64Array,
  ) {
    super();
  }

  override set(
    a: Point,
    b: Point,
    previous: Point | null | undefined = this.terms.patchesAlone ? null : undefined,
    closes = this.terms.patchesAlone,
  ): this {
    const { endsFire, marginM, photoSpacingM } = this.terms;
    super.set(a, b);
    this.opens = endsFire && previous === null;
    this.closes = endsFire && closes;
    // The trigger goes by the straight distance from the last photo, which a path that turns back is slow to reach.
    const cosine = previous
      ? ((previous.x - a.x) * this.ux + (previous.y - a.y) * this.uy) / distance(previous, a)
      : 0;
    const firstPhoto =
      cosine > Math.SQRT1_2 ? 2 * cosine : cosine > 0 ? 1 / Math.sqrt(1 - cosine * cosine) : 1;
    this.toM = this.halfLengthM - marginM;
    this.fromM = (firstPhoto - 1) * photoSpacingM - this.toM;
    return this;
  }

  abstract covers(spot: number): number;

  protected abstract look(spot: number): void;

  missM(spot: number): number {
    this.look(spot);
    const { inViewM, wideM } = this;
    const { photoSpacingM } = this.terms;
    const wantedM = (wideM > 0 || inViewM < 0 ? 1 : Math.floor(inViewM / photoSpacingM) + 1) * photoSpacingM;
    return wantedM > this.passM ? Infinity : Math.max(wideM, wantedM - inViewM);
  }

  /** Of the photos that are taken as the camera goes on and off, those that show a spot. */
  protected endPhotos(along: number, reachM: number): number {
    const withinM = reachM - this.terms.marginM;
    return (
      (this.opens && Math.abs(this.halfLengthM + along) <= withinM ? 1 : 0) +
      (this.closes && Math.abs(this.halfLengthM - along) <= withinM ? 1 : 0)
    );
  }
}

class LevelLeg extends PhotoLeg {
  covers(spot: number): number {
    const { view, photoSpacingM } = this.terms;
    const dx = this.xs[spot] - this.x;
    const dy = this.ys[spot] - this.y;
    if (Math.abs(dy * this.ux - dx * this.uy) > view.halfWidthM) return 0;
    const along = dx * this.ux + dy * this.uy;
    const inViewM = this.inViewAt(along);
    return inViewM < 0 ? 0 : (((inViewM / photoSpacingM) | 0) + this.endPhotos(along, view.behindM)) << 1;
  }

  protected look(spot: number): void {
    const { view } = this.terms;
    const dx = this.xs[spot] - this.x;
    const dy = this.ys[spot] - this.y;
    this.wideM = Math.abs(dy * this.ux - dx * this.uy) - view.halfWidthM;
    this.passM = view.aheadM + view.behindM + roundingM;
    this.inViewM = this.inViewAt(dx * this.ux + dy * this.uy);
  }

  private inViewAt(along: number): number {
    const { aheadM, behindM } = this.terms.view;
    const shorterM = Math.min(this.toM - along, along - this.fromM);
    return Math.min(Math.min(aheadM + behindM + roundingM, this.toM - this.fromM), behindM + shorterM);
  }
}

class SlopeLeg extends PhotoLeg {
  private photosAtEnds = 0;

  /** `lies` has the scale and its two gains for each spot in turn. */
  constructor(
    terms: Terms,
    xs: Float64Array,
    ys: Float64Array,
    private readonly lies: Float32Array,
    private readonly farM: number,
  ) {
    super(terms, xs, ys);
  }

  covers(spot: number): number {
    if (Math.abs((this.ys[spot] - this.y) * this.ux - (this.xs[spot] - this.x) * this.uy) > this.farM)
      return 0;
    this.look(spot);
    if (this.wideM > 0 || this.inViewM < 0) return 0;
    return (((this.inViewM / this.terms.photoSpacingM) | 0) + this.photosAtEnds) << 1;
  }

  protected look(spot: number): void {
    const { lies, ux, uy } = this;
    const { halfWidthM, aheadM, behindM } = this.terms.view;
    const dx = this.xs[spot] - this.x;
    const dy = this.ys[spot] - this.y;
    const aside = dy * ux - dx * uy;
    const along = dx * ux + dy * uy;
    // How far along the leg from abreast of the spot the camera may be.
    let from = this.fromM - along;
    let to = this.toM - along;
    const scale = lies[3 * spot] + aside * (lies[3 * spot + 1] * uy - lies[3 * spot + 2] * ux);
    const gain = lies[3 * spot + 1] * ux + lies[3 * spot + 2] * uy;
    const spare = scale - Math.abs(aside) / halfWidthM;
    this.wideM = Math.max(-spare * halfWidthM, Math.abs(aside) - this.farM);
    if (gain > 0) from = Math.max(from, -spare / gain);
    else if (gain < 0) to = Math.min(to, -spare / gain);
    const ahead = reachOnSlope(aheadM, scale, gain);
    const behind = reachOnSlope(behindM, scale, -gain);
    const back = aheadM === behindM ? ahead : reachOnSlope(behindM, scale, gain);
    this.passM = ahead + behind + roundingM;
    this.photosAtEnds =
      spare >= Math.abs(gain) * Math.max(behind, back) ? this.endPhotos(along, Math.min(behind, back)) : 0;
    const onward = Math.min(to, behind + roundingM) - Math.max(from, -ahead);
    this.inViewM =
      aheadM === behindM
        ? onward
        : Math.min(onward, Math.min(to, reachOnSlope(aheadM, scale, -gain)) - Math.max(from, -back));
  }
}

function reachOnSlope(levelM: number, scale: number, gain: number): number {
  return (levelM * scale) / Math.max(leastConvergence, 1 + levelM * gain);
}
