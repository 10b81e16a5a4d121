import type { Flight } from '../../../shared/plan.ts';
import { worded, type Problem } from '../../../shared/problem.ts';
import { formatLength, formatSpeedLimit } from '../../../shared/units.ts';
import type { Job } from '../job.ts';
import type { Judge } from './finding.ts';

export const photos: Judge = (job, flights) => ({
  claim: { message: 'Each photo meets the next' },
  broken: cameraFaults(job, flights),
});

/** A camera that lags only thins the overlap, which has its own warning, until its photos no longer meet. */
export function cameraFaults({ settings, layers }: Job, flights: Flight[]): Problem[] {
  const { minIntervalS = 0 } = settings.camera;
  const legs = flights.flatMap((flight) => flight.legs);
  const faults = layers.flatMap(({ capture: { alongM, photoSpacingM } }, layer) => {
    const apartM = legs.reduce(
      (most, leg) => (leg.capture === layer ? Math.max(most, leg.speedMps * minIntervalS) : most),
      0,
    );
    return apartM > alongM ? [{ apartM, alongM, safeMps: photoSpacingM / minIntervalS }] : [];
  });
  return faults
    .sort((a, b) => a.safeMps - b.safeMps)
    .slice(0, 1)
    .map(({ apartM, alongM, safeMps }) => ({
      code: 'camera-leaves-gaps',
      setting: 'speedMps',
      ...worded(
        (units) =>
          `The camera needs ${minIntervalS} s for a photo, so photos would be ${formatLength(apartM, units)} apart and only ` +
          `${formatLength(alongM, units)} long, with unseen ground between. Fly higher, or slow to ${formatSpeedLimit(safeMps, units)}.`,
      ),
    }));
}
