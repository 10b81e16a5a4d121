import { expect, expectAccessible, test } from './support/app.ts';
import { controlsOf } from './support/workspace.ts';

const dialogs = [
  ['File', 'Projects…'],
  ['File', 'Snapshots…'],
  ['File', 'Export flights…'],
  ['Draw', 'Type coordinates…'],
  ['View', 'Offline maps…'],
  ['Help', 'Guide and reference'],
  ['Help', 'Keyboard shortcuts'],
];

test('the panels and dialogs are accessible in the dark theme', async ({ page, app }) => {
  const { status, tab, choose } = controlsOf(page);
  await app.call('preference.set', { key: 'lastProject', value: 'example' });
  await page.reload();
  await expect(status).toHaveText('Coverage proven');
  await choose('View', 'Use the dark theme');
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');

  for (const name of ['Site', 'Flights', 'Settings']) {
    await tab(name);
    await page.locator('details').evaluateAll((all) => all.forEach((details) => (details.open = true)));
    await expectAccessible(page);
  }
  for (const [menu, item] of dialogs) {
    await choose(menu, item);
    await expect(page.getByRole('dialog')).toBeVisible();
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toBeHidden();
  }

  await test.step('a dialog with nothing to focus scrolls by keyboard in a low window', async () => {
    await page.setViewportSize({ width: 1366, height: 400 });
    await page.keyboard.press('?');
    const last = page.getByRole('dialog').getByText('Play or pause');
    await expect(last).not.toBeInViewport();
    await expectAccessible(page);
    for (const key of ['Tab', 'Tab', 'End']) await page.keyboard.press(key);
    await expect(last).toBeInViewport();
  });
});
