import Papa from 'papaparse';
import { parseAngle, parseAnglePair, type AxisOrder } from '../../../shared/geo/coordinates.ts';
import { quote } from '../../../shared/quote.ts';
import { bareO } from './hemispheres.ts';
import { checkLimit, tally } from './limits.ts';
import { badFile, plainKey } from './reading.ts';
import { startsAsWkt } from './wkt.ts';

export interface Row {
  line: number;
  cells: string[];
}

interface Axes {
  order?: AxisOrder;
  /** The headings speak of latitude and longitude. */
  degrees?: boolean;
  /** They say only X and Y. */
  xy?: boolean;
}

/** Where the positions are: in WKT, both in one cell, or in two columns with perhaps two more for N/S and E/W. */
export type Columns =
  | { kind: 'wkt'; at: number }
  | ({ kind: 'pair'; at: number } & Axes)
  | ({ kind: 'two'; at: number[]; letters?: number[] } & Axes);

export interface Table {
  delimiter: string;
  titles: Row[];
  /** Those among the rows, where one may be a vertex that was struck out. */
  comments: Row[];
  headings?: string[];
  columns: Columns;
  rows: Row[];
}

/** A comma comes late because it may be a decimal one, and a space last because it may be within an angle. */
const delimiters = ['\t', ';', '|', ',', ' '];
/** How far down the headings or the first position may be. */
const searchedRows = 60;

const latitude =
  /^(lat|latitude|latitud|latitudine|breite|breitengrad|breedte|breedtegraad|bredd|breddegrad|leveysaste|szerokosc|широта|纬度|緯度|위도|[北南][纬緯])$/;
const longitude =
  /^(lon|long|lng|longitude|longitud|longitudine|lange|laenge|langengrad|laengengrad|lengte|lengtegraad|langd|længdegrad|lengdegrad|pituusaste|długosc|долгота|经度|経度|經度|경도|[东東西][经経經])$/;
/** North then east, the most telling first. */
const axisWords = [
  [latitude, longitude],
  [
    /^(northing|north|nord|nordwert|hochwert|hoch|norte|noord|n)$/,
    /^(easting|east|ost|est|ostwert|rechtswert|rechts|este|leste|oost|e)$/,
  ],
  [/^(y(coord|coordinate|pos)?|coord(enada)?y)$/, /^(x(coord|coordinate|pos)?|coord(enada)?x)$/],
  [
    /^(north|norte|nord|noord|n|south|sur|sud|sul|zuid|s)$/,
    /^(east|este|est|leste|ost|oost|e|west|oeste|ouest|ovest|w|o)$/,
  ],
];

/** Finds the delimiter, the headings and the columns that hold positions. */
export function tableOf(source: string): Table {
  const text = source.replace(/\r\n?/g, '\n');
  checkLimit('vertices', countLines(text) - searchedRows);
  const declared = /^"?sep=(.)/i.exec(text)?.[1];
  const body = declared ? text.replace(/^.*/, '') : text;
  const tried = declared && !Papa.BAD_DELIMITERS.includes(declared) ? [declared] : delimiters;
  const samples = tried.map((delimiter) => ({ delimiter, rows: rowsOf(body, delimiter, searchedRows) }));
  for (const find of [byWkt, byHeadings, byValues, byWholeLines]) {
    for (const { delimiter, rows } of samples) {
      const found = find(rows, delimiter);
      if (!found) continue;
      const all = rowsOf(body, delimiter);
      const headings = found.headingRow === undefined ? undefined : all[found.headingRow].cells;
      checkLimit('elements', (headings?.length ?? 0) * all.length);
      const headingText = headings?.join();
      const isData = (row: Row) => !isComment(row) && row.cells.join() !== headingText;
      const titles = all.slice(0, found.headingRow ?? found.firstRow).filter(isData);
      return {
        delimiter,
        titles,
        comments: all.slice(found.firstRow).filter(isComment),
        headings,
        columns: found.columns,
        rows: all.slice(found.firstRow).filter(isData),
      };
    }
  }
  const start = quote(body.trimStart().slice(0, 200).split('\n')[0]);
  throw badFile(
    'unknown-format',
    `no positions were found in it; it starts with ${start}. A table needs columns headed latitude and longitude, x and y, or WKT.`,
  );
}

