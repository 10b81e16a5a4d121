import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { migrate } from '../../main/store/migrations.ts';
import { openDatabase } from '../../main/store/sqlite.ts';
import { sourceAt, tileUrl } from '../../main/tiles/online/address.ts';
import { openTileCache } from '../../main/tiles/online/tile-cache.ts';
import { tileMigrations } from '../../main/tiles/online/tile-database.ts';
import { countTiles, tilesWithin } from '../../shared/geo/tile-grid.ts';
import { plainTile, startTileServer } from '../support/map-files.ts';
import { tempFolder } from '../support/service.ts';
import { mapService } from './support.ts';

const kiel = { z: 10, x: 540, y: 327 };
const farm = [10.1, 54.3, 10.12, 54.31];
let server;
let outside;

// Whatever the code under test does, nothing but our own server is ever called.
beforeEach(async () => {
  server = await startTileServer();
  outside = [];
  const { fetch } = globalThis;
  vi.stubGlobal('fetch', (url, options) => {
    if (new URL(url).origin === new URL(server.url).origin) return fetch(url, options);
    outside.push(String(url));
    return Promise.reject(new Error('Not our server.'));
  });
});
afterEach(() => {
  server.stop();
  vi.unstubAllGlobals();
  expect(outside).toEqual([]);
});

async function withLayer(rest = {}, dataDir = tempFolder()) {
  const maps = mapService(dataDir);
  const layer = await maps.addAddress(server.url, rest);
  const area = { layerId: layer.id, bounds: farm, maxZoom: 16 };
  const addArea = (change = {}) => maps.call('maps.addArea', { ...area, name: 'Farm', ...change });
  const save = async (change = {}) => maps.call('maps.downloadArea', { id: (await addArea(change)).id });
  return { maps, layer, area, addArea, save };
}

