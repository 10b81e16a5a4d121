import type { Feature as GeoJsonFeature, FeatureCollection, Geometry } from 'geojson';
import type { ExpressionSpecification } from 'maplibre-gl';
import { verticesOf, type Feature } from '../../shared/site.ts';
import { extentOf, polygonOf, unwrap } from '../map/antimeridian.ts';
import type { LayerSpec } from '../map/layer-group.ts';
import type { mapColors } from '../ui/palette.ts';

/** An outline smaller than this on the screen is shown as a dot, so that scattered parcels can all be found. */
const smallestOutlinePx = 5;
const worldPxAtZoomZero = 512;

export const pickableLayers = ['import-dots', 'import-lines', 'import-fill'];

/** Each feature's id is its place in the list. The map keeps `picked`, `role` and `hovered` as feature state. */
export function previewData(features: Feature[]): FeatureCollection {
  return {
    type: 'FeatureCollection',
    features: features.flatMap((feature, id): GeoJsonFeature[] => {
      const [west, south, east, north] = extentOf(verticesOf(feature));
      const sizeDeg = Math.max(east - west, (north - south) / Math.cos((south * Math.PI) / 180), 1e-9);
      const dotBelowZoom = Math.log2((smallestOutlinePx * 360) / (sizeDeg * worldPxAtZoomZero));
      const centre: Geometry = { type: 'Point', coordinates: [(west + east) / 2, (south + north) / 2] };
      const dot: GeoJsonFeature = { type: 'Feature', id, properties: { dotBelowZoom }, geometry: centre };
      if (feature.role === 'home') return [dot];
      const shape = (geometry: Geometry): GeoJsonFeature => ({
        type: 'Feature',
        id,
        properties: {},
        geometry,
      });
      if (feature.role === 'corridor')
        return [dot, shape({ type: 'LineString', coordinates: unwrap(feature.line) })];
      // The map drops a polygon whose loops cancel out, so the outline goes as lines of its own.
      const polygon = polygonOf(feature.rings);
      return [dot, shape(polygon), shape({ type: 'MultiLineString', coordinates: polygon.coordinates })];
    }),
  };
}

export function previewLayers(colors: ReturnType<typeof mapColors>): LayerSpec[] {
  const picked: ExpressionSpecification = ['boolean', ['feature-state', 'picked'], false];
  const hovered: ExpressionSpecification = ['boolean', ['feature-state', 'hovered'], false];
  const role: ExpressionSpecification = ['string', ['feature-state', 'role'], ''];
  const byRole: ExpressionSpecification = [
    'match',
    role,
    'no-fly',
    colors.noFly,
    'airspace',
    colors.warning,
    'fence',
    colors.fence,
    'home',
    colors.home,
    colors.accent,
  ];
  const color: ExpressionSpecification = ['case', picked, byRole, colors.muted];
  const is = (type: string): ExpressionSpecification => ['==', ['geometry-type'], type];
  const dots = (id: string, visible: ExpressionSpecification | true): LayerSpec => ({
    id,
    type: 'circle',
    filter: ['all', is('Point'), ['<', ['zoom'], ['number', ['get', 'dotBelowZoom'], 0]]],
    paint: {
      'circle-color': color,
      'circle-radius': ['case', hovered, 7.5, picked, 5, 4],
      'circle-opacity': ['case', visible, 1, 0],
      'circle-stroke-color': colors.halo,
      'circle-stroke-width': ['case', visible, 1.5, 0],
    },
  });
  return [
    {
      id: 'import-fill',
      type: 'fill',
      filter: is('Polygon'),
      paint: {
        'fill-color': color,
        'fill-opacity': ['case', ['in', role, ['literal', ['fence', 'airspace']]], 0.04, picked, 0.3, 0.12],
      },
    },
    {
      id: 'import-lines',
      type: 'line',
      filter: is('LineString'),
      layout: { 'line-join': 'round' },
      paint: { 'line-color': color, 'line-width': ['case', hovered, 3.5, picked, 2, 1] },
    },
    dots('import-dots', true),
    // Feature state cannot order a layer's features, so those that matter are drawn again on top.
    dots('import-dots-above', ['any', picked, hovered]),
  ];
}

/** Rings round the places that warnings speak of. */
export function faultLayers(colors: ReturnType<typeof mapColors>): LayerSpec[] {
  const paint = {
    'circle-radius': 9,
    'circle-opacity': 0,
    'circle-stroke-color': colors.warning,
    'circle-stroke-width': 3,
  };
  return [{ id: 'import-faults', type: 'circle', paint }];
}
