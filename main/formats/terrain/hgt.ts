import { course } from '../../../shared/geo/geodesy.ts';
import { lonNear } from '../../../shared/geo/tile-grid.ts';
import { badTerrain, elevationOrNaN, type Raster, type TerrainSource } from './raster.ts';

/** Rows and columns: three arc-seconds, one, and one with every other column left out as north of 50°. */
const shapes = [
  [1201, 1201],
  [3601, 3601],
  [3601, 1801],
];

/**
 * An SRTM tile: big-endian 16-bit metres from the north-west, with -32768 for a void. It has no header. Its name
 * gives the south-west corner, and its outer samples lie on the whole degrees, shared with the next tile.
 */
export function hgtRaster(source: TerrainSource): Raster {
  const { name } = source;
  const corner = /([NS])(\d\d)_?([EW])(\d{3})(?!\d)[^/]*$/i.exec(name);
  const signed = (letter: string, degrees: string) => (/[SW]/i.test(letter) ? -1 : 1) * Number(degrees);
  const [south, west] = corner ? [signed(corner[1], corner[2]), signed(corner[3], corner[4])] : [NaN, NaN];
  if (!(south >= -90 && south < 90 && west >= -180 && west < 180)) {
    throw badTerrain(name, 'has no position: an SRTM tile must keep its name, such as N44W072.hgt.');
  }
  const shape = shapes.find(([rows, columns]) => rows * columns * 2 === source.sizeBytes);
  if (!shape) {
    throw badTerrain(
      name,
      `is cut short, or is no SRTM tile: it has ${source.sizeBytes} bytes, not 2884802 or 25934402.`,
    );
  }
  const [height, width] = shape;
  const middle = south + 0.5;
  const [across, down] = [1 / (width - 1), 1 / (height - 1)];
  return {
    frame: { affine: [across, 0, west - across / 2, 0, -down, south + 1 + down / 2], system: 'EPSG:4326' },
    unitM: 1,
    name,
    width,
    height,
    blockRows: 1,
    zeroMayBeBlank: false,
    place: {
      toPixel: ([lon, lat]) => [
        (lonNear(lon, west) - west) * (width - 1) + 0.5,
        (south + 1 - lat) * (height - 1) + 0.5,
      ],
      toLonLat: ([column, row]) => [
        west + (column - 0.5) / (width - 1),
        south + 1 - (row - 0.5) / (height - 1),
      ],
      bounds: [west, south, west + 1, south + 1],
      pixelSizeM: Math.min(
        course([west, middle], [west + 1 / (width - 1), middle]).distanceM,
        course([west, middle], [west, middle + 1 / (height - 1)]).distanceM,
      ),
      warnings: [],
    },
    async read(window) {
      const rows = new DataView(await source.read(window.top * width * 2, window.height * width * 2));
      const metres = new Float32Array(window.width * window.height);
      for (let y = 0, i = 0; y < window.height; y++) {
        for (let x = 0; x < window.width; x++) {
          metres[i++] = elevationOrNaN(rows.getInt16((y * width + window.left + x) * 2));
        }
      }
      return metres;
    },
  };
}
