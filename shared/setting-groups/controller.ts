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
] as const;
export type Format = (typeof formats)[number];

/** The keys that say what the files are for. */
export const controllerSettings = {
  /** The files wanted. Their controllers' limits bound each flight. */
  formats: z.array(z.enum(formats)).default([]),
  /** How DJI Fly, which has no working distance trigger, takes the photos. */
  djiFlyTrigger: z.enum(['timer', 'waypoint']).default('timer'),
  /** The aircraft that a DJI Pilot 2 file names; null goes by the names of the aircraft and the camera. */
  djiModel: z.enum(djiModelNames).nullable().default(null),
};
