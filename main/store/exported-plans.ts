import type { ExportedPlan } from '../../shared/project.ts';
import { parseExported } from './project-state.ts';
import type { Database } from './sqlite.ts';

/** The plans that have left the app. They are facts, so neither undo nor a snapshot takes them back. */
export function exportedPlanTable(db: Database) {
  return {
    /** Oldest first. */
    list: (projectId: string): ExportedPlan[] =>
      db
        .prepare<[string], string>('SELECT exported FROM exported_plans WHERE project_id = ? ORDER BY serial')
        .pluck()
        .all(projectId)
        .map((text) => parseExported(JSON.parse(text))),

    put(projectId: string, exported: ExportedPlan): void {
      db.prepare('INSERT OR REPLACE INTO exported_plans (project_id, serial, exported) VALUES (?, ?, ?)').run(
        projectId,
        exported.serial,
        JSON.stringify(exported),
      );
    },
  };
}
