import { defineConfig } from '@playwright/test';

// No test may reach a real server; those that download set their own.
process.env.RINGROUTE_TERRAIN_URL = process.env.RINGROUTE_MAPS_URL = 'off';

export default defineConfig({
  testDir: 'test/e2e',
  projects: [
    { name: 'browser', testIgnore: 'desktop/**' },
    // These need an Electron and a display, which `.ci/run` provides.
    { name: 'desktop', testMatch: 'desktop/*.spec.ts' },
  ],
  globalSetup: './test/support/build-first.js',
  // Software rendering takes both cores of a small machine.
  workers: 1,
  timeout: 600_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { viewport: { width: 1366, height: 768 }, actionTimeout: 60_000, screenshot: 'only-on-failure' },
});
