import { unzipSync } from 'fflate';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { planIdOf } from '../../shared/plan-id.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';
import { expect, expectAccessible, test } from './support/app.ts';

const name = 'North <img src=x onerror=alert(1)> 北田';
const stem = 'North-img-src-x-onerror-alert-1-北田';
const { region, noFly, home } = siteBuilder();
const field = region(rectangle(30, 20, 330, 240));

async function open({ page, app }, features, settings) {
  const button = (label) => page.getByRole('button', { name: label, exact: true });
  const { id } = await app.call('project.create', {
    name,
    document: { site: { features }, settings: { effort: 'draft', ...settings } },
  });
  await app.open();
  const dialog = page.getByRole('dialog', { name: 'Export flights' });
  return {
    button,
    dialog,
    listed: dialog.getByRole('list', { name: 'Files' }).getByRole('listitem'),
    stored: () => app.call('project.open', { id }),
  };
}

test.use({ startsBlank: true });

test('a pilot exports the flights that were reviewed, and is asked before an overwrite', async ({
  page,
  app,
}) => {
  const features = [field, { ...noFly(rectangle(140, 90, 70, 60)), name }, home(0, 0)];
  const settings = {
    aircraft: 'Mini 4 Pro',
    formats: ['litchi'],
    djiFlyTrigger: 'waypoint',
    homeElevationM: 412,
  };
  const { button, dialog, listed, stored } = await open({ page, app }, features, settings);
  await button('Export').click();
  await expect(listed.first()).toHaveText(/litchi-01-\w{5}\.csv/);
  await expect(dialog.getByText('Coverage proven')).toBeVisible();
  await expect(dialog.getByText(`would cross the no-fly zone "${name}"`)).toBeVisible();
  const reviewed = await stored();

  // Another controller changes nothing until the pilot says so, and then the map is in view.
  await dialog.getByRole('radio', { name: /No controller/ }).check();
  await expect(listed).toHaveText([/-report\.html/, /\.kml/, /plan\.geojson/]);
  await dialog.getByRole('radio', { name: /DJI Fly/ }).check();
  await expect(dialog.getByText('These flights are not for DJI Fly')).toBeVisible();
  expect(await stored()).toEqual(reviewed);
  await button('Plan again for DJI Fly').click();
  await expect(dialog).toBeHidden();

  // A photo at each waypoint needs several flights of 99.
  await expect(page.getByLabel('Flight 3', { exact: true })).toBeVisible();
  await button('Export').click();
  await expect(listed.nth(2)).toHaveText(/dji-fly-03-\w{5}\.kmz.* \d\d of 99 waypoints/s);
  await expectAccessible(page);
  const { plan } = (await stored()).planned;

  async function download(start) {
    const [zip] = await Promise.all([page.waitForEvent('download'), start.click()]);
    await expect(dialog.getByText('Written to')).toBeVisible();
    return Object.keys(unzipSync(readFileSync(await zip.path())));
  }
  const exportButton = dialog.getByRole('button', { name: /^Export \d+ files/ });
  const written = await download(exportButton);
  expect(written).toHaveLength(plan.flights.length + 3);
  expect(written).toContain(`${stem}-dji-fly-01-${planIdOf(plan)}.kmz`);

  await exportButton.click();
  const question = page.getByRole('dialog', { name: 'Replace the earlier export?' });
  await expect(question.getByText(`${stem}.kml`)).toBeVisible();
  await question.getByRole('button', { name: 'Cancel' }).click();
  await exportButton.click();
  expect(await download(question.getByRole('button', { name: 'Replace' }))).toEqual(written);
  const exports = join(app.dataDir, 'exports');
  const folder = join(exports, readdirSync(exports)[0]);
  expect(readFileSync(join(folder, `${stem}.kml`), 'utf8')).toContain('9.50000000,54.20000000,472');

  await page.goto(pathToFileURL(join(folder, `${stem}-report.html`)).href);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
  await expect(page.locator('img, script')).toHaveCount(0);
  await expectAccessible(page);
});

test('a pilot sets how a flight ends, is asked for a real home, and prints the briefing', async ({
  page,
  app,
}) => {
  const { button, dialog, listed, stored } = await open({ page, app }, [field], { formats: ['ardupilot'] });
  await page.getByRole('tab', { name: 'Settings' }).click();
  await page.getByRole('heading', { name: 'Controller', exact: true }).click();
  await page.getByLabel('If the link is lost').selectOption('Land on the spot');
  await page.getByLabel('Return height').fill('85');
  await page.keyboard.press('Enter');
  await expect.poll(async () => (await stored()).planned?.plan.settings.returnHeightM).toBe(85);
  const suggested = (await stored()).planned.plan;

  await button('Export').click();
  await expect(dialog.getByText('Where will you take off?')).toBeVisible();
  await expect(listed).toHaveCount(0);
  await expectAccessible(page);
  await button('Set home on the map').click();
  await expect(page.getByRole('button', { name: /^Home/, pressed: true })).toBeVisible();
  await page.keyboard.press('Escape');

  await button('Export').click();
  await button('Take off from that spot').click();
  await expect(dialog.getByText(/RTL_ALT_M to at least 85 .* RTL_ALT to at least 8500 /)).toBeVisible();
  await expect(dialog.getByText('FS_THR_ENABLE to 3')).toBeVisible();
  expect(planIdOf((await stored()).planned.plan)).toBe(planIdOf(suggested));

  await page.evaluate(() => {
    const watch = ({ target }) => {
      const { contentWindow, contentDocument } = target;
      if (contentWindow) contentWindow.print = () => (window.printed = contentDocument.body.textContent);
    };
    document.addEventListener('load', watch, true);
  });
  await button('Print the briefing').click();
  await expect.poll(() => page.evaluate(() => window.printed)).toContain(`Plan ${planIdOf(suggested)}`);
});
