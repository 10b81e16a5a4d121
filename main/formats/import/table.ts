import { parseAngle, parseAnglePair, type Angle, type AxisOrder } from '../../../shared/geo/coordinates.ts';
import type { ImportOptions } from '../../../shared/contract/import.ts';
import { formatPosition, type Problem } from '../../../shared/problem.ts';
import { quote } from '../../../shared/quote.ts';
import { isAirspace } from './airspace/zone.ts';
import { bareO, headedLetter, hemisphereIn, letterOf, meaningOfO, type Letter } from './hemispheres.ts';
import { tally } from './limits.ts';
import { badFile, plainKey, type Attributes, type Pair, type Reading } from './reading.ts';
import { roleNamed } from './roles.ts';
import type { Skipped } from './skipped.ts';
import { rejoinWkt, tableOf, type Columns, type Row, type Table } from './table-layout.ts';
import { placeByZone, zoneText } from './utm-column.ts';
import { figuresOf, type Vertex } from './vertex-list.ts';
import { parseWkt, startsAsWkt } from './wkt.ts';

const longestCoordinate = 60;
/** As a hand-held receiver shows it: 32U 532617. */
const zoneBeforeEasting = /^(\d\d? ?[C-HJ-NP-X])(?= ?0?\d{6}\b)/;

/** CSV and its kin: a vertex to a row, or a geometry to a row in a column of WKT. */
export function readTable(text: string, { crs }: ImportOptions): Reading {
  const table = tableOf(text);
  const skipped = table.titles.map((row): Skipped => ({ what: 'title line', name: textOf(row) }));
  for (const row of table.comments) skipped.push({ what: 'comment', name: textOf(row) });
  const reading =
    table.columns.kind === 'wkt'
      ? readGeometries(table, table.columns.at, skipped)
      : readVertices(table, table.columns, skipped, crs);
  return { ...reading, skipped };
}

