import { defineConfig } from 'vitest/config';

// No test may reach a real server; those that download set their own.
process.env.RINGROUTE_TERRAIN_URL = process.env.RINGROUTE_MAPS_URL = 'off';

function project(name, options, timeoutMs = 120_000) {
  return { test: { name, testTimeout: timeoutMs, hookTimeout: timeoutMs, ...options } };
}

// These mock no module and keep no state, so a process loads and warms the planner once for all of them.
const pure = ['formats', 'fuzz', 'geometry', 'planning', 'shared'].map(
  (folder) => `test/${folder}/**/*.test.ts`,
);

export default defineConfig({
  test: {
    // Vitest would leave one core free, which is half of a small machine.
    maxWorkers: '100%',
    projects: [
      project('pure', { include: pure, isolate: false, restoreMocks: true }),
      project('source', {
        include: ['test/**/*.test.ts'],
        exclude: [...pure, 'test/hosts/**', 'test/install/**'],
      }),
      project('built', { include: ['test/hosts/**/*.test.ts'], globalSetup: 'test/support/build-first.js' }),
      // Needs Linux and the npm registry, so `npm test` leaves it to `.ci/run`.
      project('install', { include: ['test/install/*.test.ts'] }, 600_000),
    ],
  },
});
