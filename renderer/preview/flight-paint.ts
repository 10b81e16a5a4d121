import type { ExpressionSpecification } from 'maplibre-gl';
import type { Plan } from '../../shared/plan.ts';
import { metresPerPixel } from '../../shared/geo/tile-grid.ts';
import { flightColor } from '../ui/palette.ts';

/** Colours each feature by its `flight` property. */
export function colorByFlight({ flights }: Plan): ExpressionSpecification {
  // In a revision the numbers may have gaps.
  const last = Math.max(1, ...flights.map(({ number }) => number));
  const colors = Array.from({ length: last + 1 }, (_, number) => flightColor(Math.max(1, number)));
  return ['to-color', ['at', ['min', last, ['get', 'flight']], ['literal', colors]]];
}

/** `opacity` for the flight in focus, or for all when none is, and a trace of it for the others. */
export function opacityByFocus(focus: number | null, opacity: number): ExpressionSpecification | number {
  return focus === null ? opacity : ['case', ['==', ['get', 'flight'], focus], opacity, 0.16 * opacity];
}

/** The zoom at which a plan's lines, or its photos, lie `pixels` apart. */
export function zoomSpanning(
  { captures, flights }: Plan,
  spacing: 'spacingM' | 'photoSpacingM',
  pixels: number,
): number {
  // MapLibre counts its zooms in tiles of twice the usual size.
  const widestM = pixels * metresPerPixel(1, flights[0]?.home[1] ?? 0);
  return Math.log2(widestM / (captures[0]?.[spacing] ?? 1));
}
