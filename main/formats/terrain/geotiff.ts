import { GeoTIFF, type GeoTIFFImage } from 'geotiff';
import { Refusal } from '../../../shared/problem.ts';
import { frameOf, placeFrame, subFrame } from '../raster/georeference.ts';
import { readRasters } from '../raster/predictor.ts';
import { levelsOf, storageFault } from '../raster/tiff-storage.ts';
import {
  badTerrain,
  elevationOrNaN,
  type ByteRange,
  type ByteSource,
  type Raster,
  type Stated,
  type TerrainSource,
  type Window,
} from './raster.ts';
import { verticalScale } from './vertical-scale.ts';

/** Finer detail than this is grass and kerbs, so an overview this fine is read in place of the full image. */
const finestCellM = 0.5;
const palette = 3;
const lerc = 34887;

export function isTiff(head: Buffer): boolean {
  return ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'].includes(head.toString('latin1', 0, 4));
}

/** Elevations from a GeoTIFF in any projection. */
export function geoTiffRaster(source: TerrainSource, { unit }: Stated): Promise<Raster> {
  const { name } = source;
  return orDamaged(name, async () => {
    const levels = await levelsOf(await openTiff(source));
    const full = levels[0].image;
    checkHoldsElevations(name, full);
    const fullFrame = frameOf(full, name);
    const { pixelSizeM } = placeFrame(fullFrame, full.getWidth(), full.getHeight(), name);
    const { scale, offset, unitM } = await verticalScale(full, name, pixelSizeM, unit);
    const cellM = (image: GeoTIFFImage) => (pixelSizeM * full.getWidth()) / image.getWidth();
    const { image, mask } = levels.findLast((level) => cellM(level.image) <= finestCellM) ?? levels[0];
    const fault = await storageFault(image, source.sizeBytes);
    if (fault) throw badTerrain(name, fault);

    const [width, height] = [image.getWidth(), image.getHeight()];
    const frame = subFrame(fullFrame, [0, 0], [full.getWidth() / width, full.getHeight() / height]);
    const noData = full.getGDALNoData();
    return {
      name,
      width,
      height,
      blockRows: image.getTileHeight(),
      zeroMayBeBlank: true,
      frame,
      unitM,
      place: placeFrame(frame, width, height, name),
      read: (window) =>
        orDamaged(name, async () => {
          const { left, top } = window;
          const edges = [left, top, left + window.width, top + window.height];
          const [values, alpha] = await readRasters(image, edges);
          const [shown] = mask ? await readRasters(mask, edges) : hasAlpha(image) ? [alpha] : [];
          // The file gives its no-data value as text, which a 32-bit float may not hold exactly.
          const blank = values instanceof Float32Array ? Math.fround(noData ?? NaN) : noData;
          // LERC keeps NaN in a mask of its own, which the decoder turns into zeros.
          const zeroIsBlank =
            image.getFileDirectory().getValue('Compression') === lerc && Number.isNaN(blank);
          const metres = new Float32Array(values.length);
          for (let i = 0; i < values.length; i++) {
            const missing = values[i] === blank || shown?.[i] === 0 || (zeroIsBlank && values[i] === 0);
            metres[i] = missing ? NaN : elevationOrNaN((values[i] * scale + offset) * unitM);
          }
          await blankUnwrittenBlocks(image, window, metres);
          return metres;
        }),
    };
  });
}

/** Where in a sound file the cells of a window of its full image are kept. */
export async function blocksUnder(source: ByteSource, window: Window): Promise<ByteRange[]> {
  const image = await (await openTiff(source)).getImage();
  const directory = image.getFileDirectory();
  const offsets = (await directory.loadValue(image.isTiled ? 'TileOffsets' : 'StripOffsets')) ?? [];
  const lengths = (await directory.loadValue(image.isTiled ? 'TileByteCounts' : 'StripByteCounts')) ?? [];
  const [wide, high] = [image.getTileWidth(), image.getTileHeight()];
  const across = Math.ceil(image.getWidth() / wide);
  const { left, top, width, height } = window;
  return Array.from(offsets).flatMap((offset, i) => {
    const [x, y, length] = [(i % across) * wide, Math.floor(i / across) * high, Number(lengths[i])];
    const isUnder = x < left + width && left < x + wide && y < top + height && top < y + high;
    return isUnder && length > 0 ? [{ offset: Number(offset), length }] : [];
  });
}

function openTiff({ read }: ByteSource): Promise<GeoTIFF> {
  return GeoTIFF.fromSource({
    fetch: (slices) => Promise.all(slices.map(({ offset, length }) => read(offset, length))),
    fetchSlice: async (slice) => ({ ...slice, data: await read(slice.offset, slice.length) }),
    fileSize: null,
    close: async () => {},
  });
}

function checkHoldsElevations(name: string, image: GeoTIFFImage): void {
  const coloured =
    image.getSamplesPerPixel() >= 3 ||
    image.getFileDirectory().getValue('PhotometricInterpretation') === palette;
  if (coloured || image.getBitsPerSample() <= 8) {
    throw badTerrain(
      name,
      `is a ${coloured ? 'colour' : 'grey'} picture, such as an orthophoto or a hill shading, and holds no ` +
        'elevations. Choose a terrain or surface model (DTM or DSM).',
    );
  }
}

function hasAlpha(image: GeoTIFFImage): boolean {
  return Boolean(image.getFileDirectory().getValue('ExtraSamples')?.[0]);
}

/** A sparse file leaves out its empty blocks, and the decoder fills them with zeros. */
async function blankUnwrittenBlocks(
  image: GeoTIFFImage,
  window: Window,
  metres: Float32Array,
): Promise<void> {
  const sizes = await image
    .getFileDirectory()
    .loadValue(image.isTiled ? 'TileByteCounts' : 'StripByteCounts');
  const [blockWidth, blockHeight] = [image.getTileWidth(), image.getTileHeight()];
  const blocksAcross = Math.ceil(image.getWidth() / blockWidth);
  for (let y = 0; y < window.height; y++) {
    const firstBlock = Math.floor((window.top + y) / blockHeight) * blocksAcross;
    for (let x = 0, end; x < window.width; x = end) {
      const block = Math.floor((window.left + x) / blockWidth);
      end = Math.min(window.width, (block + 1) * blockWidth - window.left);
      if (!Number(sizes?.[firstBlock + block]))
        metres.fill(NaN, y * window.width + x, y * window.width + end);
    }
  }
}

/** The decoder's own errors name its internals. */
async function orDamaged<T>(name: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw badTerrain(name, 'is damaged or cut short. Copy or download it again.');
  }
}
