import type { Flight } from '../../../shared/plan.ts';
import { formatPosition, worded, type Problem } from '../../../shared/problem.ts';
import { triggersPerPhoto } from '../../../shared/trigger.ts';
import { formatSpeedLimit, type Units } from '../../../shared/units.ts';
import type { Shape } from '../../geometry/point.ts';
import type { Job } from '../job.ts';
import { describeGround } from '../site/check-reach.ts';
import type { PhotoShortfall } from './photo-shortfalls.ts';
import { promised } from './promised.ts';

/** Whether the camera misses triggers on some leg of a layer. */
export function cameraLags({ settings, layers }: Job, flights: Flight[], layer: number): boolean {
  const { minIntervalS = 0 } = settings.camera;
  const { photoSpacingM } = layers[layer].capture;
  return flights.some(({ legs }) =>
    legs.some(
      (leg) => leg.capture === layer && triggersPerPhoto(leg.speedMps, minIntervalS, photoSpacingM) > 1,
    ),
  );
}

/** Ground of a layer that has too few photos, with the likely cause and its cure. */
export function thinGround(
  job: Job,
  flights: Flight[],
  layer: number,
  ground: Shape,
  fault: string,
): Omit<Problem, 'code'> {
  const { camera, terrain } = job.settings;
  const { subject, ...where } = describeGround(job, job.layers[layer], ground);
  const say = (setting: string, cure: (units: Units) => string) => ({
    ...where,
    setting,
    ...worded((units) => `${subject(units)} ${fault}. ${cure(units)}`),
  });
  if (cameraLags(job, flights, layer)) {
    const safeMps = job.layers[layer].capture.photoSpacingM / (camera.minIntervalS ?? 0);
    return say(
      'speedMps',
      (units) =>
        `The camera needs ${camera.minIntervalS} s for a photo, so it misses some. Fly higher, or slow to ${formatSpeedLimit(safeMps, units)}.`,
    );
  }
  if (!job.terrain) return say('frontOverlap', () => 'Raise the overlaps.');
  const cure = terrain.follow ? 'Raise the overlaps' : 'Turn on terrain following';
  return say('terrain', () => `Photos are smaller where the ground rises. ${cure} or fly higher.`);
}

/** A problem if the photos of more ground than may fall short cannot be counted. */
export function uncounted({ frame, terrain }: Job, shortfalls: PhotoShortfall[]): Problem[] {
  const blind = shortfalls.find(({ knownPct }) => !(knownPct >= promised.imagedPct));
  if (!blind) return [];
  const at = frame.toDegrees(blind.unknown[0]);
  const message = `The terrain (${terrain?.name}) has no elevation at ${formatPosition(at)}, so the photos cannot be counted. Add a file that covers the whole site and its home.`;
  return [{ code: 'terrain-missing', setting: 'terrain', at, message }];
}
