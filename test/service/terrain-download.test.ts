import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { loadTerrain } from '../../main/formats/terrain/load-terrain.ts';
import { packTerrain, unpackTerrain } from '../../main/service/carried-terrain.ts';
import { nameOf, squaresUnder } from '../../main/tiles/terrain/copernicus.ts';
import { lonNear } from '../../shared/geo/tile-grid.ts';
import { documentSchema } from '../../shared/project.ts';
import { copernicusTile, startCopernicus } from '../support/copernicus.ts';
import { hasGdal } from '../support/gdal.ts';
import { testService } from '../support/service.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';

function siteAt(origin, sideM = 400) {
  return { features: [siteBuilder(origin).region(rectangle(-sideM / 2, -sideM / 2, sideM, sideM))] };
}

async function setUp(tiles) {
  const server = await startCopernicus(tiles);
  vi.stubEnv('RINGROUTE_TERRAIN_URL', `${server.url}/`);
  onTestFinished(() => (server.stop(), void vi.unstubAllEnvs()));
  const service = testService();
  const progress = [];
  service.onEvent((_, payload) => progress.push(payload));
  const download = (site) => service.call('terrain.download', { id: 'one', site, settings: {} });
  const groundOf = ({ file }, site) => loadTerrain([service.store.files.path(file)], site);
  const hasKeptAny = () => existsSync(join(service.dataDir, 'terrain'));
  return { server, service, progress, download, groundOf, hasKeptAny };
}

test('names tiles by their south-west corner, in every quarter of the world', () => {
  const names = (bounds) => squaresUnder(bounds).map(nameOf);
  expect(names([-0.1, -0.1, 0.1, 0.1])).toEqual(['S01 W001', 'S01 E000', 'N00 W001', 'N00 E000']);
  expect(names([179.9, -17, 180.1, -16.5])).toEqual(['S17 E179', 'S17 W180']);
  expect(names([-180.1, 65.2, -179.9, 65.3])).toEqual(['N65 E179', 'N65 W180']);
});

test('estimates, and refuses an empty or far-flung site, with no request', async () => {
  const { server, service, download } = await setUp({});
  const estimate = await service.call('terrain.estimate', { site: siteAt([6.1, 45.9]), settings: {} });
  expect(estimate.sizeBytes).toBe(1024 * 1024 * 3);
  await expect(download({ features: [] })).rejects.toThrow('Draw or import the site first.');
  await expect(download(siteAt([6, 45], 300_000))).rejects.toThrow('spread too widely');
  vi.stubEnv('RINGROUTE_TERRAIN_URL', 'off');
  await expect(download(siteAt([6.1, 45.9]))).rejects.toThrow('RINGROUTE_TERRAIN_URL is set');
  expect(server.requests).toEqual([]);
});

