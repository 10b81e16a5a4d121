import type { CheckedPoint } from '../../../../shared/quality/control-points.ts';
import type { SunAdvice } from '../../../../shared/quality/sun.ts';
import { markup, type Content } from '../markup.ts';
import { table } from './tables.ts';

/** About 10 cm, which is finer than a target is laid. */
const degreeDigits = 6;

/** Null without any points. */
export function controlPointTable(points: CheckedPoint[]): Content {
  if (points.length === 0) return null;
  const rows = points.map(({ name, position: [lon, lat], photos, state }) => ({
    Point: name,
    Latitude: lat.toFixed(degreeDigits),
    Longitude: lon.toFixed(degreeDigits),
    Photos: { enough: photos, short: markup`<strong>${photos}, too few</strong>`, flown: 'Flown already' }[
      state
    ],
    Laid: markup`<span class="blank"></span>`,
    Collected: markup`<span class="blank"></span>`,
  }));
  return markup`${table(rows)}<p class="note">WGS 84. Lay each target on open, firm ground near its place, and survey it where it lies.</p>`;
}

export function sunOn(date: string, { facts, clock }: SunAdvice): Content {
  const day = new Date(date).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
  const cells = [['Date', day], ...facts].map(
    ([term, value]) => markup`<div><dt>${term}</dt><dd>${value}</dd></div>`,
  );
  return markup`<dl class="settings">${cells}</dl><p class="note">${clock}</p>`;
}
