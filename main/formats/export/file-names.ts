import { isController } from '../../../shared/controllers.ts';
import type { Flight, Plan } from '../../../shared/plan.ts';
import { missionIdOf } from '../../../shared/plan-id.ts';
import type { Format } from '../../../shared/settings.ts';
import { aircraftName, type Title } from './writer.ts';

/** With four bytes a character, a stem and an aircraft's name stay inside every file system's 255 bytes. */
const maxStemLength = 36;
const maxAircraftLength = 12;

/** Letters of any script, digits and hyphens: DJI bans even dots and underscores in a route's name. */
export function fileStem(name: string): string {
  const stem = slug(name, maxStemLength) || 'survey';
  const isWindowsDevice = /^(con|prn|aux|nul|com\p{N}|lpt\p{N})$/iu.test(stem);
  return isWindowsDevice ? `${stem}-survey` : stem;
}

/** `North-field-litchi-02.csv`; in a fleet, `North-field-litchi-02-Alpha.csv`; with ids, `…-02-K7F2Q.csv`. */
export function flightFileName(plan: Plan, flight: Flight, title: Title, format: Format, ending: string) {
  const number = String(flight.number).padStart(Math.max(2, String(plan.flights.length).length), '0');
  const aircraft = slug(aircraftName(plan, flight) ?? '', maxAircraftLength);
  const id = title.withIds && missionIdOf(plan, flight);
  return [title.stem, format, number, aircraft, id].filter(Boolean).join('-') + ending;
}

/**
 * Those of a folder's files that an earlier export of this name and format wrote and this one does not.
 * Left there, the fifth flight of an old plan would be flown after the four of the new one.
 */
export function leftoverNames(present: string[], written: string[], name: string, format: Format): string[] {
  if (!isController(format)) return [];
  const ours = new RegExp(
    `^${fileStem(name)}-${format}-(fence\\.txt|\\d{2,}(-[\\p{L}\\p{M}\\p{N}-]+)?\\.(waypoints|txt|plan|kmz|csv))$`,
    'u',
  );
  return present.filter((file) => ours.test(file.normalize()) && !written.includes(file.normalize()));
}

function slug(text: string, maxLength: number): string {
  const words = text.normalize().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return [...words.join('-')].slice(0, maxLength).join('').replace(/-$/, '');
}
