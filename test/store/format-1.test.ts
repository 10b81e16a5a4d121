import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { exportPlan } from '../../main/formats/export/export-plan.ts';
import { documentKey } from '../../shared/project.ts';
import { tempFolder, testService } from '../support/service.ts';

// Users hold files like these, so every release must open them. Never write them again to pass a test.
const fixture = (name) => fileURLToPath(new URL(`../fixtures/format-1/${name}`, import.meta.url));
const written = JSON.parse(readFileSync(fixture('project.ringroute'), 'utf8'));

function expectAsWritten({ name, document, planned }) {
  expect(name).toBe('Nørre Mark & <east>');
  // That release wrote its usual rates into every aircraft, so they are not taken for the pilot's word.
  const { climbMps, descentMps, ...aircraft } = written.document.settings.aircraft;
  expect(document).toMatchObject({
    ...written.document,
    settings: { ...written.document.settings, aircraft },
  });
  expect(planned.plan).toMatchObject(written.planned.plan);
  expect(planned.key).toBe(documentKey(document));
  const { files } = exportPlan(planned.plan, 'ardupilot', { name });
  expect(files.filter((file) => file.name.endsWith('.waypoints'))).toHaveLength(planned.plan.flights.length);
}

it('opens a project file of format 1, with its plan current and fit to export', async () => {
  const { call, store } = testService();
  expectAsWritten(await call('project.readFile', { file: store.files.handle(fixture('project.ringroute')) }));
});

it('holds a plan of format 1 to today’s checks before it gives a controller file', async () => {
  const { call, store } = testService();
  const file = structuredClone(written);
  const { waypoints } = file.planned.plan.flights[0];
  waypoints[1].position = file.document.site.features.find(({ role }) => role === 'no-fly').rings[0][0];
  const path = join(tempFolder(), 'strays.ringroute');
  writeFileSync(path, JSON.stringify(file));
  const { id, planned } = await call('project.readFile', { file: store.files.handle(path) });
  expect(planned.plan.check.promises).toContainEqual(
    expect.objectContaining({ code: 'no-fly', state: 'broken' }),
  );
  await expect(
    call('export.preview', { projectId: id, key: planned.key, formats: ['ardupilot'] }),
  ).rejects.toThrow(/breaks a promise/);
});

it('opens a database of format 1, with its trash, snapshots, preferences and files', async () => {
  const dataDir = tempFolder();
  copyFileSync(fixture('projects.sqlite'), join(dataDir, 'projects.sqlite'));
  const { call, store } = testService(dataDir);
  expect(store.notices).toEqual([]);

  const list = await call('project.list', null);
  const [kept, trashed] = [false, true].map((state) => list.find((project) => project.trashed === state));
  expect(kept.totals.flights).toBe(written.planned.plan.flights.length);
  expectAsWritten(await call('project.open', { id: kept.id }));

  const { document } = await call('project.open', { id: trashed.id });
  expect(store.files.path(document.terrain[0])).toBe('/maps/hills.tif');
  expect(await call('preference.all', null)).toEqual({ units: 'imperial' });

  const [snapshot] = await call('snapshot.list', { projectId: kept.id });
  expect(snapshot.name).toBe('As flown');
  expectAsWritten(await call('snapshot.restore', { id: snapshot.id }));
});
