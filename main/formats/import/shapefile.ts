import { decodeText } from '../text.ts';
import { readDbf } from './dbf.ts';
import { tally } from './limits.ts';
import { badFile, type Figure, type Pair, type Reading } from './reading.ts';
import { nestRings } from './rings.ts';
import type { Source } from './sources.ts';

const headerBytes = 100;
/** The types with heights or measures are these plus 10 or 20, and start the same way. */
const shapeTypes = { none: 0, point: 1, line: 3, polygon: 5, points: 8 };
const multiPatch = 31;

export function isShapefile(bytes: Uint8Array): boolean {
  return bytes.length >= headerBytes && viewOf(bytes).getInt32(0) === 9994;
}

/** After Esri's Shapefile Technical Description. The .shx is only an index, and is not needed. */
export function readShapefile(
  { bytes, sideFiles = {} }: Pick<Source, 'bytes' | 'sideFiles'>,
  encoding?: string,
): Reading {
  if (!isShapefile(bytes)) throw badFile('damaged-file', 'it does not start as a Shapefile does.');
  const records = recordsOf(bytes);
  const table = sideFiles.dbf && readDbf(sideFiles.dbf, sideFiles.cpg, encoding);
  if (table && table.rows.length !== records.length) {
    throw badFile(
      'damaged-file',
      `it has ${records.length} shapes but its .dbf has ${table.rows.length} rows, so they are not of one Shapefile.`,
    );
  }
  const reading: Reading = {
    figures: [],
    skipped: [],
    warnings: table
      ? []
      : [{ code: 'no-attributes', message: 'its .dbf is missing, so any names and roles are lost.' }],
    crs: (sideFiles.prj && decodeText(sideFiles.prj).text.trim()) || undefined,
    order: 'lon-lat',
    degrees: 'unsaid',
    lacksProjection: true,
    guessedEncoding: table?.guessedEncoding,
  };
  const count = tally('vertices');
  records.forEach((record, i) => {
    const attributes = table ? table.rows[i] : {};
    if (!attributes) return void reading.skipped.push({ what: 'deleted record' });
    const parts = partsOf(record, i + 1, count);
    for (const part of parts) reading.figures.push({ ...part, attributes });
    if (parts.length === 0) reading.skipped.push({ what: 'record, with no outline' });
  });
  return reading;
}

function recordsOf(bytes: Uint8Array): DataView[] {
  const view = viewOf(bytes);
  // Lengths are in 16-bit words.
  const end = view.getUint32(24) * 2;
  if (end > bytes.length) throw badFile('damaged-file', `it is cut short: ${bytes.length} bytes of ${end}.`);
  const records: DataView[] = [];
  const count = tally('figures');
  for (let at = headerBytes; at + 8 <= end;) {
    const next = at + 8 + view.getUint32(at + 4) * 2;
    if (next > end || next < at + 12) throw damagedShape(records.length + 1);
    count(1);
    records.push(viewOf(bytes.subarray(at + 8, next)));
    at = next;
  }
  return records;
}

function partsOf(
  record: DataView,
  number: number,
  count: (vertices: number) => void,
): Omit<Figure, 'attributes'>[] {
  const integerAt = (at: number) => {
    if (at + 4 > record.byteLength) throw damagedShape(number);
    return record.getUint32(at, true);
  };
  const pairsAt = (at: number, length: number) => {
    if (at + 16 * length > record.byteLength) throw damagedShape(number);
    count(length);
    return Array.from({ length }, (_, i): Pair => [
      record.getFloat64(at + 16 * i, true),
      record.getFloat64(at + 16 * i + 8, true),
    ]);
  };
  const code = integerAt(0);
  const type = code < 30 ? code % 10 : code;
  if (type === shapeTypes.none || type === multiPatch) return [];
  if (type === shapeTypes.point || type === shapeTypes.points) {
    const points = type === shapeTypes.point ? pairsAt(4, 1) : pairsAt(40, integerAt(36));
    return points.map((point) => ({ kind: 'point', paths: [[point]] }));
  }
  if (type !== shapeTypes.line && type !== shapeTypes.polygon) throw damagedShape(number);
  const partCount = integerAt(36);
  const points = pairsAt(44 + 4 * partCount, integerAt(40));
  if (partCount > points.length) throw damagedShape(number);
  const starts = Array.from({ length: partCount }, (_, i) => integerAt(44 + 4 * i));
  if (starts.some((start, i) => (i === 0 ? start !== 0 : start < starts[i - 1] || start > points.length)))
    throw damagedShape(number);
  const paths = starts.map((start, i) => points.slice(start, starts[i + 1]));
  return type === shapeTypes.line
    ? paths.map((path) => ({ kind: 'line', paths: [path] }))
    : nestRings(paths).map((rings) => ({ kind: 'area', paths: rings }));
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function damagedShape(number: number) {
  return badFile('damaged-file', `shape ${number} is damaged.`);
}
