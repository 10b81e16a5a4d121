import { quote } from '../../../shared/quote.ts';
import { formatNumber } from '../../../shared/units.ts';
import { badTerrain, type Raster, type Stated, type TerrainSource } from './raster.ts';
import { checkCells, headText, isVoid, numberOf, piecesOf, textRaster, type TextGrid } from './text-grid.ts';

/** Esri's keys, then those of GRASS, which ends each with a colon. */
const headerLine =
  /^\s*(ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata(?:_value)?|north|south|east|west|rows|cols|null|type|multiplier)[ \t:]+(\S+)(?:[ \t]+([\d.,]+)(?=[ \t]*[\r\n]))?/i;

type Header = Partial<Record<string, string[]>>;

export function isAsciiGrid(head: Buffer): boolean {
  const { header } = headerOf(headText(head));
  return Boolean(header.ncols ?? header.nrows ?? header.cols);
}

/** An Esri or GRASS ASCII grid: a header, then the cells row by row from the north, on lines of any length. */
export async function asciiGridRaster(source: TerrainSource, stated: Stated): Promise<Raster> {
  const { name } = source;
  let [grid, noData, scale, count] = [null as TextGrid | null, NaN, 1, 0];
  for await (let text of piecesOf(source, ' \t\r\n')) {
    if (!grid) {
      const { header, body } = headerOf(text);
      grid = emptyGrid(name, header);
      noData = numberOf((header.nodata_value ?? header.nodata ?? header.null)?.[0] ?? '-9999');
      scale = numberOf(header.multiplier?.[0] ?? '1');
      text = body;
    }
    for (const word of text.match(/\S+/g) ?? []) {
      const value = numberOf(word);
      if (Number.isNaN(value) && !isVoid(word)) {
        throw badTerrain(
          name,
          `has ${quote(word)} in row ${Math.floor(count / grid.width) + 1}, where an elevation belongs.`,
        );
      }
      grid.values[count++] = value === noData ? NaN : value * scale;
    }
  }
  // One number more or fewer would shift every row after it.
  if (count !== grid?.values.length) {
    const [found, expected] = [count, grid?.values.length ?? 0].map((n) => formatNumber(n, 0));
    throw badTerrain(
      name,
      `is damaged or cut short: it holds ${found} cells, and its header says ${expected}.`,
    );
  }
  return textRaster(source, grid, stated);
}

function headerOf(text: string): { header: Header; body: string } {
  const header: Header = {};
  let body = text;
  for (let line; (line = headerLine.exec(body)); body = body.slice(line[0].length)) {
    header[line[1].toLowerCase().replace('centre', 'center')] = line.slice(2).filter(Boolean);
  }
  return { header, body };
}

function emptyGrid(name: string, header: Header): TextGrid {
  const number = (key: string, place = 0): number => {
    const value = numberOf(header[key]?.at(place) ?? '');
    if (Number.isFinite(value)) return value;
    throw badTerrain(name, `gives no number for ${key} in its header.`);
  };
  const isGrass = Boolean(header.cols);
  const [width, height] = (isGrass ? ['cols', 'rows'] : ['ncols', 'nrows']).map((key) => number(key));
  const [across, down] = isGrass
    ? [(number('east') - number('west')) / width, (number('north') - number('south')) / height]
    : header.dx
      ? [number('dx'), number('dy')]
      : [number('cellsize'), number('cellsize', -1)];
  if (![width, height].every((n) => Number.isInteger(n) && n > 0) || !(across > 0 && down > 0)) {
    throw badTerrain(name, 'has a header in which the grid or its cells have no size.');
  }
  checkCells(name, width * height);
  const edge = (axis: string, cell: number) =>
    header[`${axis}llcenter`] ? number(`${axis}llcenter`) - cell / 2 : number(`${axis}llcorner`);
  const [west, north] = isGrass
    ? [number('west'), number('north')]
    : [edge('x', across), edge('y', down) + height * down];
  return { width, height, west, north, across, down, values: new Float32Array(width * height) };
}
