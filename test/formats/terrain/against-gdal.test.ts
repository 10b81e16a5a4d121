import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cellCentre, readGrid } from '../../../main/formats/terrain/grid.ts';
import { loadTerrain } from '../../../main/formats/terrain/load-terrain.ts';
import { openTerrain } from '../../../main/formats/terrain/open-terrain.ts';
import { flyRoute } from '../../../main/planning/flights/fly-route.ts';
import { parseSettings } from '../../../shared/settings.ts';
import { hasGdal } from '../../support/gdal.ts';
import { clearanceRange, gridRoute, jobWith } from '../../support/jobs.ts';
import { tempFolder } from '../../support/service.ts';
import { hasSharedData, sharedPath } from '../../support/shared-data.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';
import { geoTiffBytes } from '../../support/terrain-files.ts';

const siteAt = (origin) => ({ features: [siteBuilder(origin).region(rectangle(-100, -100, 200, 200))] });

describe.skipIf(!hasGdal)('files as GDAL writes them', () => {
  const denver = [-105, 39.7];
  const [blank, beside] = [
    [-104.9962, 39.7],
    [-105.002, 39.701],
  ];
  const slope = (lon, lat) => 1600 + 9000 * (lon + 105) + 4000 * (lat - 39.7);

  /** The slope, with no data east of the site, through one GDAL program. */
  async function through(command, settings = {}) {
    const [from, to] = ['from.tif', 'to.tif'].map((name) => join(folder, name));
    const sheet = { west: -105.0064, north: 39.7064, cellDeg: 0.0001, size: 128 };
    writeFileSync(
      from,
      geoTiffBytes(sheet, (lon, lat) => (lon > -104.9968 ? NaN : slope(lon, lat))),
    );
    const [program, ...options] = command.split(' ');
    execFileSync(program, [...options, '-q', from, to], { stdio: 'pipe' });
    return loadTerrain([to], siteAt(denver), parseSettings(settings));
  }
  let folder;
  test.beforeEach(() => void (folder = tempFolder()));

  const warp = 'gdalwarp -r bilinear -srcnodata nan';
  test.each([
    `${warp} -t_srs EPSG:32613 -dstnodata -9999 -co COMPRESS=LZW -co PREDICTOR=3`,
    `${warp} -t_srs EPSG:3857 -dstnodata 1234.56 -co COMPRESS=ZSTD -co BIGTIFF=YES`,
    `${warp} -t_srs EPSG:5070 -dstalpha -dstnodata None -wo INIT_DEST=5`,
    `${warp} -t_srs EPSG:32613 -tr 0.25 0.25 -te 499700 4394400 500400 4394600 -of COG -co COMPRESS=DEFLATE -co ZLEVEL=1`,
    'gdal_translate -a_nodata nan -co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=32 -co SPARSE_OK=YES',
    'gdal_translate -a_nodata nan -co COMPRESS=LERC',
    'gdal_translate -co ENDIANNESS=BIG -ot Float64',
    'gdal_translate -co COMPRESS=DEFLATE -co PREDICTOR=2 -ot Float64',
    'gdal_translate -co COMPRESS=ZSTD -co PREDICTOR=3 -ot Float64 -co TILED=YES -co BLOCKXSIZE=48 -co BLOCKYSIZE=48',
    'gdal_translate -co ENDIANNESS=BIG -co COMPRESS=LZW -co PREDICTOR=2',
    'gdal_translate -co ENDIANNESS=BIG -co COMPRESS=LZW -co PREDICTOR=2 -ot Int16 -a_nodata 0 -scale 1500 1700 0 20000 -a_scale 0.01 -a_offset 1500',
    `${warp} -t_srs EPSG:32613 -dstalpha -dstnodata None -co COMPRESS=DEFLATE -co PREDICTOR=3`,
    `${warp} -t_srs EPSG:32613 -dstnodata -9999 -of AAIGrid`,
    'gdal_translate -of AAIGrid -a_nodata nan',
    'gdal_translate -of XYZ -co ADD_HEADER_LINE=YES -co COLUMN_SEPARATOR=, -co DECIMAL_PRECISION=6',
    'gdal_translate -co COMPRESS=DEFLATE -co PREDICTOR=2 -mo AREA_OR_POINT=Point',
    'gdal_translate -scale 1500 1700 0 20000 -a_scale 0.01 -a_offset 1500',
    'gdal_translate -scale 1500 1700 0 20000 -a_scale 0.01 -a_offset 1500 -a_srs EPSG:4326+5773',
    'gdal_translate -scale 0 3048 0 10000 -a_srs EPSG:4269+6360',
  ])('%s', async (command) => {
    const terrain = await through(command);
    expect(terrain.elevationM(beside)).toBeCloseTo(slope(...beside), 0.8);
    expect(terrain.elevationM(blank)).toBeNaN();
  });

  test('a map in feet must be told the unit of its elevations', async () => {
    const statePlane = `${warp} -overwrite -t_srs EPSG:2232`;
    await expect(through(statePlane)).rejects.toThrow('terrain.unit');
    const inFeet = await through(statePlane, { terrain: { unit: 'ft' } });
    expect(inFeet.elevationM(beside)).toBeCloseTo(slope(...beside) * 0.3048, 1);
  });

  test.each([
    ['gdal_translate -ot Byte -b 1 -b 1 -b 1', 'colour picture'],
    ['gdaldem hillshade', 'grey picture'],
    ['gdal_translate -a_srs EPSG:4326+5715', 'depths'],
    ['gdal_translate -co PROFILE=BASELINE', 'no position'],
  ])('%s is refused', async (command, fault) => {
    await expect(through(command)).rejects.toThrow(fault);
  });
});

describe.skipIf(!hasGdal || !hasSharedData).each([
  ['marburg_wgs84.tif', [8.683, 50.84], ''],
  ['noisiel_lambert93.tif', [2.6156, 48.8525], ''],
  ['N44W072.hgt.zip', [-71.31, 44.26], '/vsizip/'],
])('the sample %s', (name, origin, gdalPrefix) => {
  const path = sharedPath(`samples/terrain/${name}`);

  test('gives the elevations that gdallocationinfo does', async () => {
    const file = await openTerrain(path);
    const [raster] = file.rasters;
    const [left, top] = raster.place.toPixel(origin).map(Math.floor);
    const grid = await readGrid(raster, { left, top, width: 1, height: 1 }, 1);
    await file.close();
    const centres = Array.from({ length: 25 }, (_, i) => cellCentre(grid, i % 5, -Math.floor(i / 5)));
    const input = centres.map((centre) => centre.join(' ')).join('\n');
    const source = gdalPrefix ? `${gdalPrefix}${path}/N44W072.hgt` : path;
    const expected = execFileSync('gdallocationinfo', ['-wgs84', '-valonly', source], {
      input,
      encoding: 'utf8',
    });
    const terrain = await loadTerrain([path], siteAt(origin));
    expect(centres.map(terrain.elevationM)).toEqual(
      expected
        .trim()
        .split('\n')
        .map((m) => expect.closeTo(Number(m), 2)),
    );
  });

  test('is followed within the tolerance along every leg and corner', async () => {
    const terrain = await loadTerrain([path], siteAt(origin));
    const job = jobWith({ terrain: { follow: true } }, { terrain, origin });
    const [lowM, highM] = clearanceRange(job, flyRoute(job, gridRoute({ spacingM: 60 })));
    expect(lowM).toBeGreaterThan(60);
    expect(highM).toBeLessThan(65);
  });
});
