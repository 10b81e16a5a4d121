import { expect, test } from 'vitest';
import { imageryReadiness, terrainReadiness } from '../../../renderer/field/readiness.ts';
import { countTiles } from '../../../shared/geo/tile-grid.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';

const site = { features: [siteBuilder().region(rectangle(0, 0, 900, 900))] };
const around = [9.4, 54.1, 9.6, 54.3];
const layer = (id, rest = {}, tileSet = {}) => ({
  id,
  name: id,
  origin: 'provider',
  visible: false,
  whyNotSave: null,
  tileSet: { kind: 'raster', maxZoom: 21, bounds: null, ...tileSet },
  ...rest,
});
const [photos, abroad] = [layer('photos'), layer('abroad')];
const streets = layer('streets', { visible: true, whyNotSave: 'It forbids that.' });
const area = { layerId: 'photos', bounds: around, maxZoom: 18, tiles: 50, savedTiles: 50, emptyTiles: 0 };

test('terrain is ready only once a plan has been made on it', () => {
  const sound = { names: ['hill.tif'], fault: null, hasGap: false, isPlanned: true };
  const states = [{}, { names: [] }, { hasGap: true }, { fault: 'Moved.' }, { isPlanned: false }].map(
    (change) => terrainReadiness({ ...sound, ...change }),
  );
  expect(states.map(({ isReady }) => isReady)).toEqual([true, false, false, false, false]);
  expect(states.map(({ wanted }) => wanted)).toEqual([false, true, true, false, false]);
});

test('orders the country’s photos in as much detail as is fair, and never a map that forbids it', () => {
  const { order } = imageryReadiness(site, [streets, abroad, photos], [photos], []);
  expect(order.layer).toBe(photos);
  expect(countTiles(order.bounds, 0, order.maxZoom)).toBeLessThanOrEqual(2000);
  expect(countTiles(order.bounds, 0, order.maxZoom + 1)).toBeGreaterThan(2000);
  expect(imageryReadiness(site, [streets, abroad], [], [])).toEqual({
    isReady: false,
    text: expect.stringMatching(/^It forbids that\. .*add a map file/),
  });
});

test('a saved area counts only if it is whole, detailed and holds the site', () => {
  const given = (change) => imageryReadiness(site, [photos], [photos], [{ ...area, ...change }]);
  expect(given({}).isReady).toBe(true);
  expect(given({ savedTiles: 20 })).toMatchObject({ isReady: false, order: { begun: { savedTiles: 20 } } });
  expect(given({ savedTiles: 0 }).text).toContain('not saved for this site');
  expect(given({ emptyTiles: 3 }).text).toContain('3 tiles, which the server does not have');
  for (const change of [{ maxZoom: 12 }, { bounds: [9.4, 54.1, 9.505, 54.3] }]) {
    expect(given(change)).toMatchObject({ isReady: false, order: { begun: undefined } });
  }
});

test('so does a map file', () => {
  const isReady = (rest, tileSet) =>
    imageryReadiness(site, [layer('file', { origin: 'file', visible: true, ...rest }, tileSet)], [], [])
      .isReady;
  expect(isReady({}, { bounds: around })).toBe(true);
  expect(isReady({}, { bounds: [1, 1, 2, 2] })).toBe(false);
  expect(isReady({}, { maxZoom: 8 })).toBe(false);
  expect(isReady({ problem: 'Damaged.' }, {})).toBe(false);
});