describe.skipIf(!hasGdal)('downloading terrain', () => {
  /** So steep that half a cell's shift is metres. Interpolation is exact on a plane. */
  const slope =
    ([lon0, lat0]) =>
    (lon, lat) =>
      2000 + 20_000 * (lonNear(lon, lon0) - lon0) + 25_000 * (lat - lat0);
  /** Rough, so that it takes room. It lies across two blocks. */
  const hills = (lon, lat) => 900 + 200 * Math.sin(lon * 300) * Math.cos(lat * 400);
  const inland = [20.853, 72.5];
  const site = siteAt(inland);
  let tiles;
  beforeAll(() => {
    tiles = {
      N72_00_E020: copernicusTile(
        { west: 20, south: 72, columns: 1200, overviews: 'AUTO' },
        [20.6, 72.1, 21, 72.9],
        hills,
      ),
    };
  });

  /** Every 7 m over the site, and on the seams' very lines. */
  function worstErrorM(terrain, origin, metres) {
    const { at } = siteBuilder(origin);
    const steps = Array.from({ length: 61 }, (_, i) => (i - 30) * 7);
    const places = steps.flatMap((x) => steps.map((y) => at([x, y])));
    return Math.max(...places.map((place) => Math.abs(terrain.elevationM(place) - metres(...place))));
  }

  test('fetches only the blocks under the site, and keeps their very samples', async () => {
    const { server, service, progress, download, groundOf } = await setUp(tiles);
    const got = await download(site);
    expect(server.requests).toHaveLength(3);
    expect(server.sentBytes).toBeLessThan(tiles.N72_00_E020.length / 2);
    expect(progress.at(-1)).toEqual({
      id: 'one',
      receivedBytes: server.sentBytes,
      sizeBytes: server.sentBytes,
    });
    const { elevationM, warnings } = await groundOf(got, site);
    for (const column of [1022, 1023, 1024, 1025]) {
      const sample = [20 + column / 1200, 72.5];
      expect(elevationM(sample)).toBeCloseTo(hills(...sample), 3);
    }
    expect([got.gaps, warnings]).toEqual([[], []]);
    const [sheet] = await service.call('terrain.describe', { file: got.file, unit: null });
    expect(sheet.credit).toContain('© DLR e.V.');
  });

  test('four tiles meet with no step, where the longitude step changes', async () => {
    const [origin, patch] = [
      [7, 70],
      [6.9, 69.97, 7.1, 70.03],
    ];
    const tile = (west, south, columns) => copernicusTile({ west, south, columns }, patch, slope(origin));
    const corner = {
      N69_00_E006: tile(6, 69, 1800),
      N69_00_E007: tile(7, 69, 1800),
      N70_00_E006: tile(6, 70, 1200),
      N70_00_E007: tile(7, 70, 1200),
    };
    const { download, groundOf } = await setUp(corner);
    const whole = await groundOf(await download(siteAt(origin)), siteAt(origin));
    expect(worstErrorM(whole, origin, slope(origin))).toBeLessThan(0.01);

    delete corner.N70_00_E007;
    const got = await download(siteAt(origin));
    const { elevationM } = await groundOf(got, siteAt(origin));
    expect(got.gaps).toEqual(['N70 E007']);
    expect(elevationM([7.002, 70.001])).toBeNaN();
    expect(elevationM([6.998, 70.001])).toBeCloseTo(slope(origin)(6.998, 70.001), 2);
  });

  test('a site across the antimeridian has ground on both sides', async () => {
    const origin = [180, -80.5];
    const tile = (west, lon) =>
      copernicusTile(
        { west, south: -81, columns: 720 },
        [lon - 0.11, -80.53, lon + 0.11, -80.47],
        slope(origin),
      );
    const { download, groundOf } = await setUp({
      S81_00_E179: tile(179, 180),
      S81_00_W180: tile(-180, -180),
    });
    const terrain = await groundOf(await download(siteAt(origin)), siteAt(origin));
    expect(worstErrorM(terrain, origin, slope(origin))).toBeLessThan(0.01);
  });

  test('a site may grow by a kilometre; past that the ground is unknown until it is fetched again', async () => {
    const { download, groundOf } = await setUp(tiles);
    const { at } = siteBuilder(inland);
    const [first, grown] = [await download(site), siteAt(inland, 6000)];
    const { elevationM } = await groundOf(first, grown);
    expect(elevationM(at([1500, 1500]))).toBeGreaterThan(600);
    expect(elevationM(at([2900, 0]))).toBeNaN();
    const second = await download(grown);
    expect((await groundOf(second, grown)).elevationM(at([2900, 0]))).toBeGreaterThan(600);
    expect((await groundOf(first, grown)).elevationM(at([2900, 0]))).toBeNaN();
  });

  test('it travels in the project file, with its credit', async () => {
    const { service, download, groundOf } = await setUp(tiles);
    const got = await download(site);
    const document = documentSchema.parse({ site, settings: {}, terrain: [got.file] });
    const { terrain } = await packTerrain(service.store.files, document);
    const other = testService();
    const sent = { document, planned: null, exported: [], notices: [], terrain };
    const [file] = (await unpackTerrain(other.store.files, other.dataDir, sent)).document.terrain;
    const there = await loadTerrain([other.store.files.path(file)], site);
    expect(there.elevationM(inland)).toBeCloseTo((await groundOf(got, site)).elevationM(inland), 6);
    expect((await other.call('terrain.describe', { file, unit: null }))[0].credit).toContain('Copernicus');
  });

  test('a server that ignores Range is asked once, and gives the same terrain', async () => {
    const { server, service, download } = await setUp(tiles);
    const bytesOf = ({ file }) => readFileSync(service.store.files.path(file));
    const ranged = bytesOf(await download(site));
    server.requests.length = 0;
    server.answer = (response, { file }) => response.end(file);
    expect(bytesOf(await download(site)).equals(ranged)).toBe(true);
    expect(server.requests).toHaveLength(1);
  });

  test.each([
    ['no tile', [30.5, 72.5]],
    ['only sea in its tile', [20.2, 72.5]],
  ])('a site with %s is refused, not taken as zero', async (_, origin) => {
    const { download, hasKeptAny } = await setUp(tiles);
    await expect(download(siteAt(origin))).rejects.toThrow(/no land here \(N72 E0[23]0\)/);
    expect(hasKeptAny()).toBe(false);
  });

  test('a tile of another place is refused', async () => {
    const { download } = await setUp({ N72_00_E030: tiles.N72_00_E020 });
    await expect(download(siteAt([30.5, 72.5]))).rejects.toThrow('sends another place than N72 E030');
  });

  const afterHeader = (answer) => (response, part) => part.first > 0 && answer(response, part);
  const withHeaders = (change) =>
    afterHeader((response, { body, headers }) =>
      response.writeHead(206, { ...headers, ...change }).end(body),
    );
  test.each([
    ['no connection', (response) => response.destroy(), 'cannot be reached'],
    ['a refusal', (response) => response.writeHead(403).end(), 'HTTP 403'],
    ['a sign-in page', (response) => response.end('<html>Sign in</html>'), 'sign-in page'],
    ['an error half way', afterHeader((response) => response.writeHead(503).end()), 'HTTP 503'],
    [
      'a tile that goes half way',
      afterHeader((response) => response.writeHead(404).end()),
      'changed the file',
    ],
    ['a newer file half way', withHeaders({ ETag: '"2"' }), 'changed the file'],
    ['another range', withHeaders({ 'Content-Range': 'bytes 0-9/99999999' }), 'another part'],
    [
      'a dropped connection',
      afterHeader((response, { body, headers }) => {
        response.writeHead(206, headers).write(body.subarray(0, 999), () => response.destroy());
        return true;
      }),
      'broke off',
    ],
    [
      'a short block',
      afterHeader((response, { body, headers }) =>
        response.writeHead(206, { ...headers, 'Content-Length': 999 }).end(body.subarray(0, 999)),
      ),
      'broke off',
    ],
    [
      'a block of zeros',
      afterHeader((response, { body, headers }) =>
        response.writeHead(206, headers).end(Buffer.alloc(body.length)),
      ),
      'damaged',
    ],
    [
      'a block with a changed byte',
      afterHeader((response, { body, headers }) =>
        response.writeHead(206, headers).end(body.map((byte, i) => (i === 5000 ? ~byte : byte))),
      ),
      'damaged',
    ],
    [
      'half a whole file',
      (response, { file }) => response.end(file.subarray(0, file.length >> 1)),
      'cut short',
    ],
  ])('%s leaves nothing behind', async (_, answer, message) => {
    const { server, download, hasKeptAny } = await setUp(tiles);
    server.answer = answer;
    await expect(download(site)).rejects.toThrow(message);
    expect(hasKeptAny()).toBe(false);
  });

  test('cancelling ends the request and keeps nothing', async () => {
    const { server, service, download, hasKeptAny } = await setUp(tiles);
    const closed = new Promise((resolve) => {
      server.answer = afterHeader((response) => {
        void service.call('terrain.cancelDownload', { id: 'one' });
        return response.on('close', resolve);
      });
    });
    await expect(download(site)).rejects.toMatchObject({ kind: 'cancelled' });
    await closed;
    expect([server.requests.length, hasKeptAny()]).toEqual([2, false]);
  });
});
