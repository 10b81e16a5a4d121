import { quote } from '../../../shared/quote.ts';
import { checkLimit, tally } from './limits.ts';
import { badFile, type Figure, type Pair, type Reading } from './reading.ts';

type Part = Omit<Figure, 'attributes'>;
/** The numbers of one position, or a bracketed list of these. */
type Nested = { position: Pair } | Nested[];

export function startsAsWkt(text: string): boolean {
  return /^\s*(srid=\d+;\s*)?((multi)?(point|linestring|polygon|surface|curve)|linearring|geometrycollection|curvepolygon|compoundcurve|circularstring)\s*(zm?|m)?\s*(\(|empty)/i.test(
    text.slice(0, 100),
  );
}

/** As against a table whose first column holds WKT. */
export function isWktFile(text: string, name: string): boolean {
  return startsAsWkt(text.trimStart()) && !/\.[ct]sv$/i.test(name);
}

export function readWktFile(text: string): Reading {
  const { parts, crs } = parseWkt(text, 'its WKT', tally('vertices'));
  return {
    figures: parts.map((part) => ({ ...part, attributes: {} })),
    skipped: [],
    crs,
    order: 'lon-lat',
    degrees: 'unsaid',
  };
}

/** One or more geometries in well-known text, with PostGIS's `SRID=…;` if they have it. */
export function parseWkt(
  text: string,
  label: string,
  count: (vertices: number) => void,
): { parts: Part[]; crs?: string } {
  const tokens = text.matchAll(/srid=\d+;|[(),;]|[^\s(),;]+/gi);
  const read = () => (tokens.next().value as RegExpMatchArray | undefined)?.[0].toLowerCase() ?? '';
  let token = read();
  let crs: string | undefined;
  const take = () => [token, (token = read())][0];
  const accept = (expected: string) => token === expected && Boolean(take());
  const broken = () =>
    badFile(
      'damaged-file',
      token ? `${label} has ${quote(token)} where it does not belong.` : `${label} is cut short.`,
    );

  function bracketed<T>(item: () => T, depth: number): T[] {
    checkLimit('nesting', depth);
    if (accept('empty')) return [];
    if (!accept('(')) throw broken();
    const items = [item()];
    while (accept(',')) items.push(item());
    if (!accept(')')) throw broken();
    return items;
  }

  function nested(depth: number): Nested {
    if (token === '(' || token === 'empty') return bracketed(() => nested(depth + 1), depth);
    const numbers: number[] = [];
    while (numbers.length < 4 && /^[-+.\d]/.test(token) && Number.isFinite(Number(token)))
      numbers.push(Number(take()));
    if (numbers.length < 2) throw broken();
    count(1);
    return { position: [numbers[0], numbers[1]] };
  }

  function geometry(depth: number): Part[] {
    if (token.startsWith('srid=')) {
      const code = take().slice(5, -1);
      if (crs && crs !== code) throw badFile('damaged-file', `${label} mixes two projections.`);
      if (code !== '0') crs = code;
    }
    if (/curve|circular|surface/.test(token)) {
      throw badFile(
        'unknown-format',
        `${label} has arcs (${token.toUpperCase().slice(0, 20)}). Save it with straight edges.`,
      );
    }
    const type = /^(multi)?(point|linestring|linearring|polygon|geometrycollection)(zm?|m)?$/.exec(token);
    if (!type) throw broken();
    take();
    if (/^(zm?|m)$/.test(token)) take();
    if (type[2] === 'geometrycollection') return bracketed(() => geometry(depth + 1), depth).flat();
    const body = nested(depth);
    return (type[1] ? list(body) : [body]).flatMap((part) => partOf(type[2], part));
  }

  function list(value: Nested): Nested[] {
    if (Array.isArray(value)) return value;
    throw badFile('damaged-file', `${label} has too few brackets.`);
  }

  function path(value: Nested): Pair[] {
    return list(value).map((item) => {
      if (!Array.isArray(item)) return item.position;
      throw badFile('damaged-file', `${label} has too many brackets.`);
    });
  }

  function partOf(type: string, value: Nested): Part[] {
    if (Array.isArray(value) && value.length === 0) return [];
    if (type === 'polygon') return [{ kind: 'area', paths: list(value).map(path) }];
    if (type === 'point')
      return [{ kind: 'point', paths: [Array.isArray(value) ? path(value) : [value.position]] }];
    return [{ kind: type === 'linearring' ? 'area' : 'line', paths: [path(value)] }];
  }

  const geometries: Part[][] = [];
  while (token) if (!accept(';') && !accept(',')) geometries.push(geometry(1));
  return { parts: geometries.flat(), crs };
}
