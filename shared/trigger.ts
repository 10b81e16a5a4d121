import type { Settings } from './settings.ts';

/** A place on level ground, in metres. */
interface Place {
  x: number;
  y: number;
}

/** A camera-on run seen from above, with the metres along it to each corner. */
export interface Run {
  points: Place[];
  alongM: number[];
}

/** A camera that is late by less than this share of its interval is keeping up: files round their speeds. */
const lateShare = 1e-3;

/**
 * How far along a run the next photo comes, after one `fromM` along it on leg `leg`. Autopilots fire on the straight
 * distance from the last photo, so round a corner photos are farther apart along the path. Infinity if the run ends first.
 */
export function nextPhotoM({ points, alongM }: Run, leg: number, fromM: number, spacingM: number): number {
  if (fromM + spacingM <= alongM[leg + 1]) return fromM + spacingM;
  const share = (fromM - alongM[leg]) / (alongM[leg + 1] - alongM[leg]) || 0;
  const x = points[leg].x + (points[leg + 1].x - points[leg].x) * share;
  const y = points[leg].y + (points[leg + 1].y - points[leg].y) * share;
  for (let i = leg + 1; i < points.length - 1; i++) {
    const lengthM = alongM[i + 1] - alongM[i];
    const dx = points[i].x - x;
    const dy = points[i].y - y;
    const pastM = (dx * (points[i + 1].x - points[i].x) + dy * (points[i + 1].y - points[i].y)) / lengthM;
    const atM = Math.sqrt(Math.max(0, pastM * pastM - dx * dx - dy * dy + spacingM * spacingM)) - pastM;
    if (atM <= lengthM) return alongM[i] + atM;
  }
  return Infinity;
}

/** A camera that is still busy misses a trigger, so that only one in this many gives a photo. */
export function triggersPerPhoto(speedMps: number, minIntervalS: number, spacingM: number): number {
  return Math.max(1, Math.ceil((speedMps * minIntervalS) / spacingM - lateShare));
}

/** DJI Fly's timed shot runs through the whole flight. Every other file takes a photo at each end of a run. */
export function firesOnTimer({
  formats,
  djiFlyTrigger,
}: Pick<Settings, 'formats' | 'djiFlyTrigger'>): boolean {
  return formats.includes('dji-fly') && djiFlyTrigger === 'timer';
}
