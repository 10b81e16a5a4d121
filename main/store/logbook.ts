import { logbookEntrySchema, type LogbookEntry } from '../../shared/logbook.ts';
import { noSuchProject } from './projects.ts';
import type { Database } from './sqlite.ts';

/** The flights that were read from logs. They are facts, so neither undo nor a snapshot takes them back. */
export function logbookTable(db: Database) {
  return {
    /** In the order in which they were first added. */
    list: (projectId: string): LogbookEntry[] =>
      db
        .prepare<[string], string>('SELECT entry FROM logbook WHERE project_id = ? ORDER BY rowid')
        .pluck()
        .all(projectId)
        .map((text) => logbookEntrySchema.parse(JSON.parse(text))),

    put: db.transaction((projectId: string, entries: LogbookEntry[]): void => {
      if (!db.prepare('SELECT 1 FROM projects WHERE id = ?').get(projectId)) throw noSuchProject();
      const put = db.prepare(
        'INSERT INTO logbook (project_id, id, entry) VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET entry = excluded.entry',
      );
      for (const entry of entries) put.run(projectId, entry.id, JSON.stringify(entry));
    }),

    remove(projectId: string, id: string): void {
      db.prepare('DELETE FROM logbook WHERE project_id = ? AND id = ?').run(projectId, id);
    },
  };
}
