import { quote } from '../../../shared/quote.ts';
import { axesOf } from '../projection/coordinate-system.ts';
import { arcString, arcThrough } from './arcs.ts';
import { tally } from './limits.ts';
import { badFile, type Attributes, type Figure, type Pair, type Reading } from './reading.ts';
import { nestRings } from './rings.ts';
import { descendantsNamed, type Element } from './xml.ts';

const coordinateList = /^(poslist|pos|coordinates|coord)$/;
const area = /^(polygon|polygonpatch|rectangle|triangle|linearring|ring)$/;
const line = /^(linestring|curve|compositecurve|orientablecurve)$/;
const featureHolder = /^(featuremembers?|member|cityobjectmember)$/;
const unreadCurve =
  /^(arcbycenterpoint|circlebycenterpoint|arc(string)?bybulge|cubicspline|bspline|bezier|clothoid|offsetcurve)$/;

export function isGml(root: Element): boolean {
  const usesGml = (element: Element): boolean =>
    Object.values(element.attributes).some((value) => value?.includes('opengis.net/gml')) ||
    element.children.some(usesGml);
  return (
    !/^(schema|md_metadata|metadata)$/.test(root.name) && (root.name === 'featurecollection' || usesGml(root))
  );
}

/** GML 2 and 3 of any application schema: whatever holds a geometry is a feature, and its texts are attributes. */
export function readGml(root: Element): Reading {
  if (root.name === 'aixmbasicmessage') {
    throw badFile('unknown-format', 'it is AIXM. Import the same airspace as ED-269, ED-318 or OpenAir.');
  }
  const reading: Reading = { figures: [], skipped: [], degrees: 'unsaid' };
  const count = tally('vertices');
  const systems = new Set<string>();

  function visit(element: Element, attributes: Attributes, outer: Element['attributes']): void {
    if (element.name === 'boundedby') return;
    const scope = { ...outer, ...element.attributes };
    const drawn = element.children.length > 0 && !element.children.some(({ name }) => name === element.name);
    const add = (kind: Figure['kind'], paths: Pair[][]) => {
      if (scope.srsname) systems.add(scope.srsname.trim());
      reading.figures.push({ kind, paths, attributes });
    };
    const pathOf = (owner: Element) => pathIn(owner, scope.srsdimension, count);
    const rings = element.children.filter(({ name }) =>
      /^(exterior|interior|(outer|inner)boundaryis)$/.test(name),
    );
    if (area.test(element.name) && (rings.length > 0 || (drawn && /ring$/.test(element.name)))) {
      const paths = (rings.length > 0 ? rings : [element]).map(pathOf);
      const outerFirst = /^(exterior|outer)/.test(rings[0]?.name ?? 'outer');
      for (const polygon of outerFirst ? [paths] : nestRings(paths)) add('area', polygon);
    } else if (line.test(element.name) && drawn) add('line', [pathOf(element)]);
    else if (element.name === 'point' && element.children.some(({ name }) => coordinateList.test(name))) {
      for (const point of pathOf(element)) add('point', [[point]]);
    } else {
      for (const child of element.children) {
        const before = reading.figures.length;
        const isFeature = featureHolder.test(element.name);
        visit(child, isFeature ? textsIn(child) : attributes, scope);
        if (isFeature && reading.figures.length === before)
          reading.skipped.push({ what: 'feature, with no geometry' });
      }
    }
  }

  const isCollection = root.children.some(({ name }) => featureHolder.test(name));
  visit(root, isCollection ? {} : textsIn(root), {});
  const envelope = [...descendantsNamed(root, 'envelope'), ...descendantsNamed(root, 'box')][0];
  const [system = envelope?.attributes.srsname, other] = systems;
  if (other)
    throw badFile('damaged-file', `it mixes two projections, ${quote(system ?? '')} and ${quote(other)}.`);
  return { ...reading, ...(system && systemNamed(system)) };
}

