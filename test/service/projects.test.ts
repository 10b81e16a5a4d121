import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { atomicWrite } from '../../main/service/atomic-write.ts';
import { readProjectFile } from '../../main/store/project-file.ts';
import { documentKey, untitled } from '../../shared/project.ts';
import { fieldDocument } from '../support/documents.ts';
import { tempFolder, testService } from '../support/service.ts';

/** Any stored plan will do for these tests, and the fixture's needs no planning. */
const fixturePath = new URL('../fixtures/format-1/project.ringroute', import.meta.url);
const { document, planned } = readProjectFile('project.ringroute', readFileSync(fixturePath));

function withPlannedProject() {
  const service = testService();
  const { id } = service.store.projects.create('North', { document, planned });
  const fileAt = (name) => service.store.files.handle(join(service.dataDir, name));
  return { ...service, id, fileAt };
}

describe('messages', () => {
  it.each([
    ['constructor', null, /no call named constructor/],
    ['project.create', { name: ' ' }, /project.create cannot take this name/],
    ['project.create', { name: 'a', path: '/etc' }, /Unrecognized key: "path"/],
    [
      'project.save',
      { id: 'a', document: { site: { features: [] }, settings: { speedMps: -1 } } },
      /speedMps/,
    ],
    ['project.open', { id: "' OR 1=1 --" }, /no longer exists/],
    ['project.readFile', { file: { id: '../lock', name: 'lock', sizeBytes: 0 } }, /add it again/],
  ])('refuses %s with %j', async (name, input, message) => {
    await expect(withPlannedProject().call(name, input)).rejects.toThrow(message);
  });
});

describe('projects', () => {
  it('come back after a restart with their names, edits, preferences and file handles', async () => {
    const first = testService();
    const name = `Robert'); DROP TABLE projects; -- <b>田</b>`;
    const { id } = await first.call('project.create', { name });
    await first.call('project.save', { id, document: fieldDocument(300) });
    await first.call('preference.set', { key: 'units', value: { system: 'imperial' } });
    const handle = first.store.files.handle('/maps/hills.tif');
    await first.close();

    const { call, store } = testService(first.dataDir);
    expect(await call('project.open', { id })).toMatchObject({
      id,
      name,
      document: fieldDocument(300),
      planned: null,
    });
    expect(await call('preference.all', null)).toEqual({ units: { system: 'imperial' } });
    expect(store.files.path(handle)).toMatch(/hills\.tif$/);
  });

  it('list the totals and flights only while the plan belongs to the document', async () => {
    const { call, id } = withPlannedProject();
    const flights = planned.plan.flights.length;
    const listed = async () => (await call('project.list', null))[0];
    expect(await listed()).toMatchObject({
      totals: { flights },
      thumbnail: { flights: { length: flights } },
    });

    await call('project.save', { id, document: fieldDocument() });
    expect(await listed()).toMatchObject({ totals: null, regions: 1, areaM2: expect.closeTo(20_000, 0) });
    expect((await call('project.open', { id })).planned).toEqual(planned);

    await call('project.save', { id, document });
    expect(await listed()).toMatchObject({ totals: { flights } });
  });

  it.each([[[9.5, 54.2]], [[179.9995, -17]], [[166, -77]]])('get a true thumbnail at %j', async (origin) => {
    const { call } = testService();
    await call('project.create', { name: 'North', document: fieldDocument(200, {}, origin) });
    const [{ thumbnail }] = await call('project.list', null);
    const expected = [5, 72.5, 95, 72.5, 95, 27.5, 5, 27.5].map((n) => expect.closeTo(n, 0));
    expect(thumbnail.regions.match(/[\d.]+/g).map(Number)).toEqual(expected);
  });

  it('are duplicated with their plan, under a name of their own', async () => {
    const { call, id } = withPlannedProject();
    expect(await call('project.duplicate', { id })).toMatchObject({ name: 'North copy', document, planned });
    expect(await call('project.duplicate', { id })).toMatchObject({ name: 'North copy 2' });
  });

  it('are deleted only from the trash', async () => {
    const { call, id } = withPlannedProject();
    await call('snapshot.create', { projectId: id, name: 'Monday' });
    await expect(call('project.delete', { id })).rejects.toThrow(/to the trash before/);
    await call('project.trash', { id, trashed: true });
    expect(await call('project.list', null)).toMatchObject([{ trashed: true }]);
    await call('project.delete', { id });
    expect(await call('project.list', null)).toEqual([]);
    expect(await call('snapshot.list', { projectId: id })).toEqual([]);
    await expect(call('project.save', { id, document })).rejects.toThrow(/no longer exists/);
  });

  it('go back to a snapshot, and from there to where they were', async () => {
    const { call, id } = withPlannedProject();
    const monday = await call('snapshot.create', { projectId: id, name: 'Monday' });
    await call('project.save', { id, document: fieldDocument() });
    expect(await call('snapshot.restore', { id: monday.id })).toMatchObject({ id, document, planned });

    const [before] = await call('snapshot.list', { projectId: id });
    expect(before.name).toBe('Before restoring “Monday”');
    expect((await call('snapshot.restore', { id: before.id })).document).toEqual(fieldDocument());
  });
});

