import { isRecord, member } from '../reading.ts';

/** A value as text. Of several languages, English is taken where there is any. */
export function textOf(value: unknown): string {
  if (isRecord(value)) return textOf(member(value, 'text'));
  if (!Array.isArray(value)) return String(value ?? '').trim();
  if (!value.some(isRecord)) return value.map(textOf).filter(Boolean).join(', ');
  return textOf(value.find((one) => /^en/i.test(textOf(member(one, 'lang')))) ?? value[0]);
}

/** A list, which a flat format holds as JSON text. */
export function listOf(value: unknown): unknown[] {
  if (typeof value === 'string' && /^\[\s*\{/.test(value) && value.length < 10_000) {
    try {
      return listOf(JSON.parse(value));
    } catch {
      return [];
    }
  }
  return Array.isArray(value) ? value : isRecord(value) ? [value] : [];
}

/** The periods of ED-269 and ED-318 in words; empty for a zone that is always active. */
export function timesOf(applicability: unknown): string {
  const periods = listOf(applicability).map((period) => {
    if (/^(yes|true)$/i.test(textOf(member(period, 'permanent')))) return '';
    const daily = listOf(member(period, 'schedule') ?? member(period, 'dailyPeriod')).map((day) => {
      const [from, to] = ['start', 'end'].map((end) =>
        moment(member(day, `${end}Time`) ?? member(day, `${end}Event`)),
      );
      return [textOf(member(day, 'day')).replace('ANY', 'daily'), from && `${from}–${to}`]
        .filter(Boolean)
        .join(' ');
    });
    return [between(member(period, 'startDateTime'), member(period, 'endDateTime')), ...daily]
      .filter(Boolean)
      .join(', ');
  });
  return periods.includes('') ? '' : periods.join('; ');
}

export function between(start: unknown, end: unknown): string {
  const [from, to] = [start, end].map(moment);
  return [from && `from ${from}`, to && `until ${to}`].filter(Boolean).join(' ');
}

/** To the minute, with its offset from UTC as written. */
function moment(value: unknown): string {
  return textOf(value)
    .replace(/(?<=\d)T(?=\d)/, ' ')
    .replace(/(?<=(^| )\d\d:\d\d):\d\d(\.\d+)?/, '')
    .replace(/(?<=\d)(Z|\+00:00)$/, ' UTC');
}

/** The first date in the text that is written as 2025-03-20 or 20.03.2025. */
export function dateIn(text: string): string | undefined {
  const [, year, month, day, ...dotted] =
    /\b(20\d\d)[-/](\d\d)[-/](\d\d)|\b(\d\d)\.(\d\d)\.(20\d\d)/.exec(text) ?? [];
  const date = year ? `${year}-${month}-${day}` : dotted.reverse().join('-');
  return /^\d{4}-/.test(date) && !Number.isNaN(Date.parse(date)) ? date : undefined;
}

/** The day that a JSON file of zones gives for itself. */
export function issueOf(json: unknown): string | undefined {
  const head = Array.isArray(json) ? json[0] : json;
  const keys = ['issued', 'createdAt', 'validFrom', 'title', 'description'];
  return dateIn(
    [member(head, 'metadata'), head]
      .flatMap((owner) => keys.map((key) => textOf(member(owner, key))))
      .join(' '),
  );
}
