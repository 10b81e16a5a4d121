// Builds dist/: `node scripts/build.js [main] [renderer]`. A part whose sources have not changed is skipped.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { packagesOf, thirdPartyNotices } from './notices.js';
import { packTowns } from './pack-towns.js';
import { enterCheckout } from './toolchain.js';

enterCheckout();

const commonSources = ['shared', 'assets', 'scripts', 'package.json'];
const parts = {
  main: { sources: ['main'], build: buildMain },
  renderer: { sources: ['renderer', 'docs', 'README.md', 'vite.config.js'], build: buildRenderer },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) {
  const sources = fingerprint([...commonSources, ...parts[name].sources]);
  if (recordOf(name)?.sources === sources) continue;
  console.error(`Building ${name}…`);
  rmSync(`dist/${name}`, { recursive: true, force: true });
  const packages = packagesOf(await parts[name].build());
  writeFileSync(`dist/${name}/.build.json`, JSON.stringify({ sources, packages }));

  const bundled = Object.keys(parts).flatMap((part) => recordOf(part)?.packages ?? []);
  writeFileSync(
    'dist/THIRD-PARTY-NOTICES.txt',
    thirdPartyNotices([...bundled, 'node_modules/better-sqlite3']),
  );
}

/** CommonJS for Node 18, which is what the oldest Electron that the tests run has. Gives the files bundled. */
async function buildMain() {
  const { build } = await import('esbuild');
  const { metafile } = await build({
    entryPoints: {
      cli: 'main/hosts/cli/main.ts',
      electron: 'main/hosts/electron/main.ts',
      preload: 'main/hosts/electron/preload.ts',
      worker: 'main/worker/worker.ts',
    },
    outdir: 'dist/main',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node18.15',
    external: ['electron', 'better-sqlite3'],
    // Some packages' `main` hides its requires from a bundler.
    mainFields: ['module', 'main'],
    metafile: true,
    logLevel: 'warning',
  });
  copyFileSync('assets/icons/icon.png', 'dist/main/icon.png');
  copySerialBinaries();
  execFileSync(
    process.execPath,
    ['--import', 'tsx', 'scripts/plan-example.ts', 'dist/main/example.ringroute'],
    {
      stdio: 'inherit',
    },
  );
  return Object.keys(metafile.inputs);
}

/** The serial library looks for them in `prebuilds`, one folder above the code, and takes its platform's. */
function copySerialBinaries() {
  const library = dirname(createRequire(import.meta.url).resolve('@serialport/bindings-cpp'));
  rmSync('dist/prebuilds', { recursive: true, force: true });
  cpSync(join(library, '..', 'prebuilds'), 'dist/prebuilds', {
    recursive: true,
    filter: (path) => !basename(path).startsWith('android'),
  });
}

async function buildRenderer() {
  const { build } = await import('vite');
  const { output } = await build({ configFile: 'vite.config.js', logLevel: 'warn' });
  writeFileSync('dist/renderer/towns.json.gz', packTowns());
  return output.flatMap(
    (file) => file.moduleIds ?? file.originalFileNames.map((name) => join('renderer', name)),
  );
}

function recordOf(part) {
  const path = `dist/${part}/.build.json`;
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : null;
}

function fingerprint(sources) {
  const hash = createHash('sha256');
  const add = (path) => {
    if (!statSync(path).isDirectory()) return hash.update(path).update(readFileSync(path));
    for (const name of readdirSync(path).sort()) add(join(path, name));
  };
  sources.forEach(add);
  return hash.digest('hex');
}
