import { posix } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const main = ['geometry', 'planning', 'faults', 'formats', 'link', 'store', 'tiles', 'worker', 'service'].map(
  (name) => `main/${name}`,
);
const hosts = ['main/hosts/cli', 'main/hosts/serve', 'main/hosts/electron'];
const folders = ['shared', 'renderer', ...main, ...hosts, 'test', 'scripts'];
const node = ['node:fs', 'fs/promises'];
const machine = [...node, 'better-sqlite3'];
const packages = [...machine, 'electron', 'electron/main'];

/** The table in docs/architecture.md, turned round: all that each folder may import besides shared/ and itself. */
const allowed = {
  shared: [],
  renderer: [],
  'main/geometry': [],
  'main/planning': ['main/geometry'],
  'main/faults': node,
  'main/formats': [...node, 'main/faults', 'main/geometry', 'main/planning'],
  'main/link': [...node, 'main/faults', 'main/formats', 'main/geometry'],
  'main/store': [...machine, 'main/faults'],
  'main/tiles': [...machine, 'main/faults', 'main/formats', 'main/store'],
  'main/worker': [...machine, ...main.filter((folder) => folder !== 'main/service')],
  'main/service': [...machine, ...main],
  'main/hosts/cli': [...machine, ...main, 'main/hosts/serve'],
  'main/hosts/serve': [...machine, ...main, 'main/hosts/cli'],
  'main/hosts/electron': [...packages, ...main, ...hosts],
};

const eslint = new ESLint();

test.each(Object.keys(allowed))('lint holds %s to its import directions', async (folder) => {
  const targets = [...packages, ...folders].filter((target) => target !== folder);
  const sources = targets.map((target) =>
    packages.includes(target) ? target : `${posix.relative(folder, target)}/file.ts`,
  );
  const forbidden = targets.filter((target) => target !== 'shared' && !allowed[folder].includes(target));
  const forms = [
    (from) => `import '${from}';`,
    (from) => `export * from '${from}';`,
    (from) => `import('${from}');`,
  ];
  for (const form of forms) {
    const code = sources.map(form).join('\n');
    const [{ messages }] = await eslint.lintText(code, { filePath: `${folder}/file.ts` });
    expect(messages.map(({ line }) => targets[line - 1])).toEqual(forbidden);
  }
});

test('lint reads the imports of a component too', async () => {
  const code = `<script lang="ts">import '../../main/store/store.ts';</script>`;
  const [{ messages }] = await eslint.lintText(code, { filePath: 'renderer/shell/View.svelte' });
  expect(messages).toMatchObject([{ ruleId: 'no-restricted-imports' }]);
});
