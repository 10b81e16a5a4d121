// The part of a terrain file that a project file takes along: the very cells that planning reads, not resampled.
// Downloaded terrain is kept in the same form.
// It is gzipped, and holds a line that names the format, a line of JSON, and little-endian 32-bit metres.
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { z } from 'zod';
import { placeFrame, subFrame } from '../raster/georeference.ts';
import { isBlank } from './doubts.ts';
import type { Grid } from './grid.ts';
import { badTerrain, elevationOrNaN, readerOf, type Raster, type TerrainSource } from './raster.ts';

const firstLine = 'ringroute-terrain 1\n';

const sheetSchema = z.object({
  name: z.string(),
  width: z.int().min(1),
  height: z.int().min(1),
  unitM: z.number().positive(),
  zeroMayBeBlank: z.boolean(),
  credit: z.string().optional(),
  frame: z.object({
    affine: z.tuple([z.number(), z.number(), z.number(), z.number(), z.number(), z.number()]),
    system: z.union([z.string(), z.record(z.string(), z.unknown())]),
  }),
});

export function isCarriedWindow(head: Buffer): boolean {
  return head.toString('latin1', 0, firstLine.length) === firstLine;
}

export function writeCarriedWindow(grids: Grid[]): Promise<Buffer> {
  const sheets = grids.map((grid): z.infer<typeof sheetSchema> => {
    const { raster, window, step, columns, rows } = grid;
    const frame = subFrame(raster.frame, [window.left, window.top], [step, step]);
    return {
      name: raster.name,
      width: columns - 2,
      height: rows - 2,
      unitM: raster.unitM,
      zeroMayBeBlank: isBlank(grid),
      credit: raster.credit,
      frame,
    };
  });
  const cells = grids.map(({ columns, rows, metres }) => {
    const bytes = Buffer.alloc((columns - 2) * (rows - 2) * 4);
    for (let row = 1, at = 0; row < rows - 1; row++) {
      for (let column = 1; column < columns - 1; column++)
        at = bytes.writeFloatLE(metres[row * columns + column], at);
    }
    return bytes;
  });
  // A GeoTIFF's keys may hold typed arrays.
  const json = JSON.stringify(sheets, (_key, value: unknown) =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value,
  );
  return promisify(gzip)(Buffer.concat([Buffer.from(`${firstLine}${json}\n`), ...cells]));
}

export async function carriedRasters({ name, sizeBytes, read }: TerrainSource): Promise<Raster[]> {
  const bytes = Buffer.from(await read(0, sizeBytes));
  let at = bytes.indexOf('\n', firstLine.length) + 1;
  const sheets = sheetsIn(bytes.toString('utf8', firstLine.length, at));
  if (!sheets || sheets.reduce((end, { width, height }) => end + width * height * 4, at) !== sizeBytes) {
    throw badTerrain(name, 'was damaged in the project file. Add the terrain again.');
  }
  return sheets.map((sheet) => {
    const { frame, width, height } = sheet;
    const metres = new Float32Array(width * height);
    for (let i = 0; i < metres.length; i++, at += 4) metres[i] = elevationOrNaN(bytes.readFloatLE(at));
    return {
      ...sheet,
      place: placeFrame(frame, width, height, sheet.name),
      blockRows: 1,
      read: readerOf(metres, width),
    };
  });
}

function sheetsIn(json: string) {
  try {
    return z.array(sheetSchema).parse(JSON.parse(json));
  } catch {
    return null;
  }
}
