import { copernicusTile, startCopernicus } from '../support/copernicus.ts';
import { hasGdal } from '../support/gdal.ts';
import { startTileServer } from '../support/map-files.ts';
import { test as base, expect, expectAccessible } from './support/app.ts';
import { controlsOf } from './support/workspace.ts';

/** Rises 15 m in each 100 m to the north, around Stowe in Vermont. */
const hillside = (_, lat) => 600 + 16_700 * (lat - 44.465);

const test = base.extend({
  servers: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from its pattern.
    async ({}, use) => {
      const tile = copernicusTile({ west: -73, south: 44 }, [-72.74, 44.435, -72.63, 44.5], hillside);
      const [terrain, maps] = [
        await startCopernicus({ N44_00_W073: tile }),
        await startTileServer([90, 120, 70]),
      ];
      process.env.RINGROUTE_TERRAIN_URL = terrain.url;
      process.env.RINGROUTE_MAPS_URL = new URL(maps.url).origin;
      await use({ terrain, maps });
      process.env.RINGROUTE_TERRAIN_URL = process.env.RINGROUTE_MAPS_URL = 'off';
      terrain.stop();
      maps.stop();
    },
    // So that it comes before the app, which reads the addresses when it starts.
    { auto: true },
  ],
});
test.skip(!hasGdal, 'GDAL writes the terrain.');

test('a pilot finds a hillside by name, gets it ready, and plans with no network', async ({
  page,
  app,
  servers,
}) => {
  const { button, choose, status, tab, unfold } = controlsOf(page);
  const { id } = await app.call('project.create', {
    name: 'Untitled survey',
    document: { site: { features: [] }, settings: { pattern: 'grid', effort: 'draft' } },
  });
  await app.call('preference.set', { key: 'lastProject', value: id });
  await page.reload();

  await page.getByRole('button', { name: /^Draw on the map/ }).click();
  await expect(page.getByRole('combobox', { name: 'Town or coordinates' })).toBeFocused();
  await page.keyboard.insertText('STOWE, vt');
  await expect(page.getByRole('option', { selected: true })).toHaveText('Stowe Vermont, United States');
  await expect(page.getByText('GeoNames (CC BY 4.0)')).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(button('Show online: Aerial photos, United States')).toBeVisible();
  const map = await page.locator('.maplibregl-canvas').boundingBox();
  for (const [x, y] of [
    [0, 0],
    [50, 0],
    [50, 40],
    [0, 40],
  ]) {
    await page.mouse.click(map.x + map.width / 2 + x, map.y + map.height / 2 + y);
  }
  await page.keyboard.press('Enter');
  await expect(status).toHaveText('Coverage proven');
  await expect(page.getByLabel('Project name')).toHaveValue('Stowe');
  await expect(page.getByLabel('Marker at Stowe')).toBeVisible();
  await button('Remove the marker').click();
  await expect(page.getByLabel('Marker at Stowe')).toBeHidden();
  expect([servers.terrain.requests, servers.maps.requests]).toEqual([[], []]);

  servers.terrain.answer = () => true;
  await tab('Flights');
  await expect(button('Set home')).toBeVisible();
  await button('Get terrain').click();
  await expect(page.getByRole('progressbar', { name: 'Getting terrain' })).toBeVisible();
  await button('Cancel the download').click();
  await expect(page.getByText(/^Downloads about \d/)).toBeVisible();

  servers.terrain.answer = null;
  await choose('Plan', 'Make ready for the field…');
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('Still missing: terrain and a map.');
  await button('Download what is missing').click();
  await expect(dialog).toContainText('terrain and map are on this computer');
  await expectAccessible(page);
  expect(servers.maps.requests.filter(({ url }) => !url.startsWith('/usgs-imagery/'))).toEqual([]);

  servers.terrain.cut();
  servers.maps.cut();
  await app.restart();
  await tab('Settings');
  await unfold('Terrain');
  await expect(page.getByText(/^Produced using Copernicus/)).toBeVisible();
  await controlsOf(page).type('Height tolerance', '2');
  await expect
    .poll(async () => (await app.call('project.open', { id })).planned.plan.settings.terrain)
    .toMatchObject({ follow: true, toleranceM: 2 });
  await expect(status).toHaveText('Coverage proven');
  await button('Profile').click();
  await expect(page.getByRole('region', { name: 'Profile' })).toContainText(
    /6\d m to 6\d m above the ground/,
  );
});
