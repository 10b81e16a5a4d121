// Runs on a fresh clone, so it imports nothing that has to be installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';

const tickS = 10;

/** Moves to the checkout's root, and installs its packages if any is missing or not as the lock file has it. */
export function enterCheckout() {
  process.chdir(fileURLToPath(new URL('..', import.meta.url)));
  if (!isInstalled()) {
    // npm 10 knows no `allowScripts`, and would compile better-sqlite3 although its binaries come with it.
    announced('Installing packages, which can take a few minutes', () =>
      exitOnFailure(npm('ci', '--include=dev', '--ignore-scripts')),
    );
  }
  if (!existsSync(ownNode())) announced('Installing Node for this project', () => npm('rebuild', 'node'));
}

/** The Node that the project installs for itself, since the store needs a newer one than `npm start` does. */
export function projectNode() {
  return existsSync(ownNode()) ? ownNode() : process.execPath;
}

/** Says what is being done, and every few seconds that it still is. A thread does that, since `work` blocks this one. */
export function announced(doing, work) {
  console.error(`${doing}…`);
  const tick = `let seconds = 0;
    setInterval(() => require('node:fs').writeSync(2, '  still at it, ' + (seconds += ${tickS}) + ' s\\n'), ${tickS * 1000});`;
  const ticker = new Worker(tick, { eval: true, execArgv: [] });
  try {
    return work();
  } finally {
    void ticker.terminate();
  }
}

/** Runs a script on the project's Node. If it fails, this process ends in the same way. */
export function runNode(args, cwd) {
  const node = projectNode();
  const env = { ...process.env, PATH: dirname(node) + delimiter + process.env.PATH };
  exitOnFailure(spawnSync(node, args, { stdio: 'inherit', cwd, env }));
}

function ownNode() {
  return resolve('node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node');
}

function npm(...command) {
  // As part of `npm install --global <git address>`, npm's settings would send packages to the global folder.
  const here = ['--global=false', '--location=project'];
  const args = [...command, ...here, '--no-audit', '--no-fund', '--loglevel=error'];
  // Standard output may be a caller's data, as in `npm pack --json`.
  const stdio = ['ignore', 2, 2];
  const script = process.env.npm_execpath;
  if (script?.endsWith('npm-cli.js'))
    return spawnSync(process.execPath, [script, ...args, `--prefix=${process.cwd()}`], { stdio });
  // On Windows npm is a batch file, which only a shell can start.
  return spawnSync(['npm', ...args].join(' '), { stdio, shell: true });
}

function exitOnFailure({ status, error }) {
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

function isInstalled() {
  const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
  const { packages } = read('package-lock.json');
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    return (
      existsSync(`${folder}/package.json`) &&
      read(`${folder}/package.json`).version === packages[folder].version
    );
  });
}
