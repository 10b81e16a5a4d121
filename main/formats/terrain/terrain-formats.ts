import { asciiGridRaster, isAsciiGrid } from './ascii-grid.ts';
import { carriedRasters, isCarriedWindow } from './carried-window.ts';
import { geoTiffRaster, isTiff } from './geotiff.ts';
import { hgtRaster } from './hgt.ts';
import type { Raster, Stated, TerrainSource } from './raster.ts';
import { isXyz, xyzRaster } from './xyz.ts';

interface TerrainFormat {
  /** Those that mean this format and no other. */
  endings: string[];
  /** Given a file's first few thousand bytes. */
  recognises(head: Buffer, name: string): boolean;
  read(source: TerrainSource, stated: Stated): Raster | Promise<Raster | Raster[]>;
}

/** The first that recognises a file reads it. */
export const terrainFormats: TerrainFormat[] = [
  { endings: [], recognises: isCarriedWindow, read: carriedRasters },
  { endings: ['tif', 'tiff'], recognises: isTiff, read: geoTiffRaster },
  { endings: ['hgt'], recognises: (_head, name) => /\.hgt$/i.test(name), read: hgtRaster },
  { endings: ['asc'], recognises: isAsciiGrid, read: asciiGridRaster },
  { endings: ['xyz'], recognises: isXyz, read: xyzRaster },
];

/** With those of archives, of text files that may hold a grid, and of the .prj that goes with one. */
export const terrainEndings = [
  ...terrainFormats.flatMap(({ endings }) => endings),
  'zip',
  'gz',
  'txt',
  'csv',
  'grd',
  'prj',
];
