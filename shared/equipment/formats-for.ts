import { isController } from '../controllers.ts';
import type { Format, Settings } from '../settings.ts';
import { controllersOf } from './presets.ts';

/**
 * The formats once this aircraft is chosen. Controllers that cannot fly it go, and if none is left its usual one
 * comes in. Nothing is known of the pilot's own aircraft, so for those the formats stay.
 */
export function formatsFor(aircraft: Settings['aircraft'], formats: Format[]): Format[] {
  const own = controllersOf(typeof aircraft === 'string' ? aircraft : aircraft.name);
  if (own.length === 0) return formats;
  const kept = formats.filter((format) => !isController(format) || own.includes(format));
  return kept.some(isController) ? kept : [own[0], ...kept];
}
