import type { Point } from './point.ts';

/** A place in the air: `z` is metres above the flight's home. */
export interface AirPoint extends Point {
  z: number;
}

/** A flight in three dimensions, in local metres. Leg `i` joins points `i` and `i + 1`. */
export interface AirPath {
  points: AirPoint[];
  legs: AirLeg[];
}

interface AirLeg {
  /** The layer that it photographs, or null with the camera off. */
  layer: number | null;
  /** The heights that it must keep between: above the ground when following terrain, or else above home. */
  lowM: number;
  highM: number;
}

/** A leg that covers no more ground than this goes straight up or down, and has no heading. */
export const verticalLegM = 0.01;
