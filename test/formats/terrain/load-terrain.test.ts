import { zipSync } from 'fflate';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readGrid, samplerOf, windowOf } from '../../../main/formats/terrain/grid.ts';
import { loadTerrain } from '../../../main/formats/terrain/load-terrain.ts';
import { openTerrain } from '../../../main/formats/terrain/open-terrain.ts';
import { tempFolder } from '../../support/service.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';
import { geoTiffBytes, hgtBytes } from '../../support/terrain-files.ts';

function saved(name, bytes) {
  const path = join(tempFolder(), name);
  writeFileSync(path, bytes);
  return path;
}

const siteAt = (origin) => ({ features: [siteBuilder(origin).region(rectangle(-100, -100, 200, 200))] });
const load = (files, origin) =>
  loadTerrain(
    Object.entries(files).map((file) => saved(...file)),
    siteAt(origin),
  );
const sheet = { west: 9.49, north: 54.21, cellDeg: 0.0002, size: 100 };
const middle = [9.5, 54.2];
const slope = (lon, lat) => 100 + 5000 * (lon - 9.49) + 2000 * (lat - 54.19);

describe('SRTM', () => {
  // One metre for each sample east, and two for each north.
  const tile = hgtBytes(-72, -34, (lon, lat) => 1200 * (lon + 72) + 2400 * (lat + 34));

  test.each([
    ['S34W072.hgt', () => tile],
    ['s34w072.SRTMGL3.HGT', () => tile],
    ['S34W072.hgt.gz', () => gzipSync(tile, { level: 1 })],
    [
      'tiles.zip',
      () => zipSync({ 'a/S34W072.hgt': tile, '__MACOSX/a/._S34W072.hgt': new Uint8Array(9) }, { level: 0 }),
    ],
  ])('%s lies where its name says, and is interpolated', async (name, bytes) => {
    const terrain = await load({ [name]: bytes() }, [-71.75, -33.5]);
    expect(terrain.elevationM([-71.75, -33.5])).toBeCloseTo(1500, 3);
    expect(terrain.elevationM([-71.7501, -33.4999])).toBeCloseTo(1500.12, 3);
  });

  test('a void is unknown, and so is the ground that would be interpolated from it', async () => {
    const holed = Buffer.from(tile);
    holed.writeInt16BE(-32768, (600 * 1201 + 300) * 2);
    const terrain = await load({ 'S34W072.hgt': holed }, [-71.75, -33.5]);
    expect(terrain.elevationM([-71.7505, -33.5005])).toBeNaN();
    expect(terrain.elevationM([-71.751, -33.5])).toBeCloseTo(1498.8, 3);
  });

  test('two tiles join across the antimeridian', async () => {
    const files = {
      'S17E179.hgt': hgtBytes(179, -17, (lon) => 2000 + 1200 * (lon - 180)),
      'S17W180.hgt': hgtBytes(-180, -17, (lon) => 2000 + 1200 * (lon + 180)),
    };
    const terrain = await load(files, [180, -16.5]);
    for (const east of [-0.002, -0.0002, 0, 0.0002, 0.002]) {
      expect(terrain.elevationM([(east > 0 ? -180 : 180) + east, -16.5])).toBeCloseTo(2000 + 1200 * east, 2);
    }
  });

  test.each([
    ['hills.hgt', () => tile, 'must keep its name'],
    ['S34W072.hgt', () => tile.subarray(0, 2e6), 'cut short'],
    ['notes.zip', () => zipSync({ 'a.txt': new Uint8Array(3) }), 'holds no GeoTIFF'],
    ['S34W072.hgt.gz', () => gzipSync(tile.subarray(0, 9999)).subarray(0, 99), 'damaged'],
    ['field.kml', () => '<kml/>', 'is no GeoTIFF'],
    ['empty.tif', () => '', 'is empty'],
    ['half.tif', () => geoTiffBytes(sheet, slope).subarray(0, 30_000), 'cut short'],
    ['head.tif', () => geoTiffBytes(sheet, slope).subarray(0, 40), 'head.tif'],
  ])('%s is refused by name', async (name, bytes, fault) => {
    const refusal = await load({ [name]: bytes() }, middle).catch((error) => error);
    expect(refusal.kind).toBe('input');
    expect(refusal.message).toContain(name);
    expect(refusal.message).toContain(fault);
  });
});

