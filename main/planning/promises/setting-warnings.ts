import { canRoundCorners } from '../../../shared/controllers.ts';
import { worded, type Problem } from '../../../shared/problem.ts';
import type { ResolvedSettings } from '../../../shared/settings.ts';
import { formatSpeed } from '../../../shared/units.ts';

/** Past this share of the top speed, a gust of half as much again stops the aircraft getting home. */
const strongWindShare = 2 / 3;

/** Settings that the promises hold under less well than the pilot may think. */
export function settingWarnings(settings: ResolvedSettings): Problem[] {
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
