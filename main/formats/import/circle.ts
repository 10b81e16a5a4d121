import { destination } from '../../../shared/geo/geodesy.ts';
import { quote } from '../../../shared/quote.ts';
import type { LonLat } from '../../../shared/site.ts';
import { badFile, plainKey, type Attributes } from './reading.ts';

/** With 72 sides a polygon strays from its circle by 0.1 % of the radius. A wide one gets more, to stay near a metre. */
const sides = { least: 72, most: 180 };
const widestM = 1e6;

const metresIn: [unit: RegExp, metres: number][] = [
  [/^(m|meters?|metres?|metros)?$/, 1],
  [/^(ft|feet|foot)$/, 0.3048],
  [/^km$/, 1000],
  [/^nm$/, 1852],
  [/^(mi|miles?)$/, 1609.344],
];

/** In metres, from `radius`, `radius_ft`, `Radius (m)` or `"radius": "2 NM"`. Nil and empty are no radius. */
export function radiusOf(attributes: Attributes): number | undefined {
  for (const [key, value] of Object.entries(attributes)) {
    const keyUnit = /^(?:radius|rayon|raio|raggio|straal)(?:in)?(.*)$/.exec(plainKey(key))?.[1];
    if (keyUnit === undefined || !metresIn.some(([unit]) => unit.test(keyUnit))) continue;
    const text =
      typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '').trim();
    if (/^[0.]*$/.test(text)) continue;
    const [, number, own] = /^(\d+(?:\.\d+|,\d\d?)?) ?([a-z]*)$/i.exec(text) ?? [];
    const unit = (
      own ||
      keyUnit ||
      String(attributes.radiusUnit ?? attributes.radius_unit ?? '')
    ).toLowerCase();
    const radiusM =
      Number(number?.replace(',', '.')) * (metresIn.find(([name]) => name.test(unit))?.[1] ?? NaN);
    if (radiusM > 0 && radiusM < widestM) return radiusM;
    throw badFile(
      'bad-property',
      `a point has ${quote(text)} for ${quote(key)}, which must be a length of up to 1,000 km.`,
    );
  }
  return undefined;
}

/** Errs on the safe side: a fence lies within its circle, and anything else round it. */
export function circleAround(centre: LonLat, radiusM: number, isFence: boolean): LonLat[] {
  const count = Math.min(
    sides.most,
    Math.max(sides.least, 4 * Math.ceil((Math.PI * Math.sqrt(radiusM / 2)) / 4)),
  );
  const reachM = isFence ? radiusM : radiusM / Math.cos(Math.PI / count);
  return Array.from({ length: count }, (_, i) => destination(centre, (-360 * i) / count, reachM));
}
