import { expect, expectAccessible, test } from './support/app.ts';
import { controlsOf } from './support/workspace.ts';

test('F1 opens the manual, which is read by keyboard with no network', async ({ page, app }) => {
  const { field, choose } = controlsOf(page);
  const help = page.getByRole('dialog', { name: 'Guide and reference' });
  const heading = (name) => help.getByRole('article').getByRole('heading', { name, exact: true });
  const link = (name) => help.getByRole('link', { name, exact: true });
  await app.call('preference.set', { key: 'lastProject', value: 'example' });
  await page.reload();

  await field('Project name').press('F1');
  await expect(heading('Your first survey')).toBeVisible();
  await expect(help.getByRole('article').getByRole('img')).not.toHaveJSProperty('naturalWidth', 0);

  await test.step('links lead to a heading of another page, and back', async () => {
    await link('add terrain').press('Enter');
    await expect(heading('Add terrain')).toBeFocused();
    await link('follow the ground').press('Enter');
    await expect(heading('Terrain')).toBeInViewport();
    await expect(link('Promises')).toHaveAttribute('aria-current', 'page');
    await expectAccessible(page);
    await page.keyboard.press('Alt+ArrowLeft');
    await expect(link('follow the ground')).toBeInViewport();
  });

  await test.step('it opens again where it was closed, also over a dialog', async () => {
    await page.keyboard.press('Escape');
    await expect(field('Project name')).toBeFocused();
    await choose('Help', 'Keyboard shortcuts');
    await page.keyboard.press('F1');
    await expect(link('follow the ground')).toBeInViewport();
    await page.keyboard.press('Home');
    await expect(heading('Prepare the site')).toBeInViewport();
  });
});
