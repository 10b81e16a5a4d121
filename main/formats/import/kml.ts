import { parseAngle } from '../../../shared/geo/coordinates.ts';
import { quote } from '../../../shared/quote.ts';
import { asDjiRoute } from './dji-route.ts';
import { describedAttributes } from './kml-description.ts';
import { tally } from './limits.ts';
import { badFile, plainKey, type Attributes, type Figure, type Pair, type Reading } from './reading.ts';
import { nestRings } from './rings.ts';
import { childrenNamed, childText, descendantsNamed, type Element } from './xml.ts';

const notBoundaries: Partial<Record<string, string>> = {
  networklink: 'network link',
  groundoverlay: 'picture overlay',
  screenoverlay: 'picture overlay',
  photooverlay: 'picture overlay',
  tour: 'tour',
};

export function isKml({ name }: Element): boolean {
  return /^(kml|document|folder|placemark)$/.test(name);
}

export function readKml(root: Element): Reading {
  const reading: Reading = { figures: [], skipped: [], order: 'lon-lat', degrees: 'always' };
  const count = tally('vertices');

  function visit(element: Element, folder?: string): void {
    const name = childText(element, 'name');
    if (Object.hasOwn(notBoundaries, element.name)) {
      const target = descendantsNamed(element, 'href')[0]?.text;
      reading.skipped.push({ what: notBoundaries[element.name] ?? '', name: name ?? target });
    } else if (element.name === 'placemark') {
      const described = describedAttributes(childrenNamed(element, 'description')[0]);
      const attributes = {
        folder,
        ...(name && { name }),
        ...withoutKeys(described, extendedData(element)),
        ...extendedData(element),
        ...(name ? { name } : {}),
      };
      const parts = partsOf(element, count);
      for (const part of parts) reading.figures.push(asDjiRoute(element, { ...part, attributes }));
      if (parts.length === 0) reading.skipped.push({ what: 'placemark, with no outline', name });
    } else {
      for (const child of element.children) visit(child, element.name === 'folder' ? name : folder);
    }
  }

  visit(root);
  return reading;
}

/** What a file states properly outranks its description, however each spells the key. */
function withoutKeys(attributes: Attributes, stated: Attributes): Attributes {
  const keys = new Set(Object.keys(stated).map(plainKey));
  return Object.fromEntries(Object.entries(attributes).filter(([key]) => !keys.has(plainKey(key))));
}

function extendedData(placemark: Element): Attributes {
  const fields = childrenNamed(placemark, 'extendeddata').flatMap((data) => [
    ...descendantsNamed(data, 'data').map((field) => [field.attributes.name, childText(field, 'value')]),
    ...descendantsNamed(data, 'simpledata').map((field) => [field.attributes.name, field.text.trim()]),
  ]);
  return Object.fromEntries(fields.filter(([key]) => key)) as Attributes;
}

function partsOf(element: Element, count: (vertices: number) => void): Omit<Figure, 'attributes'>[] {
  const pathsIn = (parent: Element) =>
    descendantsNamed(parent, 'coordinates').map((list) => parsePath(list, count));
  switch (element.name) {
    case 'polygon': {
      const outers = childrenNamed(element, 'outerboundaryis').flatMap(pathsIn);
      const holes = childrenNamed(element, 'innerboundaryis').flatMap(pathsIn);
      const areas = outers.length === 1 ? [[outers[0], ...holes]] : nestRings(pathsIn(element));
      return areas.map((paths) => ({ kind: 'area', paths }));
    }
    case 'linearring':
      return pathsIn(element).map((path) => ({ kind: 'area', paths: [path] }));
    case 'linestring':
      return pathsIn(element).map((path) => ({ kind: 'line', paths: [path] }));
    case 'point':
      return pathsIn(element).flatMap((path) => path.map((point) => ({ kind: 'point', paths: [[point]] })));
    case 'track':
      return [
        { kind: 'line', paths: [childrenNamed(element, 'coord').flatMap((at) => parsePath(at, count))] },
      ];
    default:
      return element.children.flatMap((child) => partsOf(child, count));
  }
}

/** `lon,lat[,height]` between spaces, by the standard; people add spaces after commas, or swap the two signs. */
function parsePath({ text, line }: Element, count: (vertices: number) => void): Pair[] {
  const spaced = text.trim().replace(/\s+/g, (gap) => (/[\r\n]/.test(gap) ? '\n' : ' '));
  if (spaced === '') return [];
  const tuples = spaced.includes(',')
    ? // A comma at a line's end may close a position or be in the middle of one.
      spaced
        .replace(/, ?\n(?<=,[^\s,]+, ?\n)(?=[^\s,]+ ?, ?[^\s,])/g, '\n')
        .replace(/\s?,\s?/g, ',')
        .split(/[\s;]+/)
    : spaced.split('\n').map((tuple) => tuple.replaceAll(' ', ','));
  count(tuples.length);
  return tuples.filter(Boolean).map((tuple) => {
    const angles = tuple.replace(/,$/, '').split(',');
    const [lon, lat] = angles.map((angle) =>
      /^-?\d+\.\d+$/.test(angle) ? Number(angle) : parseAngle(angle)?.degrees,
    );
    if (lon !== undefined && lat !== undefined && angles.length <= 3) return [lon, lat];
    throw badFile(
      'damaged-file',
      `the coordinates at line ${line} hold ${quote(tuple)}, where KML has longitude,latitude with decimal points.`,
    );
  });
}
