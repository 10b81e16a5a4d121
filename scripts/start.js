// `npm start`: installs and builds if need be, then opens the desktop app, or else offers it to a browser.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { announced, enterCheckout, projectNode, runNode } from './toolchain.js';

/** Time for 120 MB on a slow line. A network that swallows requests must not hold the start for ever. */
const downloadTimeoutMs = 5 * 60_000;
/** An Electron that fails sooner than this never showed its window. */
const launchMs = 10_000;

const { values: flags } = parseArgs({
  options: { 'data-dir': { type: 'string' }, port: { type: 'string' } },
});
const passed = Object.entries(flags).map(([name, value]) => `--${name}=${value}`);

enterCheckout();
announced('Bringing the build up to date', () => runNode(['scripts/build.js']));
const obstacle = await runDesktopApp();
if (obstacle) {
  console.error(`${obstacle}, so Ringroute will run in your browser.`);
  process.exitCode = await runToEnd(projectNode(), ['dist/main/cli.cjs', 'serve', ...passed]);
}

/** Gives what stood in the way, or null once the app has run. */
async function runDesktopApp() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return 'There is no display';
  }
  const found = announced('Starting Electron (the first start downloads it)', () =>
    spawnSync(projectNode(), ['--print', 'require("electron")'], {
      encoding: 'utf8',
      timeout: downloadTimeoutMs,
    }),
  );
  const electron = found.stdout.trim().split('\n').at(-1);
  if (found.status !== 0 || !existsSync(electron)) return 'Electron could not be downloaded';

  // Chromium will not start as root with its sandbox on.
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const startedAt = performance.now();
  const code = await runToEnd(electron, ['.', ...asRoot, ...passed]);
  if (code !== 0 && performance.now() - startedAt < launchMs) return 'Electron could not start here';
  process.exitCode = code;
  return null;
}

/** Passes on a request to stop, and waits for the child to save and go. */
async function runToEnd(command, args) {
  // Editors built on Electron leave this set in their terminals, and it would turn ours into plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const child = spawn(command, args, { stdio: 'inherit', env });
  let stopped = false;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      stopped = true;
      child.kill(signal);
    });
  }
  const [code] = await once(child, 'exit').catch(() => [1]);
  return stopped ? 0 : (code ?? 1);
}
