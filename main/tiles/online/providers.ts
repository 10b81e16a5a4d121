import type { Bounds } from '../../../shared/geo/tile-grid.ts';

/** A tile server, built in or the user's own. */
export interface OnlineSource {
  /** Its tiles are stored under this. */
  id: string;
  name: string;
  summary: string;
  url: string;
  attribution: string;
  maxZoom: number;
  bounds: Bounds | null;
  /** Null where the provider allows downloading an area. */
  whyNotSave: string | null;
}

const openStreetMapRule = 'OpenStreetMap’s servers forbid downloading areas and use offline.';

/** Topmost first. docs/maps.md gives each one's terms. */
export const providers: OnlineSource[] = [
  {
    id: 'usgs-imagery',
    name: 'Aerial photos, United States',
    summary: 'USGS, about 2 m a pixel',
    url: 'https://basemap.nationalmap.gov/arcgis/rest/services/USGSImageryOnly/MapServer/tile/{z}/{y}/{x}',
    attribution: 'USDA, USGS The National Map: Orthoimagery',
    maxZoom: 16,
    bounds: [-180, 17, -64, 72],
    whyNotSave: null,
  },
  {
    id: 'sentinel-2',
    name: 'Satellite, world',
    summary: 'Sentinel-2 of 2016, 10 m a pixel',
    // Only this year's mosaic is free for commercial work.
    url: 'https://tiles.maps.eox.at/wmts/1.0.0/s2cloudless_3857/default/g/{z}/{y}/{x}.jpg',
    attribution:
      'EOxCloudless https://cloudless.eox.at by EOX IT Services GmbH (Contains modified Copernicus Sentinel data 2016)',
    maxZoom: 14,
    bounds: null,
    whyNotSave: 'EOX offers this service for viewing only.',
  },
  {
    id: 'openstreetmap',
    name: 'Street map',
    summary: 'OpenStreetMap',
    url: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
    attribution: '© OpenStreetMap contributors (openstreetmap.org/copyright)',
    maxZoom: 19,
    bounds: null,
    whyNotSave: openStreetMapRule,
  },
];

/** A provider's rule holds also when its address is typed in by hand. */
export function ruleAgainstSaving(hostname: string): string | null {
  if (/(^|\.)tile\.(openstreetmap|osm)\.org\.?$/.test(hostname)) return openStreetMapRule;
  return providers.find(({ url }) => new URL(url).hostname === hostname)?.whyNotSave ?? null;
}
