import { z } from 'zod';
import { djiModelNames } from '../mission/dji-models.ts';

export const formats = [
  'kml',
  'ardupilot',
  'qgc-px4',
  'qgc-ardupilot',
  'dji-pilot',
  'dji-fly',
  'litchi',
  'csv',
  'gpx',
  'report',
  'gcp',
] as const;
export type Format = (typeof formats)[number];

export const finishActions = ['land', 'return', 'hover'] as const;
export type FinishAction = (typeof finishActions)[number];

export const lostLinkActions = ['return', 'continue', 'hover', 'land'] as const;
export type LostLinkAction = (typeof lostLinkActions)[number];

/** The keys that say what the files are for. */
export const controllerSettings = {
  /** The files wanted. Their controllers' limits bound each flight. */
  formats: z.array(z.enum(formats)).default([]),
  /** How DJI Fly, which has no working distance trigger, takes the photos. */
  djiFlyTrigger: z.enum(['timer', 'waypoint']).default('timer'),
  /** The aircraft that a DJI Pilot 2 file names; null goes by the names of the aircraft and the camera. */
  djiModel: z.enum(djiModelNames).nullable().default(null),
  /** An ArduPilot board with 15 KB of storage, which holds about half the mission and fence of the usual 16. */
  smallBoard: z.boolean().default(false),
  /** The aircraft's `MPC_XY_VEL_MAX`, which caps every speed in a PX4 mission. */
  px4MaxSpeedMps: z.number().min(1).max(20).default(12),
  /** What follows the last waypoint, which is over home. `return` is the aircraft's own return-to-home. */
  finishAction: z.enum(finishActions).default('land'),
  /** What the aircraft does without its remote controller. `continue` flies the rest of the mission. */
  lostLinkAction: z.enum(lostLinkActions).default('return'),
  /** Above home; null is the least that is safe for each flight. The range is DJI Pilot 2's. */
  returnHeightM: z.number().min(2).max(1500).nullable().default(null),
};
