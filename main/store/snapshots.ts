import { randomUUID } from 'node:crypto';
import type { Snapshot } from '../../shared/contract/projects.ts';
import { Refusal } from '../../shared/problem.ts';
import type { Project } from '../../shared/project.ts';
import { parseState } from './project-state.ts';
import type { Projects } from './projects.ts';
import type { Database } from './sqlite.ts';

/** Named copies of a project's document and plan. */
export function snapshotTable(db: Database, projects: Projects) {
  function list(projectId: string): Snapshot[] {
    return db
      .prepare<[string], Snapshot>(
        'SELECT id, name, created_at AS createdAt FROM snapshots WHERE project_id = ? ORDER BY created_at DESC, rowid DESC',
      )
      .all(projectId);
  }

  function create(projectId: string, name: string): Snapshot {
    const { document, planned } = projects.open(projectId);
    const snapshot = { id: randomUUID(), name, createdAt: Date.now() };
    db.prepare(
      'INSERT INTO snapshots (id, project_id, name, created_at, state) VALUES (@id, @projectId, @name, @createdAt, @state)',
    ).run({ ...snapshot, projectId, state: JSON.stringify({ document, planned }) });
    return snapshot;
  }

  function restore(id: string): Project {
    const row = db
      .prepare<[string], { projectId: string; name: string; state: string }>(
        'SELECT project_id AS projectId, name, state FROM snapshots WHERE id = ?',
      )
      .get(id);
    if (!row) {
      throw new Refusal('input', { code: 'no-such-snapshot', message: 'That snapshot no longer exists.' });
    }
    create(row.projectId, `Before restoring “${row.name}”`);
    const { notices, ...state } = parseState(JSON.parse(row.state));
    projects.replace(row.projectId, state);
    const project = projects.open(row.projectId);
    return { ...project, notices: [...project.notices, ...notices] };
  }

  function remove(id: string): void {
    db.prepare('DELETE FROM snapshots WHERE id = ?').run(id);
  }

  return { list, create, restore: db.transaction(restore), remove };
}
