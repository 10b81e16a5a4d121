import type { Database } from './sqlite.ts';

/** Step `n` takes the schema from version `n` to `n + 1`. A released step never changes: add another. */
export const migrations = [
  `CREATE TABLE projects (
     id TEXT PRIMARY KEY,
     name TEXT NOT NULL,
     updated_at INTEGER NOT NULL,
     trashed INTEGER NOT NULL DEFAULT 0,
     overview TEXT NOT NULL,
     document TEXT NOT NULL
   ) STRICT;
   -- Apart from the project, so that an edit does not rewrite megabytes of plan.
   CREATE TABLE plans (
     project_id TEXT PRIMARY KEY REFERENCES projects (id) ON DELETE CASCADE,
     key TEXT NOT NULL,
     plan TEXT NOT NULL
   ) STRICT;
   CREATE TABLE snapshots (
     id TEXT PRIMARY KEY,
     project_id TEXT NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
     name TEXT NOT NULL,
     created_at INTEGER NOT NULL,
     state TEXT NOT NULL
   ) STRICT;
   CREATE INDEX snapshots_by_project ON snapshots (project_id);
   CREATE TABLE preferences (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
   CREATE TABLE files (id TEXT PRIMARY KEY, path TEXT NOT NULL UNIQUE) STRICT;`,
  `ALTER TABLE projects ADD COLUMN revision INTEGER NOT NULL DEFAULT 0;
   ALTER TABLE plans ADD COLUMN terrain_hashes TEXT;
   CREATE TABLE exported_plans (
     project_id TEXT NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
     serial INTEGER NOT NULL,
     exported TEXT NOT NULL,
     PRIMARY KEY (project_id, serial)
   ) STRICT;
   CREATE TABLE logbook (
     project_id TEXT NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
     id TEXT NOT NULL,
     entry TEXT NOT NULL,
     PRIMARY KEY (project_id, id)
   ) STRICT;
   CREATE TABLE checksums (
     table_name TEXT NOT NULL,
     row_key TEXT NOT NULL,
     sums TEXT NOT NULL,
     PRIMARY KEY (table_name, row_key)
   ) STRICT;`,
];

export function schemaVersion(db: Database): number {
  return db.pragma('user_version', { simple: true }) as number;
}

/** All the steps or none. */
export function migrate(db: Database, steps: string[]): void {
  db.transaction(() => {
    for (const step of steps.slice(schemaVersion(db))) db.exec(step);
    db.pragma(`user_version = ${steps.length}`);
  })();
}
