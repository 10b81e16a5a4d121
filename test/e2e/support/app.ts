import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startServe } from '../../support/serve.ts';
import { chromiumOptions } from './chromium.ts';

export { expect };

/**
 * `app` is the real `ringroute serve` on a new data folder, already open in `page`. The test fails on any
 * console error, any request that leaves the app, and any fault that the service logs.
 */
export const test = base.extend({
  launchOptions: [
    async ({ launchOptions }, use) => use({ ...launchOptions, ...(await chromiumOptions()) }),
    { scope: 'worker' },
  ],

  /** Half the map's pixels each way cost under half as much to draw. A spec that looks at thin lines needs them all. */
  sharpMap: [false, { option: true }],
  /** Leaves it to `app.open()`, for a spec that first arranges a project. */
  startsBlank: [false, { option: true }],

  app: async ({ page, context, sharpMap, startsBlank }, use) => {
    if (!sharpMap) await context.addInitScript(() => (window.devicePixelRatio = 0.5));
    const dataDir = await mkdtemp(join(tmpdir(), 'ringroute-e2e-'));
    let serve = await startServe(dataDir);
    const faults = watchForFaults(page, () => serve.url);
    const open = () => page.goto(serve.url);

    async function stop() {
      await page.goto('about:blank');
      await serve.stop();
      if (/^\s+at /m.test(serve.stderr())) faults.push(serve.stderr());
    }

    try {
      if (!startsBlank) await open();
      await use({
        dataDir,
        open,
        /** The service, past the page: to arrange a test, or to see what was stored. */
        call: (name, input) => serve.call(name, input),
        upload: (name, bytes) => serve.upload(name, bytes),
        /** Quits, and opens the app again on the same data folder. */
        async restart() {
          await stop();
          serve = await startServe(dataDir);
          await open();
        },
      });
      await stop();
    } finally {
      await serve.stop();
      await rm(dataDir, { recursive: true, force: true });
    }
    expect(faults).toEqual([]);
  },
});

/** A list that grows with each console error, uncaught error, and request outside `ownUrl()`. */
export function watchForFaults(page, ownUrl) {
  const faults = [];
  page.on('console', (message) => {
    if (message.type() === 'error') faults.push(`${message.text()} (${message.location().url})`);
  });
  page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
  page.on('request', (request) => {
    const url = request.url();
    if (/^(http|ws)/.test(url) && !url.startsWith(ownUrl())) faults.push(`A request left the app: ${url}`);
  });
  return faults;
}

/** Fails on any serious or critical axe finding in what the page shows now. */
export async function expectAccessible(page) {
  // Every rule runs, but the thousands of elements that pass are not written up.
  const axe = new AxeBuilder({ page }).options({ resultTypes: ['violations'] });
  const { violations } = await axe.setLegacyMode().analyze();
  const findings = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`));
  expect(findings).toEqual([]);
}

/** Answers the file dialog that `open` brings up, with paths or `{ name, mimeType, buffer }`s. */
export async function chooseFiles(page, open, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), open()]);
  await chooser.setFiles(files);
}