/** Those that are not empty. Far quicker than parsing them to find that there are too many. */
function countLines(text: string): number {
  let lines = 0;
  for (let at = 0; at >= 0; at = text.indexOf('\n', at + 1)) if (text[at + 1] !== '\n') lines++;
  return lines;
}

interface Found {
  columns: Columns;
  headingRow?: number;
  firstRow: number;
}

function byWkt(rows: Row[], delimiter: string): Found | undefined {
  const isWkt = (cell: string) => startsAsWkt(cell) || /^srid=\d+$/i.test(cell);
  const first = rows.findIndex((row) => row.cells.some(isWkt));
  if (first < 0) return undefined;
  const at = rows[first].cells.findIndex(isWkt);
  // Split at the wrong sign, WKT at the start of a line takes the next columns along.
  if (
    /\)"?\s*(,\s*(?!multi|point|line|polygon)[^\s(]|[;|\t])/i.test(
      rejoinWkt(rows[first].cells, at, delimiter)[at],
    )
  )
    return undefined;
  const named = rows
    .slice(0, first)
    .findLastIndex((row) => /wkt|geom|shape|polygon|boundary/i.test(row.cells[at] ?? ''));
  const headingRow = named >= 0 ? named : rows[first - 1]?.cells.length > at ? first - 1 : undefined;
  return {
    columns: { kind: 'wkt', at },
    headingRow,
    firstRow: headingRow === undefined ? first : headingRow + 1,
  };
}

/** WKT that nobody put in quotes falls apart at its commas. */
export function rejoinWkt(cells: string[], at: number, delimiter: string): string[] {
  let depth = 0;
  let end = at;
  for (; end < cells.length; end++) {
    for (const letter of cells[end]) depth += letter === '(' ? 1 : letter === ')' ? -1 : 0;
    if (depth <= 0 && !/^srid=\d+$/i.test(cells[end])) break;
  }
  return [...cells.slice(0, at), cells.slice(at, end + 1).join(delimiter), ...cells.slice(end + 1)];
}

function byHeadings(rows: Row[], delimiter: string): Found | undefined {
  for (const [i, { cells }] of rows.entries()) {
    const columns = headedColumns(cells);
    // The letters of 54°12'N and 9°30'E are no headings.
    if (!columns || columns.at.some((at) => /^[NSEW]?\W*\d/i.test(cells[at]))) continue;
    const below = rows.slice(i + 1, i + 5).filter((row) => !isComment(row));
    const positionOf = (row: Row) => columns.at.map((at) => row.cells[at] ?? '');
    const hasNumber = (row: Row) => positionOf(row).some((cell) => /\d/.test(cell));
    // A title can speak of latitude and longitude too.
    const outdone = below.some(
      (row) => headedColumns(row.cells) && !hasNumber(row) && row.cells.join() !== cells.join(),
    );
    // Spaces also stand within headings and angles, and then the columns do not line up.
    const linesUp = (row: Row) =>
      delimiter === ' '
        ? row.cells.length === cells.length && positionOf(row).map(anyHemisphere).every(parseAngle)
        : !/[;\t|]/.test(positionOf(row).join());
    if (!outdone && below.some((row) => hasNumber(row) && linesUp(row)))
      return { columns, headingRow: i, firstRow: i + 1 };
  }
  return undefined;
}

