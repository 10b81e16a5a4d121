import type { Capture } from '../../../shared/plan.ts';
import { degreesPerRadian, type Point } from '../../geometry/point.ts';
import type { Job, Layer } from '../job.ts';

/** One photo on level ground, from the lowest that it may be taken. */
export interface View {
  /** Of the camera over the ground, or the canopy. */
  heightM: number;
  /** At its narrowest. */
  halfWidthM: number;
  /** How far it reaches ahead of the camera and behind it. A tilted camera may see nothing behind. */
  aheadM: number;
  behindM: number;
  /** The least scale that search allows for. Under it, more lines are no cure. */
  leastScale: number;
}

/** How the ground at a spot changes a view of it. */
export interface Lie {
  /** The camera's height when right over the spot, as a share of the view's. */
  scale: number;
  /** What that share gains for each metre that the camera is east and north of the spot. */
  x: number;
  y: number;
  /** The ground is higher than this says, too near a level flight for more lines to make up for it. */
  extreme?: boolean;
}

export const levelLie: Lie = { scale: 1, x: 0, y: 0 };

/** Ground that rises further under a level flight needs terrain following, not more lines. */
const leastScale = 0.7;
/** The steepest slope that is allowed for. Past it the camera sees a wall, which no line spacing mends. */
const steepestSlope = 0.9;

export function viewOf(capture: Capture, heightM: number): View {
  const tilt = (90 + capture.gimbalPitchDeg) / degreesPerRadian;
  const halfAngle = Math.atan(capture.alongM / 2 / capture.heightM);
  const narrowing = Math.min(1, Math.cos(halfAngle) / Math.cos(halfAngle - tilt));
  return {
    heightM,
    halfWidthM: (capture.acrossM / 2) * (heightM / capture.heightM) * narrowing,
    // A ray within 10° of level meets the ground too far away to count on.
    aheadM: heightM * Math.tan(Math.min(halfAngle + tilt, 80 / degreesPerRadian)),
    behindM: heightM * Math.tan(halfAngle - tilt),
    // Photos that no longer meet along a line give no spot a sure one.
    leastScale: Math.min(
      1,
      Math.max(leastScale, (capture.photoSpacingM * capture.heightM) / (capture.alongM * heightM)),
    ),
  };
}

/** The lie of the ground anywhere; null where it is all taken as level. */
export function liesOf(
  { relief, settings, vehicles }: Pick<Job, 'relief' | 'settings' | 'vehicles'>,
  view: Layer['view'],
): ((spot: Point) => Lie) | null {
  if (!relief) return null;
  if (!settings.terrain.follow) {
    const homeM = Math.min(...vehicles.map(({ home }) => relief.elevationM(home.x, home.y)));
    // Lower ground only makes photos larger, and search takes no credit for that.
    return ({ x, y }) => {
      const riseM = Math.max(0, relief.elevationM(x, y) - homeM) || 0;
      const scale = 1 - riseM / view.heightM;
      return { scale: Math.max(view.leastScale, scale), x: 0, y: 0, extreme: scale < view.leastScale };
    };
  }
  return ({ x, y }) => {
    const slope = relief.slope(x, y, view.halfWidthM / 2);
    const share = Math.min(1, steepestSlope / Math.hypot(slope.x, slope.y)) / view.heightM;
    return { scale: 1, x: slope.x * share, y: slope.y * share };
  };
}
