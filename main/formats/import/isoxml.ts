import { parseAngle } from '../../../shared/geo/coordinates.ts';
import { tally } from './limits.ts';
import { badFile, type Pair, type Reading } from './reading.ts';
import { nestRings } from './rings.ts';
import { childrenNamed, descendantsNamed, type Element } from './xml.ts';

/** ISO 11783-10's types of polygon, from 1. */
const polygonTypes = [
  'field boundary',
  'treatment zone',
  'water surface',
  'building',
  'road',
  'obstacle',
  'flag',
  'other polygon',
  'main field',
  'headland',
  'buffer zone',
  'windbreak',
];

/** A TASKDATA.XML, or one of the files beside it that it refers to. */
export function isIsoXml({ name }: Element): boolean {
  return name === 'iso11783_taskdata' || name === 'xfc';
}

/** The boundaries of a farm terminal's fields. Obstacles are a tractor's, of no known height, and are only listed. */
export function readIsoXml(root: Element): Reading {
  const reading: Reading = { figures: [], skipped: [], order: 'lat-lon', degrees: 'always' };
  const count = tally('vertices');
  const ownerNames = new Map(
    [...childrenNamed(root, 'frm'), ...childrenNamed(root, 'ctr')].map(({ attributes }) => [
      attributes.a,
      attributes.b,
    ]),
  );
  const ringOf = (line: Element) => {
    count(line.children.length);
    return childrenNamed(line, 'pnt').map(positionOf);
  };
  for (const field of descendantsNamed(root, 'pfd')) {
    const { a: id, b: code, c: name, e: customer, f: farm } = field.attributes;
    const attributes = {
      name: name ?? code ?? id,
      code,
      farm: farm && ownerNames.get(farm),
      customer: customer && ownerNames.get(customer),
    };
    const polygons = childrenNamed(field, 'pln');
    // A field with no boundary of its own may still have its main part, or a bare exterior line.
    const type = ['1', '9'].find((wanted) => polygons.some((polygon) => polygon.attributes.a === wanted));
    const before = reading.figures.length;
    for (const owner of type ? polygons.filter((polygon) => polygon.attributes.a === type) : [field]) {
      const lines = childrenNamed(owner, 'lsg').filter((line) => /^[12]$/.test(line.attributes.a ?? ''));
      for (const paths of nestRings(lines.map(ringOf)))
        reading.figures.push({ kind: 'area', paths, attributes });
    }
    if (reading.figures.length === before) reading.skipped.push({ what: 'field, with no boundary', name });
    for (const { attributes: other } of polygons.filter((polygon) => polygon.attributes.a !== type)) {
      reading.skipped.push({ what: polygonTypes[Number(other.a) - 1] ?? 'other polygon', name: other.b });
    }
  }
  for (const { attributes } of childrenNamed(root, 'xfr').filter((file) =>
    /^PFD/i.test(file.attributes.a ?? ''),
  )) {
    reading.skipped.push({
      what: 'link, to a file of fields that is read only if it is imported too',
      name: `${attributes.a}.XML`,
    });
  }
  return reading;
}

function positionOf({ attributes, line }: Element): Pair {
  const [lat, lon] = [attributes.c, attributes.d].map((text) => parseAngle(text ?? '')?.degrees);
  if (lat !== undefined && lon !== undefined) return [lat, lon];
  throw badFile('damaged-file', `the point at line ${line} lacks a readable north (C) or east (D).`);
}
