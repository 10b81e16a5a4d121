import { quote } from '../../../shared/quote.ts';
import { issueOf } from './airspace/wording.ts';
import {
  badFile,
  isRecord,
  member,
  type Attributes,
  type Figure,
  type Pair,
  type Reading,
} from './reading.ts';

export function isGeoJson(json: unknown): boolean {
  return Boolean(typeOf(Array.isArray(json) ? json[0] : json) || member(json, 'features'));
}

/** RFC 7946, the older form with a `crs` member, a bare geometry, or an array of any of these. ED-318 is GeoJSON too. */
export function readGeoJson(json: unknown): Reading {
  const reading: Reading = {
    figures: [],
    skipped: [],
    order: 'lon-lat',
    degrees: 'usually',
    issued: issueOf(json),
  };
  let features = 0;

  function visit(node: unknown, outer: Attributes, label: string): void {
    if (Array.isArray(node)) return node.forEach((child) => visit(child, outer, label));
    const attributes = withExtent(outer, node);
    const crs = crsOf(member(node, 'crs'));
    if (crs && reading.crs && crs !== reading.crs) {
      throw badFile('damaged-file', `it mixes two projections, ${quote(reading.crs)} and ${quote(crs)}.`);
    }
    reading.crs ??= crs;
    const type = typeOf(node);
    const children = member(node, 'features') ?? member(node, 'geometries');
    if (children) return visit(children, attributes, label);
    if (type === 'feature' || member(node, 'geometry')) {
      const properties = member(node, 'properties');
      const own = withExtent(
        { id: member(node, 'id'), ...attributes, ...(isRecord(properties) ? properties : {}) },
        properties,
      );
      const name = member(own, 'name');
      const named = typeof name === 'string' && name ? name : undefined;
      const geometry = member(node, 'geometry');
      features++;
      if (geometry) visit(geometry, own, `feature ${features}${named ? ` (${quote(named)})` : ''}`);
      else reading.skipped.push({ what: 'feature, with no geometry', name: named });
      return;
    }
    const parts = partsOf(type, member(node, 'coordinates'), label);
    for (const part of parts) reading.figures.push({ ...part, attributes });
    if (parts.length === 0) reading.skipped.push({ what: 'feature, with no geometry' });
  }

  visit(json, {}, 'the geometry');
  return reading;
}

/** ED-318 keeps a zone's heights and a circle's radius beside the coordinates. */
function withExtent(attributes: Attributes, node: unknown): Attributes {
  const [layer, radius] = [
    member(node, 'layer'),
    member(member(node, 'extent'), 'radius') ?? member(node, 'radius'),
  ];
  const hasHeights = isRecord(layer) && (member(layer, 'upper') ?? member(layer, 'lower')) !== undefined;
  if (!hasHeights && radius === undefined) return attributes;
  return {
    ...attributes,
    ...(hasHeights && { uomDimensions: member(layer, 'uom') ?? 'm', ...layer }),
    ...(radius !== undefined && { radius }),
  };
}

function typeOf(node: unknown): string {
  const type = member(node, 'type');
  return typeof type === 'string' ? type.trim().toLowerCase() : '';
}

function crsOf(crs: unknown): string | undefined {
  if (crs === undefined || crs === null) return undefined;
  const properties = member(crs, 'properties');
  const name = isRecord(crs)
    ? (member(properties, 'name') ?? member(properties, 'code') ?? member(properties, 'href'))
    : crs;
  return typeof name === 'string' || typeof name === 'number' ? String(name) : JSON.stringify(crs);
}

export function partsOf(type: string, coordinates: unknown, label: string): Omit<Figure, 'attributes'>[] {
  const list = (value: unknown): unknown[] => {
    if (Array.isArray(value)) return value;
    throw badFile('damaged-file', `the coordinates of ${label} are not nested as a ${type}'s must be.`);
  };
  const pair = (value: unknown) => pairOf(list(value), label);
  const path = (value: unknown) => list(value).map(pair);
  const parts = () =>
    (type.startsWith('multi') ? list(coordinates) : [coordinates]).filter((part) => list(part).length);
  switch (type.replace(/^multi/, '')) {
    case 'point':
      return parts().map((point) => ({ kind: 'point', paths: [[pair(point)]] }));
    case 'linestring':
      return parts().map((line) => ({ kind: 'line', paths: [path(line)] }));
    case 'polygon':
      return parts().map((rings) => ({ kind: 'area', paths: list(rings).map(path) }));
    case 'topology':
      throw badFile('unknown-format', 'it is TopoJSON. Save it as GeoJSON.');
    default:
      throw badFile('damaged-file', `${label} has the type ${quote(type)}, which GeoJSON does not have.`);
  }
}

/** The first two of a JSON array, which some programs write as strings. */
export function pairOf(values: unknown, label: string): Pair {
  const [a, b] = [0, 1].map((i) => {
    const value: unknown = Array.isArray(values) ? values[i] : undefined;
    return typeof value === 'number'
      ? value
      : typeof value === 'string' && /^\s*[-+\d.]/.test(value)
        ? Number(value)
        : NaN;
  });
  if (Number.isFinite(a + b)) return [a, b];
  throw badFile(
    'damaged-file',
    `${label} has ${quote(JSON.stringify(values) ?? 'nothing')} where a position belongs.`,
  );
}
