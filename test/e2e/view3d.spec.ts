import { rectangle, siteBuilder } from '../support/sites.ts';
import { geoTiffBytes } from '../support/terrain-files.ts';
import { expect, test } from './support/app.ts';
import { controlsOf } from './support/workspace.ts';

const { frame, region, home } = siteBuilder();
const features = [region(rectangle(0, 0, 300, 160)), home(-30, 0)];
/** A hill 30 m high in the field, on a plain 300 m above the sea. */
const hill = (lon, lat) => {
  const { x, y } = frame.toMetres([lon, lat]);
  return 300 + 30 * Math.exp(-((x - 200) ** 2 + (y - 80) ** 2) / 70 ** 2);
};

test.use({ viewport: { width: 1100, height: 600 }, contextOptions: { reducedMotion: 'reduce' } });

test('the 3D view shows the plan’s own clearance, lifts the aircraft, and edits nothing', async ({
  page,
  app,
}) => {
  const file = await app.upload(
    'hill.tif',
    geoTiffBytes({ west: 9.49, north: 54.21, cellDeg: 0.0002, size: 100 }, hill),
  );
  const { id } = await app.call('project.create', {
    name: 'Hill',
    document: { site: { features }, settings: { pattern: 'grid', effort: 'draft' }, terrain: [file] },
  });
  await app.call('preference.set', { key: 'lastProject', value: id });
  await page.reload();
  const { button, choose } = controlsOf(page);
  const legend = page.getByRole('region', { name: '3D view' });
  await expect.poll(async () => (await app.call('project.open', { id })).planned).toBeTruthy();

  await button('Profile').click();
  const inProfile = await page.getByText(/^3\d m to 60 m above the ground$/).textContent();
  await button('Playback').click();
  const scale = page.getByRole('img', { name: /^Scale bar/ });
  while (!/km/.test(await scale.getAttribute('aria-label'))) await button('Zoom out').click();
  await choose('View', '3D view');
  await legend.getByText('Clearance').click();
  await expect(legend).toContainText(inProfile);

  await test.step('the aircraft climbs from the ground at home', async () => {
    const dropLine = page.locator('.maplibregl-canvas-container line');
    const dropPx = () => dropLine.evaluate(({ y1, y2 }) => y2.baseVal.value - y1.baseVal.value);
    await expect(page.getByRole('img', { name: 'Aircraft, 0 m above the ground' })).toBeVisible();
    expect(await dropPx()).toBeCloseTo(0);
    await page.getByRole('slider', { name: 'Time in the air' }).fill('8');
    await expect(page.getByRole('img', { name: /^Aircraft, [1-5]\d m above the ground/ })).toBeVisible();
    expect(await dropPx()).toBeGreaterThan(5);
    await page.getByRole('slider', { name: 'Time in the air' }).fill('0');
  });

  await test.step('dragging home moves only the map, and a tool brings back the flat one', async () => {
    const { x, y, width, height } = await page.locator('.maplibregl-canvas-container ellipse').boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + 40, y - 20);
    await page.mouse.up();
    await button('Polygon').click();
    await expect(legend).toBeHidden();
    // The view has closed in on the site.
    await expect(scale).toBeVisible();
    await expect(scale).toHaveAccessibleName(/\d m$/);
    await expect(page.getByRole('button', { name: /^Undo/ })).toBeDisabled();
  });
});
