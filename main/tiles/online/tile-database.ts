import { rmSync } from 'node:fs';
import { Refusal } from '../../../shared/problem.ts';
import { migrate, schemaVersion } from '../../store/migrations.ts';
import { openDatabase, type Database } from '../../store/sqlite.ts';

/**
 * The bytes have a table of their own, so that counting and marking tiles never walks their pages.
 * A tile that the server lacks has a size of 0. A tile in `area_tiles` is never evicted.
 */
const firstSchema = `
  CREATE TABLE tiles (
    id INTEGER PRIMARY KEY,
    source TEXT NOT NULL, z INTEGER NOT NULL, x INTEGER NOT NULL, y INTEGER NOT NULL,
    size INTEGER NOT NULL, fresh_until INTEGER NOT NULL, used_at INTEGER NOT NULL,
    UNIQUE (source, z, x, y)
  );
  CREATE INDEX tiles_by_use ON tiles (used_at);
  CREATE TABLE images (tile INTEGER PRIMARY KEY REFERENCES tiles ON DELETE CASCADE, bytes BLOB NOT NULL);
  CREATE TABLE areas (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    source TEXT NOT NULL, name TEXT NOT NULL, bounds TEXT NOT NULL, max_zoom INTEGER NOT NULL
  );
  CREATE TABLE area_tiles (
    area INTEGER NOT NULL REFERENCES areas ON DELETE CASCADE,
    tile INTEGER NOT NULL REFERENCES tiles ON DELETE CASCADE,
    PRIMARY KEY (area, tile)
  ) WITHOUT ROWID;
  CREATE INDEX area_tiles_by_tile ON area_tiles (tile);
  CREATE VIEW viewed AS SELECT * FROM tiles WHERE NOT EXISTS (SELECT 1 FROM area_tiles WHERE tile = id);`;

/** Version 1 may have stored OpenStreetMap's "blocked" picture as a tile, so those are all asked for again. */
export const tileMigrations = [
  firstSchema,
  `ALTER TABLE images ADD COLUMN etag TEXT;
   ALTER TABLE images ADD COLUMN last_modified TEXT;
   UPDATE tiles SET fresh_until = 0 WHERE source = 'openstreetmap';`,
];

/** Apart from the projects, so that their backups stay small and a damaged cache costs no work. */
export function openTileDatabase(path: string): Database {
  try {
    return openAndCreate(path);
  } catch (error) {
    if (!isDamage(error)) throw error;
    removeTileDatabase(path);
    return openAndCreate(path);
  }
}

export function isDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(String((error as NodeJS.ErrnoException | null)?.code));
}

export function removeTileDatabase(path: string): void {
  for (const ending of ['', '-wal', '-shm']) rmSync(path + ending, { force: true });
}

function openAndCreate(path: string): Database {
  const database = openDatabase(path);
  try {
    const found = schemaVersion(database);
    if (found > tileMigrations.length) {
      const message = `${path} was written by a newer Ringroute. Update Ringroute, or delete that file.`;
      throw new Refusal('system', { code: 'newer-tile-cache', message });
    }
    // Freed pages go back to the disk, or lowering the cap would not shrink the file.
    database.pragma('auto_vacuum = FULL');
    database.pragma('journal_mode = WAL');
    database.pragma('synchronous = NORMAL');
    database.pragma('foreign_keys = ON');
    if (found < tileMigrations.length) migrate(database, tileMigrations);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}
