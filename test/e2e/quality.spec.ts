import { documentKey } from '../../shared/project.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';
import { expect, expectAccessible, test } from './support/app.ts';
import { controlsOf, openSite } from './support/workspace.ts';

const { region, home } = siteBuilder();

test.use({ startsBlank: true, timezoneId: 'Pacific/Honolulu' });

test('control points and a date go into the briefing, and leave the plan alone', async ({ page, app }) => {
  const features = [region(rectangle(20, 20, 240, 200)), home(0, 0)];
  const stored = await openSite(page, app, features, { effort: 'draft' });
  const { status, button, tab, unfold } = controlsOf(page);
  const rows = page.getByRole('list', { name: 'Control points' }).getByRole('listitem');
  const pin = (number) => page.getByRole('button', { name: new RegExp(`^GCP${number}, \\d`) });
  await expect(status).toHaveText('Coverage proven');
  const { id, planned } = await stored();

  await tab('Flights');
  await unfold('Control points');
  await button('Suggest points').click();
  await expect(rows).toHaveText(Array(5).fill(/GCP\d\s+\d+ photos\s*$/));

  await pin(1).hover();
  const { x, y } = await pin(1).boundingBox();
  await page.mouse.down();
  await page.mouse.move(x - 170, y, { steps: 3 });
  await page.mouse.up();
  await expect(rows.first()).toContainText('too few');
  await expect(page.getByText('GCP1 is in fewer than 5 photos')).toBeVisible();
  await page.keyboard.press('Delete');
  await expect(rows).toHaveCount(4);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(rows.first()).toContainText('too few');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(rows.first()).not.toContainText('too few');
  await button('Add a point').click();
  await pin(6).press('ArrowUp');
  await button('Remove GCP2').click();

  await unfold('Sun');
  await page.getByLabel('Date of the survey').fill('2026-06-21');
  await expect(page.getByText(/^08:4\d–18:0\d$/)).toBeVisible();
  await expect(page.getByText('UTC+2 (Europe/Berlin)')).toBeInViewport();
  await expectAccessible(page);

  await expect.poll(async () => (await stored()).document.surveyDate).toBe('2026-06-21');
  const after = await stored();
  expect([after.planned, documentKey(after.document)]).toEqual([planned, planned.key]);
  const { html } = await app.call('export.briefing', { projectId: id, key: planned.key });
  expect(html.match(/GCP\d/g)).toEqual(['GCP1', 'GCP3', 'GCP4', 'GCP5', 'GCP6']);
  expect(html).toContain('Hot spot');
  await page.keyboard.press('ControlOrMeta+e');
  await expect(page.getByRole('list', { name: 'Files' })).toContainText('Survey-control-points.csv');
});