describe('viewing', () => {
  test('built-in maps start off, carry their credit, and only open aerial photos may be saved', async () => {
    const layers = await mapService().call('maps.layers', null);
    expect(layers.map(({ id, visible, whyNotSave }) => [id, visible, whyNotSave === null])).toEqual([
      ['usgs-imagery', false, true],
      ['ign-france', false, true],
      ['pdok-netherlands', false, true],
      ['basemap-austria', false, true],
      ['pnoa-spain', false, true],
      ['gsi-japan', false, false],
      ['sentinel-2', false, false],
      ['openstreetmap', false, false],
    ]);
    expect(layers.every(({ tileSet }) => tileSet.attribution.length > 0)).toBe(true);
  });

  test('a mirror takes the place of the built-in servers, and a value that is no address stops them', async () => {
    onTestFinished(() => void vi.unstubAllEnvs());
    const maps = mapService();
    await maps.call('maps.changeLayer', { id: 'pnoa-spain', visible: true });
    vi.stubEnv('RINGROUTE_MAPS_URL', new URL(server.url).origin);
    expect(await maps.tile({ id: 'pnoa-spain' }, kiel)).toEqual(server.tile);
    vi.stubEnv('RINGROUTE_MAPS_URL', 'off');
    expect(await maps.tile({ id: 'pnoa-spain' }, { ...kiel, x: 1 })).toBeNull();
    expect(server.requests.map(({ url }) => url)).toEqual(['/pnoa-spain/10/540/327']);
    expect(maps.events.at(-1).problem).toContain('RINGROUTE_MAPS_URL is set');
  });

  test('an area counts the tiles that the server lacks', async () => {
    const { save } = await withLayer();
    server.answer = ({ url }, response) =>
      url.startsWith('/16/') ? response.writeHead(404).end() : response.end(server.tile);
    expect((await save()).emptyTiles).toBe(countTiles(farm, 16, 16));
  });

  test('nothing is requested by adding, estimating, or for a layer that is off', async () => {
    const { maps, layer, area, addArea } = await withLayer();
    await maps.call('maps.estimateArea', area);
    const { id } = await addArea();
    await maps.call('maps.changeLayer', { id: layer.id, visible: false });
    expect(await maps.tile(layer, kiel)).toBeNull();
    await expect(maps.call('maps.downloadArea', { id })).rejects.toThrow('Switch on Own first.');
    expect(server.requests).toEqual([]);
  });

  test('a tile is fetched once, under our name, and is there after a restart with no network', async () => {
    const dataDir = tempFolder();
    const { maps, layer } = await withLayer({}, dataDir);
    expect([await maps.tile(layer, kiel), await maps.tile(layer, kiel)]).toEqual([server.tile, server.tile]);
    expect(server.requests.map(({ url }) => url)).toEqual(['/10/540/327.png']);
    expect(server.requests[0].headers['user-agent']).toMatch(/^Ringroute\//);
    expect(server.requests[0].headers['cache-control']).toBeUndefined();
    await maps.close();

    server.cut();
    const again = mapService(dataDir);
    expect(await again.tile(layer, kiel)).toEqual(server.tile);
    expect(await again.tile(layer, { ...kiel, x: 1 })).toBeNull();
    expect(await again.tile(layer, { ...kiel, x: 2 })).toBeNull();
    expect(server.requests).toHaveLength(2);
    expect(again.events).toMatchObject([{ problem: expect.stringMatching(/cannot be reached/) }]);
  });

  test('an old tile is shown at once, and replaced from the server', async () => {
    const { maps, layer } = await withLayer();
    await maps.tile(layer, kiel);
    const newer = await plainTile([0, 0, 0]);
    server.answer = (_, response) => response.end(newer);
    vi.setSystemTime(Date.now() + 8 * 86_400_000);
    onTestFinished(() => vi.useRealTimers());
    expect(await maps.tile(layer, kiel)).toEqual(server.tile);
    await expect.poll(() => maps.tile(layer, kiel)).toEqual(newer);
  });

  test('an old tile is asked for only if it has changed, and never with no-cache', async () => {
    const { maps, layer } = await withLayer();
    const validators = { etag: '"a"', 'last-modified': 'Mon, 01 Jan 2024 00:00:00 GMT' };
    server.answer = (_, response) => response.writeHead(200, validators).end(server.tile);
    await maps.tile(layer, kiel);
    server.answer = (_, response) => response.writeHead(304).end();
    vi.setSystemTime(Date.now() + 8 * 86_400_000);
    onTestFinished(() => vi.useRealTimers());
    await maps.tile(layer, kiel);
    const cache = openTileCache(join(maps.dataDir, 'tiles.sqlite'), () => Infinity);
    onTestFinished(cache.close);
    await expect.poll(() => cache.get(layer.id, kiel).freshUntil).toBeGreaterThan(Date.now());
    expect(await maps.tile(layer, kiel)).toEqual(server.tile);
    const [, { headers }, ...later] = server.requests;
    expect(headers).toMatchObject({
      'if-none-match': '"a"',
      'if-modified-since': validators['last-modified'],
    });
    expect([headers['cache-control'], headers.pragma, later]).toEqual([undefined, undefined, []]);
  });

  test.each([
    [429, () => ({ 'retry-after': '300' }), /no more requests until/],
    [503, () => ({ 'retry-after': new Date(Date.now() + 300_000).toUTCString() }), /no more requests until/],
    [200, () => ({ 'x-blocked': 'Access denied' }), /has blocked/],
  ])('an answer of %i that asks for quiet is not stored, and is obeyed', async (status, headers, message) => {
    const { maps, layer, save } = await withLayer();
    server.answer = (_, response) => response.writeHead(status, headers()).end(server.tile);
    expect(await maps.tile(layer, kiel)).toBeNull();
    expect(maps.events[0].problem).toMatch(message);
    server.answer = null;
    onTestFinished(() => vi.useRealTimers());
    vi.setSystemTime(Date.now() + 200_000);
    await maps.call('maps.changeLayer', { id: layer.id, visible: true });
    expect(await maps.tile(layer, kiel)).toBeNull();
    await expect(save()).rejects.toThrow(/no more requests until/);
    expect(server.requests).toHaveLength(1);
    vi.setSystemTime(Date.now() + 500_000);
    expect(await maps.tile(layer, kiel)).toEqual(server.tile);
  });

  test('a cache of the first version keeps its tiles, and asks again for OpenStreetMap’s', () => {
    const path = join(tempFolder(), 'tiles.sqlite');
    const old = openDatabase(path);
    migrate(old, tileMigrations.slice(0, 1));
    old.exec(`INSERT INTO tiles VALUES (1, 'own', 10, 540, 327, 1, 99, 0), (2, 'openstreetmap', 10, 540, 327, 1, 99, 0);
      INSERT INTO images VALUES (1, x'07'), (2, x'08')`);
    old.close();
    const cache = openTileCache(path, () => Infinity);
    onTestFinished(cache.close);
    expect(cache.get('own', kiel)).toMatchObject({ bytes: Buffer.from([7]), freshUntil: 99 });
    expect(cache.get('openstreetmap', kiel).freshUntil).toBe(0);
  });

  test.each([
    [200, '<html>Sign in</html>', /not a map image/],
    [403, '', /refuses access \(HTTP 403\)/],
    [429, '', /fewer requests/],
    [500, '', /HTTP 500/],
  ])('an answer of %i %s is explained and never stored', async (status, body, message) => {
    const { maps, layer } = await withLayer({ url: `${server.url}?key=secret` });
    server.answer = (_, response) => response.writeHead(status).end(body);
    expect(await maps.tile(layer, kiel)).toBeNull();
    expect(maps.events[0].problem).toMatch(message);
    expect(maps.events[0].problem).not.toContain('secret');
    server.answer = null;
    await maps.call('maps.changeLayer', { id: layer.id, visible: true });
    expect(await maps.tile(layer, kiel)).toEqual(server.tile);
  });

  test('past the cap the least recently viewed go, and saved areas stay', async () => {
    const { maps, layer, save } = await withLayer();
    const saved = await save({ maxZoom: 5 });
    const capBytes = Math.round(3.5 * server.tile.length);
    await maps.call('maps.setCap', { capBytes });
    onTestFinished(() => vi.useRealTimers());
    for (const x of [1, 2, 3, 1, 4]) {
      vi.setSystemTime(Date.now() + 1000);
      await maps.tile(layer, { ...kiel, x });
    }
    server.cut();
    const kept = await Promise.all([1, 2, 3, 4].map((x) => maps.tile(layer, { ...kiel, x })));
    expect(kept.map(Boolean)).toEqual([true, false, true, true]);
    expect(await maps.call('maps.clearViewed', null)).toEqual({ viewedBytes: 0, capBytes, areas: [saved] });
  });

  test('a damaged cache is begun again', async () => {
    const dataDir = tempFolder();
    writeFileSync(
      join(dataDir, 'tiles.sqlite'),
      'not a database, and long enough to be taken for one'.repeat(99),
    );
    const { maps, layer } = await withLayer({}, dataDir);
    expect(await maps.tile(layer, kiel)).toEqual(server.tile);
    expect((await maps.call('maps.storage', null)).viewedBytes).toBe(server.tile.length);
  });

  test('a new address drops the old one’s tiles, and a new name does not', async () => {
    const { maps, layer, save } = await withLayer();
    await save({ maxZoom: 2 });
    await maps.addAddress(server.url, { name: 'Renamed' }, layer.id);
    expect((await maps.call('maps.storage', null)).areas).toHaveLength(1);
    await maps.addAddress(`${server.url}?style=2`, {}, layer.id);
    expect(await maps.call('maps.storage', null)).toMatchObject({ viewedBytes: 0, areas: [] });
  });
});

describe('saving an area', () => {
  test('fetches each tile once, matches its estimate, and works with no network', async () => {
    const { maps, layer, area, save } = await withLayer();
    const tiles = [...tilesWithin(farm, 0, 16)];
    for (const tile of tiles.slice(0, 4)) await maps.tile(layer, tile);
    const estimate = await maps.call('maps.estimateArea', area);
    expect(estimate).toEqual({ tiles: tiles.length, sizeBytes: tiles.length * server.tile.length });
    expect(await save()).toMatchObject({ ...estimate, savedTiles: tiles.length });
    expect(server.requests).toHaveLength(tiles.length);
    expect(maps.events.some(({ event }) => event === 'maps.progress')).toBe(true);
    server.cut();
    for (const tile of tiles) expect(await maps.tile(layer, tile)).toEqual(server.tile);
  });

  test.each(['cancelled', 'switched off', 'refused'])('keeps what came when %s, and resumes', async (how) => {
    const { maps, layer, addArea } = await withLayer();
    const { id, tiles } = await addArea();
    server.answer = (_, response) => {
      if (server.requests.length <= 10) response.end(server.tile);
      else if (how === 'refused') response.writeHead(429).end();
    };
    const ended = maps.call('maps.downloadArea', { id }).catch((refusal) => refusal.problem.code);
    await expect.poll(() => server.requests.length).toBeGreaterThanOrEqual(how === 'refused' ? 11 : 12);
    if (how === 'cancelled') await maps.call('maps.cancelDownload', { id });
    if (how === 'switched off') await maps.call('maps.changeLayer', { id: layer.id, visible: false });
    expect(await ended).toBe(how === 'refused' ? 'tile-server' : 'cancelled');
    expect((await maps.call('maps.storage', null)).areas).toMatchObject([{ savedTiles: 10 }]);

    Object.assign(server, { answer: null, requests: [] });
    await maps.call('maps.changeLayer', { id: layer.id, visible: true });
    expect(await maps.call('maps.downloadArea', { id })).toMatchObject({ savedTiles: tiles });
    expect(server.requests).toHaveLength(tiles - 10);
  });

  test('removing an area spares the tiles that another needs', async () => {
    const { maps, save } = await withLayer();
    const [coarse, fine] = [await save({ maxZoom: 5 }), await save({ maxZoom: 8 })];
    expect(await maps.call('maps.removeArea', { id: fine.id })).toMatchObject({
      viewedBytes: 0,
      areas: [coarse],
    });
  });

  test('is refused without permission, when too large, and when the server has nothing', async () => {
    await expect((await withLayer({ maySave: false })).save()).rejects.toThrow(/allows downloading/);
    const { maps, save } = await withLayer();
    await expect(save({ bounds: [0, 40, 20, 60] })).rejects.toThrow(/50,000 tiles/);
    expect(server.requests).toEqual([]);
    server.answer = (_, response) => response.writeHead(404).end('Not found');
    await expect(save({ maxZoom: 3 })).rejects.toThrow('Own has no tiles for this area.');
    expect((await maps.call('maps.storage', null)).areas).toEqual([]);
  });

  test('takes both sides of the antimeridian, and no more', () => {
    const fiji = [179.9, -17, 180.1, -16.9];
    expect([...tilesWithin(fiji, 4, 4)]).toEqual([
      { z: 4, x: 15, y: 8 },
      { z: 4, x: 0, y: 8 },
    ]);
    expect(countTiles(fiji, 0, 4)).toBe(9);
    expect(countTiles([-180, -90, 180, 90], 0, 2)).toBe(21);
  });
});

describe('an address', () => {
  const check = (url) => sourceAt('id', { name: '', url, attribution: '', maxZoom: 9, maySave: true });

  test('takes the placeholders of other programs', () => {
    expect(tileUrl('{s}/{switch:b,c}/{zoom}/${X}/{-y}{r}/{quadkey}', { z: 3, x: 3, y: 5 })).toBe(
      'a/b/3/3/2/213',
    );
    expect(check('https://example.com/%7Bz%7D/%7Bx%7D/%7By%7D').url).toBe('https://example.com/{z}/{x}/{y}');
  });

  test.each([
    ['example.com/{z}/{x}/{y}', /must start with https/],
    ['ftp://example.com/{z}/{x}/{y}', /must start with https/],
    ['https://example.com/{z}/{x}.png', /needs \{z\}, \{x\} and \{y\}/],
    ['https://example.com/{z}/{x}/{y}?key={apikey}', /Replace \{apikey\}/],
    ['https://me:word@example.com/{z}/{x}/{y}', /password/],
  ])('%s is refused', (url, message) => expect(() => check(url)).toThrow(message));

  test('does not get round a provider’s ban on downloads', () => {
    expect(check('https://{s}.tile.openstreetmap.org/{z}/{x}/{y}.png').whyNotSave).toMatch(/forbid/);
  });
});
