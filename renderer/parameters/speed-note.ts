import { controllers, isController, speedLimitMps } from '../../shared/controllers.ts';
import type { ResolvedSettings } from '../../shared/settings.ts';
import { askedMps, calmSpeed, worstBlurPx, type Shooting } from '../../shared/speed.ts';
import { formatSpeed, type Units } from '../../shared/units.ts';

/** One line on the speed that is flown with the camera on, or with null off, and what limits it. */
export function speedNote(settings: ResolvedSettings, shooting: Shooting | null, units: Units): string {
  const { speedMps, limitedBy } = calmSpeed(settings, shooting);
  const auto = askedMps(settings, shooting !== null) === 'auto';
  const speed = formatSpeed(speedMps, units);
  if (limitedBy === 'set') return `Flies at ${speed}.`;
  if (limitedBy === 'energy') return `Auto: ${speed} takes the least energy.`;
  const limit = {
    aircraft: "the aircraft's top speed",
    controller: slowestController(settings, shooting),
    camera: `the camera's ${settings.camera.minIntervalS} s a photo`,
    blur: `motion blur of ${worstBlurPx} px`,
  }[limitedBy];
  return auto ? `Auto: limited by ${limit}.` : `Held to ${speed} by ${limit}.`;
}

function slowestController(settings: ResolvedSettings, shooting: Shooting | null): string | undefined {
  const limitMps = speedLimitMps(settings, shooting);
  const format = settings.formats
    .filter(isController)
    .find((each) => speedLimitMps({ ...settings, formats: [each] }, shooting) === limitMps);
  return format && controllers[format].title;
}
