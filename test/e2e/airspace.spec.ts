import { file, kml, kmlPolygon, polygon } from '../support/boundary-files.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';
import { ed318, ed318File } from '../support/survey-files.ts';
import { asciiGridText } from '../support/terrain-files.ts';
import { chooseFiles, expect, expectAccessible, test } from './support/app.ts';
import { controlsOf, openSite } from './support/workspace.ts';

const { region, home, at } = siteBuilder();
const area = (...box) => polygon(rectangle(...box).map(at));
const zones = [
  ed318(
    { name: 'Waterworks', type: 'PROHIBITED', reason: ['SENSITIVE'] },
    { type: 'Point', coordinates: at([300, 220]), extent: { radius: 70 } },
  ),
  ed318(
    {
      name: 'Alder airfield',
      type: 'REQ_AUTHORIZATION',
      limitedApplicability: [{ schedule: [{ day: ['ANY'], startTime: '06:00Z', endTime: '20:00Z' }] }],
    },
    area(-900, -900, 1000, 1300),
  ),
  ed318({ name: 'Glider sector', type: 'PROHIBITED' }, area(-5000, -5000, 9000, 9000), {
    lower: 1500,
    upper: 3000,
    uom: 'ft',
  }),
  ...Array.from({ length: 300 }, (_, i) =>
    ed318(
      { name: `Far ${i}`, type: 'PROHIBITED' },
      area(9000 + (i % 20) * 3000, Math.floor(i / 20) * 3000, 800, 800),
    ),
  ),
];

test.use({ startsBlank: true });

test('a national file is added once, and each project takes the zones near it', async ({ page, app }) => {
  const { button, status, tab, unfold, choose } = controlsOf(page);
  const site = [region(rectangle(0, 0, 300, 200)), home(-20, 0)];
  let stored = await openSite(page, app, site, { effort: 'draft' });
  const dialog = page.getByRole('dialog', { name: /^Import/ });
  const list = page.getByRole('list', { name: 'Airspace zones' });
  const pick = (...files) =>
    chooseFiles(
      page,
      () => button('Import').click(),
      files.map(({ name, bytes }) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(bytes) })),
    );
  async function finish() {
    await dialog.getByRole('button', { name: 'Import', exact: true }).click();
    await expect(dialog).toBeHidden();
  }
  const planned = async () => {
    const { site, warnings } = (await stored()).planned?.plan ?? { site: { features: [] }, warnings: [] };
    return { roles: site.features.slice(2).map(({ role }) => role), codes: warnings.map(({ code }) => code) };
  };

  await test.step('the zones bar, warn or are listed', async () => {
    await pick(file('national.json', ed318File(...zones)));
    await expect(dialog.getByLabel('Keep as an airspace layer')).toBeChecked();
    await expect(dialog).toContainText('Issued 2025-03-20');
    await expectAccessible(page);
    await finish();
    await expect.poll(planned).toEqual({
      roles: ['no-fly', 'airspace', 'airspace'],
      codes: expect.arrayContaining(['zone-needs-permission']),
    });
    await tab(/Site/);
    await unfold('Airspace');
    await expect(list.getByRole('listitem')).toHaveText([
      /Waterworks.*No-fly zone/s,
      /Alder airfield.*Needs permission.*daily 06:00 UTC/s,
      /Glider sector.*Not at the flight’s height/s,
    ]);
    await expectAccessible(page);
    await list.getByLabel('Alder airfield is cleared').check();
    await expect.poll(async () => (await planned()).codes).not.toContain('zone-needs-permission');
  });

  await test.step('a plan is out of date once the zones near it have changed', async () => {
    const first = stored;
    stored = await openSite(page, app, site, { effort: 'draft' });
    await expect.poll(async () => (await planned()).roles).toHaveLength(3);
    await pick(
      file(
        'national.json',
        ed318File(zones[1], ed318({ name: 'Prison', type: 'PROHIBITED' }, area(150, -50, 60, 90))),
      ),
    );
    await finish();
    await expect.poll(async () => (await planned()).roles).toEqual(['airspace', 'no-fly']);

    stored = first;
    await app.call('preference.set', { key: 'lastProject', value: (await first()).id });
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.reload();
    await expect(page.getByText('The airspace near this site has changed')).toBeVisible();
    await expect(status).toContainText('Out of date');
    await tab(/Site/);
    await unfold('Airspace');
    await expect(list.getByLabel('Alder airfield is cleared')).toBeChecked();
    await choose('View', 'Airspace layers…');
    await expect(page.getByRole('list', { name: 'Layers' })).toContainText('2 zones · issued 2025-03-20');
    await button('Remove national.json').click();
    await button('Done').click();
    await expect.poll(async () => (await stored()).document.site.features).toHaveLength(2);
  });

  await test.step('a whole file becomes no-fly zones, and a terrain file is simply taken', async () => {
    const ground = asciiGridText({ west: 9.48, north: 54.22, cell: 0.002, size: 20 }, () => 20);
    const prj =
      'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]';
    await pick(
      file('barns.kml', kml(kmlPolygon('Barn', rectangle(50, 50, 20, 20).map(at)))),
      file('ground.asc', ground),
      file('ground.prj', prj),
    );
    await dialog.getByLabel('Take all of the file as').selectOption('no-fly');
    await expect(dialog).toContainText('1 no-fly zone');
    await finish();
    await expect
      .poll(async () => (await stored()).document)
      .toMatchObject({
        terrain: [{ name: 'ground.asc' }],
        site: { features: [{}, {}, { role: 'no-fly', name: 'Barn' }] },
      });
  });
});