/** A URN or an address under /def/ means the registry's order of axes. The older spellings put east first. */
function systemNamed(name: string): Pick<Reading, 'crs' | 'order'> {
  const [, utm, gaussKruger] = /^urn:adv:crs:(?:ETRS89_UTM(3[23])|DE_DHDN_3GK([2-5]))/i.exec(name) ?? [];
  if (utm || gaussKruger)
    return { crs: `EPSG:${utm ? `258${utm}` : 31464 + Number(gaussKruger)}`, order: 'lon-lat' };
  const crs = /,crs:(EPSG:[\d.]*:\d+)/i.exec(name)?.[1] ?? name;
  const registered = /^urn:|\/def\/crs\//i.test(name) && /epsg/i.test(name);
  return { crs, order: registered && axesOf(crs).northFirst ? 'lat-lon' : 'lon-lat' };
}

/** The first text under each name, at any depth. */
function textsIn(feature: Element): Attributes {
  const texts = new Map<string, string>();
  const visit = ({ name, text, children }: Element) => {
    if (name === 'boundedby' || coordinateList.test(name)) return;
    if (children.length === 0 && text.trim() && !texts.has(name)) texts.set(name, text.trim());
    children.forEach(visit);
  };
  feature.children.forEach(visit);
  return Object.fromEntries(texts);
}

/** The positions of a ring or a curve, with its segments joined in order. */
function pathIn(
  element: Element,
  outerDimension: string | undefined,
  count: (vertices: number) => void,
): Pair[] {
  const { name, attributes, children } = element;
  const dimension = attributes.srsdimension ?? attributes.dimension ?? outerDimension;
  if (coordinateList.test(name)) return positionsIn(element, dimension, count);
  if (unreadCurve.test(name) || (attributes.href && children.length === 0)) {
    const what = attributes.href ? 'an edge that is kept elsewhere' : `a curve of the kind ${quote(name)}`;
    throw badFile(
      'unknown-format',
      `line ${element.line} has ${what}. Save it with straight edges from a GIS.`,
    );
  }
  const path = children.flatMap((child) => pathIn(child, dimension, count));
  if (/^(arc|arcstring|circle)$/.test(name) && (path.length < 3 || path.length % 2 === 0)) {
    throw badFile('damaged-file', `the arc at line ${element.line} has ${path.length} points.`);
  }
  if (name === 'circle') {
    const circle = arcThrough(path[0], path[1], path[2], true);
    count(circle.length);
    return circle;
  }
  if (name === 'arc' || name === 'arcstring') return arcString(path, count);
  return name === 'orientablecurve' && attributes.orientation === '-' ? path.reverse() : path;
}

function positionsIn(
  list: Element,
  dimension: string | undefined,
  count: (vertices: number) => void,
): Pair[] {
  const { cs = ',', ts = ' ', decimal = '.' } = list.attributes;
  const text = list.name === 'coord' ? list.children.map((axis) => axis.text).join(' ') : list.text;
  const spaced = text.trim().replace(/\s+/g, ' ');
  const tuples =
    list.name === 'coordinates'
      ? spaced
          .replaceAll(`${cs} `, cs)
          .split(ts.trim() || ' ')
          .filter(Boolean)
          .map((tuple) => tuple.trim().split(cs))
      : [];
  const words = list.name === 'coordinates' ? tuples.flat() : spaced.split(' ').filter(Boolean);
  const numbers = words.map((word) => Number(word.replace(decimal, '.') || NaN));
  const closesAs = (size: number) =>
    numbers.length % size === 0 && numbers.slice(0, size).every((n, i) => n === numbers.at(i - size));
  // Many files with heights do not say so.
  const unsaid = numbers.length % 2 === 1 || (closesAs(3) && !closesAs(2)) ? 3 : 2;
  const size = list.name === 'poslist' ? Number(dimension ?? unsaid) : (tuples[0] ?? numbers).length;
  if (numbers.length === 0) return [];
  if (
    ![2, 3, 4].includes(size) ||
    numbers.length % size !== 0 ||
    tuples.some((tuple) => tuple.length !== size) ||
    !numbers.every(Number.isFinite)
  ) {
    throw badFile('damaged-file', `the coordinates at line ${list.line} are not whole positions.`);
  }
  count(numbers.length / size);
  return Array.from({ length: numbers.length / size }, (_, i) => [numbers[i * size], numbers[i * size + 1]]);
}
