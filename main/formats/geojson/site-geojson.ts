import type { Feature as GeoJsonFeature, Geometry } from 'geojson';
import { ownKeys } from '../../../shared/setting-groups/own.ts';
import { isZone, type Feature, type Role, type Site } from '../../../shared/site.ts';
import { limitText, type Zone } from '../../../shared/zone.ts';
import { wound } from './winding.ts';

type Properties = { role: Role; name: string } & Record<string, string | number | boolean>;

/** The site as an RFC 7946 FeatureCollection, a feature to a line. Importing it gives the same site. */
export function siteGeoJson(site: Site): string {
  const lines = siteFeatures(site).map((feature) => JSON.stringify(feature));
  return `{"type":"FeatureCollection","features":[\n${lines.join(',\n')}\n]}\n`;
}

export function siteFeatures(site: Site): GeoJsonFeature[] {
  return site.features.map((feature) => ({
    type: 'Feature',
    properties: siteProperties(feature),
    geometry: geometryOf(feature),
  }));
}

/** All but the geometry, by the keys that an import knows. */
export function siteProperties(feature: Feature): Properties {
  const properties: Properties = { role: feature.role, name: feature.name };
  if (!feature.enabled) properties.enabled = false;
  if (feature.role === 'corridor') properties.widthM = feature.widthM;
  if (feature.role === 'region' || feature.role === 'corridor') {
    for (const key of ownKeys) {
      const value = feature[key];
      if (value !== undefined) properties[key] = value;
    }
  }
  return isZone(feature) ? { ...properties, ...zoneProperties(feature.zone) } : properties;
}

/** Flat and as text, so that they survive KML and a Shapefile. */
function zoneProperties({ rule, kind, floor, ceiling, times, note, issued, cleared }: Zone) {
  return {
    airspace: rule,
    kind,
    floor: floor ? limitText(floor) : 'GND',
    ceiling: ceiling ? limitText(ceiling) : 'UNL',
    ...(times && { times }),
    ...(note && { note }),
    ...(issued && { issued }),
    ...(cleared && { cleared }),
  };
}

function geometryOf(feature: Feature): Geometry {
  if (feature.role === 'home') return { type: 'Point', coordinates: feature.position };
  if (feature.role === 'corridor') return { type: 'LineString', coordinates: feature.line };
  return { type: 'Polygon', coordinates: wound(feature.rings).map((ring) => [...ring, ring[0]]) };
}
