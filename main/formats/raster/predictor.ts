import { getDecoder, type GeoTIFFImage, type Pool, type TypedArray } from 'geotiff';

type Storage = NonNullable<Parameters<typeof getDecoder>[1]>;

const predictors = { differences: 2, floatingPoint: 3 };

/**
 * As `image.readRasters`, but undoing the predictor here: the library does so only in the machine's own byte
 * order, and for 32 bits at most. `window` is left, top, right and bottom.
 */
export async function readRasters(image: GeoTIFFImage, window: number[]): Promise<TypedArray[]> {
  const bindParameters = (compression: number, parameters: Storage) => ({
    async decode(packed: ArrayBuffer) {
      const decoder = await getDecoder(compression, { ...parameters, predictor: 1 });
      const block = await decoder.decode(packed);
      undoPredictor(new Uint8Array(block), parameters, image);
      return block;
    },
  });
  return image.readRasters({ window, pool: { bindParameters } as unknown as Pool });
}

/** In place, leaving each sample in the file's byte order. */
function undoPredictor(
  block: Uint8Array,
  { predictor = 1, tileWidth, planarConfiguration }: Storage,
  image: GeoTIFFImage,
): void {
  if (predictor === 1) return;
  const size = image.getBitsPerSample() / 8;
  if (!Number.isInteger(size) || !Object.values(predictors).includes(predictor))
    throw new RangeError('No such predictor');
  const samples = planarConfiguration === 2 ? 1 : image.getSamplesPerPixel();
  const lowFirst = Array.from({ length: size }, (_, byte) => (image.littleEndian ? byte : size - 1 - byte));
  const rowBytes = tileWidth * samples * size;
  for (let start = 0; start + rowBytes <= block.length; start += rowBytes) {
    const row = block.subarray(start, start + rowBytes);
    (predictor === predictors.differences ? addUpSamples : addUpBytePlanes)(row, samples, lowFirst);
  }
}

/** Each sample is stored as its difference from the one to its left, as a whole number of any width. */
function addUpSamples(row: Uint8Array, samples: number, lowFirst: number[]): void {
  const stride = samples * lowFirst.length;
  for (let at = stride; at < row.length; at += lowFirst.length) {
    let sum = 0;
    for (const byte of lowFirst) row[at + byte] = sum = row[at + byte] + row[at + byte - stride] + (sum >> 8);
  }
}

/** A row is stored as all its highest bytes, then all the next, and each byte as a difference. */
function addUpBytePlanes(row: Uint8Array, samples: number, lowFirst: number[]): void {
  for (let at = samples; at < row.length; at++) row[at] += row[at - samples];
  const [planes, size] = [row.slice(), lowFirst.length];
  const count = row.length / size;
  lowFirst.forEach((byte, rank) => {
    const plane = (size - 1 - rank) * count;
    for (let i = 0; i < count; i++) row[i * size + byte] = planes[plane + i];
  });
}
