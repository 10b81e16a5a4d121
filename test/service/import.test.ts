import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { expect, it } from 'vitest';
import { file, zip } from '../support/boundary-files.ts';
import { sourceWorker, tempFolder, testService } from '../support/service.ts';
import { asciiGridText, xyzText } from '../support/terrain-files.ts';

function readerOf(service) {
  const path = join(tempFolder(), 'corners.csv');
  writeFileSync(path, '50.80,8.70\n50.80,8.71\n50.81,8.71\n');
  const files = [service.store.files.handle(path)];
  return (answers) => service.call('import.read', { files, answers });
}

it('asks about a file, and reads it again with the answer', async () => {
  const read = readerOf(testService());
  expect(await read({})).toMatchObject([{ items: [], refusal: { code: 'axis-order-unknown' } }]);
  const [{ items }] = await read({ 'corners.csv': { axisOrder: 'lat-lon' } });
  expect(items[0].feature.rings[0]).toContainEqual([8.71, 50.81]);
});

it('outlives a file that takes all the memory of its thread', async () => {
  const glutton = `require('node:worker_threads').parentPort.on('message', () => {
    for (const kept = []; ; ) kept.push(new Array(1e4).fill(0.5));
  })`;
  const threads = [
    () => new Worker(glutton, { eval: true, resourceLimits: { maxOldGenerationSizeMb: 16 } }),
    sourceWorker,
  ];
  const read = readerOf(testService(tempFolder(), () => threads.shift()()));
  await expect(read({})).rejects.toThrow(/The import ran out of memory\. Your project is safe/);
  expect(await read({ 'corners.csv': { axisOrder: 'lat-lon' } })).toMatchObject([{ refusal: null }]);
});

it('tells terrain and logs from boundaries', async () => {
  const sheet = { west: 532_000, north: 6_007_000, cell: 10, size: 20 };
  const kinds = {
    'ground.txt': [asciiGridText(sheet, () => 20), 'terrain'],
    'ground.xyz': [xyzText(sheet, () => 20), 'terrain'],
    'corners.xyz': [xyzText({ ...sheet, size: 2 }, () => 20), 'boundary'],
    'download.zip': [zip([file('N54E009.hgt', ''), file('readme.txt', '')]), 'terrain'],
    'fields.zip': [zip([file('a.shp', ''), file('a.tif', '')]), 'boundary'],
    'N54E009.hgt.gz': ['', 'terrain'],
    'flight.BIN': ['', 'log'],
    'corners.csv': ['lat,lon\n54.2,9.5\n', 'boundary'],
  };
  const [service, folder] = [testService(), tempFolder()];
  const files = Object.entries(kinds).map(([name, [content]]) => {
    writeFileSync(join(folder, name), content);
    return service.store.files.handle(join(folder, name));
  });
  expect(await service.call('import.kinds', { files })).toEqual(Object.values(kinds).map(([, kind]) => kind));
  expect(await service.call('import.endings', null)).toEqual(
    expect.arrayContaining(['gpkg', 'dbf', 'hgt', 'ulg']),
  );
});
