import { copyFileSync, existsSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Problem } from '../../shared/problem.ts';
import { listBackups, timeStamp } from './backups.ts';
import { damagedColumns } from './checksums.ts';
import { migrate, schemaVersion } from './migrations.ts';
import { attempt, putRow, tables, type Row } from './tables.ts';
import { openDatabase, type Database } from './sqlite.ts';

/** More rows than any library has, and a fraction of a second to try. */
const maxFailedReads = 10_000;

/**
 * If the database is damaged, or missing although there are backups, puts the newest sound backup in its
 * place. A damaged file is moved aside and stays there. Null when there was nothing to do.
 */
export function recover(
  path: string,
  schema: string[],
): { damagedPath: string | null; notice: Problem } | null {
  const dataDir = dirname(path);
  const present = existsSync(path);
  if (present && isSound(path, schema)) return null;
  const backup = listBackups(dataDir).find((backup) => isSound(backup.path, schema));
  if (!present && !backup) return null;

  const damagedPath = join(dataDir, `damaged-${timeStamp()}.sqlite`);
  // Copied first: if the disk is full, nothing has moved and the next start tries again.
  if (backup) copyFileSync(backup.path, `${path}.restoring`);
  for (const suffix of ['-wal', '-shm', '']) {
    if (existsSync(path + suffix)) renameSync(path + suffix, damagedPath + suffix);
  }
  if (backup) renameSync(`${path}.restoring`, path);

  const source = backup ? `went back to the backup of ${backup.madeAt.toLocaleString()}` : 'found no backup';
  const message = present
    ? `The project database was damaged. Ringroute ${source}, and copied in what could still be read. Check your latest edits. The damaged file is kept as ${damagedPath}.`
    : `The project database was missing. Ringroute ${source}. Check your latest edits.`;
  return { damagedPath: present ? damagedPath : null, notice: { code: 'database-recovered', message } };
}

/** Copies over each row of the damaged database that is still sound, since it is newer than any backup. */
export function salvage(damagedPath: string, db: Database): void {
  const damaged = openDatabase(damagedPath, { readonly: true });
  db.transaction(() => {
    for (const table of tables) {
      for (const row of readableRows(damaged, table.name)) {
        if (damagedColumns(damaged, table, row).length === 0) attempt(() => putRow(db, table, row));
      }
    }
  })();
  damaged.close();
}

/** A scan would end at the first bad page, so each row is sought afresh, stepping over what fails. */
function* readableRows(damaged: Database, table: string): Generator<Row> {
  const next = attempt(() =>
    damaged.prepare<[number], Row>(`SELECT rowid, * FROM ${table} WHERE rowid >= ? ORDER BY rowid LIMIT 1`),
  );
  for (let from = 1, failures = 0; next && failures < maxFailedReads;) {
    const row = attempt(() => next.get(from) ?? null);
    if (row === null) return;
    const { rowid = 0, ...columns } = row ?? {};
    if (row) yield columns;
    else failures++;
    from = Math.max(from, Number(rowid)) + 1;
  }
}

/** Whether the file holds a store and passes SQLite's own check. Faults that are not damage are thrown. */
function isSound(path: string, schema: string[]): boolean {
  // SQLite takes an empty file for a new database, but ours is only ever put in place whole.
  if (statSync(path).size === 0) return false;
  const db = openDatabase(path);
  try {
    return db.pragma('integrity_check', { simple: true }) === 'ok' && hasTablesOf(db, schema);
  } catch (error) {
    if (/^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(String((error as NodeJS.ErrnoException).code))) return false;
    throw error;
  } finally {
    db.close();
  }
}

/** SQLite would take a garbled name of a table or a column for the real one. */
function hasTablesOf(db: Database, schema: string[]): boolean {
  const version = schemaVersion(db);
  if (version > schema.length) return true;
  const definitions = (of: Database) => of.prepare<[], string>('SELECT sql FROM sqlite_schema').pluck().all();
  const model = openDatabase(':memory:');
  try {
    migrate(model, schema.slice(0, version));
    const present = definitions(db);
    return version > 0 && definitions(model).every((sql) => present.includes(sql));
  } finally {
    model.close();
  }
}
