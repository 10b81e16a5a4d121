import type { LonLat } from '../../shared/site.ts';
import { toWorld, type Box, type PhotoIndex } from './photo-index.ts';

/** Steps of viridis, which reads alike to colour-blind eyes. Thin cover is bright, so that it stands out. */
export const heatClasses = [
  { from: 1, label: '1', rgb: [253, 231, 37] },
  { from: 2, label: '2', rgb: [160, 218, 57] },
  { from: 3, label: '3–4', rgb: [74, 193, 109] },
  { from: 5, label: '5–8', rgb: [31, 161, 135] },
  { from: 9, label: '9–14', rgb: [39, 127, 142] },
  { from: 15, label: '15–24', rgb: [54, 92, 141] },
  { from: 25, label: '25+', rgb: [70, 50, 126] },
];

/** One map tile of the heat map, as RGBA. Tiles are counted when asked for, so every zoom is exact. */
export function heatTile(
  index: PhotoIndex,
  [z, x, y]: number[],
  sizePx: number,
): Uint8ClampedArray<ArrayBuffer> {
  const side = 2 ** -z;
  const counts = countPhotos(index, [x * side, y * side, (x + 1) * side, (y + 1) * side], sizePx);
  const pixels = new Uint8ClampedArray(4 * counts.length);
  counts.forEach((count, i) => {
    if (count === 0) return;
    let step = heatClasses.length - 1;
    while (heatClasses[step].from > count) step--;
    const { rgb } = heatClasses[step];
    for (let channel = 0; channel < 3; channel++) pixels[4 * i + channel] = rgb[channel];
    pixels[4 * i + 3] = 255;
  });
  return pixels;
}

export function photosSeeing(index: PhotoIndex, position: LonLat): number {
  const [x, y] = toWorld(position);
  // A single cell, 4 cm wide at most.
  const half = 5e-10;
  return countPhotos(index, [x - half, y - half, x + half, y + half], 1)[0];
}

/**
 * How many footprints hold the centre of each of `size` by `size` cells. A footprint marks only where it starts
 * and ends on each row, and the rows are summed at the end, so its cost is its height and not its area.
 */
function countPhotos(index: PhotoIndex, box: Box, size: number): Int32Array {
  const [left, top, right] = box;
  const scale = size / (right - left);
  const counts = new Int32Array(size * size);
  const xs = new Float64Array(4);
  const ys = new Float64Array(4);
  index.search(box, (photo, shift) => {
    if (!index.counts(photo)) return;
    for (let k = 0; k < 4; k++) {
      xs[k] = (index.corners[8 * photo + 2 * k] + shift - left) * scale - 0.5;
      ys[k] = (index.corners[8 * photo + 2 * k + 1] - top) * scale - 0.5;
    }
    // Corners run clockwise on the map, so a row enters by an edge that rises and leaves by one that falls.
    for (let from = 0; from < 4; from++) {
      const to = (from + 1) % 4;
      const step = ys[to] < ys[from] ? 1 : -1;
      const slope = (xs[to] - xs[from]) / (ys[to] - ys[from]);
      const endRow = Math.min(size, Math.ceil(Math.max(ys[from], ys[to])));
      for (let row = Math.max(0, Math.ceil(Math.min(ys[from], ys[to]))); row < endRow; row++) {
        const column = Math.max(0, Math.ceil(xs[from] + (row - ys[from]) * slope));
        if (column < size) counts[row * size + column] += step;
      }
    }
  });
  for (let i = 0; i < counts.length; i++) if (i % size > 0) counts[i] += counts[i - 1];
  return counts;
}