function headedColumns(cells: string[]): Extract<Columns, { kind: 'two' }> | undefined {
  const words = cells.map((cell) =>
    cell
      .slice(0, 80)
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
      .split(/[^\p{L}\p{M}]+/u)
      .map(plainKey)
      .filter(Boolean),
  );
  const whole = cells.map((cell) =>
    plainKey(cell.slice(0, 80)).replace(/^(gps|point|decimal|wgs84)|(deg|degrees|dd|dms|wgs84)$/g, ''),
  );
  const letterColumns = [
    /^(ns|lat(itude)?(ref|dir|direction|hem|hemisphere))$/,
    /^([eo]w|eo|lon(g|gitude)?(ref|dir|direction|hem|hemisphere))$/,
  ].map((pattern) => whole.findIndex((key) => pattern.test(key)));
  for (const patterns of axisWords) {
    const [north, east] = patterns.map((pattern) => {
      const exact = whole.findIndex((key) => pattern.test(key));
      const matches = words.flatMap((list, i) =>
        list.length <= 4 && !letterColumns.includes(i) && list.some((word) => pattern.test(word)) ? [i] : [],
      );
      // Degrees, minutes and seconds in columns of their own must not be read as whole degrees.
      if (
        matches.some((i) => words[i].some((word) => /^(min|mins|minutes?|sec|seconds?)$/.test(word))) &&
        matches.length > 1
      ) {
        throw badFile(
          'unknown-format',
          'it has degrees and minutes in separate columns. Put each angle in one column.',
        );
      }
      return exact >= 0 ? exact : (matches[0] ?? -1);
    });
    if (north < 0 || east < 0 || north === east) continue;
    const inOrder = (pair: number[]) => (north < east ? pair : [pair[1], pair[0]]);
    return {
      kind: 'two',
      at: inOrder([north, east]),
      letters: inOrder(letterColumns),
      order: north < east ? 'lat-lon' : 'lon-lat',
      degrees: patterns[0] === latitude,
      xy: patterns[0].test('y'),
    };
  }
  return undefined;
}

