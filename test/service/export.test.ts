import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planIdOf } from '../../shared/plan-id.ts';
import { documentKey } from '../../shared/project.ts';
import { placedHomeId } from '../../shared/site.ts';
import { planThrough } from '../formats/export/support/plans.ts';
import { tempFolder, testService } from '../support/service.ts';

async function plannedProject(plan = planThrough()) {
  const service = testService();
  const { id, document } = await service.call('project.create', {
    name: 'North',
    document: { site: plan.site, settings: {} },
  });
  const key = documentKey(document);
  service.store.projects.savePlan(id, { key, plan });
  const path = tempFolder();
  const request = { projectId: id, key, formats: ['litchi', 'kml'] };
  const write = (more) =>
    service.call('export.write', { ...request, folder: service.store.files.handle(path), ...more });
  return { service, document, request, path, write };
}

test('writes exactly the files that the preview lists', async () => {
  const { service, request, path, write } = await plannedProject();
  const { files } = await service.call('export.preview', request);
  expect(files.map(({ name }) => name)).toEqual(['North-litchi-01.csv', 'North.kml', 'plan.geojson']);
  await write();
  const onDisk = readdirSync(path).map((name) => [name, readFileSync(join(path, name)).length]);
  expect(onDisk.sort()).toEqual(files.map(({ name, sizeBytes }) => [name, sizeBytes]));
});

test('for a suggested home, refuses a caller that needs a real one and warns any other', async () => {
  const plan = planThrough();
  plan.site.features[0].id = placedHomeId;
  const { service, request, path, write } = await plannedProject(plan);
  await expect(write({ needsHome: true })).rejects.toMatchObject({ problem: { code: 'home-suggested' } });
  expect(readdirSync(path)).toEqual([]);
  const { warnings } = await service.call('export.preview', request);
  expect(warnings.map(({ code }) => code)).toContain('ends-with-return');
  expect((await write()).written).toContain('North-litchi-01.csv');
});

test('names missions by their plan on request, and takes an earlier plan’s for leftovers', async () => {
  const plan = planThrough();
  const { path, write } = await plannedProject(plan);
  const old = 'North-litchi-01-00000.csv';
  writeFileSync(join(path, old), 'old');
  await write({ withIds: true, agreed: [old] });
  expect(readdirSync(path).filter((name) => name.endsWith('.csv'))).toEqual([
    `North-litchi-01-${planIdOf(plan)}.csv`,
  ]);
});

test('touches nothing until the pilot agrees to each file that is replaced or left from an older plan', async () => {
  const { path, write } = await plannedProject();
  const before = ['North-litchi-02.csv', 'North.kml', 'notes.txt'];
  for (const name of before) writeFileSync(join(path, name), 'old');

  const asked = { written: [], replaces: ['North.kml'], removes: ['North-litchi-02.csv'] };
  expect(await write()).toEqual(asked);
  expect(await write({ agreed: ['North.kml', 'notes.txt'] })).toEqual(asked);
  expect(readdirSync(path).sort()).toEqual(before);
  expect(readFileSync(join(path, 'North.kml'), 'utf8')).toBe('old');

  await write({ agreed: before });
  expect(readdirSync(path).sort()).toEqual(['North-litchi-01.csv', 'North.kml', 'notes.txt', 'plan.geojson']);
  expect(readFileSync(join(path, 'North.kml'), 'utf8')).toContain('<kml');
});

test('refuses a stale plan, and a plan other than the one the pilot sees', async () => {
  const { service, document, request, path, write } = await plannedProject();
  const edited = { ...document, settings: { ...document.settings, heightM: 90 } };
  await service.call('project.save', { id: request.projectId, document: edited });
  for (const key of [request.key, documentKey(edited)]) {
    await expect(write({ key })).rejects.toMatchObject({ problem: { code: 'stale-plan' } });
  }
  expect(readdirSync(path)).toEqual([]);
});

test('writes none of the files when one format is refused', async () => {
  const { service, request, path, write } = await plannedProject();
  const plan = planThrough();
  plan.check.broken = [{ code: 'gap', message: 'Some ground is not imaged.' }];
  service.store.projects.savePlan(request.projectId, { key: request.key, plan });
  await expect(write({ formats: ['kml', 'litchi'] })).rejects.toMatchObject({ kind: 'promise' });
  expect(readdirSync(path)).toEqual([]);
});

test('refuses before writing anything when a folder has a file’s name', async () => {
  const { path, write } = await plannedProject();
  mkdirSync(join(path, 'plan.geojson'));
  await expect(write({ agreed: ['plan.geojson'] })).rejects.toThrow(/plan\.geojson is a folder/);
  expect(readdirSync(path)).toEqual(['plan.geojson']);
});

test('a control point moved after the export goes out with the same, still locked plan', async () => {
  const { service, document, request, path, write } = await plannedProject();
  await write();
  const controlPoints = [{ name: 'GCP1', position: [9.501, 54.2003] }];
  const id = request.projectId;
  await service.call('project.save', { id, document: { ...document, controlPoints } });
  await write({ formats: ['gcp'], agreed: ['plan.geojson'] });
  expect(readFileSync(join(path, 'North-control-points.csv'), 'utf8')).toContain(
    'GCP1,54.20030000,9.50100000',
  );
  const reopened = await service.call('project.open', { id });
  expect(reopened.document.controlPoints).toEqual(controlPoints);
  expect(reopened.exported.map(({ handovers }) => handovers.length)).toEqual([2]);
});
