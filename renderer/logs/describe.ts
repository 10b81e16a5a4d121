import type { LogbookEntry } from '../../shared/logbook.ts';
import type { Mark } from '../../shared/progress.ts';
import {
  formatClock,
  formatEnergy,
  formatHeight,
  formatLength,
  formatNumber,
  type Units,
} from '../../shared/units.ts';

/** Flights this near in time are of one survey; last month's flights over the same field are not. */
const outingMs = 24 * 3600_000;
/** A figure this far from the planned one is pointed out. */
const notableShare = 0.1;

/** The ids of the entries that were flown on the same day as any of `others`. Those with no date go together. */
export function sameOuting(entries: LogbookEntry[], others: LogbookEntry[]): string[] {
  const timeOf = ({ flown }: LogbookEntry) => (flown.startedAt ? Date.parse(flown.startedAt) : 0);
  return entries
    .filter((entry) => others.some((other) => Math.abs(timeOf(entry) - timeOf(other)) <= outingMs))
    .map(({ id }) => id);
}

/** In the pilot's own time zone. A log with no date goes by its name. */
export function titleOf({ flown }: LogbookEntry): string {
  if (!flown.startedAt) return flown.log;
  return new Date(flown.startedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

/** "+4 %", or nothing where either figure is unknown. */
export function differenceOf(value: number | null | undefined, from: number | null | undefined) {
  if (value === null || value === undefined || !from) return { text: '', notable: false };
  const percent = Math.round(100 * (value / from - 1));
  const sign = percent > 0 ? '+' : percent < 0 ? '−' : '';
  return {
    text: `${sign}${formatNumber(Math.abs(percent))} %`,
    notable: Math.abs(percent) > 100 * notableShare,
  };
}

export function sideBySide({ flown, planned }: LogbookEntry, units: Units) {
  const rows = [
    ['Time', 'durationS', (seconds: number) => formatClock(Math.round(seconds))],
    ['Distance', 'lengthM', (m: number) => formatLength(m, units)],
    ['Energy', 'energyJ', formatEnergy],
    ['Top height', 'maxHeightM', (m: number) => formatHeight(m, units)],
    ['Photos', 'photos', (count: number) => formatNumber(count)],
  ] as const;
  return rows.map(([name, key, format]) => {
    const value = flown[key];
    const gauged = key === 'energyJ' && flown.batteryUsed !== null;
    const instead = gauged ? `${formatNumber(100 * (flown.batteryUsed ?? 0))} % of battery` : 'Not logged';
    return {
      name,
      planned: planned ? format(planned[key]) : '–',
      flown: value === null ? instead : format(value),
      difference: differenceOf(value, planned?.[key]),
    };
  });
}

export function describeMarks(marks: Mark[]): string {
  return marks
    .map(({ flight, brokeOffM }) => `Flight ${flight} ${brokeOffM === null ? 'was flown' : 'broke off'}.`)
    .join(' ');
}
