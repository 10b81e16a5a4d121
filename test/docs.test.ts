import { Marked } from 'marked';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { anchorOf, readManual, targetOf, tokensOf } from '../scripts/manual.js';

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .map((name) => `${folder}/${name}`.replaceAll('\\', '/'))
    .filter((path) => ending.test(path));
const pages = filesIn('docs', /\.md$/);

function leadsSomewhere({ path, anchor }) {
  if (!existsSync(path)) return false;
  return !anchor || tokensOf(path).some(({ type, text }) => type === 'heading' && anchorOf(text) === anchor);
}

test.each(['README.md', ...pages])('every link and image in %s leads somewhere', (page) => {
  const broken = [];
  new Marked().walkTokens(tokensOf(page), ({ href }) => {
    const target = href && targetOf(href, page);
    if (target && !leadsSomewhere(target)) broken.push(href);
  });
  expect(broken).toEqual([]);
});

test('every page that the code mentions is there', () => {
  const sources = ['main', 'renderer', 'shared', 'scripts', 'test'].flatMap((folder) =>
    filesIn(folder, /\.(ts|js|svelte|py)$/),
  );
  const stale = sources.flatMap((source) =>
    [...readFileSync(source, 'utf8').matchAll(/(?<![\w/])docs\/[\w/-]+\.md/g)]
      .filter(([path]) => !existsSync(path))
      .map(([path]) => `${source}: ${path}`),
  );
  expect(stale).toEqual([]);
});

test('Help holds every page, and no link that leaves it', () => {
  const shown = readManual().flatMap((part) => part.pages);
  expect(shown.map(({ path }) => path).sort()).toEqual([...pages].sort());
  const html = shown.map((page) => page.html).join('');
  expect(html.match(/href="(?!#docs\/)[^"]*/g)).toBeNull();
  expect(html).toContain('Its policy (<code>https://operations.osmfoundation.org/policies/tiles/</code>)');
});

test('a heading has the anchor that GitHub gives it', () => {
  expect(['plan.geojson', "A region's own settings", 'Return-to-home'].map(anchorOf)).toEqual([
    'plangeojson',
    'a-regions-own-settings',
    'return-to-home',
  ]);
});
