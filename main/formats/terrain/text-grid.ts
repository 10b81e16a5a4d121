// What the grids that are written as text have in common: they are read whole, and hold no projection.
import { Refusal } from '../../../shared/problem.ts';
import { formatNumber } from '../../../shared/units.ts';
import { placeFrame, type Frame } from '../raster/georeference.ts';
import { readPrj } from './prj.ts';
import {
  badTerrain,
  elevationOrNaN,
  readerOf,
  type Raster,
  type Stated,
  type TerrainSource,
} from './raster.ts';
import { isFoot, unstatedUnitM } from './vertical-scale.ts';

export interface TextGrid {
  width: number;
  height: number;
  /** The outer corner of the first cell, and a cell's size, on the file's map. */
  west: number;
  north: number;
  across: number;
  down: number;
  /** In the file's own unit, row by row from the north; NaN where there is none. */
  values: Float32Array;
}

const largestBytes = 512 * 2 ** 20;
/** 5 km square at one metre. */
const mostCells = 25e6;
const chunkBytes = 2 ** 20;
/** Two kilometres in degrees, and two centimetres on a map: no terrain is coarser than the one or finer than the other. */
const largestCellDeg = 0.02;

export function textRaster({ name, prj }: TerrainSource, grid: TextGrid, stated: Stated): Raster {
  const { width, height, west, north, across, down, values } = grid;
  const own = prj ? readPrj(name, prj) : null;
  const inDegrees = !own && Math.abs(west) <= 360 && Math.abs(north) <= 91 && across <= largestCellDeg;
  const system = own?.system ?? stated.projection ?? (inDegrees ? 'EPSG:4326' : null);
  if (!system) {
    const fault = own ? 'has a .prj that cannot be read' : 'has no .prj beside it to say where it lies';
    const remedy =
      'Add one, or state the projection of the terrain (terrain.projection, such as "EPSG:25832").';
    throw badTerrain(name, `${fault}. ${remedy}`, 'terrain-projection');
  }
  const frame: Frame = { affine: [across, 0, west, 0, -down, north], system };
  const place = placed(frame, grid, name);
  if (inDegrees && !stated.projection) {
    place.warnings.push({
      code: 'projection-assumed',
      message: 'It has no .prj, so it was taken to be in WGS 84 degrees.',
    });
  }
  if (own?.system && stated.projection && !liesAlike(frame, stated.projection, grid)) {
    place.warnings.push({
      code: 'terrain-projection-ignored',
      message: 'Its .prj differs from the setting terrain.projection, and the .prj was used.',
    });
  }
  const unitM =
    own?.unitM ?? unstatedUnitM(name, stated.unit, isFoot(place.pixelSizeM / Math.min(across, down)));
  const metres = values.map((value) => elevationOrNaN(value * unitM));
  return {
    name,
    width,
    height,
    frame,
    place,
    unitM,
    blockRows: 1,
    zeroMayBeBlank: true,
    read: readerOf(metres, width),
  };
}

/** The pilot can mend a wrong projection without choosing the file again. */
function placed(frame: Frame, { width, height }: TextGrid, name: string) {
  try {
    return placeFrame(frame, width, height, name);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal('input', { ...error.problem, code: 'terrain-projection', setting: 'terrain' });
  }
}

function liesAlike(frame: Frame, system: string, { width, height }: TextGrid): boolean {
  try {
    const [own, other] = [frame, { ...frame, system }].map((each) => placeFrame(each, width, height, ''));
    return Math.hypot(...own.toPixel(other.toLonLat([0, 0]))) < 0.5;
  } catch {
    return false;
  }
}

export function checkCells(name: string, cells: number): void {
  if (cells <= mostCells) return;
  throw badTerrain(
    name,
    `has over ${formatNumber(mostCells, 0)} cells, which is the limit for text. Save a part of it, or save it as a GeoTIFF.`,
  );
}

/** With a decimal point or comma. NaN for anything else, where `Number` would also take "" and "0x1". */
export function numberOf(word: string): number {
  const point = word.includes(',') ? word.replace(',', '.') : word;
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(point) ? Number(point) : NaN;
}

/** How programs write a cell that has no value. */
export function isVoid(word: string): boolean {
  return /^(|\*|-?nan|-?nan\(\w*\)|-?inf|-?1[.,]#\w+|na|null|nodata)$/i.test(word);
}

export function headText(head: Buffer): string {
  return decoderFor(head).decode(head);
}

/** A file's text piece by piece, each ending at one of `breaks`, so that other work goes on between them. */
export async function* piecesOf(
  { name, sizeBytes, read }: TerrainSource,
  breaks: string,
): AsyncGenerator<string> {
  if (sizeBytes > largestBytes) {
    throw badTerrain(
      name,
      `is over ${largestBytes / 2 ** 20} MB, which is the limit for text. Save it as a GeoTIFF.`,
    );
  }
  const decoder = decoderFor(new Uint8Array(await read(0, 2)));
  let rest = '';
  for (let offset = 0; offset < sizeBytes; offset += chunkBytes) {
    const bytes = await read(offset, Math.min(chunkBytes, sizeBytes - offset));
    // DOS ended a file with this byte.
    const text = rest + decoder.decode(bytes, { stream: true }).replaceAll('\x1a', '');
    const end =
      offset + chunkBytes >= sizeBytes
        ? text.length
        : Math.max(...[...breaks].map((each) => text.lastIndexOf(each))) + 1;
    rest = text.slice(end);
    if (rest.length > chunkBytes)
      throw badTerrain(name, 'is damaged: it holds a line or a number without end.');
    yield text.slice(0, end);
  }
}

function decoderFor([first, second]: Uint8Array) {
  return new TextDecoder(
    first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8',
  );
}
