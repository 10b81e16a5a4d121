import type { LonLat } from '../../../shared/site.ts';

/** About a millimetre. */
const degreeDigits = 8;

export function rounded(value: number, digits: number): number {
  // Adding 0 turns -0 into 0.
  return Number(value.toFixed(digits)) + 0;
}

/** Plain decimals: never an exponent, which a value next to the equator or Greenwich would get. */
export function degrees(value: number): string {
  return rounded(value, degreeDigits).toFixed(degreeDigits);
}

export function lonLatText([lon, lat]: LonLat): string {
  return `${degrees(lon)},${degrees(lat)}`;
}

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** A spreadsheet runs a cell that starts like a formula; after an apostrophe it shows it. */
export function asText(name: string): string {
  return /^\s*[=+\-@]/.test(name) ? `'${name}` : name;
}
