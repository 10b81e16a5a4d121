// Writes the fixtures of a new format version, once, when it is released: `tsx scripts/write-format-fixtures.ts`.
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeCarriedWindow } from '../main/formats/terrain/carried-window.ts';
import { hashTerrain } from '../main/formats/terrain/hash-terrain.ts';
import { gridsAround } from '../main/formats/terrain/load-terrain.ts';
import { planSurvey } from '../main/planning/plan-survey.ts';
import { migrations } from '../main/store/migrations.ts';
import { writeProjectFile } from '../main/store/project-file.ts';
import { openStore } from '../main/store/store.ts';
import { logbookEntrySchema } from '../shared/logbook.ts';
import { documentKey, documentSchema } from '../shared/project.ts';
import { rectangle, siteBuilder } from '../test/support/sites.ts';
import { geoTiffBytes } from '../test/support/terrain-files.ts';

const folder = `test/fixtures/format-${migrations.length}`;
// Fails if the folder exists: a released format's fixtures never change.
mkdirSync(folder);

const { region, corridor, noFly, fence, done, home } = siteBuilder();
const features = [
  region(rectangle(0, 0, 500, 300), rectangle(60, 60, 80, 80)),
  { ...region(rectangle(560, 0, 150, 150)), heightM: 40, sideOverlap: 0.6 },
  { ...region(rectangle(0, -400, 100, 100)), enabled: false },
  corridor(
    [
      [0, 380],
      [300, 380],
      [500, 450],
    ],
    40,
  ),
  noFly(rectangle(300, 120, 50, 50)),
  done(rectangle(420, 0, 80, 80)),
  fence(rectangle(-150, -150, 1000, 750)),
  home(-30, -30),
];
const settings = {
  pattern: 'rings',
  aircraft: { massKg: 0.9, batteryWh: 25, flightTimeMin: 15 },
  wind: { speedMps: 3, fromDeg: 270 },
  formats: ['ardupilot'],
};
const document = documentSchema.parse({ site: { features }, settings });
const planned = { key: documentKey(document), plan: planSurvey(document.site, document.settings) };

const loggedFlight = logbookEntrySchema.parse({
  id: 'first',
  flown: {
    ...{ log: '00000001.BIN', format: 'dataflash', startedAt: '2026-01-02T10:00:00Z', airborne: true },
    ...{ durationS: 300, lengthM: 2400, maxHeightM: 60, energyJ: 30_000, batteryUsed: 0.4, photos: 1 },
    track: [[0, 9.5, 54.2, 0]],
    triggers: [{ timeS: 20, position: [9.5, 54.2] }],
    warnings: [],
  },
  planned: null,
  aircraft: 'Quad',
  note: 'Gusty',
});

const dataDir = mkdtempSync(join(tmpdir(), 'ringroute-fixtures-'));
const store = openStore(dataDir);
const handover = {
  at: Date.UTC(2026, 0, 2),
  to: 'Card',
  formats: document.settings.formats,
  files: ['north-01.waypoints'],
  flights: [1],
};
const exported = [{ serial: 1, job: 1, document, planned, handovers: [handover] }];
const project = store.projects.create('Nørre Mark & <east>', { document, planned, exported });
store.logbook.put(project.id, [loggedFlight]);
store.snapshots.create(project.id, 'As flown');
const terrain = [store.files.handle('/maps/hills.tif')];
const hills = store.projects.create('Hills', { document: { ...document, terrain }, planned: null });
store.projects.trash(hills.id, true);
store.preferences.set('units', 'imperial');
store.close();

// A slope of one metre for each thousandth of a degree east, 200 m high at 9.5°.
const tiff = join(dataDir, 'hills.tif');
writeFileSync(
  tiff,
  geoTiffBytes(
    { west: 9.48, north: 54.22, cellDeg: 0.001, size: 50 },
    (lon: number) => 200 + 1000 * (lon - 9.5),
  ),
);
const window = await writeCarriedWindow(await gridsAround(tiff, document.site, document.settings));
const carried = { id: terrain[0].id, hash: await hashTerrain(tiff), window: window.toString('base64') };

writeFileSync(join(folder, 'project.ringroute'), writeProjectFile({ ...project, logbook: [loggedFlight] }));
writeFileSync(join(folder, 'hills.ringroute'), writeProjectFile({ ...hills, terrain: [carried] }));
copyFileSync(join(dataDir, 'projects.sqlite'), join(folder, 'projects.sqlite'));
rmSync(dataDir, { recursive: true });