describe('GeoTIFF', () => {
  test('values lie at the centres of cells, and outside the file there are none', async () => {
    const terrain = await load({ 'a.tif': geoTiffBytes(sheet, slope) }, [9.491, 54.2]);
    expect(terrain.elevationM([9.49123, 54.20045])).toBeCloseTo(slope(9.49123, 54.20045), 3);
    expect(terrain.elevationM([9.48999, 54.2])).toBeNaN();
  });

  test.each([0, -9999, -32767, 65535, -3.4e38, NaN])(
    'an undeclared blank of %d is no elevation',
    async (blank) => {
      const terrain = await load(
        { 'a.tif': geoTiffBytes(sheet, (lon) => (lon > 9.501 ? blank : 80)) },
        middle,
      );
      expect([terrain.elevationM(middle), terrain.elevationM([9.502, 54.2])]).toEqual([80, NaN]);
    },
  );

  test('the sea beside a shore is at zero', async () => {
    const terrain = await load(
      { 'a.tif': geoTiffBytes(sheet, (lon) => Math.max(0, 9000 * (9.5 - lon))) },
      middle,
    );
    expect(terrain.elevationM([9.502, 54.2])).toBe(0);
  });

  test('adjacent sheets meet without a step', async () => {
    const files = {
      'w.tif': geoTiffBytes(sheet, slope),
      'e.tif': geoTiffBytes({ ...sheet, west: 9.51 }, slope),
    };
    const terrain = await load(files, [9.51, 54.2]);
    for (const lon of [9.50995, 9.51, 9.51005])
      expect(terrain.elevationM([lon, 54.2])).toBeCloseTo(slope(lon, 54.2), 3);
  });

  test('the finer file wins, unless the two disagree as two datums would', async () => {
    const fine = (metres) =>
      geoTiffBytes({ west: 9.499, north: 54.201, cellDeg: 0.00002, size: 100 }, () => metres);
    const coarse = geoTiffBytes(sheet, () => 100);
    const terrain = await load({ 'coarse.tif': coarse, 'fine.tif': fine(103) }, middle);
    expect([terrain.elevationM(middle), terrain.elevationM([9.503, 54.2])]).toEqual([103, 100]);
    await expect(load({ 'coarse.tif': coarse, 'fine.tif': fine(144) }, middle)).rejects.toThrow(
      'differ by 44 m',
    );
  });

  test('a file that is replaced is read again', async () => {
    const path = saved(
      'a.tif',
      geoTiffBytes(sheet, () => 50),
    );
    await loadTerrain([path], siteAt(middle));
    writeFileSync(
      path,
      geoTiffBytes({ ...sheet, size: 101 }, () => 70),
    );
    expect((await loadTerrain([path], siteAt(middle))).elevationM(middle)).toBe(70);
  });
});

describe('the window', () => {
  const flat = hgtBytes(9, 54, () => 7);

  test('holds the site and the way round its zones, and no more', async () => {
    const { at, region, noFly } = siteBuilder([9.5, 54.5]);
    const features = [
      region(rectangle(0, 0, 200, 200)),
      noFly(rectangle(50, 100, 20, 2000)),
      noFly(rectangle(-9000, 0, 99, 99)),
    ];
    const terrain = await loadTerrain([saved('N54E009.hgt', flat)], { features });
    const elevations = [
      [-350, -350],
      [60, 2120],
      [0, -1500],
      [-8000, 0],
    ].map((point) => terrain.elevationM(at(point)));
    expect(elevations).toEqual([7, 7, NaN, NaN]);
  });

  test('keeps a mast when it is too large to hold cell by cell', async () => {
    const mast = [9.5001, 54.2001];
    const bytes = geoTiffBytes(sheet, (lon, lat) =>
      Math.hypot(lon - mast[0], lat - mast[1]) < 1e-6 ? 90 : 40,
    );
    const file = await openTerrain(saved('a.tif', bytes));
    const grid = await readGrid(file.rasters[0], windowOf(file.rasters[0], [9, 54, 10, 55]), 400);
    await file.close();
    expect(grid.step).toBe(5);
    expect(samplerOf(grid, 0.001)([9.5005, 54.2005])).toBeCloseTo(90, 3);
  });
});
