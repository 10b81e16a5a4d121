import Papa from 'papaparse';
import { joulesPerWh } from '../../../shared/equipment/power.ts';
import { inOrderFlown, type LogbookEntry } from '../../../shared/logbook.ts';
import { asText, rounded } from '../export/text.ts';

const scaled = (value: number | null | undefined, factor: number, digits: number) =>
  value === null || value === undefined ? null : rounded(value * factor, digits);

const columns: Record<string, (entry: LogbookEntry) => string | number | null | undefined> = {
  started_utc: ({ flown }) => flown.startedAt?.replace('.000', ''),
  aircraft: ({ aircraft }) => asText(aircraft),
  takeoff_latitude: ({ flown }) => flown.track[0]?.[2].toFixed(7),
  takeoff_longitude: ({ flown }) => flown.track[0]?.[1].toFixed(7),
  airborne: ({ flown }) => Number(flown.airborne),
  duration_s: ({ flown }) => flown.durationS,
  length_m: ({ flown }) => flown.lengthM,
  max_height_m: ({ flown }) => flown.maxHeightM,
  energy_wh: ({ flown }) => scaled(flown.energyJ, 1 / joulesPerWh, 2),
  battery_used_pct: ({ flown }) => scaled(flown.batteryUsed, 100, 1),
  photos: ({ flown }) => flown.photos,
  planned_flight: ({ planned }) => planned?.flight,
  planned_duration_s: ({ planned }) => scaled(planned?.durationS, 1, 1),
  planned_length_m: ({ planned }) => scaled(planned?.lengthM, 1, 1),
  planned_max_height_m: ({ planned }) => scaled(planned?.maxHeightM, 1, 1),
  planned_energy_wh: ({ planned }) => scaled(planned?.energyJ, 1 / joulesPerWh, 2),
  planned_photos: ({ planned }) => planned?.photos,
  log: ({ flown }) => asText(flown.log),
  note: ({ note }) => asText(note),
};

/** What is unknown is left empty. The byte-order mark makes a spreadsheet read names and notes as Unicode. */
export function logbookCsv(entries: LogbookEntry[]): string {
  const rows = inOrderFlown(entries).map((entry) => Object.values(columns).map((cell) => cell(entry)));
  return `\uFEFF${Papa.unparse([Object.keys(columns), ...rows])}\r\n`;
}
