import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { lonLatToTile, tileToLonLat } from '../../shared/geo/tile-grid.ts';
import { tempFolder, testService } from '../support/service.ts';
import { geoTiffBytes } from '../support/terrain-files.ts';

const slope = (lon, lat) => 300 + 10_000 * (lon - 9.49) + 4000 * (lat - 54.19);
const coarse = [{ west: 9.49, north: 54.21, cellDeg: 0.0002, size: 100 }, slope];

async function opened(sheets, near = [9.495, 54.195, 9.505, 54.205]) {
  const service = testService();
  const files = sheets.map((sheet, i) => {
    const path = join(tempFolder(), `${i}.tif`);
    if (sheet) writeFileSync(path, geoTiffBytes(...sheet));
    return service.store.files.handle(path);
  });
  const relief = await service.call('relief.open', { files, unit: null, projection: null, near });
  async function pixelAt(kind, position) {
    const { x, y } = lonLatToTile(position, 14);
    const { bytes } = await service.resource(
      `relief/${relief.id}/${kind}/14/${Math.floor(x)}/${Math.floor(y)}`,
    );
    const [column, row] = [x, y].map((tiles) => Math.floor(tiles * 256));
    const [r, g, b, alpha] = inflateSync(bytes.subarray(41, -16)).subarray(
      (row % 256) * 1025 + 1 + (column % 256) * 4,
    );
    const centre = tileToLonLat({ z: 22, x: column + 0.5, y: row + 0.5 });
    return { centre, alpha, metres: r * 256 + g + b / 256 - 32_768 };
  }
  const elevations = (...groups) => service.call('relief.elevations', { id: relief.id, groups });
  return { service, relief, pixelAt, elevations };
}

test('a tile holds the true heights above a base that is under the site', async () => {
  const { relief, pixelAt } = await opened([coarse]);
  expect(relief.baseM).toBeLessThan(slope(9.495, 54.195));
  const { centre, metres } = await pixelAt('heights', [9.5, 54.2]);
  expect(relief.baseM + metres).toBeCloseTo(slope(...centre), 1);
  expect((await pixelAt('unknown', [9.5, 54.2])).alpha).toBe(0);
});

test('ground beyond the files is hatched, has no elevation, and is not put at sea level', async () => {
  const { pixelAt, elevations } = await opened([coarse]);
  for (const position of [
    [9.511, 54.2],
    [12, 54.2],
  ]) {
    expect((await pixelAt('unknown', position)).alpha).toBeGreaterThan(0);
    expect((await pixelAt('heights', position)).metres).toBe(0);
    expect(await elevations([position])).toEqual([[null]]);
  }
});

test('the finest file is used, and one that has gone is passed over', async () => {
  const fine = [{ west: 9.499, north: 54.201, cellDeg: 0.0001, size: 20 }, (lon, lat) => slope(lon, lat) + 5];
  const { elevations } = await opened([coarse, null, fine]);
  expect(
    await elevations([
      [9.5, 54.2],
      [9.505, 54.2],
    ]),
  ).toEqual([[expect.closeTo(445, 1), expect.closeTo(490, 1)]]);
});

test('files that know nothing of the site, or hold only zeros, give no relief', async () => {
  expect((await opened([coarse], [12, 54, 12.1, 54.1])).relief).toBeNull();
  expect((await opened([[coarse[0], () => 0]])).relief).toBeNull();
});

test('once closed, it knows no ground', async () => {
  const { service, relief, elevations } = await opened([coarse]);
  await service.call('relief.close', { id: relief.id });
  expect(await elevations([[9.5, 54.2]])).toEqual([[null]]);
});
