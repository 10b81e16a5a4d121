import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { withCleared, withLayerZones } from '../../renderer/airspace/project-zones.ts';
import { field, moved, polygon } from '../support/boundary-files.ts';
import { tempFolder, testService } from '../support/service.ts';
import { ed318, ed318File } from '../support/survey-files.ts';

const bounds = [9.4, 54.1, 9.6, 54.3];
const zoneAt = (east, upper = 120) =>
  ed318({ type: 'REQ_AUTHORIZATION' }, polygon(moved(field, east)), { lower: 0, upper });

it('keeps a layer for every project, whose copy changes only with the zones near it', async () => {
  const [dataDir, path] = [tempFolder(), join(tempFolder(), 'national.json')];
  let service = testService(dataDir);
  function add(...zones) {
    writeFileSync(path, ed318File(...zones));
    return service.call('airspace.add', {
      files: [service.store.files.handle(path)],
      answers: {},
      source: 'national.json',
    });
  }
  const taken = async (features) => withLayerZones(features, await service.call('airspace.near', { bounds }));

  expect(await add(zoneAt(0), zoneAt(2))).toMatchObject([
    { name: 'national.json', zones: 2, issued: '2025-03-20' },
  ]);
  const copy = (await taken([])).map((feature) => withCleared(feature, true));
  expect(copy).toMatchObject([{ role: 'airspace', zone: { layer: 'national.json', cleared: true } }]);

  await add(zoneAt(3), zoneAt(0));
  expect(await taken(copy)).toBe(copy);
  await add(zoneAt(0), zoneAt(0.02));
  expect((await taken(copy)).map(({ zone }) => zone.cleared)).toEqual([true, undefined]);
  await add(zoneAt(0, 150));
  expect((await taken(copy)).map(({ zone }) => zone.cleared)).toEqual([undefined]);

  await service.close();
  service = testService(dataDir);
  expect(await service.call('airspace.layers', null)).toHaveLength(1);
  expect(await service.call('airspace.remove', { name: 'national.json' })).toEqual([]);
  expect(await taken(copy)).toEqual([]);

  // A damaged layer, like one that this computer never had, takes nothing from a project.
  await service.close();
  writeFileSync(join(dataDir, 'airspace', readdirSync(join(dataDir, 'airspace'))[0]), '{"name"');
  service = testService(dataDir);
  expect(await service.call('airspace.layers', null)).toMatchObject([{ damaged: true }]);
  expect(await taken(copy)).toBe(copy);
});
