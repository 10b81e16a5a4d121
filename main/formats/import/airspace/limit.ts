import type { Limit } from '../../../../shared/zone.ts';

export type Side = 'floor' | 'ceiling';
type Defaults = Pick<Limit, 'unit' | 'datum'>;

/** Where a file does not say, whatever makes the zone deepest. */
const deepest: Record<Side, Defaults> = {
  floor: { unit: 'ft', datum: 'AMSL' },
  ceiling: { unit: 'm', datum: 'AGL' },
};

/**
 * `GND`, `FL 65`, `2,500ft AMSL`, `120 M AGL`. Null is the ground or no limit at all, and undefined is text
 * that is not understood, such as two heights in one.
 */
export function parseLimit(written: string, side: Side, defaults = deepest[side]): Limit | null | undefined {
  const text = written
    .slice(0, 80)
    .toUpperCase()
    .replace(/WGS.?84|W84/, ' ELLIPSOID')
    .replace(/(?<=\d)[, ](?=\d{3}(?!\d))/g, '');
  const numbers = text.match(/-?\d+([.,]\d+)?/g) ?? [];
  const words = text.match(/[A-Z]+|'/g) ?? [];
  const says = (pattern: RegExp) => words.some((word) => pattern.test(word));
  if (side === 'ceiling' && says(/^UNL/)) return null;
  if (numbers.length === 0)
    return words.length === 0 || (side === 'floor' && says(/^(GND|SFC|SURFACE|GROUND|MSL)$/))
      ? null
      : undefined;
  // 2.500 ft is two and a half thousand in much of Europe.
  if (/^[1-9]\d?\.\d{3}$/.test(numbers[0] ?? '')) return undefined;
  const value = Number(numbers[0]?.replace(',', '.'));
  const known =
    /^(FL|STD|FT?|FEET|'|M|MTRS?|METERS?|METRES?|A?GND|AGL|A?SFC|SURFACE|AAL|A?MSL|ALT|QNH|ELLIPSOID)$/;
  if (numbers.length > 1 || Math.abs(value) > 1e6 || !words.every((word) => known.test(word)))
    return undefined;
  if (side === 'floor' && value <= 0) return null;
  // Some registers write a negative number for "up to the airspace above".
  if (value < 0) return null;

  const unit = says(/^(M|MTRS?|MET.*)$/) ? 'm' : says(/^(FT?|FEET|')$/) ? 'ft' : defaults.unit;
  if (says(/^FL$/)) return { value, unit: 'ft', datum: 'FL' };
  if (says(/^STD$/))
    return { value: Math.round(value / (unit === 'm' ? 30.48 : 100)), unit: 'ft', datum: 'FL' };
  if (says(/^ELLIPSOID$/)) return { value, unit, datum: 'WGS84' };
  const datum = says(/^(A?GND|AGL|A?SFC|SURFACE|AAL)$/)
    ? 'AGL'
    : says(/^(A?MSL|ALT|QNH)$/)
      ? 'AMSL'
      : defaults.datum;
  return { value, unit, datum };
}