function readGeometries(table: Table, at: number, skipped: Skipped[]): Omit<Reading, 'skipped'> {
  const reading: Omit<Reading, 'skipped'> = { figures: [], order: 'lon-lat', degrees: 'unsaid' };
  const count = tally('vertices');
  for (const row of table.rows) {
    const cells = rejoinWkt(row.cells, at, table.delimiter);
    if (!startsAsWkt(cells[at] ?? '') && !/\(.*\d/.test(cells.slice(at).join('').slice(0, 200))) {
      skipped.push({ what: 'row, with no geometry', name: textOf(row) });
      continue;
    }
    const { parts, crs } = parseWkt(cells[at], `the WKT on line ${row.line}`, count);
    if (crs && reading.crs && crs !== reading.crs)
      throw badFile('damaged-file', `line ${row.line} has another SRID than the lines above.`);
    reading.crs ??= crs;
    const attributes = table.headings
      ? attributesOf(table.headings, cells, [at])
      : { name: cells[at === 0 ? 1 : 0] };
    for (const part of parts) reading.figures.push({ ...part, attributes });
    if (parts.length === 0) skipped.push({ what: 'row, with no geometry', name: `line ${row.line}` });
  }
  return reading;
}

function readVertices(
  table: Table,
  columns: Exclude<Columns, { kind: 'wkt' }>,
  skipped: Skipped[],
  crs: string | undefined,
): Omit<Reading, 'skipped'> {
  const used = columns.kind === 'pair' ? [columns.at] : columns.at;
  const count = tally('vertices');
  const letters = columns.kind === 'two' ? letterColumns(table, columns.at, columns.letters) : [];
  const lettered = [...used, ...letters];
  const sample = table.rows.slice(0, 1000).flatMap((row) => lettered.map((at) => row.cells[at] ?? ''));
  const o = meaningOfO(
    table.headings ?? [],
    sample,
    table.rows[0]?.cells[used[columns.order === 'lon-lat' ? 1 : 0]],
  );
  const headedLetters = used.map((at) => headedLetter(table.headings?.[at] ?? '', o));
  const vertices: Vertex[] = [];
  let order = columns.order;
  for (const row of table.rows) {
    const written = used.map((at) => row.cells[at] ?? '');
    const zones = written.map((cell) => zoneBeforeEasting.exec(cell)?.[1]);
    const cells = written.map((cell, i) => cell.slice(zones[i]?.length ?? 0).trim());
    const anglesIf = (meaning: Letter) =>
      columns.kind === 'pair'
        ? parseAnglePair(cells[0].replace(bareO, meaning))
        : cells.map((cell, i) =>
            coordinateOf(cell, row.cells[letters[i]] || undefined, headedLetters[i], meaning),
          );
    const angles = anglesIf(o ?? 'E');
    if (
      !o &&
      /(?<!\p{L})o(?!\p{L})/iu.test([...lettered.map((at) => row.cells[at]), ...headedLetters].join(' '))
    ) {
      checkSameEitherWay(row, angles, anglesIf('W'));
    }
    const [first, second] = angles ?? [];
    if (!first || !second || isTotal(row, table)) {
      if (!isTotal(row, table) && !isRemark(row, cells, table)) {
        throw badFile(
          'damaged-file',
          `line ${row.line} has ${cells.map(quote).join(' and ')} where a position belongs.`,
        );
      }
      skipped.push({ what: 'row, with no position', name: textOf(row) });
      continue;
    }
    checkWidth(row, table);
    if (first.axis && first.axis === second.axis) {
      throw badFile(
        'damaged-file',
        `line ${row.line} has two ${first.axis === 'lat' ? 'latitudes' : 'longitudes'}.`,
      );
    }
    // Letters beside the numbers outrank the headings.
    const axis = first.axis ?? (second.axis && (second.axis === 'lat' ? 'lon' : 'lat'));
    const byLetters: AxisOrder | undefined = axis && (axis === 'lat' ? 'lat-lon' : 'lon-lat');
    if (vertices.length === 0) order ??= byLetters;
    const pair: Pair =
      byLetters && order && byLetters !== order
        ? [second.degrees, first.degrees]
        : [first.degrees, second.degrees];
    count(1);
    const attributes = table.headings
      ? attributesOf(table.headings, row.cells, used)
      : unheaded(row.cells, used, pair);
    const zone = zones.find(Boolean);
    vertices.push({
      pair,
      attributes: zone ? { ...attributes, 'UTM zone': zone } : attributes,
      line: row.line,
    });
  }

  const own = crsIn(vertices);
  const placed = placeByZone(vertices, order, crs ?? own);
  const figures = figuresOf(placed?.vertices ?? vertices);
  if (
    vertices[0] &&
    isAirspace(vertices[0].attributes) &&
    figures.some(({ attributes }) => !isAirspace(attributes))
  ) {
    throw badFile(
      'wrong-geometry',
      'it lists airspace by points, without its outlines. Import it as GeoJSON or a Shapefile.',
    );
  }
  const warnings = [...(placed?.warnings ?? []), ...(figures.length === 1 ? codeWarnings(vertices) : [])];
  if (placed) return { figures, warnings, order: 'lon-lat', degrees: 'always' };
  return {
    figures,
    warnings,
    order,
    crs: own,
    degrees: columns.degrees ? 'usually' : 'unsaid',
    ...(columns.xy && { headedXY: 'table' }),
  };
}

/** Those that are headed so or, whatever their headings, hold only hemispheres and follow the coordinates. */
function letterColumns({ rows }: Table, used: number[], headed = [-1, -1]): number[] {
  const holdsLetters = (at: number) =>
    rows.slice(0, 3).every(({ cells }) => hemisphereIn(cells[at] ?? '')?.rest === '');
  const following = used.map((at) => at + 1);
  return headed.includes(-1) && following.every(holdsLetters) ? following : headed;
}

/** From a column headed EPSG, CRS or SRID. */
function crsIn(vertices: Vertex[]): string | undefined {
  const heading = Object.keys(vertices[0]?.attributes ?? {}).find((key) =>
    /^(epsg(code)?|crs|srid)$/.test(plainKey(key)),
  );
  const codes = vertices.flatMap(
    ({ attributes }) => /^(?:epsg\W*)?(\d{4,5})$/i.exec(String(heading && attributes[heading]))?.[1] ?? [],
  );
  if (new Set(codes).size > 1)
    throw badFile('damaged-file', `it mixes several projections in its column ${quote(heading ?? '')}.`);
  return codes[0] && `EPSG:${codes[0]}`;
}

/** What the other cells of a row mean where no heading says. */
function unheaded(cells: string[], used: number[], pair: Pair): Attributes {
  const [before, after] = [cells.slice(0, used[0]), cells.slice(used[used.length - 1] + 1)];
  const isText = (cell: string) => /\p{L}/u.test(cell);
  const projected = pair.some((value) => Math.abs(value) > 360);
  const zone =
    projected && /^\d\d? ?[A-Z]$/.test(before.at(-1) ?? '') && zoneText.test(before.at(-1) ?? '')
      ? before.at(-1)
      : undefined;
  // A survey instrument writes a point's number, its coordinates, perhaps its elevation, and a code for what it is.
  const surveyed = before.length === 1 && (projected || (after.length > 1 && parseAngle(after[0]) !== null));
  const text = [...before, ...after].find((cell) => cell !== zone && isText(cell));
  const isCode = surveyed && !zone && !isText(before[0]) && roleNamed(text ?? '') === undefined;
  return { [isCode ? 'code' : 'name']: text, zone };
}

/** Codes do not part a list into outlines, since the corners of one boundary are pins, nails and posts. */
function codeWarnings(vertices: Vertex[]): Problem[] {
  const isCode = (key: string) =>
    /^(code|d|desc|description|rawdescription|featurecode)$/.test(plainKey(key));
  const heading = Object.keys(
    vertices.find(({ attributes }) => Object.keys(attributes).some(isCode))?.attributes ?? {},
  ).find(isCode);
  const codes = [
    ...new Set(vertices.map(({ attributes }) => String((heading && attributes[heading]) ?? ''))),
  ].filter(Boolean);
  if (codes.length < 2 || codes.length === vertices.length) return [];
  const listed = codes.slice(0, 6).map(quote).join(', ') + (codes.length > 6 ? ', …' : '');
  const message = `its points have the codes ${listed}, and were all joined into one outline. If they belong to several, head that column "name".`;
  return [{ code: 'codes-joined', message }];
}

function checkSameEitherWay(row: Row, ...[east, west]: ((Angle | null)[] | null)[]): void {
  if (
    !east?.[0] ||
    !east[1] ||
    !west?.[0] ||
    !west[1] ||
    east.every((angle, i) => angle?.degrees === west[i]?.degrees)
  )
    return;
  const [eastward, westward] = [east, west].map((angles) => {
    const degrees = angles.map((angle) => angle?.degrees ?? 0);
    return formatPosition(angles[0]?.axis === 'lon' ? degrees : degrees.reverse());
  });
  throw badFile(
    'hemisphere-unknown',
    `it is not clear whether O is east or west. Line ${row.line} lies at ${eastward} if it is east (Ost), and at ${westward} if it is west (Oeste, Ouest). Replace O with E or W.`,
  );
}

/** The hemisphere is in the cell itself, or `beside` it in a column of its own, or in the heading. */
function coordinateOf(
  cell: string,
  beside: string | undefined,
  headed: string | undefined,
  o: Letter,
): Angle | null {
  if (cell.length > longestCoordinate) return null;
  // Only a projected coordinate is large enough to have its thousands set apart: 6 012 345,67 or 6.012.345,67.
  const grouped = /^(-?\d{1,3}([ '’.,\u00a0\u202f])\d{3}(?:\2\d{3})*)(?!\2)(?:[.,](\d+))?$/.exec(cell);
  const thousands = grouped && (grouped[3] || !'.,'.includes(grouped[2]) || grouped[1].length > 8);
  const bare = thousands
    ? `${grouped[1].replaceAll(grouped[2], '')}.${grouped[3] ?? 0}`
    : cell.replace(/(?<=^[\d.,]{6,}) ?m ?[EN]?$/, '');
  const own = hemisphereIn(bare);
  const plain = own ? null : parseAngle(bare);
  // A heading's word is for angles: the grids that count west or south have that in their definition.
  const isUnsigned = !plain?.axis && Math.abs(plain?.degrees ?? 0) <= 360;
  const word = own?.word ?? (isUnsigned ? (beside ?? headed) : undefined);
  if (!word) return plain;
  const letter = /^o$/i.test(word) ? o : letterOf(word);
  return letter ? parseAngle(`${own?.rest ?? bare} ${letter}`) : null;
}

/** What a spreadsheet adds up below the last row. */
function isTotal(row: Row, { rows }: Table): boolean {
  const isLabel = (cell: string) =>
    /^((grand |sub)?totals?|sum|summe|gesamt|count|average|mean):?$/i.test(cell);
  return row.line >= (rows.at(-3)?.line ?? 0) && row.cells.some(isLabel);
}

/** A note, as against a vertex whose position is lost: leaving that out would change the outline. */
function isRemark(row: Row, positionCells: string[], table: Table): boolean {
  const filled = row.cells.filter(Boolean);
  const looksLikePosition = /\d[.,]\d{3}|\d{6}|\d\s*°/.test(filled.join(' '));
  const isLast = row.line >= table.rows[table.rows.length - 1].line;
  const isProse = filled.length === 1 && /\p{L}{2}/u.test(filled[0]) && row.cells[0] !== '';
  const isUnits = row === table.rows[0] && !/\d/.test(positionCells.join('')) && positionCells.every(Boolean);
  return (
    !looksLikePosition && (isProse || isUnits || (isLast && !positionCells.some((cell) => parseAngle(cell))))
  );
}

/** Decimal commas in a file that is also split at commas would put the decimals in the next column. */
function checkWidth(row: Row, { headings, delimiter }: Table): void {
  if (delimiter !== ',' || !headings || !row.cells.slice(headings.length).some((cell) => /^\d+$/.test(cell)))
    return;
  if (
    row.cells.some((cell) => /^-?\d+\.\d+$/.test(cell)) &&
    !row.cells.slice(0, headings.length).some((cell) => /^\d{4,}$/.test(cell))
  )
    return;
  throw badFile(
    'damaged-file',
    `line ${row.line} has ${row.cells.length} values under ${headings.length} headings. With decimal commas, put semicolons between the values.`,
  );
}

function attributesOf(headings: string[], cells: string[], used: number[]): Attributes {
  return Object.fromEntries(
    headings.flatMap((heading, i) => (heading && !used.includes(i) ? [[heading, cells[i]]] : [])),
  );
}

function textOf(row: Row): string {
  return row.cells.filter(Boolean).join(' ');
}