/** With no headings that we know: the two neighbouring columns that look most like coordinates. */
function byValues(rows: Row[], delimiter: string): Found | undefined {
  const data = rows.filter((row) => !isComment(row));
  const width = Math.min(50, Math.max(0, ...data.map((row) => row.cells.length)));
  const angleAt = (row: Row, at: number) => parseAngle(anyHemisphere(row.cells[at]));
  const candidates = Array.from({ length: Math.max(0, width - 1) }, (_, at) => {
    const hits = data.filter((row) => angleAt(row, at) && angleAt(row, at + 1));
    // An index, a height or a time has fewer digits than a coordinate, or none after the point.
    const fineness = (at: number) => Math.max(0, ...hits.map((row) => finenessOf(row.cells[at])));
    return { at, hits, score: Math.min(fineness(at), fineness(at + 1)) };
  }).filter(({ hits }) => hits.length > 0 && hits.length >= Math.min(3, data.length / 2));
  const [best] = candidates.sort((a, b) => b.score - a.score);
  if (!best || (best.score === 0 && best.hits[0].cells.length > 2)) return undefined;
  // Split at its spaces, 54 12 30.5 N falls into columns that are no coordinates.
  const isPiece = (cell: string) => /^[NSEWO],?$|['"′″]/i.test(cell) || /^\d+°$/.test(cell);
  if (delimiter === ' ' && best.hits.some((row) => row.cells.some(isPiece))) return undefined;
  if (best.hits.some((row) => row.cells.slice(best.at + 2).some((cell) => /^[NSEWO]$/i.test(cell))))
    return undefined;
  return {
    columns: { kind: 'two', at: [best.at, best.at + 1] },
    ...startOf(rows, best.hits[0], best.at, best.at + 1),
  };
}

/** To find the positions, it does not matter whether O is east or west. */
function anyHemisphere(cell = ''): string {
  return cell.replace(bareO, 'E');
}

function finenessOf(cell: string): number {
  // A UTM zone, such as 33N.
  if (/^\d\d? ?[NSEW]$/i.test(cell)) return 0;
  if (/[°º'NSEW]/i.test(cell) && !/e[+-]/i.test(cell)) return 6;
  const [whole, decimals = ''] = cell.replace(/^[+-]/, '').split(/[.,]/);
  if (/^0\d/.test(whole)) return 0;
  return whole.length >= 5 && whole.length <= 8 ? 5 : Math.min(5, decimals.length);
}

/** Both angles in one cell, as pasted from a web map, or a line that no delimiter splits well. */
function byWholeLines(rows: Row[]): Found | undefined {
  const isPair = (cell = '') => parseAnglePair(anyHemisphere(cell)) && /\d\D+\d+\D+\d/.test(cell);
  const first = rows.find((row) => !isComment(row) && row.cells.some(isPair));
  if (!first) return undefined;
  const at = first.cells.findIndex(isPair);
  const start = startOf(rows, first, at);
  const heading = start.headingRow === undefined ? '' : rows[start.headingRow].cells[at];
  const [lat, lon] = [heading.search(/lat/i), heading.search(/lon|lng/i)];
  const order = lat < 0 || lon < 0 ? undefined : lat < lon ? 'lat-lon' : 'lon-lat';
  return { columns: { kind: 'pair', at, order, degrees: Boolean(order) }, ...start };
}

/** A row above the first position that itself looks like one is a damaged vertex, not a title. */
function startOf(
  rows: Row[],
  first: Row,
  firstColumn: number,
  lastColumn = firstColumn,
): Omit<Found, 'columns'> {
  const firstRow = rows.findIndex(
    (row) => row === first || (!isComment(row) && /\d[.,]\d{4}|\d°\s*\d/.test(row.cells.join(' '))),
  );
  const above = rows[firstRow - 1];
  if (
    above &&
    !isComment(above) &&
    above.cells.slice(firstColumn, lastColumn + 1).some(parseAngle) &&
    above.cells.length === first.cells.length
  ) {
    return { firstRow: firstRow - 1 };
  }
  const headed = above && above.cells.length > lastColumn && above.cells.length === first.cells.length;
  return { headingRow: headed ? firstRow - 1 : undefined, firstRow };
}

/** "#3 North" is a name and #N/A a spreadsheet's error. */
function isComment({ cells }: Row): boolean {
  if (cells[0] === '#') return !/\d[.,]\d/.test(cells.join(' '));
  return /^(#(?!\d+(?![\d.,])|[A-Z/0]+[!?]|N\/A)|\/\/)/.test(cells[0]);
}

/** Trimmed, and without blank rows. */
function rowsOf(text: string, delimiter: string, most = Infinity): Row[] {
  const rows: Row[] = [];
  const count = tally('elements');
  const sample = most === Infinity ? text : text.slice(0, 4_000_000);
  // A space after the delimiter hides an opening quote from the parser.
  const tight = delimiter === ' ' ? sample : sample.replace(/([,;|\t]) {1,40}"(?=[^\s,;|])/g, '$1"');
  let line = 1;
  let position = 0;
  Papa.parse<string[]>(tight, {
    delimiter,
    newline: '\n',
    fastMode: false,
    step({ data, meta, errors }, parser) {
      count(data.length);
      // A stray quotation mark swallows the rows up to the next one.
      const swallowed = errors.some(
        ({ code }) => code === 'MissingQuotes' || data.some((cell) => cell.includes('\n')),
      );
      if (most === Infinity && swallowed) {
        throw badFile('damaged-file', `line ${line} opens a quotation mark that is never closed.`);
      }
      const cells = data.map((cell) => cell.trim().replace(/^="(.*)"$|^'(?=-?\d)/, '$1'));
      if (cells.some(Boolean)) rows.push({ line, cells: delimiter === ' ' ? cells.filter(Boolean) : cells });
      for (; position < meta.cursor; position++) if (tight[position] === '\n') line++;
      if (rows.length >= most) parser.abort();
    },
  });
  return rows;
}
