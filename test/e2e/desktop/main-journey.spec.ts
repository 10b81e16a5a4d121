import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses';
import { expect } from '@playwright/test';
import { build, DIR_TARGET, Platform } from 'electron-builder';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { identityOverSerial } from '../../link/support/serial-check.ts';
import { mainJourney } from '../support/main-journey.ts';
import { electronFolder, test } from './desktop-app.ts';

test('the main journey in Electron, from the checkout', ({ desktop }) => journeyIn(desktop));

test('the main journey in the packaged app', async ({ desktop }) => {
  const output = join(desktop.folder, 'release');
  // The test Electron is older than this one fuse.
  const config = join(desktop.folder, 'electron-builder.yml');
  writeFileSync(config, readFileSync('electron-builder.yml', 'utf8').replace(/.*grantFileProtocol.*/, ''));
  await build({
    targets: Platform.LINUX.createTarget(DIR_TARGET),
    config: {
      extends: config,
      directories: { output },
      electronDist: electronFolder,
      electronVersion: '25.1.1',
    },
  });
  const program = join(output, 'linux-unpacked', 'ringroute');
  const unpacked = join(dirname(program), 'resources', 'app.asar.unpacked');
  expect(readFileSync(join(unpacked, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8')).toContain('maplibre-gl');
  // It is also older than the Node-API that the shipped SQLite is built for.
  copyFileSync(
    join(electronFolder, 'better_sqlite3.node'),
    join(unpacked, 'node_modules/better-sqlite3/prebuilds/linux-x64.node'),
  );

  const [off, on] = ['0', '1'].map((state) => state.charCodeAt(0));
  expect(await getCurrentFuseWire(program)).toMatchObject({
    [FuseV1Options.RunAsNode]: off,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: off,
    [FuseV1Options.EnableNodeCliInspectArguments]: off,
    [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: on,
    [FuseV1Options.OnlyLoadAppFromAsar]: on,
  });
  // Playwright drives the main process through its inspector.
  await flipFuses(program, { version: FuseVersion.V1, [FuseV1Options.EnableNodeCliInspectArguments]: true });

  await journeyIn(desktop, [program]);
});

async function journeyIn(desktop, command = undefined) {
  let app = await desktop.launch({ command });
  await app.page.getByRole('button', { name: 'Find a place' }).click();
  await app.page.getByRole('combobox', { name: 'Town or coordinates' }).fill('Kiel');
  await app.page.getByRole('option', { name: /^Kiel Schleswig-Holstein/ }).click();
  await app.page.getByRole('button', { name: 'Remove the marker' }).click();

  await mainJourney({
    get page() {
      return app.page;
    },
    call: (name, input) => app.call(name, input),
    async chooseFile(click, path) {
      await app.answerDialogs([path]);
      await click();
    },
    async restart() {
      await app.quit();
      app = await desktop.launch({ command });
    },
    async exported(click) {
      const folder = join(desktop.folder, 'flights');
      mkdirSync(folder);
      await app.answerDialogs([folder]);
      await click();
      return Object.fromEntries(
        readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
      );
    },
  });
  expect(await identityOverSerial(app.call)).toMatchObject({ autopilot: 'ardupilot' });

  await app.page.keyboard.press('F1');
  const guide = app.page.getByRole('article', { name: 'Your first survey' });
  await expect(guide.getByRole('img')).not.toHaveJSProperty('naturalWidth', 0);
  await guide.getByRole('link', { name: 'add terrain' }).click();
  await expect(app.page.getByRole('heading', { name: 'Add terrain' })).toBeInViewport();
  await app.quit();
}
