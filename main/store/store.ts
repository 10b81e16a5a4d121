import { accessSync, constants, existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal, type Problem } from '../../shared/problem.ts';
import { backUp, backupIntervalMs, listBackups } from './backups.ts';
import { keepChecksums } from './checksums.ts';
import { exportedPlanTable } from './exported-plans.ts';
import { fileTable } from './files.ts';
import { logbookTable } from './logbook.ts';
import { rowMender } from './mend-rows.ts';
import { migrate, migrations, schemaVersion } from './migrations.ts';
import { preferenceTable } from './preferences.ts';
import { projectTable } from './projects.ts';
import { recover, salvage } from './recovery.ts';
import { snapshotTable } from './snapshots.ts';
import { openDatabase, type Database } from './sqlite.ts';
import { systemRefusal } from '../faults/system-refusal.ts';

export type Store = ReturnType<typeof openLocked>;

/** Opens the data folder for this process alone. It is created, recovered and migrated as needed. */
export function openStore(dataDir: string, schema = migrations): Store {
  const opened: Database[] = [];
  try {
    mkdirSync(dataDir, { recursive: true });
    accessSync(dataDir, constants.W_OK);
    return openLocked(dataDir, schema, opened);
  } catch (error) {
    for (const db of opened) db.close();
    throw systemRefusal(error, dataDir) ?? error;
  }
}

function openLocked(dataDir: string, schema: string[], opened: Database[]) {
  opened.push(lock(dataDir));
  const path = join(dataDir, 'projects.sqlite');
  if (existsSync(path)) accessSync(path, constants.W_OK);
  const recovery = recover(path, schema);
  const isNew = !existsSync(path);
  if (isNew) createDatabase(path, schema);

  const db = openDatabase(path);
  opened.unshift(db);
  bringUpToDate(db, dataDir, schema);
  keepChecksums(db);
  if (recovery?.damagedPath) salvage(recovery.damagedPath, db);

  const notices: Problem[] = recovery ? [recovery.notice] : [];
  const mender = rowMender(db, dataDir);
  notices.push(...mender.mend());
  const stopBackups = scheduleBackups(db, dataDir, notices);
  const projects = projectTable(db, mender);
  return {
    isFirstStart: isNew && !recovery,
    /** What the user must be told about this start. */
    notices,
    projects,
    exportedPlans: exportedPlanTable(db),
    logbook: logbookTable(db),
    snapshots: snapshotTable(db, projects),
    preferences: preferenceTable(db),
    files: fileTable(db),
    /** Runs several changes as one. */
    together: <T>(work: () => T): T => db.transaction(work)(),
    close(): void {
      stopBackups();
      for (const db of opened) db.close();
    },
  };
}

/** A SQLite lock, because the system frees it when the process dies, however it dies. */
function lock(dataDir: string): Database {
  const holder = openDatabase(join(dataDir, 'lock'), { timeout: 500 });
  try {
    holder.pragma('journal_mode = MEMORY');
    return holder.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    holder.close();
    if ((error as NodeJS.ErrnoException).code !== 'SQLITE_BUSY') throw error;
    throw new Refusal('system', {
      code: 'already-running',
      message: `Ringroute is already running on the projects in ${dataDir}. Use that one, or close it first.`,
    });
  }
}

function createDatabase(path: string, schema: string[]): void {
  const partial = `${path}.new`;
  // A log left beside a deleted database would be replayed into the new one.
  for (const stale of [partial, `${path}-wal`, `${path}-shm`]) rmSync(stale, { force: true });
  const db = openDatabase(partial);
  try {
    migrate(db, schema);
  } finally {
    db.close();
  }
  renameSync(partial, path);
}

function bringUpToDate(db: Database, dataDir: string, schema: string[]): void {
  const version = schemaVersion(db);
  if (version > schema.length) {
    throw new Refusal('system', {
      code: 'database-newer',
      message: `The projects in ${dataDir} were saved by a newer Ringroute (format ${version}; this one reads up to ${schema.length}). They are untouched. Update Ringroute to open them.`,
    });
  }
  db.pragma('journal_mode = WAL');
  // An edit is acknowledged only once it would survive a power cut. On macOS that takes fullfsync.
  db.pragma('synchronous = FULL');
  db.pragma('fullfsync = ON');
  db.pragma('foreign_keys = ON');
  if (version < schema.length) {
    backUp(db, dataDir, `format-${version}`);
    migrate(db, schema);
  }
}

/** At the start if one is due, then hourly and at the end if anything changed. Returns the way to end. */
function scheduleBackups(db: Database, dataDir: string, notices: Problem[]): () => void {
  const changes = db.prepare<[], number>('SELECT total_changes()').pluck();
  let backedUp = changes.get();

  function backUpIf(due: () => boolean): void {
    try {
      if (!due()) return;
      backUp(db, dataDir);
      backedUp = changes.get();
    } catch (error) {
      // Work goes on without the backup: the database itself may still have room.
      const cause = systemRefusal(error, dataDir) ?? (error as Error);
      notices.push({ code: 'backup-failed', message: `The projects were not backed up. ${cause.message}` });
    }
  }
  const backUpChanges = () => backUpIf(() => changes.get() !== backedUp);

  backUpIf(() => Date.now() - Number(listBackups(dataDir)[0]?.madeAt ?? 0) > backupIntervalMs);
  const timer = setInterval(backUpChanges, backupIntervalMs).unref();
  return () => {
    clearInterval(timer);
    if (!db.open) return;
    backUpChanges();
  };
}
