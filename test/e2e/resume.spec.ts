import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { trackOf } from '../../shared/photos.ts';
import { geotagsOf, jpegOf } from '../support/photos.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';
import { chooseFiles, expect, expectAccessible, test } from './support/app.ts';
import { openSite } from './support/workspace.ts';

test.use({ startsBlank: true });

test('a pilot marks flights, restarts, replans the rest, and fills what the photos missed', async ({
  page,
  app,
}) => {
  const { region, home } = siteBuilder();
  const features = [region(rectangle(30, 20, 420, 330)), home(0, 0)];
  const settings = {
    effort: 'draft',
    pattern: 'grid',
    gridAngleDeg: 90,
    energy: { budgetJ: 3.2e5 },
    formats: ['litchi', 'ardupilot'],
  };
  const { id } = await app.call('project.create', {
    name: 'Interrupted',
    document: { site: { features }, settings },
  });
  const stored = () => app.call('project.open', { id });
  const targetM2 = async () => (await stored()).planned.plan.check.targetAreaM2;
  const openFlights = () => page.getByRole('tab', { name: /Flights/ }).click();
  const card = (number) => page.getByRole('listitem', { name: `Flight ${number}`, exact: true });
  const panel = page.getByRole('region', { name: 'Progress' });
  await app.open();
  await openFlights();

  await card(1).getByRole('checkbox', { name: 'Flown' }).check();
  await expect(panel).toContainText(/ha flown.*ha left/s);
  const { planned } = await stored();

  // The field fills the middle of the map, so some click down its centre line is on flight 2.
  await card(2).getByRole('button', { name: 'Broke off…' }).click();
  const map = await page.locator('.maplibregl-canvas').boundingBox();
  await page.mouse.click(map.x + 90, map.y + map.height / 2);
  const hint = page.getByRole('status').filter({ hasText: 'where it broke off' });
  await expect(hint).toContainText('That is not on flight 2');
  const [hintBox, toolsBox] = [
    await hint.boundingBox(),
    await page.getByRole('group', { name: 'Drawing tools' }).boundingBox(),
  ];
  expect(hintBox.x).toBeGreaterThanOrEqual(toolsBox.x + toolsBox.width);
  await hint.click({ trial: true });
  for (let y = 100; y < map.height && (await hint.isVisible()); y += 40) {
    await page.mouse.click(map.x + map.width / 2, map.y + y);
  }
  const [distance, photo] = ['Broke off after', 'Last photo'].map((name) =>
    card(2).getByRole('textbox', { name }),
  );
  await expect(distance).toHaveValue(/^\d+$/);

  const waypoint = card(2).getByRole('textbox', { name: 'Flying to waypoint' });
  await waypoint.fill('5');
  await waypoint.press('Enter');
  const reachedM = trackOf(planned.plan.flights[1]).alongM[3];
  await expect
    .poll(async () => (await stored()).document.progress.marks[1]?.brokeOffM)
    .toBeCloseTo(reachedM, 1);
  await card(2).getByLabel('As numbered in').selectOption('Mission Planner');
  await expect(waypoint).toHaveValue(/^1\d$/);

  await distance.fill('0');
  await distance.press('Enter');
  await expect(photo).toHaveValue(/^[01]$/);
  await photo.fill('60');
  await photo.press('Enter');
  await expect.poll(async () => (await stored()).document.progress.marks[1]?.brokeOffM).toBeGreaterThan(700);
  await expectAccessible(page);

  await app.restart();
  await openFlights();
  await expect(card(1).getByRole('checkbox', { name: 'Flown' })).toBeChecked();
  await expect(photo).toHaveValue('60');
  expect((await stored()).planned).toEqual(planned);

  const { leftM2 } = (await stored()).document.progress;
  await panel.getByRole('button', { name: 'Replan what is left' }).click();
  await expect.poll(targetM2).toBeCloseTo(leftM2, -3);
  await expect(card(1).getByRole('checkbox', { name: 'Flown' })).not.toBeChecked();
  await page.keyboard.press('Control+z');
  await expect(photo).toHaveValue('60');
  await expect.poll(targetM2).toBe(planned.plan.check.targetAreaM2);

  const folder = join(app.dataDir, 'card');
  mkdirSync(folder);
  for (const geotag of geotagsOf(planned.plan).filter((_, i) => i < 180 || i > 195)) {
    writeFileSync(join(folder, geotag.name), jpegOf(geotag));
  }
  writeFileSync(join(folder, 'selfie.jpg'), jpegOf({}));
  await chooseFiles(page, () => panel.getByRole('button', { name: 'Check photos…' }).click(), folder);
  await expect(panel).toContainText(/missed\s+in\s+\d place/);
  await expect(panel).toContainText('no GPS position could be read: selfie.jpg');
  await expectAccessible(page);
  await panel.getByRole('button', { name: 'Plan a flight to fill it' }).click();
  await expect.poll(targetM2).toBeLessThan(0.15 * planned.plan.check.targetAreaM2);
  await expect(card(2)).toBeHidden();

  await panel.getByRole('button', { name: 'Clear progress' }).click();
  await expect.poll(targetM2).toBe(planned.plan.check.targetAreaM2);
});

test('the pieces of flown ground are one row of the Site list', async ({ page, app }) => {
  const { region, home, done } = siteBuilder();
  const pieces = [0, 1, 2].map((i) => done(rectangle(100 * i, 0, 50, 100)));
  await openSite(page, app, [region(rectangle(0, 0, 300, 100)), home(0, -20), ...pieces], {
    effort: 'draft',
  });
  await page.getByRole('tab', { name: /Site/ }).click();
  const rows = page.getByRole('list', { name: 'Regions, zones and homes' }).getByRole('listitem');
  await expect(rows).toHaveCount(3);
  await expect(rows.last()).toContainText(/Flown ground.*1\.5 ha/s);
  await rows.last().getByRole('button', { name: 'Switch off Flown ground' }).click();
  await expect(rows.last().getByRole('button', { name: 'Switch on Flown ground' })).toBeVisible();
  await rows.last().getByRole('button').first().click();
  await expect(page.getByRole('region', { name: 'Selection' })).toContainText('3 items selected');
});
