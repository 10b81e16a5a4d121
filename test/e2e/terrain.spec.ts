import { rectangle, siteBuilder } from '../support/sites.ts';
import { geoTiffBytes } from '../support/terrain-files.ts';
import { chooseFiles, expect, expectAccessible, test } from './support/app.ts';
import { controlsOf, openSite } from './support/workspace.ts';

const { frame, region, home } = siteBuilder();
const site = { features: [region(rectangle(0, 0, 400, 200)), home(-40, 0)] };
/** A hill 55 m high in the middle of the field, on a plain 300 m above the sea. */
const hill = (lon, lat) => {
  const { x, y } = frame.toMetres([lon, lat]);
  return 300 + 55 * Math.exp(-((x - 250) ** 2 + (y - 100) ** 2) / 120 ** 2);
};
const sheet = (name, west, north) => ({
  name,
  mimeType: 'image/tiff',
  buffer: geoTiffBytes({ west, north, cellDeg: 0.0001, size: 100 }, hill),
});

test.use({ startsBlank: true });

test('a pilot adds terrain, follows it, reads the profile and finds it again', async ({ page, app }) => {
  await openSite(page, app, site.features, { pattern: 'grid', effort: 'draft' });
  const { status } = controlsOf(page);
  const panel = page.getByRole('tabpanel', { name: /Settings/ });
  const add = (...files) =>
    chooseFiles(page, () => panel.getByRole('button', { name: 'Add terrain…' }).click(), files);
  await page.getByRole('tab', { name: /Settings/ }).click();
  await panel.getByRole('heading', { name: 'Terrain' }).click();

  await test.step('a file that is no terrain is turned away', async () => {
    await add({ name: 'notes.tif', mimeType: 'image/tiff', buffer: Buffer.from('hello') });
    await expect(panel.getByRole('alert')).toContainText('notes.tif is no GeoTIFF');
  });

  await test.step('terrain that covers half the field says where it ends', async () => {
    await add(sheet('west.tif', 9.493, 54.206));
    await expect(panel.getByRole('switch', { name: 'Follow terrain' })).toBeChecked();
    await expect(panel.getByRole('alert')).toContainText(
      /west\.tif\) has no elevation under .* 54\.20\d+° N/,
    );
    await expect(status).toHaveText('Cannot plan');
  });

  await test.step('with the next sheet the flight follows the hill', async () => {
    const shaded = page.waitForResponse(
      (response) => /\/shade\//.test(response.url()) && response.status() === 200,
    );
    await add(sheet('east.tif', 9.503, 54.206));
    await expect(status).toHaveText('Coverage proven');
    await shaded;
    await page.getByRole('button', { name: 'Profile' }).click();
    await expect(page.getByRole('region', { name: 'Profile' })).toContainText(
      /6[01] m to 6[45] m above the ground/,
    );
  });

  const profile = page.getByRole('region', { name: 'Profile' });
  await test.step('the profile answers the pointer, the keyboard and the map', async () => {
    const place = profile.getByRole('slider');
    await place.hover();
    await expect(profile).toContainText(/6\d m above the ground\s*\d+ m above home.*flown/);
    await place.press('End');
    await expect(place).toHaveAttribute('aria-valuetext', /^6\d m above the ground, 6\d m above home/);
    await place.blur();
    await expect(profile).not.toContainText('flown');
    const map = await page.locator('.maplibregl-canvas').boundingBox();
    let offsetPx = 0;
    await expect(async () => {
      await page.mouse.move(map.x + map.width / 2 + offsetPx, map.y + map.height / 2 + offsetPx);
      offsetPx += 7;
      await expect(profile).toContainText('Camera on', { timeout: 200 });
      await expect(profile).toContainText('flown', { timeout: 200 });
    }).toPass();
    await expectAccessible(page);
  });

  await test.step('without following, the hill takes the clearance and the overlap', async () => {
    await panel.getByRole('switch', { name: 'Follow terrain' }).click();
    await expect(panel.getByText(/clears the ground by only/)).toBeVisible();
    await expect(status).toHaveText('Promise broken');
    await page.getByRole('tab', { name: /Site/ }).click();
    await expect(page.getByRole('tabpanel', { name: /Site/ }).getByText(/may be in no photo/)).toBeVisible();
    await page.getByRole('tab', { name: /Settings/ }).click();
    await panel.getByRole('switch', { name: 'Follow terrain' }).click();
    await expect(status).toHaveText('Coverage proven');
    await expect(panel.getByText(/clears the ground/)).toBeHidden();
  });

  await test.step('it is all there after a restart, until the files are removed', async () => {
    await app.restart();
    await page.getByRole('tab', { name: /Settings/ }).click();
    await panel.getByRole('heading', { name: 'Terrain' }).click();
    await expect(panel.getByRole('list', { name: 'Terrain files' }).getByText('6.5 m cells')).toHaveCount(2);
    for (const name of ['west.tif', 'east.tif'])
      await panel.getByRole('button', { name: `Remove ${name}` }).click();
    await expect(status).toHaveText('Coverage proven');
    await expect(page.getByRole('button', { name: 'Profile' })).toBeHidden();
  });
});
