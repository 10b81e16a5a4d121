import { quote } from '../../../shared/quote.ts';
import { badTerrain, type Raster, type Stated, type TerrainSource } from './raster.ts';
import { checkCells, headText, isVoid, numberOf, piecesOf, textRaster, type TextGrid } from './text-grid.ts';

const headings = [
  /^(x|e|east(ing)?|lon(g(itude)?)?|lng|rechts(wert)?|ost(wert)?|(point|coord)_x)(?![a-z])/i,
  /^(y|n|north(ing)?|lat(itude)?|hoch(wert)?|nord(wert)?|(point|coord)_y)(?![a-z])/i,
  /^(z|h|elev(ation)?|alt(itude)?|height|h(ö|oe)he|value|grid_code|(point|coord)_z)(?![a-z])/i,
];
/** A title, a licence and the headings. */
const mostLinesAbove = 50;
/** How far rounding in the file may move a point from its place in the grid, in cells. */
const offGridCells = 0.2;
/** A strip along a road fills little of its rectangle, but a cloud of points would fill far less. */
const leastFilled = 0.02;

export function isXyz(head: Buffer, name: string): boolean {
  const lines = headText(head).split(/[\r\n]+/);
  return (
    (/\.xyz$/i.test(name) && head.length > 0) || lines.filter((line) => isPoint(fieldsOf(line))).length >= 4
  );
}

/** A point on each line, in any order. They must lie on a regular grid: between scattered ones the ground is unknown. */
export async function xyzRaster(source: TerrainSource, stated: Stated): Promise<Raster> {
  const { name } = source;
  const points: [number[], number[], number[]] = [[], [], []];
  let [above, columns, fieldCount, lineNumber] = [[] as string[], null as number[] | null, 0, 0];
  for await (const text of piecesOf(source, '\r\n')) {
    for (const [, line] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
      lineNumber++;
      const fields = fieldsOf(line);
      if (fields.every((field) => field === '')) continue;
      if (!columns && !isPoint(fields) && lineNumber <= mostLinesAbove) {
        above = [line, ...above];
        continue;
      }
      if (/^\s*(#|\/\/)/.test(line)) continue;
      columns ??= columnsOf(name, above, (fieldCount = fields.length));
      const [x, y, z] = columns.map((column) => numberOf(fields[column] ?? ''));
      if (
        fields.length !== fieldCount ||
        !Number.isFinite(x + y) ||
        (Number.isNaN(z) && !isVoid(fields[columns[2]]))
      ) {
        throw badTerrain(name, `has the line ${quote(line)}, where a point with its elevation belongs.`);
      }
      [x, y, z].forEach((value, axis) => points[axis].push(value));
    }
    checkCells(name, points[0].length);
  }
  const unit = /\b(ft|feet|foot)\b|_ft\b/i.test(headingsOf(above[0] ?? '')[columns?.[2] ?? 2] ?? '')
    ? 'ft'
    : stated.unit;
  return textRaster(source, gridOf(name, ...points), { ...stated, unit });
}

/** Commas part the fields only where nothing else does: otherwise they are decimal. */
function fieldsOf(line: string): string[] {
  const text = line.replaceAll('"', '').replace(/^ +| +$/g, '');
  if (/[;\t|]/.test(text)) return text.split(/[;\t|]/).map((field) => field.trim());
  return /,\s|\s,/.test(text) || !/\s/.test(text)
    ? text.split(',').map((field) => field.trim())
    : text.split(/\s+/);
}

function isPoint(fields: string[]): boolean {
  return (
    fields.length >= 3 &&
    fields.filter((field) => !Number.isNaN(numberOf(field))).length >= 2 &&
    fields.every((field) => isVoid(field) || !Number.isNaN(numberOf(field)))
  );
}

/** A unit in brackets stays with its heading. */
function headingsOf(line: string): string[] {
  return fieldsOf(line.replace(/^\s*(#|\/\/)\s*/, '').replace(/ +(?=[([])/g, ''));
}

function columnsOf(name: string, [lastAbove = '']: string[], fieldCount: number): number[] {
  const names = headingsOf(lastAbove);
  if (names.some((heading) => /^(depth|tiefe)/i.test(heading)))
    throw badTerrain(name, 'holds depths of water, not elevations.');
  const named = headings.map((pattern) => names.findIndex((heading) => pattern.test(heading)));
  if (names.length === fieldCount && !named.includes(-1)) return named;
  if (fieldCount === 3) return named[0] === 1 && named[1] === 0 ? [1, 0, 2] : [0, 1, 2];
  throw badTerrain(name, 'needs three columns (east, north and elevation), or headings such as X, Y and Z.');
}

function gridOf(name: string, xs: number[], ys: number[], zs: number[]): TextGrid {
  const [x, y] = [xs, ys].map(latticeOf);
  if (!x || !y || xs.length < leastFilled * x.count * y.count) {
    throw badTerrain(
      name,
      'holds points that do not lie on a regular grid. Make a terrain model of them first, and save that as a GeoTIFF.',
    );
  }
  checkCells(name, x.count * y.count);
  const values = new Float32Array(x.count * y.count).fill(NaN);
  zs.forEach((z, i) => {
    const cell = (y.count - 1 - y.indexOf(ys[i])) * x.count + x.indexOf(xs[i]);
    // Of a point that is given twice, the higher is the safer.
    if (Number.isNaN(values[cell]) || z > values[cell]) values[cell] = z;
  });
  const [west, north] = [x.first - x.step / 2, y.first + (y.count - 0.5) * y.step];
  return { width: x.count, height: y.count, west, north, across: x.step, down: y.step, values };
}

/** The evenly spaced places that all the coordinates lie on; null if there are none. */
function latticeOf(coordinates: number[]) {
  const places = Float64Array.from(coordinates)
    .sort()
    .filter((value, i, all) => value !== all[i - 1]);
  if (places.length < 2) return null;
  const gaps = places.slice(1).map((value, i) => value - places[i]);
  const usual = gaps.slice().sort()[(gaps.length - 1) >> 1];
  // Counted gap by gap, since the rounding in one gap would add up over thousands.
  const count = gaps.reduce((sum, gap) => sum + Math.round(gap / usual), 1);
  const [first, step] = [places[0], (places[places.length - 1] - places[0]) / (count - 1)];
  const indexOf = (value: number) => Math.round((value - first) / step);
  const isEven = places.every((value) => Math.abs((value - first) / step - indexOf(value)) <= offGridCells);
  return isEven ? { first, step, count, indexOf } : null;
}
