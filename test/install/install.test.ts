import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { identityOverSerial } from '../link/support/serial-check.ts';
import { ringroute, startServe } from '../support/serve.ts';
import { tempFolder } from '../support/service.ts';

const checkout = fileURLToPath(new URL('../..', import.meta.url));
const example = join(checkout, 'assets/examples/alder-farm.geojson');
const place = mkdtempSync(join(tmpdir(), 'ringroute-install-'));
const nodes = { 24: process.execPath };

/** As a user would run it: without the settings that `npm run` hands down, or the checkout's programs. */
function usersEnv(node) {
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^npm_(package|lifecycle|config_(local_prefix|prefix|global_prefix|allow_scripts))/.test(name),
  );
  const path = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));
  return { ...Object.fromEntries(inherited), PATH: [dirname(node), ...path].join(delimiter) };
}

function npm(args, cwd, node = process.execPath) {
  const quiet = ['--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error'];
  return execFileSync('npm', [...args, ...quiet], { cwd, env: usersEnv(node), encoding: 'utf8' });
}

function newPackage(name) {
  const folder = join(place, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  return folder;
}

beforeAll(() => {
  for (const major of [20, 22]) {
    const folder = newPackage(`node-${major}`);
    npm(['install', `node-linux-${process.arch}@${major}`], folder);
    nodes[major] = join(folder, 'node_modules', `node-linux-${process.arch}`, 'bin', 'node');
  }
});
afterAll(() => rmSync(place, { recursive: true, force: true }));

it('a fresh clone installs and builds with npm 10 and no compiler, saying what it does', () => {
  const tools = newPackage('npm-10');
  npm(['install', 'npm@10'], tools);
  const clone = join(place, 'clone');
  execFileSync('git', ['clone', '--quiet', checkout, clone]);
  const env = {
    ...usersEnv(nodes[20]),
    NODE_GYP_FORCE_PYTHON: '/bin/false',
    npm_config_prefer_offline: 'true',
  };
  const command = [join(tools, 'node_modules/npm/bin/npm-cli.js'), 'run', 'ringroute', '--', '--version'];
  const { status, stderr } = spawnSync(nodes[20], command, { cwd: clone, env, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
  expect(stderr).toMatch(/Installing packages.*Installing Node.*Building main/s);
  expect(
    execFileSync(join(clone, 'node_modules/node/bin/node'), ['--version'], { encoding: 'utf8' }),
  ).toMatch(/^v24/);
}, 600_000);

/** Each installs into `folder`, and gives the command and the package's own folder. */
const installs = {
  'from the tarball, in a project'(folder) {
    const [{ filename }] = JSON.parse(npm(['pack', checkout, '--json'], place));
    npm(['install', join(place, filename)], folder, nodes[20]);
    return [join(folder, 'node_modules/.bin/ringroute'), join(folder, 'node_modules/ringroute')];
  },
  // This gets the last commit, and not the working files.
  'from a git address, globally'(folder) {
    npm(['install', '--global', '--prefix', folder, `git+${pathToFileURL(checkout)}`], folder, nodes[20]);
    return [join(folder, 'bin/ringroute'), join(folder, 'lib/node_modules/ringroute')];
  },
};

describe.each(Object.keys(installs))('installed on Node 20 %s', (how) => {
  let folder, command, installed;
  const on = (major) => [nodes[major], command];

  beforeAll(() => {
    folder = newPackage(how.replace(/\W+/g, '-'));
    [command, installed] = installs[how](folder);
  });

  it.each([20, 22, 24])('plans the example on Node %i', async (major) => {
    const out = tempFolder();
    const { status, stderr } = await ringroute(
      ['plan', example, '--out', out, '--format', 'kml,ardupilot', '--effort', 'draft'],
      on(major),
      folder,
    );
    expect(status, stderr).toBe(0);
    expect(readdirSync(out)).toEqual(
      expect.arrayContaining(['plan.geojson', 'alder-farm.kml', 'alder-farm-ardupilot-02.waypoints']),
    );
  });

  it.each([22, 24])('serves the page, the store and the planner on Node %i', async (major) => {
    const serve = await startServe(tempFolder(), on(major));
    onTestFinished(() => serve.stop());
    const [, script] = /src="(.*?)"/.exec(await (await fetch(serve.url)).text());
    expect((await fetch(new URL(script, serve.url))).status).toBe(200);

    const [{ id }] = await serve.call('project.list');
    const { document } = await serve.call('project.open', { id });
    const { plan } = await serve.call('plan.run', { jobId: 'a', projectId: id, document, draft: true });
    expect(plan.flights.length).toBeGreaterThan(1);
    expect(await identityOverSerial(serve.call)).toMatchObject({ autopilot: 'ardupilot' });
  });

  it('says on Node 20 that serve needs a later one', async () => {
    const { status, stderr } = await ringroute(['serve', '--data-dir', tempFolder()], on(20));
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: .*Node 22\.14 or later/)]);
  });

  it('carries the towns, with their credit', () => {
    const { names } = JSON.parse(gunzipSync(readFileSync(join(installed, 'dist/renderer/towns.json.gz'))));
    expect(names).toContain('Kiel');
    expect(readFileSync(join(installed, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8')).toContain('GeoNames');
  });

  it('can be run by its name, and carries the licences', () => {
    expect(execFileSync(command, ['--version'], { encoding: 'utf8' })).toMatch(/^\d+\.\d+\.\d+/);
    const read = (name) => readFileSync(join(installed, name), 'utf8');
    expect(read('LICENSE')).toMatch(/^MIT License/);
    for (const name of ['maplibre-gl', 'svelte', 'zod', 'better-sqlite3', '@fontsource-variable/inter']) {
      expect(read('dist/THIRD-PARTY-NOTICES.txt')).toMatch(new RegExp(`^${name} \\d`, 'm'));
    }
  });
});
