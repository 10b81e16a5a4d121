import { copyFileSync, mkdtempSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { encodePng } from '../../main/formats/raster/png.ts';
import { seededRandom } from '../../main/planning/routing/random.ts';
import { openOrthophoto } from '../../main/tiles/orthophoto/orthophoto.ts';
import { patchCache } from '../../main/tiles/orthophoto/patch-cache.ts';
import { lonLatToTile } from '../../shared/geo/tile-grid.ts';
import { gdal, hasGdal } from '../support/gdal.ts';
import { pixelsOf } from '../support/map-files.ts';
import { mapService } from './support.ts';

/** Four quarters, of which the last is empty. Far from its zone's middle, so it lies askew on the map. */
const sidePx = 2100;
const [red, green, blue, empty] = [
  [220, 30, 30, 255],
  [30, 200, 30, 255],
  [30, 30, 220, 255],
  [0, 0, 0, 0],
];
const quarters = [red, green, blue, empty];

describe.skipIf(!hasGdal)('an orthophoto', () => {
  let folder;
  let original;
  /** By GDAL: 3 pixels from where the quarters meet, then the middle of each quarter. */
  let nearCross;
  let middles;

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'ringroute-ortho-'));
    const [png, small] = ['a.png', 'a.tif'].map((name) => join(folder, name));
    writeFileSync(png, await encodePng(Uint8Array.from(quarters.flat()), 2, 2));
    const around = (px) =>
      `-a_srs EPSG:25832 -a_ullr ${[-px, px, px, -px].map((d, i) => (i % 2 ? 6e6 : 8e5) + d / 10).join(' ')}`.split(
        ' ',
      );
    const cornersAt = (px) => {
      gdal('gdal_translate', around(px), png, small);
      const [nw, sw, se, ne] = JSON.parse(gdal('gdalinfo', '-json', small)).wgs84Extent.coordinates[0];
      return [nw, ne, sw, se];
    };
    [nearCross, middles] = [cornersAt(3), cornersAt(sidePx / 4)];
    original = join(folder, 'original.tif');
    gdal('gdal_translate', around(sidePx / 2), '-outsize', sidePx, sidePx, '-co', 'TILED=YES', png, original);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  let count = 0;
  function savedAs(options) {
    const path = join(folder, `${++count}.tif`);
    gdal('gdal_translate', options.split(' '), original, path);
    return path;
  }

  async function open(path, cache = patchCache()) {
    const source = await openOrthophoto(path, cache);
    onTestFinished(source.close);
    return source;
  }

  async function colourAt(read, position, z) {
    const { x, y } = lonLatToTile(position, z);
    const png = await read({ z, x: Math.floor(x), y: Math.floor(y) });
    return pixelsOf(png)(Math.floor((x % 1) * 256), Math.floor((y % 1) * 256));
  }

  async function expectQuarters(read, positions, z, expected = quarters, tolerance = 1) {
    for (const [index, position] of positions.entries()) {
      const found = await colourAt(read, position, z);
      const error = Math.max(...found.map((value, band) => Math.abs(value - expected[index][band])));
      expect(error, `quarter ${index} at zoom ${z} is ${found}`).toBeLessThanOrEqual(tolerance);
    }
  }

  test('is drawn by the service’s thread where GDAL puts it, near and far', async () => {
    const maps = mapService();
    const layer = await maps.addFile(original);
    expect(layer.tileSet).toMatchObject({ kind: 'raster', minZoom: 13, maxZoom: 20 });
    await expectQuarters((tile) => maps.tile(layer, tile), nearCross, 20);
    await expectQuarters((tile) => maps.tile(layer, tile), middles, 13);
    expect(await maps.tile(layer, { z: 15, x: 0, y: 0 })).toBeNull();

    const cut = join(folder, 'cut.tif');
    copyFileSync(original, cut);
    truncateSync(cut, statSync(cut).size - 1000);
    await expect(maps.addFile(cut)).rejects.toThrow('cut.tif is cut short.');
    truncateSync(cut, 20);
    await expect(maps.addFile(cut)).rejects.toThrow(/^cut.tif is damaged/);
  });

  const small = '-outsize 300 300';
  const bright = [[255, 0, 0, 255], [0, 228, 0, 255], [0, 0, 255, 255], empty];
  test.each([
    ['rows, LZW', `${small} -co COMPRESS=LZW -co PREDICTOR=2`],
    [
      'bands apart, big-endian BigTIFF',
      `${small} -co INTERLEAVE=BAND -co ENDIANNESS=BIG -co BIGTIFF=YES -co COMPRESS=DEFLATE`,
    ],
    ['Zstandard', `${small} -co COMPRESS=ZSTD -co TILED=YES`],
    ['a no-data value', `${small} -b 1 -b 2 -b 3 -a_nodata 0`],
    ['cloud-optimised JPEG with a mask', '-outsize 1100 1100 -of COG -co COMPRESS=JPEG', quarters, 4],
    ['16 bits, stretched', `${small} -ot UInt16 -scale 0 255 0 4000`, bright, 2],
    [
      'one band of floats',
      `${small} -b 1 -ot Float32 -a_nodata 0`,
      [[255, 255, 255, 255], [0, 0, 0, 255], [0, 0, 0, 255], empty],
    ],
  ])('saved as %s', async (_, options, expected, tolerance) => {
    const { read } = await open(savedAs(options));
    await expectQuarters(read, middles, 15, expected, tolerance);
  });

  test('reads only the blocks under a tile, and an overview from afar', async () => {
    const blocks = [];
    const { read } = await open(savedAs('-of COG -co BLOCKSIZE=256 -co COMPRESS=NONE'), (key, readBlock) => {
      blocks.push(key);
      return readBlock();
    });
    for (const z of [20, 15]) {
      blocks.length = 0;
      await colourAt(read, middles[0], z);
      expect(blocks.length).toBeLessThanOrEqual(9);
    }
  });

  test('our LZW decoder gives what was stored, through full tables and long runs', async () => {
    const random = seededRandom(1);
    const noise = Uint8Array.from({ length: 200 * 200 * 4 }, (_, i) => (i > 1e5 ? 255 : random() * 256));
    const png = join(folder, 'noise.png');
    writeFileSync(png, await encodePng(noise, 200, 200));
    const tiles = [];
    for (const storage of ['COMPRESS=NONE', 'COMPRESS=LZW -co BLOCKYSIZE=190']) {
      const path = join(folder, `${++count}.tif`);
      gdal('gdal_translate', `-a_srs EPSG:3857 -a_ullr 0 0 30 -30 -co ${storage}`.split(' '), png, path);
      tiles.push(await (await open(path)).read({ z: 20, x: 2 ** 19, y: 2 ** 19 }));
    }
    expect(pixelsOf(tiles[0])(100, 190)).toEqual([255, 255, 255, 255]);
    expect(Buffer.compare(tiles[0], tiles[1])).toBe(0);
  });

  test('an elevation model is not mistaken for loaded terrain', async () => {
    expect((await open(savedAs(`${small} -b 1 -ot Int16`))).warning).toMatch(/picture only/);
  });

  test('says what to do about a compression that it cannot read', async () => {
    await expect(open(savedAs(`${small} -co COMPRESS=LZMA`))).rejects.toThrow(/Save it with Deflate/);
  });
});
