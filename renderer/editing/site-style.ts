import type { ExpressionSpecification as Expression, Map as MapLibreMap } from 'maplibre-gl';
import type { Role } from '../../shared/site.ts';
import type { LayerSpec } from '../map/layer-group.ts';
import { mapColors, mapFont } from '../ui/palette.ts';
import { worldPx } from './world.ts';

const enabled: Expression = ['get', 'enabled'];
const is = (...roles: Role[]): Expression => ['in', ['get', 'role'], ['literal', roles]];
const on = (...roles: Role[]): Expression => ['all', enabled, is(...roles)];

/** Each role has a stroke of its own as well as a colour: hatched, dashed, dotted or plain. */
export function siteLayers(map: MapLibreMap, noFlyMarginM: number): LayerSpec[] {
  const colors = mapColors();
  const outline = (
    id: string,
    filter: Expression,
    color: string,
    width: number,
    dashes?: number[],
  ): LayerSpec => ({
    id: `site-${id}`,
    type: 'line',
    filter,
    layout: { 'line-join': 'round' },
    paint: { 'line-color': color, 'line-width': width, ...(dashes && { 'line-dasharray': dashes }) },
  });
  return [
    {
      id: 'site-region-fill',
      type: 'fill',
      filter: on('region'),
      paint: { 'fill-color': colors.regionFill, 'fill-opacity': 0.17 },
    },
    corridorBand('site-corridor-band', on('corridor'), colors.regionFill, 0.35),
    {
      id: 'site-done-fill',
      type: 'fill',
      filter: on('done'),
      paint: { 'fill-color': colors.done, 'fill-opacity': 0.35 },
    },
    {
      id: 'site-no-fly-margin',
      type: 'line',
      filter: on('no-fly'),
      layout: { 'line-join': 'round' },
      paint: {
        'line-color': colors.noFly,
        'line-opacity': 0.14,
        'line-width': groundWidth(2 * noFlyMarginM),
      },
    },
    {
      id: 'site-no-fly-fill',
      type: 'fill',
      filter: on('no-fly'),
      paint: { 'fill-pattern': hatch(map, colors.noFly) },
    },
    // The casing keeps outlines legible on aerial photos.
    {
      id: 'site-casing',
      type: 'line',
      filter: on('region', 'no-fly', 'fence'),
      layout: { 'line-join': 'round' },
      paint: { 'line-color': colors.halo, 'line-width': 4, 'line-opacity': 0.6 },
    },
    outline('off', ['!', enabled], colors.muted, 1.5, [1, 2]),
    outline('done', on('done'), colors.done, 1),
    outline('region', on('region'), colors.region, 1.5),
    outline('corridor', on('corridor'), colors.region, 1.5, [5, 2, 1, 2]),
    outline('fence', on('fence'), colors.fence, 2, [4, 2]),
    outline('no-fly', on('no-fly'), colors.noFly, 2),
  ];
}

export function corridorBand(id: string, filter: Expression, color: string, opacity: number): LayerSpec {
  return {
    id,
    type: 'line',
    filter,
    layout: { 'line-join': 'round' },
    paint: { 'line-color': color, 'line-opacity': opacity, 'line-width': groundWidth(['get', 'widthM']) },
  };
}

/** Names, and the homes. They lie over the flights. A control point in mid-field takes the name's place. */
export function labelLayers(hasControlPoints: boolean): LayerSpec[] {
  const colors = mapColors();
  const narrowestLabelledPx = 32;
  const roomPx: Expression = ['*', ['get', 'room'], worldPx, ['^', 2, ['zoom']]];
  const text = { 'text-font': mapFont, 'text-field': ['get', 'name'] as Expression, 'text-size': 12 };
  const halo = { 'text-halo-color': colors.halo, 'text-halo-width': 2 };
  return [
    {
      id: 'site-names',
      type: 'symbol',
      filter: ['all', on('region', 'corridor', 'no-fly'), ['>=', roomPx, narrowestLabelledPx]],
      layout: {
        ...text,
        'text-max-width': 8,
        'text-padding': 8,
        'text-offset': [0, hasControlPoints ? 2 : 0],
      },
      paint: { ...halo, 'text-color': ['case', is('no-fly'), colors.noFly, colors.text] },
    },
    {
      id: 'site-homes',
      type: 'circle',
      filter: is('home'),
      paint: {
        'circle-radius': 11,
        'circle-color': ['case', enabled, colors.home, colors.muted],
        'circle-stroke-color': colors.halo,
        'circle-stroke-width': 2,
      },
    },
    {
      id: 'site-home-marks',
      type: 'symbol',
      filter: is('home'),
      layout: { ...text, 'text-field': 'H', 'text-size': 13, 'text-allow-overlap': true },
      paint: { 'text-color': colors.halo, 'text-halo-color': colors.halo, 'text-halo-width': 0.3 },
    },
    {
      id: 'site-home-names',
      type: 'symbol',
      filter: ['all', is('home'), ['!=', ['get', 'name'], 'Home']],
      layout: { ...text, 'text-anchor': 'top', 'text-offset': [0, 1.3] },
      paint: { ...halo, 'text-color': colors.text },
    },
  ];
}

function groundWidth(metres: Expression | number): Expression {
  const at = (zoom: number): Expression => ['*', metres, ['get', 'metre'], worldPx * 2 ** zoom];
  return ['interpolate', ['exponential', 2], ['zoom'], 0, at(0), 24, at(24)];
}

/** The name of a diagonal hatch in that colour, which is added to the map if it is new. */
export function hatch(map: MapLibreMap, color: string): string {
  const name = `hatch${color}`;
  if (map.hasImage(name)) return name;
  const size = 16;
  const rgb = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  const data = new Uint8Array(size * size * 4);
  for (let i = 0; i < size * size; i++) {
    const onStripe = (i + Math.floor(i / size)) % size < 3;
    data.set([...rgb, onStripe ? 150 : 28], i * 4);
  }
  map.addImage(name, { width: size, height: size, data }, { pixelRatio: 2 });
  return name;
}
