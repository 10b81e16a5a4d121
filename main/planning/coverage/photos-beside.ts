import type { Lie, View } from './view.ts';

/** What the count of photos beside long lines depends on. */
export interface Lines {
  view: View;
  spacingM: number;
  photoSpacingM: number;
  minPhotos: number;
}

/** An overlap that gives a whole number of photos must not lose one to rounding. */
const roundingM = 0.004;
/** Distances are searched in steps of this many spacings. */
const step = 0.02;
/** Lines are laid no closer than this share of their usual spacing for the sake of `minPhotos`. */
const closest = 0.25;

/**
 * The photos of a spot from long lines, the first `firstM` to one side of it and the others farther that way.
 * `gain` is what the lie's scale gains for each metre in that direction.
 */
function photosBeside(
  { view, spacingM, photoSpacingM }: Lines,
  firstM: number,
  scale: number,
  gain: number,
): number {
  let photos = 0;
  for (let asideM = firstM; asideM <= 2 * view.halfWidthM; asideM += spacingM) {
    const share = scale + gain * asideM;
    if (Math.abs(asideM) > view.halfWidthM * share + roundingM) continue;
    photos += Math.floor(((view.aheadM + view.behindM) * share + roundingM) / photoSpacingM);
  }
  return photos;
}

/** How far inside an edge the outermost line may lie; `inward` points from the edge into the ground. Null if none will do. */
export function edgeInsetM(lines: Lines, lie: Lie, inward: { x: number; y: number }): number | null {
  const gain = lie.x * inward.x + lie.y * inward.y;
  for (let insetM = lines.spacingM; insetM > -lines.view.halfWidthM; insetM -= step * lines.spacingM) {
    if (photosBeside(lines, insetM, lie.scale, gain) >= lines.minPhotos) return insetM;
  }
  return null;
}

/** The widest spacing up to the usual one at which mid-field has its photos, with lines across this slope. Null if none has. */
export function spacingForPhotosM(lines: Lines, lie: Lie): number | null {
  const gain = Math.hypot(lie.x, lie.y);
  for (let share = 1; share >= closest; share -= step) {
    const closer = { ...lines, spacingM: share * lines.spacingM };
    const far = -Math.ceil((2 * lines.view.halfWidthM) / closer.spacingM) * closer.spacingM;
    let enough = true;
    for (let phase = step / 2; enough && phase < 1; phase += step)
      enough = photosBeside(closer, far + phase * closer.spacingM, lie.scale, gain) >= lines.minPhotos;
    if (enough) return closer.spacingM;
  }
  return null;
}