describe('two windows', () => {
  it('cannot save over each other, though a caller that gives no revision still can', async () => {
    const { call } = testService();
    const { id, revision } = await call('project.create', { name: 'North' });
    const saved = await call('project.save', { id, revision, document: fieldDocument(300) });
    await expect(call('project.save', { id, revision, document: fieldDocument(400) })).rejects.toThrow(
      /another window/,
    );
    expect(await call('project.open', { id })).toMatchObject({ document: fieldDocument(300), ...saved });
    expect(await call('project.save', { id, document: fieldDocument(500) })).toBeNull();
    await expect(call('project.save', { id, ...saved, document: fieldDocument() })).rejects.toThrow(
      /another window/,
    );
  });

  it('discard a project only if neither has used it', async () => {
    const { call } = testService();
    const [unused, drawn, emptied, snapped] = await Promise.all(
      [1, 2, 3, 4].map(() => call('project.create', { name: untitled })),
    );
    await call('project.save', { id: drawn.id, document: fieldDocument() });
    await call('project.save', { id: emptied.id, document: emptied.document });
    await call('snapshot.create', { projectId: snapped.id, name: 'Monday' });
    for (const { id } of [unused, unused, drawn, emptied, snapped])
      await call('project.discardUnused', { id });
    const left = (await call('project.list', null)).map(({ id }) => id);
    expect(left.sort()).toEqual([drawn.id, emptied.id, snapped.id].sort());
  });
});

describe('a project file', () => {
  it('opens its sound site when its plan is damaged, and says so', () => {
    const damaged = readFileSync(fixturePath, 'utf8').replace('"waypoints"', '"waypoinds"');
    expect(readProjectFile('x.ringroute', Buffer.from(damaged))).toMatchObject({
      document,
      planned: null,
      notices: [{ code: 'plan-damaged' }],
    });
  });

  it('gives a colleague the same document and plan', async () => {
    const { call, id, fileAt, dataDir } = withPlannedProject();
    await call('project.writeFile', { id, file: fileAt('north.ringroute') });
    const colleague = testService();
    const file = colleague.store.files.handle(join(dataDir, 'north.ringroute'));
    expect(await colleague.call('project.readFile', { file })).toMatchObject({
      name: 'North',
      document,
      planned,
    });
  });

  it('opens the project it came from, until that has changed', async () => {
    const { call, id, fileAt } = withPlannedProject();
    const file = fileAt('north.ringroute');
    await call('project.writeFile', { id, file });
    expect(await call('project.readFile', { file })).toMatchObject({ id });
    await call('project.save', { id, document: fieldDocument() });
    expect(await call('project.readFile', { file })).toMatchObject({ name: 'North 2', document });
  });

  it('can hold edits that were never stored', async () => {
    const { call, id, fileAt } = withPlannedProject();
    const file = fileAt('rescued.ringroute');
    await call('project.writeFile', { id, file, document: fieldDocument() });
    expect(await call('project.readFile', { file })).toMatchObject({
      document: fieldDocument(),
      planned: null,
    });
  });

  it('keeps its plan current when a later release adds a setting', () => {
    const stored = JSON.parse(readFileSync(fixturePath, 'utf8'));
    delete stored.document.settings.keepInside;
    stored.planned.key = documentKey(stored.document);
    const read = readProjectFile('old.ringroute', Buffer.from(JSON.stringify(stored)));
    expect(read.document.settings.keepInside).toBe(false);
    expect(read.planned.key).toBe(documentKey(read.document));
  });

  const text = readFileSync(fixturePath, 'utf8');
  it.each([
    ['cut short', text.slice(0, 500), /^x\.ringroute .*cut short/],
    ['other JSON', '{"type":"FeatureCollection"}', /^x\.ringroute is not a Ringroute project/],
    ['from a newer release', text.replace('"version":1', '"version":99'), /newer Ringroute.*Update/],
    ['damaged', text.replace('"role":"home"', '"role":"hone"'), /damaged at document\.site\.features\.\d/],
  ])('that is %s is refused by name', (_what, content, message) => {
    expect(() => readProjectFile('x.ringroute', Buffer.from(content))).toThrow(message);
  });
});

it('a write that fails names the path and leaves no part behind', async () => {
  const folder = tempFolder();
  mkdirSync(join(folder, 'taken'));
  writeFileSync(join(folder, 'taken', 'inside'), '');
  await expect(atomicWrite(join(folder, 'taken'), 'text')).rejects.toThrow(join(folder, 'taken'));
  expect(readdirSync(folder)).toEqual(['taken']);
});
