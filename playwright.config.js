import { defineConfig } from '@playwright/test';

// No test may reach a real server; those that download set their own.
process.env.RINGROUTE_TERRAIN_URL = process.env.RINGROUTE_MAPS_URL = 'off';

export default defineConfig({
  testDir: 'test/e2e',
  projects: [
    { name: 'browser', testIgnore: 'desktop/**', use: { reducedMotion: 'reduce' } },
    // These need an Electron and a display, which `.ci/run` provides. Two windows would vie for its focus.
    { name: 'desktop', testMatch: 'desktop/*.spec.ts', workers: 1 },
  ],
  globalSetup: './test/support/build-first.js',
  // One journey alone leaves a small machine's second core idle much of the time.
  workers: 2,
  timeout: 600_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { viewport: { width: 1366, height: 768 }, actionTimeout: 60_000, screenshot: 'only-on-failure' },
});
