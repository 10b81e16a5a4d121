import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { loadTerrain } from '../../main/formats/terrain/load-terrain.ts';
import { planIdOf } from '../../shared/plan-id.ts';
import { documentKey } from '../../shared/project.ts';
import { tempFolder, testService } from '../support/service.ts';

// Users hold files like these, so every release must open them. Never write them again to pass a test.
const fixture = (name) => fileURLToPath(new URL(`../fixtures/format-2/${name}`, import.meta.url));

async function expectAsWritten({ call, store }, project) {
  const written = JSON.parse(readFileSync(fixture('project.ringroute'), 'utf8'));
  const { id, document, planned, exported, notices } = project;
  expect(document).toMatchObject(written.document);
  expect(planned.plan).toMatchObject(written.planned.plan);
  expect(exported).toMatchObject([
    { planned: { key: documentKey(document) }, handovers: written.exported[0].handovers },
  ]);
  expect([store.logbook.list(id), notices]).toMatchObject([written.logbook, []]);
  const { files } = await call('export.preview', {
    projectId: id,
    key: planned.key,
    formats: ['ardupilot'],
    withIds: true,
  });
  expect(files[0].name).toContain(planIdOf(written.planned.plan));
}

describe('format 2', () => {
  it('opens a project file, with its exported plan and logbook', async () => {
    const service = testService();
    const file = service.store.files.handle(fixture('project.ringroute'));
    await expectAsWritten(service, await service.call('project.readFile', { file }));
  });

  it('opens the terrain that a project file carries', async () => {
    const { call, store } = testService();
    const { document } = await call('project.readFile', {
      file: store.files.handle(fixture('hills.ringroute')),
    });
    const terrain = await loadTerrain(document.terrain.map(store.files.path), document.site);
    expect(terrain.elevationM([9.503, 54.201])).toBeCloseTo(203, 3);
  });

  it('opens a database, and finds all its checksums right', async () => {
    const dataDir = tempFolder();
    copyFileSync(fixture('projects.sqlite'), join(dataDir, 'projects.sqlite'));
    const service = testService(dataDir);
    expect(service.store.notices).toEqual([]);
    const { id } = (await service.call('project.list', null)).find(({ trashed }) => !trashed);
    await expectAsWritten(service, await service.call('project.open', { id }));
  });
});
