import { rectangle, siteBuilder } from '../support/sites.ts';
import { expect, expectAccessible, test } from './support/app.ts';
import { controlsOf, openSite } from './support/workspace.ts';

const { region, home } = siteBuilder();

test.use({ startsBlank: true });

test('homes are suggested, confirmed or dragged, and the crew moves between them', async ({ page, app }) => {
  const fields = [region(rectangle(0, 20, 220, 160)), region(rectangle(700, 60, 200, 180))];
  const settings = { effort: 'draft', heightM: 90, maxRangeM: 300, formats: ['litchi'], homeElevationM: 12 };
  const stored = await openSite(page, app, [...fields, home(0, 0)], settings);
  const { status, button, tab, unfold } = controlsOf(page);
  const unconfirmed = page.getByRole('list', { name: 'Suggested homes' }).getByRole('listitem');
  const homes = async () => (await stored()).document.site.features.filter(({ role }) => role === 'home');

  await test.step('one home does not keep the range, and two are suggested', async () => {
    await tab('Flights');
    await expect(page.getByRole('alert')).toContainText('farther from home');
    await page.getByRole('alert').getByRole('button', { name: 'Suggest homes' }).click();
    await expect(unconfirmed).toHaveText([/Home 1/, /Home 2/]);
    await expect(status).toHaveText('Coverage proven');
    expect((await stored()).document.settings.homeElevationM).toBeNull();
    await expectAccessible(page);
  });

  await test.step('moving one confirms it', async () => {
    const [before] = await homes();
    await page.getByRole('button', { name: /^Home 1 \(/ }).click();
    await page.locator('.maplibregl-canvas').first().press('ArrowLeft');
    await expect(unconfirmed).toHaveText([/Home 2/]);
    await expect.poll(async () => (await homes())[0].position).not.toEqual(before.position);
  });

  await test.step('the flights say where they start, and end with a closing pass', async () => {
    await tab('Settings');
    await unfold('Coverage');
    await page.getByRole('switch', { name: 'Closing pass' }).click();
    await expect.poll(async () => (await stored()).planned.plan.captures.length).toBe(2);
    await tab('Flights');
    await expect(page.getByRole('list', { name: 'Flights' }).locator('> li')).toHaveText([
      'Start at Home 1',
      /Flight 1.*from Home 1/s,
      /Move [\d,]+ m to Home 2/,
      /Flight 2.*from Home 2/s,
    ]);
  });

  await test.step('no controller gets a file until the other is confirmed', async () => {
    await button('Export').click();
    const dialog = page.getByRole('dialog');
    await expect(dialog.getByText('Where will you take off?')).toBeVisible();
    await dialog.getByRole('button', { name: 'Confirm Home 2' }).click();
    await expect(dialog).toContainText('flight 1 from Home 1, then flight 2 from Home 2');
    await expect(dialog).toContainText('clearance is not checked');
  });
});
