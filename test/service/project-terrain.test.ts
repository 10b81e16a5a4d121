import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadTerrain } from '../../main/formats/terrain/load-terrain.ts';
import { terrainHashes } from '../../main/service/terrain-hashes.ts';
import { documentKey } from '../../shared/project.ts';
import { planThrough } from '../formats/export/support/plans.ts';
import { fieldDocument } from '../support/documents.ts';
import { tempFolder, testService } from '../support/service.ts';
import { geoTiffBytes, hgtBytes } from '../support/terrain-files.ts';

const origin = [9.5, 54.2];
const hills = (lon, lat) => 200 + 40 * Math.sin(lon * 900) * Math.cos(lat * 700);
const tiff = (metres) => geoTiffBytes({ west: 9.45, north: 54.25, cellDeg: 0.0003, size: 400 }, metres);

async function projectOn(name, bytes) {
  const service = testService();
  const { files, projects } = service.store;
  const path = join(tempFolder(), name);
  writeFileSync(path, bytes);
  const document = { ...fieldDocument(200, {}, origin), terrain: [files.handle(path)] };
  const planned = {
    key: documentKey(document),
    plan: planThrough(),
    terrainHashes: await terrainHashes(files, document.terrain),
  };
  const { id } = projects.create('Hills', { document, planned });
  const filePath = join(tempFolder(), 'hills.ringroute');
  const write = () => service.call('project.writeFile', { id, file: files.handle(filePath) });
  return { service, id, document, path, filePath, write };
}

const preview = ({ call }, { id, document }) =>
  call('export.preview', { projectId: id, key: documentKey(document), formats: ['kml'] });
const read = ({ call, store }, path) => call('project.readFile', { file: store.files.handle(path) });

test('a plan cannot leave once its terrain file holds other ground, whatever the file’s size and date', async () => {
  const project = await projectOn('hills.tif', tiff(hills));
  const { service, path } = project;
  const { atime, mtime } = statSync(path);
  writeFileSync(
    path,
    tiff((lon, lat) => hills(lon, lat) + 1),
  );
  utimesSync(path, atime, mtime);
  await expect(preview(service, project)).rejects.toThrow(/^hills\.tif has changed/);
  writeFileSync(path, tiff(hills));
  expect((await preview(service, project)).files).not.toEqual([]);
  rmSync(path);
  expect((await preview(service, project)).files).not.toEqual([]);
});

test.each([
  ['hills.tif', () => tiff(hills)],
  ['N54E009.hgt', () => hgtBytes(9, 54, hills)],
])('a project file carries the window of %s, and the plan stays current on it', async (name, bytes) => {
  const { service, id, document, path, filePath, write } = await projectOn(name, bytes());
  expect(await write()).toBeNull();
  expect(JSON.parse(readFileSync(filePath, 'utf8')).terrain[0].window.length).toBeLessThan(
    statSync(path).size / 20,
  );
  expect(await read(service, filePath)).toMatchObject({ id, document });

  const colleague = testService();
  const opened = await read(colleague, filePath);
  expect(opened).toMatchObject({ notices: [], document: { terrain: [{ name }] } });
  expect((await preview(colleague, opened)).files).not.toEqual([]);
  expect(await read(colleague, filePath)).toMatchObject({ id: opened.id });

  const whole = await loadTerrain([path], document.site);
  const carried = await loadTerrain(opened.document.terrain.map(colleague.store.files.path), document.site);
  const spots = Array.from({ length: 30 }, (_, i) => [9.495 + i * 0.0004, 54.197 + i * 0.00023]);
  expect(spots.map(carried.elevationM)).toEqual(
    spots.map((spot) => expect.closeTo(whole.elevationM(spot), 5)),
  );
});

test('terrain that was replaced before the file was written disproves the plan for a colleague too', async () => {
  const { path, filePath, write } = await projectOn('hills.tif', tiff(hills));
  writeFileSync(
    path,
    tiff((lon, lat) => 2 * hills(lon, lat)),
  );
  await write();
  const colleague = testService();
  await expect(preview(colleague, await read(colleague, filePath))).rejects.toThrow(/has changed/);
});

test('terrain that cannot be carried is named to both sides', async () => {
  const { path, filePath, write } = await projectOn('hills.tif', tiff(hills));
  rmSync(path);
  expect((await write()).warnings[0].message).toMatch(/hills\.tif is not in the project file.*moved/);
  expect((await read(testService(), filePath)).notices).toMatchObject([{ code: 'terrain-left-behind' }]);
});
