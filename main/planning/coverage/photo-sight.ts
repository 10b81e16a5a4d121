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
    need: minPhotos,
    photoSpacingM: capture.photoSpacingM,
    legFor(xs, ys) {
      const lies = lieAt && new Float32Array(3 * xs.length);
      for (let i = 0; lies && i < xs.length; i++) {
        const { scale, x, y } = lieAt({ x: xs[i], y: ys[i] });
        lies.set([scale, x, y], 3 * i);
      }
      return () =>
        new PhotoLeg(
          narrowed,
          capture.photoSpacingM,
          marginM,
          this.farM,
          xs,
          ys,
          lies,
          patchesAlone,
          endsFire,
        );
    },
  };
}

class PhotoLeg extends Leg implements LegSight {
  /** As `inViewM` left them: by how much the spot is too far aside, and the most that a longer leg would give. */
  private wideM = 0;
  private passM = 0;
  /** Of the photos that are taken as the camera goes on and off, those that show the spot. */
  private endPhotos = 0;
  private opens = false;
  private closes = false;
  /** How much later than usual the leg's first photo may come. */
  private lagM = 0;

  constructor(
    private readonly view: View,
    private readonly photoSpacingM: number,
    private readonly marginM: number,
    private readonly farM: number,
    private readonly xs: Float64Array,
    private readonly ys: Float64Array,
    private readonly lies: Float32Array | null,
    private readonly alone: boolean,
    private readonly endsFire: boolean,
  ) {
    super();
  }

  override set(
    a: Point,
    b: Point,
    previous: Point | null | undefined = this.alone ? null : undefined,
    closes = this.alone,
  ): this {
    super.set(a, b);
    this.opens = previous === null;
    this.closes = closes;
    // The trigger goes by the straight distance from the last photo, which a path that turns back is slow to reach.
    const cosine = previous
      ? ((previous.x - a.x) * this.ux + (previous.y - a.y) * this.uy) / distance(previous, a)
      : 0;
    const firstPhoto =
      cosine > Math.SQRT1_2 ? 2 * cosine : cosine > 0 ? 1 / Math.sqrt(1 - cosine * cosine) : 1;
    this.lagM = (firstPhoto - 1) * this.photoSpacingM;
    return this;
  }

  covers(spot: number): number {
    return 2 * this.photosIn(this.inViewM(spot));
  }

  missM(spot: number): number {
    const inViewM = this.inViewM(spot);
    const wantedM =
      (this.wideM > 0 || inViewM < 0 ? 1 : Math.floor(inViewM / this.photoSpacingM) + 1) * this.photoSpacingM;
    return wantedM > this.passM ? Infinity : Math.max(this.wideM, wantedM - inViewM);
  }

  private photosIn(inViewM: number): number {
    return this.wideM > 0 || inViewM < 0 ? 0 : Math.floor(inViewM / this.photoSpacingM) + this.endPhotos;
  }

  private endsWithin(along: number, reachM: number): number {
    const { opens, closes, halfLengthM, marginM } = this;
    if (!this.endsFire || (!opens && !closes)) return 0;
    const shows = (endM: number) => Math.abs(endM - along) <= reachM - marginM;
    return Number(opens && shows(-halfLengthM)) + Number(closes && shows(halfLengthM));
  }

  /** The length of the leg from which the spot is in view, flown the worse way; negative if it falls short. */
  private inViewM(spot: number): number {
    const { view, lies, ux, uy } = this;
    const dx = this.xs[spot] - this.x;
    const dy = this.ys[spot] - this.y;
    const aside = dy * ux - dx * uy;
    const along = dx * ux + dy * uy;
    // The camera is `t` metres along the leg from abreast of the spot.
    const halfM = this.halfLengthM - this.marginM;
    let from = this.lagM - halfM - along;
    let to = halfM - along;
    if (!lies) {
      this.endPhotos = this.endsWithin(along, view.behindM);
      this.wideM = Math.abs(aside) - view.halfWidthM;
      this.passM = view.aheadM + view.behindM + roundingM;
      return Math.min(this.passM, to - from, view.behindM + Math.min(to, -from));
    }
    const scale = lies[3 * spot] + aside * (lies[3 * spot + 1] * uy - lies[3 * spot + 2] * ux);
    const gain = lies[3 * spot + 1] * ux + lies[3 * spot + 2] * uy;
    const spare = scale - Math.abs(aside) / view.halfWidthM;
    this.wideM = Math.max(-spare * view.halfWidthM, Math.abs(aside) - this.farM);
    if (gain > 0) from = Math.max(from, -spare / gain);
    else if (gain < 0) to = Math.min(to, -spare / gain);
    const reach = (levelM: number, rate: number) =>
      (levelM * scale) / Math.max(leastConvergence, 1 + levelM * rate);
    const [ahead, behind] = [reach(view.aheadM, gain), reach(view.behindM, -gain)];
    this.passM = ahead + behind + roundingM;
    const onward = Math.min(to, behind + roundingM) - Math.max(from, -ahead);
    const backM = reach(view.behindM, gain);
    this.endPhotos =
      spare >= Math.abs(gain) * Math.max(behind, backM) ? this.endsWithin(along, Math.min(behind, backM)) : 0;
    if (view.aheadM === view.behindM) return onward;
    return Math.min(
      onward,
      Math.min(to, reach(view.aheadM, -gain)) - Math.max(from, -reach(view.behindM, gain)),
    );
  }
}
