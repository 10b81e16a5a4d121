import { Refusal } from '../../../shared/problem.ts';
import type { Settings } from '../../../shared/settings.ts';
import type { Frame, Georeference } from '../raster/georeference.ts';

/** Whole pixels, from the top left. */
export interface Window {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** One grid of elevations in a file, none of which is read until asked for. */
export interface Raster {
  name: string;
  width: number;
  height: number;
  place: Pick<Georeference, 'toPixel' | 'toLonLat' | 'bounds' | 'pixelSizeM' | 'warnings'>;
  frame: Frame;
  /** What the file's numbers were taken to be in, as metres. */
  unitM: number;
  /** Reading is cheapest in whole multiples of this many rows. */
  blockRows: number;
  /** Whether a cell of exactly 0 may be a blank that the file fails to declare. */
  zeroMayBeBlank: boolean;
  /** What a downloaded source asks to have said of it. */
  credit?: string;
  /** Metres, row by row; NaN where there is no data. The window lies within the raster. */
  read(window: Window): Promise<Float32Array>;
}

export interface TerrainFile {
  rasters: Raster[];
  close(): Promise<void>;
}

/** The pilot's word for what a file does not say itself. */
export type Stated = Partial<Pick<Settings['terrain'], 'unit' | 'projection'>>;

/** A file to be read, on disk or in an archive. */
export interface TerrainSource extends ByteSource {
  name: string;
  /** The text of the .prj file beside it. */
  prj: string | null;
}

/** Bytes on disk or unpacked from an archive. Past the end they read as zeros. */
export interface ByteSource {
  sizeBytes: number;
  read(offset: number, length: number): Promise<ArrayBuffer>;
}

export interface ByteRange {
  offset: number;
  length: number;
}

/** `read` for a grid that is held whole. */
export function readerOf(metres: Float32Array, columns: number): Raster['read'] {
  return async ({ left, top, width, height }) => {
    const part = new Float32Array(width * height);
    for (let y = 0; y < height; y++) {
      const start = (top + y) * columns + left;
      part.set(metres.subarray(start, start + width), y * width);
    }
    return part;
  };
}

/** The shore of the Dead Sea and the top of Everest, with room for the ellipsoid. The rest mark voids. */
export function elevationOrNaN(metres: number): number {
  return metres >= -500 && metres <= 9000 ? metres : NaN;
}

export function badTerrain(name: string, fault: string, code = 'bad-terrain'): Refusal {
  return new Refusal('input', { code, setting: 'terrain', message: `${name} ${fault}` });
}
