import { expect } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { siteGeoJson } from '../../../main/formats/geojson/site-geojson.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';
import { test } from './desktop-app.ts';

test('the desktop app opens files, has menus, keeps the page in, and saves before it quits', async ({
  desktop,
}) => {
  const app = await desktop.launch({ files: [resolve('test/fixtures/format-1/project.ringroute')] });
  const { page, main } = app;
  const boundary = join(desktop.folder, 'east.geojson');
  writeFileSync(boundary, siteGeoJson({ features: [siteBuilder().region(rectangle(0, 0, 100, 100))] }));

  await test.step('a project file given at the start opens, with its plan', async () => {
    await expect(page.getByLabel('Project name')).toHaveValue('Nørre Mark & <east>');
    await expect(page.getByRole('group', { name: 'Plan status' })).toHaveText('Coverage proven');
  });

  await test.step('a second instance hands over its file and ends', async () => {
    expect(await desktop.launchAgain([boundary])).toBe(0);
    await page
      .getByRole('dialog', { name: 'Import east.geojson' })
      .getByRole('button', { name: 'Cancel' })
      .click();
  });

  await test.step('a file from the disk gets a handle, and one that the page made up does not', async () => {
    await page.evaluate(() =>
      document.body.append(Object.assign(document.createElement('input'), { type: 'file', id: 'dropped' })),
    );
    await page.locator('#dropped').setInputFiles(boundary);
    const replies = await page.evaluate(async (path) => {
      const input = document.querySelector('#dropped');
      input.remove();
      const files = [
        input.files[0],
        { path },
        Object.defineProperty(new File([], 'a'), 'path', { value: path }),
      ];
      return Promise.all(files.map(async (file) => JSON.parse(await window.ringroute.adopt(file))));
    }, boundary);
    const refused = { refusal: { problem: { code: 'not-on-disk' } } };
    expect(replies).toMatchObject([{ value: { name: 'east.geojson' } }, refused, refused]);
  });

  await test.step('a native menu runs its command', async () => {
    await main.evaluate(({ Menu }) =>
      Menu.getApplicationMenu().getMenuItemById('view.flights-tab').click({}),
    );
    await expect(page.getByRole('tab', { name: 'Flights' })).toHaveAttribute('aria-selected', 'true');
  });

  await test.step('a dialog opens where the last file was chosen', async () => {
    await main.evaluate(({ dialog }, path) => {
      globalThis.openedAt = [];
      dialog.showOpenDialog = async (_window, { defaultPath }) => (
        openedAt.push(defaultPath),
        { filePaths: [path] }
      );
    }, boundary);
    const pick = () =>
      page.evaluate(() => ringroute.request('pickFiles', '{"title":"Any","extensions":["geojson"]}'));
    await pick();
    await pick();
    expect(await main.evaluate(() => openedAt)).toEqual([expect.any(String), desktop.folder]);
  });

  await test.step('the page has no Node, and another window cannot use the bridge', async () => {
    expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
    const answer = await main.evaluate(async ({ BrowserWindow }, preload) => {
      const other = new BrowserWindow({ show: false, webPreferences: { preload } });
      await other.loadURL('data:text/html,other');
      return other.webContents
        .executeJavaScript(`ringroute.request('takeOpenedFiles', 'null').catch((error) => error.message)`)
        .finally(() => other.destroy());
    }, resolve('dist/main/preload.cjs'));
    expect(answer).toMatch(/Only the app’s own page/);
  });

  await test.step('the page can neither leave nor open a window, and the last edit is saved on closing', async () => {
    await page.getByRole('tab', { name: 'Settings' }).click();
    const height = await page.getByRole('tabpanel').getByLabel('Height', { exact: true }).elementHandle();
    const stopped = await main.evaluate(async ({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      const attempt = new Promise((resolve) =>
        webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
      );
      await webContents.executeJavaScript(
        `open('app://ringroute/'); location.href = 'app://ringroute/elsewhere'; 0`,
      );
      return [await attempt, BrowserWindow.getAllWindows().length];
    });
    expect(stopped).toEqual([true, 1]);

    // Saves are held up on their way in, so that the window closes while one is still to come.
    await main.evaluate(({ ipcMain }) => {
      const answer = ipcMain._invokeHandlers.get('ringroute:request');
      ipcMain._invokeHandlers.set('ringroute:request', async (event, name, json) => {
        if (json.includes('project.save')) await new Promise((resolve) => setTimeout(resolve, 1000));
        return answer(event, name, json);
      });
    });
    await height.evaluate((input) => {
      input.focus();
      input.select();
    });
    await page.keyboard.type('77\n');
    await app.quit();
    const again = await desktop.launch();
    await again.page.getByRole('tab', { name: 'Settings' }).click();
    await expect(again.page.getByRole('tabpanel').getByLabel('Height', { exact: true })).toHaveValue('77');
    await again.quit();
  });
});
