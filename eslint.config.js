import { builtinModules } from 'node:module';
import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const electron = 'electron(/|$)';
const sqlite = 'better-sqlite3(/|$)';
const node = `(node:|(${builtinModules.join('|')})$)`;
const folders = (...names) => `(\\.\\./)+(main/)?(${names.join('|')})/`;

/**
 * One row of the import directions in docs/architecture.md. Where two rows match a file, the later replaces the
 * earlier. ESLint's own rule overlooks `import()`, hence the second.
 */
function mayNotImport(folder, sources, message) {
  const regex = `^(${[...sources, folders('test', 'scripts')].join('|')})`;
  const selector = `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2F')}/]`;
  return {
    files: [`${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
      'no-restricted-syntax': ['error', { selector, message }],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results', 'out'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  mayNotImport(
    'shared',
    [node, electron, sqlite, folders('main', 'renderer')],
    'shared/ runs on both sides.',
  ),
  mayNotImport(
    'renderer',
    [node, electron, sqlite, folders('main')],
    'The renderer reaches main through the contract.',
  ),
  mayNotImport('main', [electron, folders('renderer', 'hosts')], 'The service does not know its host.'),
  mayNotImport(
    'main/hosts',
    [electron, folders('renderer', 'electron')],
    'Only the Electron host knows Electron, and no host the renderer.',
  ),
  mayNotImport('main/hosts/electron', [folders('renderer')], 'Main never imports the renderer.'),
  mayNotImport(
    'main/worker',
    [electron, folders('renderer', 'hosts', 'service')],
    'The service calls the threads, never the other way.',
  ),
  mayNotImport(
    'main/faults',
    [
      electron,
      sqlite,
      folders(
        'renderer',
        'hosts',
        'service',
        'worker',
        'tiles',
        'store',
        'formats',
        'planning',
        'link',
        'geometry',
      ),
    ],
    'Faults build on shared/ alone.',
  ),
  mayNotImport(
    'main/tiles',
    [electron, folders('renderer', 'hosts', 'service', 'worker', 'planning', 'link', 'geometry')],
    'Tiles build on the store and the formats alone.',
  ),
  mayNotImport(
    'main/store',
    [
      electron,
      folders('renderer', 'hosts', 'service', 'worker', 'tiles', 'formats', 'planning', 'link', 'geometry'),
    ],
    'The store builds on shared/ and the faults alone.',
  ),
  mayNotImport(
    'main/formats',
    [electron, sqlite, folders('renderer', 'hosts', 'service', 'worker', 'tiles', 'store', 'link')],
    'Formats turn bytes into data and back, no more.',
  ),
  mayNotImport(
    'main/link',
    [electron, sqlite, folders('renderer', 'hosts', 'service', 'worker', 'tiles', 'store', 'planning')],
    'The link to an aircraft builds on the formats and geometry alone.',
  ),
  mayNotImport(
    'main/geometry',
    [
      node,
      electron,
      sqlite,
      folders(
        'renderer',
        'hosts',
        'service',
        'worker',
        'tiles',
        'store',
        'formats',
        'faults',
        'planning',
        'link',
      ),
    ],
    'Geometry builds on shared/ alone.',
  ),
  mayNotImport(
    'main/planning',
    [
      node,
      electron,
      sqlite,
      folders('renderer', 'hosts', 'service', 'worker', 'tiles', 'store', 'formats', 'faults', 'link'),
    ],
    'Planning is pure: site and settings in, plan out.',
  ),
);
