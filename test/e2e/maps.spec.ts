import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { basemapColors } from '../../renderer/basemap/colors.ts';
import { tileBounds, tileToLonLat } from '../../shared/geo/tile-grid.ts';
import { gdal, hasGdal } from '../support/gdal.ts';
import { plainTile, startTileServer, writeMbtiles, writePmtiles } from '../support/map-files.ts';
import { villageTile } from '../support/village.ts';
import { chooseFiles, expect, expectAccessible, test } from './support/app.ts';

/** On the shore of the Baltic, where the bundled outline is already sea. */
const shore = { z: 14, x: 8655, y: 5229 };
const [lon, lat] = tileToLonLat({ z: 14, x: shore.x + 0.5, y: shore.y + 0.5 });
const rgbOf = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
const { land, water } = basemapColors(false);

const button = (page, name) => page.getByRole('button', { name, exact: true });

async function goTo(page, text) {
  await button(page, 'Find a place').click();
  await page.getByLabel('Town or coordinates').fill(text);
  await page.keyboard.press('Enter');
}

async function openLayers(page) {
  const panel = page.getByRole('region', { name: 'Map layers' });
  if (!(await panel.isVisible())) await button(page, 'Layers').click();
  return panel;
}

async function layerMenu(page, layer, item) {
  await (await openLayers(page)).getByRole('button', { name: `More for ${layer}` }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

/** Of the screen, just below and left of the map's middle: clear of the pin and of the panel. */
async function expectGround(page, rgb) {
  const map = await page.locator('.maplibregl-canvas').boundingBox();
  const clip = {
    x: Math.round(map.x + map.width / 2) - 23,
    y: Math.round(map.y + map.height / 2) + 17,
    width: 1,
    height: 1,
  };
  await expect
    .poll(async () => {
      // Every PNG filter leaves a lone pixel as it is.
      const png = await page.screenshot({ clip });
      const chunks = [...png.toString('latin1').matchAll(/IDAT/g)].map(({ index }) =>
        png.subarray(index + 4, index + 4 + png.readUInt32BE(index - 4)),
      );
      const found = [...inflateSync(Buffer.concat(chunks)).subarray(1, 4)];
      return found.every((value, band) => Math.abs(value - rgb[band]) <= 3) ? rgb : found;
    })
    .toEqual(rgb);
}

/** The page is answered here, so main never hears of a built-in map being on, and cannot call its provider. */
async function expectOneClickMaps(page, app) {
  let layers = await app.call('maps.layers');
  const blue = await plainTile([0, 0, 200]);
  await page.route(/name=maps\.changeLayer/, (route) => {
    const { id, visible } = route.request().postDataJSON();
    layers = layers.map((layer) => (layer.id === id ? { ...layer, visible } : layer));
    return route.fulfill({ json: { value: layers } });
  });
  await page.route(/resource\/tiles\//, (route) => route.fulfill({ body: blue }));
  await button(page, 'Street map (online)').click();
  await expectGround(page, [0, 0, 200]);
  await expect(page.locator('.maplibregl-ctrl-attrib')).toContainText('© OpenStreetMap contributors');
  await button(page, 'Satellite (online)').click();
  await expect(page.locator('.maplibregl-ctrl-attrib')).toContainText('EOX');
  await expect(button(page, 'Street map (online)')).toHaveAttribute('aria-pressed', 'false');
  await button(page, 'Satellite (online)').click();
  await expectGround(page, rgbOf(land));
  await page.unrouteAll({ behavior: 'wait' });
}

test('a pilot finds a field with no map, then lays files of every kind under it', async ({ page, app }) => {
  await goTo(page, 'the north field');
  await expect(page.getByLabel('Town or coordinates')).toHaveAttribute('aria-invalid', 'true');
  await page.keyboard.press('Escape');
  await goTo(page, `${lat}, ${lon}`);
  await expectGround(page, rgbOf(land));
  await expect(page.getByRole('img', { name: /^Scale bar: \d00 m$/ })).toContainText('Grid');

  const inFolder = (name) => join(app.dataDir, name);
  async function add(path) {
    await openLayers(page);
    await chooseFiles(page, () => button(page, 'Add a map file…').click(), path);
  }
  await add(
    writePmtiles(inFolder('protomaps.pmtiles'), [[shore, villageTile('protomaps')]], tileBounds(shore)),
  );
  await expectGround(page, rgbOf(water));
  const attribution = '<img src="x">© Survey &lt;Office&gt;';
  await add(writeMbtiles(inFolder('red.mbtiles'), [[shore, await plainTile([200, 0, 0])]], { attribution }));
  await expectGround(page, [200, 0, 0]);
  await expect(page.locator('.maplibregl-ctrl-attrib')).toContainText('© Survey <Office>');

  await page.getByLabel('Opacity of red.mbtiles').fill('50');
  await expectGround(
    page,
    rgbOf(water).map((value, band) => Math.round((value + [200, 0, 0][band]) / 2)),
  );
  await layerMenu(page, 'red.mbtiles', 'Move down');
  await expectGround(page, rgbOf(water));
  await layerMenu(page, 'protomaps.pmtiles', 'Remove');
  await page.getByLabel('Opacity of red.mbtiles').fill('100');
  await expectGround(page, [200, 0, 0]);

  await add(writeMbtiles(inFolder('openmaptiles.mbtiles'), [[shore, villageTile('openMapTiles')]]));
  await expectGround(page, rgbOf(water));
  if (hasGdal) {
    const options =
      '-outsize 400 400 -bands 3 -burn 20 -burn 120 -burn 40 -a_srs EPSG:32633 -a_ullr 400000 6000200 400200 6000000';
    gdal('gdal_create', options.split(' '), inFolder('ortho.tif'));
    await add(inFolder('ortho.tif'));
    await layerMenu(page, 'ortho.tif', 'Zoom to');
    await expectGround(page, [20, 120, 40]);
  }

  // A browser hands over a copy of each file, so it is the copy that goes missing.
  const copy = readdirSync(app.dataDir, { recursive: true }).find((path) => /.[\\/]red\.mbtiles$/.test(path));
  rmSync(inFolder(copy));
  await app.restart();
  await button(page, 'red.mbtiles cannot be read').click();
  await expect(page.getByText('red.mbtiles has been moved or deleted')).toBeVisible();
  await expectAccessible(page);
  await chooseFiles(page, () => button(page, 'Locate…').click(), inFolder('red.mbtiles'));
  await page.getByRole('checkbox', { name: 'openmaptiles.mbtiles' }).uncheck();
  await layerMenu(page, 'red.mbtiles', 'Zoom to');
  await expectGround(page, [200, 0, 0]);
});

test('a pilot saves an area of their own server, and has it in the field', async ({ page, app }) => {
  const server = await startTileServer([200, 40, 160]);
  try {
    await goTo(page, `${lat}, ${lon}`);
    await expectOneClickMaps(page, app);
    const panel = await openLayers(page);
    await expect(panel.getByRole('checkbox', { checked: false })).toHaveCount(2);
    await button(page, 'Add an address…').click();
    await page.getByLabel('Address', { exact: true }).fill(server.url.replace('/{y}', ''));
    await button(page, 'Add map').click();
    await expect(page.getByText('The address needs {z}, {x} and {y}')).toBeVisible();
    await page.getByLabel('Address', { exact: true }).fill(server.url);
    await page.getByRole('dialog').getByLabel('Attribution').fill('© <b>County</b>');
    await page.getByLabel('The provider allows downloading areas').check();
    await button(page, 'Add map').click();
    await expectGround(page, [200, 40, 160]);
    await expect(page.locator('.maplibregl-ctrl-attrib')).toContainText('© <b>County</b>');

    await openLayers(page);
    await button(page, 'Save this area for offline…').click();
    await page.getByLabel('Detail').fill('15');
    await expect(page.getByText(/^About \d+ kB in \d+ tiles$/)).toBeVisible();
    server.answer = () => {};
    await button(page, 'Save area').click();
    await expect(page.getByRole('dialog').getByRole('progressbar')).toBeVisible();
    await button(page, 'Cancel').click();
    server.answer = null;
    await button(page, 'Resume').click();
    await expect(page.getByText(/kB · complete$/)).toBeVisible();
    await expectAccessible(page);
    await button(page, 'Clear').click();
    await expect(page.getByText('Viewed tiles: 0 kB')).toBeVisible();

    // This view wants zoom 16, so the saved tiles of zoom 15 must be enlarged.
    server.cut();
    await app.restart();
    await goTo(page, `${lat}, ${lon}`);
    await expectGround(page, [200, 40, 160]);
    await expect(button(page, 'My map: stored tiles only')).toBeVisible();

    await openLayers(page);
    await button(page, 'Save this area for offline…').click();
    await page
      .getByRole('dialog')
      .getByRole('button', { name: /^Remove / })
      .click();
    await button(page, 'Remove for good').click();
    await expect(page.getByText('Saved areas')).toBeHidden();
  } finally {
    server.stop();
  }
});
