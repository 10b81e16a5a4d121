import { controllers, isController } from '../../shared/controllers.ts';
import type { Handover } from '../../shared/project.ts';
import { formatCount } from '../../shared/units.ts';

export function formatMoment(at: number): string {
  const date = new Date(at);
  const year = date.getFullYear() === new Date().getFullYear() ? undefined : 'numeric';
  return date.toLocaleString(undefined, {
    year,
    month: 'short',
    day: 'numeric',
    hour: '2-digit',
    minute: '2-digit',
    hourCycle: 'h23',
  });
}

/** "flights 1–3, 5". */
export function formatFlights(numbers: number[]): string {
  const starts = numbers.filter((number) => !numbers.includes(number - 1));
  const ends = numbers.filter((number) => !numbers.includes(number + 1));
  const runs = starts.map((start, i) =>
    start === ends[i] ? start : `${start}${ends[i] > start + 1 ? '–' : ', '}${ends[i]}`,
  );
  return `${numbers.length === 1 ? 'flight' : 'flights'} ${runs.join(', ')}`;
}

export function describeHandover({ to, formats, files, flights }: Handover): string {
  if (files.length === 0) return `Uploaded ${formatFlights(flights)} to ${to}`;
  const titles = formats.filter(isController).map((format) => controllers[format].title);
  return `Wrote ${formatCount(files.length, 'file')} of ${formatFlights(flights)}${titles.length ? ` for ${titles.join(' and ')}` : ''} to “${to}”`;
}
