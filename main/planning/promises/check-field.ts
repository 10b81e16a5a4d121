import { canRoundCorners } from '../../../shared/controllers.ts';
import type { Flight } from '../../../shared/plan.ts';
import { worded, type Problem } from '../../../shared/problem.ts';
import type { ResolvedSettings } from '../../../shared/settings.ts';
import { formatLength, formatSpeed, formatSpeedLimit } from '../../../shared/units.ts';
import { terrainProblems } from '../heights/terrain-problems.ts';
import type { Job } from '../job.ts';

/** Past this share of the top speed, a gust of half as much again stops the aircraft getting home. */
const strongWindShare = 2 / 3;

/** What the pilot should know about the wind, the ground and the camera, and what in them forbids these flights. */
export function checkField(job: Job, flights: Flight[]): { warnings: Problem[]; broken: Problem[] } {
  const { warnings = [], broken = [] } = job.terrain ? terrainProblems(job, job.terrain, flights) : {};
  return {
    warnings: [...warnings, ...settingWarnings(job.settings)],
    broken: [...broken, ...cameraFaults(job, flights)],
  };
}

/** A camera that lags only thins the overlap, which has its own warning, until its photos no longer meet. */
function cameraFaults({ settings, layers }: Job, flights: Flight[]): Problem[] {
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

function settingWarnings(settings: ResolvedSettings): Problem[] {
  const { wind, aircraft, energy, terrain, turns } = settings;
  const warnings: Problem[] = [];
  if (wind.speedMps > aircraft.maxSpeedMps * strongWindShare) {
    warnings.push({
      code: 'strong-wind',
      setting: 'wind.speedMps',
      ...worded(
        (units) =>
          `The wind leaves the aircraft only ${formatSpeed(aircraft.maxSpeedMps - wind.speedMps, units)} of headway. ` +
          'Gusts, or more wind aloft than on the ground, could keep it from getting home.',
      ),
    });
  }
  const uncounted = [wind.speedMps > 0 && 'wind', terrain.follow && 'climbing'].filter(Boolean).join(' or ');
  if (energy && uncounted) {
    warnings.push({
      code: 'energy-ignores-field',
      setting: 'energy',
      message:
        `The energy setting counts metres and degrees only, so the budget allows nothing for ${uncounted}. ` +
        "Remove it to use the aircraft's own costs.",
    });
  }
  if (turns === 'round' && !canRoundCorners(settings)) {
    warnings.push({
      code: 'cannot-round-corners',
      setting: 'turns',
      message:
        'A chosen controller cannot be told how to round a corner, so the plan stops at every waypoint.',
    });
  }
  return warnings;
}
