import { unzipSync } from 'fflate';
import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { planIdOf } from '../../shared/plan-id.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';
import { asciiGridText } from '../support/terrain-files.ts';
import { chooseFiles, expect, expectAccessible, test } from './support/app.ts';
import { controlsOf, openSite } from './support/workspace.ts';

const { region, home } = siteBuilder();

test.use({ startsBlank: true });

test('an exported plan stays put, is ticked off after an edit, and is revised', async ({ page, app }) => {
  const aircraft = { massKg: 1.5, batteryWh: 40, flightTimeMin: 9 };
  const settings = {
    effort: 'draft',
    pattern: 'grid',
    gridAngleDeg: 90,
    heightM: 90,
    formats: ['ardupilot'],
    aircraft,
  };
  const east = { ...region(rectangle(-300, 20, 150, 150)), enabled: false };
  const stored = await openSite(page, app, [region(rectangle(30, 20, 300, 560)), east, home(0, 0)], settings);
  const { status, button, tab, type, unfold } = controlsOf(page);
  const offer = page.getByRole('region', { name: 'Changes since the export' });
  const record = page.getByRole('region', { name: 'Plan record' });
  const tally = page.getByRole('region', { name: 'Progress' });
  const card = (number) => page.getByRole('listitem', { name: `Flight ${number}`, exact: true });
  const flown = (number) => card(number).getByRole('checkbox', { name: 'Flown' });

  async function exportFiles(replacing) {
    await button('Export').click();
    const download = page.waitForEvent('download');
    await page.getByRole('button', { name: /^Export \d+ files/ }).click();
    if (replacing) await button('Replace').click();
    const files = unzipSync(readFileSync(await (await download).path()));
    await button('Done').click();
    return Object.fromEntries(Object.entries(files).filter(([name]) => name.endsWith('.waypoints')));
  }

  await expect(status).toHaveText('Coverage proven');
  const { plan } = (await stored()).planned;
  const [id, count] = [planIdOf(plan), plan.flights.length];
  await tab('Flights');
  await expect(record).toContainText(`Plan ${id} Not exported`);
  const first = await exportFiles(false);
  await expect(record.getByRole('img', { name: 'Exported' })).toBeVisible();

  await test.step('a change of wind leaves it as it is, and a tick is for the file that was flown', async () => {
    await tab('Settings');
    await unfold('Wind');
    await type('Wind speed', '6');
    await expect(offer).toContainText(`Plan ${id} was exported`);
    const photos = await button('Photos').boundingBox();
    expect((await offer.boundingBox()).y).toBeGreaterThan(photos.y + photos.height);
    await tab('Flights');
    await card(1).getByRole('button', { name: 'Broke off…' }).click();
    await expect(page.getByText('Click flight 1 where it broke off')).toBeVisible();
    await flown(1).check();
    await expect(tally).toContainText(/ha flown.*ha left/s);
    await expectAccessible(page);
    await app.restart();
    await expect(record).toBeVisible();
    await expect(flown(1)).toBeChecked();
    expect((await stored()).planned.plan).toEqual(plan);
    await offer.getByRole('button', { name: 'Drop the changes' }).click();
    await expect(status).toHaveText('Coverage proven');
    await expect(flown(1)).toBeChecked();
  });

  await test.step('a revision for one more field keeps the unflown flights and numbers on', async () => {
    const { doneM2, leftM2 } = (await stored()).document.progress;
    await tab('Site');
    await page.getByRole('button', { name: `Switch on ${east.name}` }).click();
    await offer.getByRole('button', { name: 'Make revision 2' }).click();
    await tab('Flights');
    await expect(record).toContainText(
      new RegExp(`Unchanged: flights 2.*still to be exported: flight ${count + 1}`, 's'),
    );
    await expect(status).toHaveText('Coverage proven');
    await expect(card(1)).toBeHidden();
    await expect(flown(count + 1)).toBeHidden();
    await expect
      .poll(async () => (await stored()).document.progress.leftM2)
      .toBeCloseTo(leftM2 + 150 * 150, -3);
    expect((await stored()).document.progress.doneM2).toBeCloseTo(doneM2, -3);

    await page.keyboard.press('Control+z');
    await expect(record).toContainText(`Plan ${id}`);
    await offer.getByRole('button', { name: 'Make revision 2' }).click();
    await expect(card(count + 1)).toBeVisible();
    const second = await exportFiles(true);
    const [, ...kept] = Object.keys(first).sort();
    expect(Object.keys(second).sort()).toEqual([...kept, expect.stringContaining(`-0${count + 1}-`)]);
    for (const name of kept) expect(second[name]).toEqual(first[name]);
  });

  await test.step('an export names the flights that it withdraws', async () => {
    await button('History…').click();
    await button('Plan every flight again').click();
    await expect(record).toContainText('Do not fly flights 2');
    await button('Export').click();
    await expect(page.getByRole('dialog')).toContainText(/Do not fly flights 2.*Delete them/s);
    await page.keyboard.press('Escape');
    await page.keyboard.press('Control+z');
    await expect(record.getByRole('img', { name: 'Exported' })).toBeVisible();
  });

  await test.step('the history tells what went out, and the tally ends with the whole job', async () => {
    await button('History…').click();
    const history = page.getByRole('dialog', { name: 'Exported plans' });
    await expect(history.getByRole('region', { name: `Plan ${id}` })).toContainText(
      /Wrote \d+ files of flights 1–\d for Mission Planner/,
    );
    for (const box of await history.getByRole('checkbox').all()) await box.check();
    await expect(tally).toContainText('All of the ground is flown');
    await expectAccessible(page);
    await button('Start a new job').click();
    await expect(flown(1)).not.toBeChecked();
  });
});

