import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { backupIntervalMs, listBackups } from '../../main/store/backups.ts';
import { keepChecksums } from '../../main/store/checksums.ts';
import { migrate, migrations, schemaVersion } from '../../main/store/migrations.ts';
import { projectTable } from '../../main/store/projects.ts';
import { openDatabase } from '../../main/store/sqlite.ts';
import { openStore } from '../../main/store/store.ts';
import { systemRefusal } from '../../main/faults/system-refusal.ts';
import { fieldDocument } from '../support/documents.ts';
import { tempFolder } from '../support/service.ts';

const state = (widthM = 200) => ({ document: fieldDocument(widthM), planned: null });
const databaseIn = (dataDir) => join(dataDir, 'projects.sqlite');
const namesIn = (store) => store.projects.list().map(({ name }) => name);

function using(opened, work) {
  try {
    return work(opened);
  } finally {
    opened.close();
  }
}

function folderWith(...names) {
  const dataDir = tempFolder();
  using(openStore(dataDir), ({ projects }) => names.forEach((name) => projects.create(name, state())));
  return dataDir;
}

afterEach(() => vi.useRealTimers());

describe('migration', () => {
  it('backs up the old database first, and keeps the projects', () => {
    const dataDir = folderWith('North');
    const next = [...migrations, 'ALTER TABLE projects ADD COLUMN client TEXT'];
    expect(using(openStore(dataDir, next), namesIn)).toEqual(['North']);

    const [backup] = listBackups(dataDir).filter(({ labelled }) => labelled);
    using(openDatabase(backup.path), (db) => {
      expect(schemaVersion(db)).toBe(migrations.length);
      expect(db.prepare('SELECT name FROM projects').pluck().all()).toEqual(['North']);
    });
    expect(using(openDatabase(databaseIn(dataDir)), schemaVersion)).toBe(next.length);
  });

  it('changes nothing when a later step fails', () => {
    const dataDir = folderWith('North');
    expect(() => openStore(dataDir, [...migrations, 'DELETE FROM projects', 'NONSENSE'])).toThrow();
    expect(using(openStore(dataDir), namesIn)).toEqual(['North']);
  });

  it('refuses a database from a newer release and leaves it as it was', () => {
    const dataDir = folderWith('North');
    using(openDatabase(databaseIn(dataDir)), (db) => db.pragma('user_version = 99'));
    const before = readFileSync(databaseIn(dataDir));
    expect(() => openStore(dataDir)).toThrow(/newer Ringroute \(format 99.*Update Ringroute/);
    expect(readFileSync(databaseIn(dataDir)).equals(before)).toBe(true);
  });
});

describe('backups', () => {
  it('are hourly while there are changes, and roll to the last five and one a day for seven days', () => {
    vi.useFakeTimers({ now: new Date('2030-03-01T00:30:00Z') });
    const dataDir = tempFolder();
    const store = openStore(dataDir);
    onTestFinished(store.close);
    for (let day = 0; day < 9; day++) {
      for (let hour = 0; hour < 6; hour++) {
        store.preferences.set('hour', hour);
        vi.advanceTimersByTime(backupIntervalMs);
      }
      vi.advanceTimersByTime(18 * backupIntervalMs);
    }
    expect(listBackups(dataDir).map(({ madeAt }) => madeAt.toISOString().slice(8, 13))).toEqual([
      ...['09T06', '09T05', '09T04', '09T03', '09T02'],
      ...['08T06', '07T06', '06T06', '05T06', '04T06', '03T06'],
    ]);
  });

  it('do not stop the work when they fail, and say so', () => {
    const dataDir = tempFolder();
    writeFileSync(join(dataDir, 'backups'), 'a file in the way');
    using(openStore(dataDir), (store) => {
      expect(store.notices).toMatchObject([{ code: 'backup-failed' }]);
      store.projects.create('North', state());
      expect(namesIn(store)).toEqual(['North']);
    });
  });
});

describe('a damaged database', () => {
  it.each([
    ['overwritten', (bytes) => Buffer.alloc(bytes.length, 'x')],
    ['cut short', (bytes) => bytes.subarray(0, 5000)],
    ['emptied', () => Buffer.alloc(0)],
  ])('that was %s is kept aside, and the backup takes its place', (_how, damage) => {
    const dataDir = folderWith('North', 'South');
    const damaged = damage(readFileSync(databaseIn(dataDir)));
    writeFileSync(databaseIn(dataDir), damaged);

    using(openStore(dataDir), (store) => {
      expect(namesIn(store)).toEqual(['South', 'North']);
      expect(store.isFirstStart).toBe(false);
      const [, kept] = /went back to the backup.*kept as (.*)\.$/.exec(store.notices[0].message);
      expect(readFileSync(kept).equals(damaged)).toBe(true);
    });
    expect(using(openStore(dataDir), ({ notices }) => notices)).toEqual([]);
  });

  it('gives up the edits since the backup that can still be read', () => {
    const dataDir = folderWith('North');
    const [rootPage, pageSize] = using(openDatabase(databaseIn(dataDir)), (db) => {
      keepChecksums(db);
      const projects = projectTable(db);
      projects.save(projects.list()[0].id, fieldDocument(777));
      projects.create('Since the backup', state());
      const page = db.prepare(`SELECT rootpage FROM sqlite_schema WHERE name = 'files'`).pluck().get();
      return [page, db.pragma('page_size', { simple: true })];
    });
    const bytes = readFileSync(databaseIn(dataDir)).fill(
      0xff,
      (rootPage - 1) * pageSize,
      rootPage * pageSize,
    );
    writeFileSync(databaseIn(dataDir), bytes);

    using(openStore(dataDir), (store) => {
      expect(store.notices).toMatchObject([{ code: 'database-recovered' }]);
      expect(namesIn(store).sort()).toEqual(['North', 'Since the backup']);
      const { id } = store.projects.list().find(({ name }) => name === 'North');
      expect(store.projects.open(id).document).toEqual(fieldDocument(777));
    });
  });

  it('gives up the projects on both sides of a bad page', () => {
    const dataDir = tempFolder();
    const names = ['first', 'second', 'third', 'fourth', 'fifth'];
    // At this length each project has a page to itself.
    using(openStore(dataDir), ({ projects }) =>
      names.forEach((name) => projects.create(name.padEnd(2500), state())),
    );
    rmSync(join(dataDir, 'backups'), { recursive: true });
    const bytes = readFileSync(databaseIn(dataDir));
    const pageBytes = bytes.readUInt16BE(16);
    const start = bytes.indexOf('third') - (bytes.indexOf('third') % pageBytes);
    writeFileSync(databaseIn(dataDir), bytes.fill(0xff, start, start + pageBytes));

    const kept = using(openStore(dataDir), namesIn).map((name) => name.trim());
    expect(kept).toEqual(['fifth', 'fourth', 'second', 'first']);
  });

  it('passes over a backup that is damaged too', () => {
    const dataDir = folderWith('North');
    writeFileSync(join(dataDir, 'backups', '2999-01-01T000000Z.sqlite'), 'x'.repeat(5000));
    writeFileSync(databaseIn(dataDir), 'x'.repeat(5000));
    expect(using(openStore(dataDir), namesIn)).toEqual(['North']);
  });

  it('with no backup gives a working store and says so', () => {
    const dataDir = tempFolder();
    writeFileSync(databaseIn(dataDir), 'x'.repeat(5000));
    using(openStore(dataDir), (store) => {
      expect(store.notices[0].message).toMatch(/found no backup/);
      expect(store.projects.create('North', state()).name).toBe('North');
    });
    expect(readdirSync(dataDir).filter((name) => /^damaged-.*sqlite$/.test(name))).toHaveLength(1);
  });
});

it('brings the projects back from a backup when the database has gone', () => {
  const dataDir = tempFolder();
  mkdirSync(join(dataDir, 'backups'));
  const [{ path }] = listBackups(folderWith('North'));
  writeFileSync(join(dataDir, 'backups', '2020-01-01T000000Z.sqlite'), readFileSync(path));
  expect(existsSync(databaseIn(dataDir))).toBe(false);
  using(openStore(dataDir), (store) => {
    expect(namesIn(store)).toEqual(['North']);
    expect(store.notices[0].message).toMatch(/was missing/);
  });
});

it('on a full disk refuses the edit whole, and takes it once there is room', () => {
  using(openDatabase(databaseIn(tempFolder())), (db) => {
    migrate(db, migrations);
    const projects = projectTable(db);
    const { id } = projects.create('North', state());
    const large = fieldDocument();
    large.site.features[0].name = 'x'.repeat(100_000);

    // At its page limit SQLite fails exactly as it does when the disk is full.
    db.pragma('max_page_count = 1');
    const failure = (() => {
      try {
        projects.save(id, large);
      } catch (error) {
        return systemRefusal(error, 'the data folder');
      }
    })();
    expect(failure.message).toMatch(/is full.*Free some space/);
    expect(projects.open(id).document).toEqual(fieldDocument());

    db.pragma('max_page_count = 100000');
    projects.save(id, large);
    expect(projects.open(id).document).toEqual(large);
  });
});
