import { writeArrayBuffer } from 'geotiff';

/** A three-second SRTM tile whose sample at [lon, lat] is `metres(lon, lat)`. */
export function hgtBytes(west, south, metres) {
  const bytes = Buffer.alloc(1201 * 1201 * 2);
  for (let row = 0, at = 0; row <= 1200; row++) {
    for (let column = 0; column <= 1200; column++, at += 2) {
      bytes.writeInt16BE(Math.round(metres(west + column / 1200, south + 1 - row / 1200)), at);
    }
  }
  return bytes;
}

/** A GeoTIFF in WGS 84 degrees, of `size` cells square, whose cell centred on [lon, lat] is `metres(lon, lat)`. */
export function geoTiffBytes({ west, north, cellDeg, size }, metres) {
  const values = Float32Array.from({ length: size * size }, (_, i) =>
    metres(west + ((i % size) + 0.5) * cellDeg, north - (Math.floor(i / size) + 0.5) * cellDeg),
  );
  const tags = {
    width: size,
    height: size,
    BitsPerSample: [32],
    SampleFormat: [3],
    ModelPixelScale: [cellDeg, cellDeg, 0],
    ModelTiepoint: [0, 0, 0, west, north, 0],
    GTModelTypeGeoKey: 2,
    GeographicTypeGeoKey: 4326,
  };
  return Buffer.from(writeArrayBuffer(values, tags));
}

/** The centres of a square of cells, row by row from the north, with `metres(x, y)` at each. */
function cellsOf({ west, north, cell, size }, metres) {
  return Array.from({ length: size }, (_, row) =>
    Array.from({ length: size }, (_, column) => {
      const [x, y] = [west + (column + 0.5) * cell, north - (row + 0.5) * cell];
      return [x, y, metres(x, y)];
    }),
  );
}

export function asciiGridText(sheet, metres) {
  const { west, north, cell, size } = sheet;
  const header = {
    ncols: size,
    nrows: size,
    xllcorner: west,
    yllcorner: north - size * cell,
    cellsize: cell,
    NODATA_value: -9999,
  };
  const rows = cellsOf(sheet, metres).map((row) => row.map(([, , z]) => z));
  return [...Object.entries(header), ...rows].map((line) => `${line.join(' ')}\n`).join('');
}

export function xyzText(sheet, metres) {
  return cellsOf(sheet, metres)
    .flat()
    .map((point) => `${point.join(' ')}\n`)
    .join('');
}
