import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { readProjectFile } from '../../main/store/project-file.ts';
import { openStore } from '../../main/store/store.ts';
import { fieldDocument } from '../support/documents.ts';
import { tempFolder } from '../support/service.ts';

const fixture = (name) => new URL(`../fixtures/format-1/${name}`, import.meta.url);
const { document, planned } = readProjectFile(
  'project.ringroute',
  readFileSync(fixture('project.ringroute')),
);
const south = fieldDocument(200, { heightM: 77.25 });

/** A closed library of two projects, with a backup of both. */
function library() {
  const dataDir = tempFolder();
  const store = openStore(dataDir);
  store.projects.create('North', { document, planned }, 'north');
  store.projects.create('South', { document: south, planned: null }, 'south');
  store.preferences.set('units', 'imperial');
  store.close();
  return dataDir;
}

/** In the last byte of `text`, wherever the database holds it. */
function flipBit(dataDir, text, bit = 1) {
  const path = join(dataDir, 'projects.sqlite');
  const bytes = readFileSync(path);
  expect(bytes.includes(text)).toBe(true);
  for (let at; (at = bytes.indexOf(text)) >= 0;) bytes[at + text.length - 1] ^= bit;
  writeFileSync(path, bytes);
}

function reopened(dataDir) {
  const store = openStore(dataDir);
  onTestFinished(store.close);
  return store;
}

const withoutBackups = (dataDir) => rmSync(join(dataDir, 'backups'), { recursive: true });

it.each([
  ['a height, which still reads as one', '"heightM":77.25'],
  ['an overview', '"thumbnail"'],
  ['a plan', '"flights":[{"number":1'],
  ['a name', 'South'],
  ['a preference', '"imperial"'],
  ['the name of a column', 'updated_at'],
])('a bit flipped in %s costs nothing that a backup holds', (_what, text) => {
  const dataDir = library();
  flipBit(dataDir, text);
  const store = reopened(dataDir);
  expect(store.projects.list().map(({ name }) => name)).toEqual(['South', 'North']);
  expect(store.projects.open('north')).toMatchObject({ document, planned });
  expect(store.projects.open('south').document).toEqual(south);
  expect(store.preferences.all()).toEqual({ units: 'imperial' });
});

it('takes only the damaged project back in time, and tells whoever opens it', () => {
  const dataDir = library();
  const store = openStore(dataDir);
  store.projects.save('north', fieldDocument(555));
  store.projects.save('south', fieldDocument(200, { heightM: 88.25 }));
  store.close();
  // As after a power cut: the edits are in the database and in no backup.
  const earlier = library();
  copyFileSync(join(dataDir, 'projects.sqlite'), join(earlier, 'projects.sqlite'));
  flipBit(earlier, '"heightM":88.25');

  const { projects } = reopened(earlier);
  expect(projects.show('north')).toMatchObject({ document: fieldDocument(555), notices: [] });
  expect(projects.show('south')).toMatchObject({
    document: south,
    notices: [{ message: expect.stringMatching(/“South” had been damaged.*went back to the backup/) }],
  });
  expect(readFileSync(join(earlier, 'damaged-rows.jsonl'), 'utf8')).toContain('88.24');
});

it('with no backup, opens a site without its damaged plan', () => {
  const dataDir = library();
  withoutBackups(dataDir);
  flipBit(dataDir, '"flights":[{"number":1');
  expect(reopened(dataDir).projects.show('north')).toMatchObject({
    document,
    planned: null,
    notices: [{ code: 'damage-mended' }],
  });
});

it('with no backup, rebuilds a damaged site from its plan', () => {
  const dataDir = library();
  withoutBackups(dataDir);
  flipBit(dataDir, '}{"site":{');
  const opened = reopened(dataDir).projects.show('north');
  expect(opened.document.site).toEqual(planned.plan.site);
  expect(opened.notices[0].message).toMatch(/taken from its last plan/);
});

it('mends a library of format 1, which has no checksums', () => {
  const dataDir = tempFolder();
  copyFileSync(fixture('projects.sqlite'), join(dataDir, 'projects.sqlite'));
  flipBit(dataDir, '"thumbnail"');
  flipBit(dataDir, '"waypoints"');
  const { projects } = reopened(dataDir);
  const { id, regions } = projects.list().find(({ trashed }) => !trashed);
  expect(regions).toBe(3);
  expect(projects.open(id)).toMatchObject({ document, planned: null });
});
