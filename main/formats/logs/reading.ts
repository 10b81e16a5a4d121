import type { LonLat } from '../../../shared/site.ts';

/** What one record of a log says. A figure may be NaN, which is as good as absent. */
export interface Reading {
  /** Where a log has several sources of a position, a height or a photo, the lowest rank that it holds is used. */
  rank?: number;
  position?: LonLat;
  /** Above take-off. */
  heightM?: number;
  /** Above any level; the flight's first is taken as the ground. */
  altitudeM?: number;
  utcMs?: number;
  armed?: boolean;
  flying?: boolean;
  /** `left` is a share of the full battery. */
  battery?: { id: number; watts?: number; left?: number };
  /** `index` counts photos, where a link may repeat or lose their messages. */
  photo?: { index?: number; position?: LonLat; yawDeg?: number; pitchDeg?: number; failed?: boolean };
  /** The log would tell of a photo, so having none means that none was taken. */
  countsPhotos?: boolean;
}

/** Receivers give zeros until they have a fix. */
export function isFix([lon, lat]: LonLat): boolean {
  return Math.abs(lon) <= 180 && Math.abs(lat) <= 90 && (lon !== 0 || lat !== 0);
}

/** Of a GPS receiver's status, in ArduPilot, PX4 and MAVLink alike. */
export const fix3d = 3;
