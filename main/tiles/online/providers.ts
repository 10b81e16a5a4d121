import type { Bounds } from '../../../shared/geo/tile-grid.ts';
import { mirrorIn } from './network.ts';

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
  /** Of a national source, as Natural Earth names them. Its bounds take in neighbours that it has no photos of. */
  countries?: string[];
  /** Null where the provider allows downloading an area. */
  whyNotSave: string | null;
}

const openStreetMapRule = 'OpenStreetMap’s servers forbid downloading areas and use offline.';

/** Topmost first. The manual gives each one's terms. */
export const providers: OnlineSource[] = [
  {
    id: 'usgs-imagery',
    name: 'Aerial photos, United States',
    summary: 'USGS, about 2 m a pixel',
    url: 'https://basemap.nationalmap.gov/arcgis/rest/services/USGSImageryOnly/MapServer/tile/{z}/{y}/{x}',
    attribution: 'USDA, USGS The National Map: Orthoimagery',
    maxZoom: 16,
    bounds: [-180, 17, -64, 72],
    countries: ['United States of America', 'Puerto Rico', 'U.S. Virgin Is.'],
    whyNotSave: null,
  },
  {
    id: 'ign-france',
    name: 'Aerial photos, France',
    summary: 'IGN, about 20 cm a pixel',
    url: 'https://data.geopf.fr/tms/1.0.0/ORTHOIMAGERY.ORTHOPHOTOS/{z}/{x}/{y}.jpeg',
    attribution: 'IGN, BD ORTHO (Licence Ouverte)',
    maxZoom: 19,
    bounds: [-5.3, 41.3, 9.7, 51.2],
    countries: ['France'],
    whyNotSave: null,
  },
  {
    id: 'pdok-netherlands',
    name: 'Aerial photos, Netherlands',
    summary: 'PDOK, about 10 cm a pixel',
    url: 'https://service.pdok.nl/hwh/luchtfotorgb/wmts/v1_0/Actueel_orthoHR/EPSG:3857/{z}/{x}/{y}.jpeg',
    attribution: 'Kadaster / Beeldmateriaal.nl (CC BY 4.0)',
    maxZoom: 20,
    bounds: [3.3, 50.7, 7.3, 53.6],
    countries: ['Netherlands'],
    whyNotSave: null,
  },
  {
    id: 'basemap-austria',
    name: 'Aerial photos, Austria',
    summary: 'basemap.at, about 30 cm a pixel',
    url: 'https://mapsneu.wien.gv.at/basemap/bmaporthofoto30cm/normal/google3857/{z}/{y}/{x}.jpeg',
    attribution: 'basemap.at (CC BY 4.0)',
    maxZoom: 19,
    bounds: [9.5, 46.3, 17.2, 49.1],
    countries: ['Austria'],
    whyNotSave: null,
  },
  {
    id: 'pnoa-spain',
    name: 'Aerial photos, Spain',
    summary: 'PNOA, about 25 cm a pixel',
    url: 'https://tms-pnoa-ma.idee.es/1.0.0/pnoa-ma/{z}/{x}/{-y}.jpeg',
    attribution: 'PNOA, © IGN España, scne.es (CC BY 4.0)',
    maxZoom: 19,
    bounds: [-18.3, 27.5, 4.5, 43.9],
    countries: ['Spain'],
    whyNotSave: null,
  },
  {
    id: 'gsi-japan',
    name: 'Aerial photos, Japan',
    summary: 'GSI, about 50 cm a pixel',
    url: 'https://cyberjapandata.gsi.go.jp/xyz/seamlessphoto/{z}/{x}/{y}.jpg',
    attribution: 'Geospatial Information Authority of Japan (国土地理院)',
    maxZoom: 18,
    bounds: [122.6, 23.4, 146.2, 45.7],
    countries: ['Japan'],
    whyNotSave: 'GSI’s photos are for viewing here: it is not known to allow downloading areas.',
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

/** The address to call. A mirror keeps each built-in map under its id. */
export function templateOf(source: OnlineSource): string {
  const mirror = providers.includes(source) && mirrorIn('RINGROUTE_MAPS_URL');
  return mirror ? `${mirror}/${source.id}/{z}/{x}/{y}` : source.url;
}

/** A provider's rule holds also when its address is typed in by hand. */
export function ruleAgainstSaving(hostname: string): string | null {
  if (/(^|\.)tile\.(openstreetmap|osm)\.org\.?$/.test(hostname)) return openStreetMapRule;
  return providers.find(({ url }) => new URL(url).hostname === hostname)?.whyNotSave ?? null;
}
