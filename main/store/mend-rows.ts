import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Problem } from '../../shared/problem.ts';
import { planSchema } from '../../shared/plan.ts';
import { blankDocument, documentSchema, type ProjectDocument } from '../../shared/project.ts';
import { parseSettings } from '../../shared/settings.ts';
import { listBackups } from './backups.ts';
import { damagedColumns, isReadable, vouchFor } from './checksums.ts';
import { overviewOf } from './overview.ts';
import { openDatabase, type Database } from './sqlite.ts';
import { attempt, putRow, tables, whereKey, type Row, type Table } from './tables.ts';

export type Mender = ReturnType<typeof rowMender>;

/** Finds damaged rows and restores each from a backup, leaving all that is sound as it is. */
export function rowMender(db: Database, dataDir: string) {
  const keptPath = join(dataDir, 'damaged-rows.jsonl');
  const untold = new Map<string, Problem[]>();

  /** Everything, or the rows that opening one project reads. */
  function mend(projectId?: string): Problem[] {
    const read = tables.filter(({ name }) => !projectId || /^(projects|plans|exported_plans)$/.test(name));
    return read.flatMap((table) => {
      const where = projectId ? `WHERE ${table.project} = @projectId` : '';
      const rowids = db.prepare(`SELECT rowid FROM ${table.name} ${where}`).pluck().all({ projectId });
      const rowAt = db.prepare<[unknown], Row>(`SELECT * FROM ${table.name} WHERE rowid = ?`);
      return rowids.flatMap((rowid) => {
        const row = rowAt.get(rowid) ?? {};
        const damaged = damagedColumns(db, table, row);
        if (damaged.length > 0) return mendRow(table, row, damaged);
        vouchFor(db, table, row);
        return [];
      });
    });
  }

  function mendRow(table: Table, row: Row, damaged: string[]): Problem[] {
    appendFileSync(keptPath, `${JSON.stringify({ table: table.name, at: new Date(), row })}\n`);
    const outcome = table.name === 'projects' ? mendProject(table, row, damaged) : restore(table, row);
    if (!outcome) return [];
    const projectId = table.project ? String(row[table.project]) : '';
    const name = db
      .prepare<[string], string>('SELECT name FROM projects WHERE id = ?')
      .pluck()
      .get(projectId);
    const subject = name === undefined ? table.title : `${table.title} of “${name}”`;
    const notice = {
      code: 'damage-mended',
      message: `${subject} had been damaged on the disk. ${outcome} What was damaged is kept in ${keptPath}.`,
    };
    untold.set(projectId, [...(untold.get(projectId) ?? []), notice]);
    return [notice];
  }

  function restore(table: Table, row: Row): string {
    const backup = backupOf(table, row);
    if (backup && attempt(() => (putRow(db, table, backup.row), true))) return backup.outcome;
    db.prepare(`DELETE FROM ${table.name} WHERE ${whereKey(table)}`).run(row);
    return 'No backup holds it, so it was taken out.';
  }

  /** Only what is damaged goes back in time. Null if nothing did: the overview is simply drawn again. */
  function mendProject(table: Table, row: Row, damaged: string[]): string | null {
    const backup = backupOf(table, row);
    const mended = { ...row };
    for (const column of damaged) mended[column] = backup?.row[column] ?? row[column];
    let outcome = damaged.some((column) => column === 'name' || column === 'document')
      ? (backup?.outcome ?? 'No backup holds it. Check every outline and setting.')
      : null;
    if (!isReadable(table, 'document', mended.document)) {
      const rebuilt = lastTraceOf(String(row.id));
      mended.document = JSON.stringify(rebuilt?.document ?? blankDocument);
      outcome = `No backup holds it, so ${rebuilt ? `it was taken from its ${rebuilt.source}. Check your latest edits` : 'it is now empty'}.`;
    }
    const { site } = documentSchema.parse(JSON.parse(String(mended.document)));
    putRow(db, table, { ...mended, overview: JSON.stringify(overviewOf(site, null)) });
    return outcome;
  }

  /** The newest sound copy of a row. */
  function backupOf(table: Table, key: Row): { row: Row; outcome: string } | null {
    for (const { path, madeAt } of listBackups(dataDir)) {
      const backup = attempt(() => openDatabase(path, { readonly: true }));
      if (!backup) continue;
      const query = `SELECT * FROM ${table.name} WHERE ${whereKey(table)}`;
      const row = attempt(() => backup.prepare<[Row], Row>(query).get(key));
      const isSound = row && damagedColumns(backup, table, row).length === 0;
      backup.close();
      const outcome = `It went back to the backup of ${madeAt.toLocaleString()}. Check your latest edits.`;
      if (isSound) return { row, outcome };
    }
    return null;
  }

  function lastTraceOf(projectId: string): { document: ProjectDocument; source: string } | null {
    const json = (query: string) => JSON.parse(String(db.prepare(query).pluck().get(projectId)));
    const planned = attempt(() => {
      const { site, settings } = planSchema.parse(json('SELECT plan FROM plans WHERE project_id = ?'));
      return {
        document: documentSchema.parse({ site, settings: parseSettings(settings) }),
        source: 'last plan',
      };
    });
    const newest = 'SELECT state FROM snapshots WHERE project_id = ? ORDER BY created_at DESC';
    return (
      planned ??
      attempt(() => ({ document: documentSchema.parse(json(newest).document), source: 'last snapshot' })) ??
      null
    );
  }

  return {
    mend,
    /** What was mended in a project since this was last asked. */
    takeNotices(projectId: string): Problem[] {
      const notices = untold.get(projectId) ?? [];
      untold.delete(projectId);
      return notices;
    },
  };
}
