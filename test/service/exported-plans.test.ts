import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { documentKey } from '../../shared/project.ts';
import { planThrough } from '../formats/export/support/plans.ts';
import { tempFolder, testService } from '../support/service.ts';

test('records what went out and when, and the record travels with the project', async () => {
  const [service, path, plan] = [testService(), tempFolder(), planThrough()];
  const { id, document } = await service.call('project.create', {
    name: 'North',
    document: { site: plan.site, settings: {} },
  });
  const request = { projectId: id, key: documentKey(document), formats: ['litchi', 'kml'] };
  service.store.projects.savePlan(id, { key: request.key, plan });
  const write = (more) =>
    service.call('export.write', { ...request, folder: service.store.files.handle(path), ...more });
  await service.call('export.preview', request);
  expect((await service.call('project.open', { id })).exported).toEqual([]);
  const { written } = await write();
  await write({ agreed: written });
  const { exported, planned } = await service.call('project.open', { id });
  const handover = {
    at: expect.closeTo(Date.now(), -5),
    to: basename(path),
    formats: request.formats,
    files: written,
    flights: [1],
  };
  expect(exported).toMatchObject([{ serial: 1, job: 1, planned, handovers: [handover, handover] }]);

  const file = service.store.files.handle(join(path, 'north.ringroute'));
  await service.call('project.writeFile', { id, file });
  const colleague = testService();
  const read = await colleague.call('project.readFile', {
    file: colleague.store.files.handle(join(path, file.name)),
  });
  expect([read.exported, (await service.call('project.duplicate', { id })).exported]).toEqual([
    exported,
    exported,
  ]);
});