test('a second tab loses nothing of the first one’s', async ({ page, app, context }) => {
  const names = async () => (await app.call('project.list')).map(({ name }) => name).sort();
  const setHeight = async (on, heightM) => {
    await controlsOf(on).tab('Settings');
    await controlsOf(on).type('Height', heightM);
  };
  await app.open();
  await expect(page.getByLabel('Project name')).toHaveValue('Untitled survey');
  const [{ id }] = await app.call('project.list');
  const heightM = async (of) => (await app.call('project.open', { id: of })).document.settings.heightM;
  const [second, third] = [await context.newPage(), await context.newPage()];
  for (const tab of [second, third]) {
    await tab.goto(page.url());
    await expect(tab.getByLabel('Project name')).toHaveValue('Untitled survey');
  }
  await setHeight(page, '77');
  await expect.poll(() => heightM(id)).toBe(77);

  await third.getByRole('button', { name: 'Example: Alder Farm', exact: true }).click();
  await expect(third.getByLabel('Project name')).toHaveValue('Example: Alder Farm');
  await setHeight(second, '88');
  await expect(second.getByRole('main')).toContainText('changed in another window');
  await second.getByRole('button', { name: 'Keep mine as a copy' }).click();
  await expect(second.getByTestId('save-state')).toHaveText('Saved');
  expect(await names()).toEqual(['Example: Alder Farm', 'Untitled survey', 'Untitled survey copy']);
  const [copy] = await app.call('project.list');
  expect([await heightM(id), await heightM(copy.id)]).toEqual([77, 88]);
});

test('a text grid is placed by its .prj or by the pilot, and its plan goes stale when it is replaced', async ({
  page,
  app,
}) => {
  await openSite(page, app, [region(rectangle(0, 0, 200, 150)), home(-20, -20)], { effort: 'draft' });
  const { status, button, tab, unfold } = controlsOf(page);
  const grid = (slope) =>
    asciiGridText({ west: 532000, north: 6006600, cell: 30, size: 50 }, (x) => 300 + slope * (x - 532000));
  const file = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
  const add = (...files) => chooseFiles(page, () => button('Add terrain…').click(), files);
  await tab('Settings');
  await unfold('Terrain');

  await add(file('bare.asc', grid(0.01)));
  await expect(page.getByText('Choose its projection below')).toBeVisible();
  await page.getByLabel('Projection').fill('UTM 32N');
  await button('Use projection').click();
  await expect(status).toHaveText('Coverage proven');
  await button('Remove bare.asc').click();

  await add(
    file('hill.asc', grid(0.02)),
    file('hill.prj', 'Projection UTM\nZone 32\nDatum WGS84\nUnits METERS\n'),
  );
  await expect(page.getByText('30 m cells')).toBeVisible();
  await expect(status).toHaveText('Coverage proven');
  writeFileSync(globSync(join(app.dataDir, 'uploads/*/hill.asc'))[0], grid(0.05));
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await expect(page.getByText('hill.asc has changed on the disk').first()).toBeVisible();
  await status.getByRole('button', { name: 'Plan', exact: true }).click();
  await expect(status).toHaveText('Coverage proven');
});
