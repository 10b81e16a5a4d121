import { randomUUID } from 'node:crypto';
import type { ProjectSummary } from '../../shared/contract/projects.ts';
import type { Plan } from '../../shared/plan.ts';
import { Refusal } from '../../shared/problem.ts';
import {
  documentKey,
  documentSchema,
  type Project,
  type ProjectDocument,
  type StoredPlan,
} from '../../shared/project.ts';
import { exportedPlanTable } from './exported-plans.ts';
import type { Mender } from './mend-rows.ts';
import { overviewOf, overviewSchema } from './overview.ts';
import { parseState, type ProjectState } from './project-state.ts';
import type { Database } from './sqlite.ts';
import { attempt } from './tables.ts';

export type Projects = ReturnType<typeof projectTable>;

interface ListRow {
  id: string;
  name: string;
  updatedAt: number;
  trashed: number;
  overview: string;
}

/** Every change is one transaction, and is on disk when it returns. */
export function projectTable(db: Database, mender?: Mender) {
  const exportedPlans = exportedPlanTable(db);

  function list(): ProjectSummary[] {
    return db
      .prepare<[], ListRow>(
        'SELECT id, name, updated_at AS updatedAt, trashed, overview FROM projects ORDER BY updated_at DESC, rowid DESC',
      )
      .all()
      .map(({ overview, trashed, ...row }) => ({
        ...row,
        trashed: trashed === 1,
        ...(attempt(() => overviewSchema.parse(JSON.parse(overview))) ?? overviewOf({ features: [] }, null)),
      }));
  }

  function open(id: string): Project {
    mender?.mend(id);
    const { name, document, revision } = rowOf(id);
    const stored = db
      .prepare<[string], { key: string; plan: string; hashes: string | null }>(
        'SELECT key, plan, terrain_hashes AS hashes FROM plans WHERE project_id = ?',
      )
      .get(id);
    const planned = stored && {
      key: stored.key,
      plan: JSON.parse(stored.plan) as unknown,
      ...(stored.hashes && { terrainHashes: JSON.parse(stored.hashes) as unknown }),
    };
    const state = parseState({ document: JSON.parse(document), planned: planned ?? null });
    return { id, name, revision, ...state, exported: exportedPlans.list(id) };
  }

  function create(
    name: string,
    state: ProjectState & Partial<Pick<Project, 'exported'>>,
    id: string = randomUUID(),
  ): Project {
    const { document, planned, exported = [] } = state;
    db.prepare(
      `INSERT INTO projects (id, name, updated_at, overview, document) VALUES (?, ?, 0, '', '')`,
    ).run(id, name);
    const revision = replace(id, state);
    for (const each of exported) exportedPlans.put(id, each);
    return { id, name, document, planned, revision, exported, notices: [] };
  }

  /** Returns the new revision, which is 1 for a new project. With `madeOn`, refuses unless that is the present one. */
  function save(id: string, document: ProjectDocument, madeOn?: number): number {
    const { revision } = rowOf(id);
    if (madeOn !== undefined && madeOn !== revision) {
      throw new Refusal('input', {
        code: 'newer-revision',
        message: 'This project has been changed in another window since it was opened here.',
      });
    }
    write(id, document, revision + 1);
    return revision + 1;
  }

  function savePlan(id: string, planned: StoredPlan): void {
    const { document, revision } = rowOf(id);
    putPlan(id, planned);
    write(id, documentSchema.parse(JSON.parse(document)), revision);
  }

  function replace(id: string, { document, planned }: ProjectState): number {
    putPlan(id, planned);
    return save(id, document);
  }

  function write(id: string, document: ProjectDocument, revision: number): void {
    const plan = db
      .prepare<[string, string], string>('SELECT plan FROM plans WHERE project_id = ? AND key = ?')
      .pluck()
      .get(id, documentKey(document));
    // A damaged plan must not keep an edit from being saved.
    const withPlan = plan && attempt(() => overviewOf(document.site, JSON.parse(plan) as Plan));
    update(id, 'document = ?, overview = ?, updated_at = ?, revision = ?', [
      JSON.stringify(document),
      JSON.stringify(withPlan || overviewOf(document.site, null)),
      Date.now(),
      revision,
    ]);
  }

  function putPlan(id: string, planned: StoredPlan | null): void {
    db.prepare('DELETE FROM plans WHERE project_id = ?').run(id);
    if (!planned) return;
    db.prepare('INSERT INTO plans (project_id, key, plan, terrain_hashes) VALUES (?, ?, ?, ?)').run(
      id,
      planned.key,
      JSON.stringify(planned.plan),
      planned.terrainHashes ? JSON.stringify(planned.terrainHashes) : null,
    );
  }

  function remove(id: string): void {
    const { name, trashed } = rowOf(id);
    if (!trashed) {
      throw new Refusal('input', {
        code: 'not-in-trash',
        message: `Move “${name}” to the trash before deleting it for good.`,
      });
    }
    db.prepare('DELETE FROM projects WHERE id = ?').run(id);
  }

  function rowOf(id: string) {
    const row = db
      .prepare<[string], { name: string; trashed: number; document: string; revision: number }>(
        'SELECT name, trashed, document, revision FROM projects WHERE id = ?',
      )
      .get(id);
    if (!row) throw noSuchProject();
    return row;
  }

  function update(id: string, assignments: string, values: (string | number)[]): void {
    const { changes } = db.prepare(`UPDATE projects SET ${assignments} WHERE id = ?`).run(...values, id);
    if (!changes) throw noSuchProject();
  }

  return {
    list,
    open,
    /** As `open`, for a window: it also gets the word of what was mended in the project. */
    show(id: string): Project {
      const project = open(id);
      return { ...project, notices: [...(mender?.takeNotices(id) ?? []), ...project.notices] };
    },
    create: db.transaction(create),
    save: db.transaction(save),
    savePlan: db.transaction(savePlan),
    replace: db.transaction(replace),
    rename: (id: string, name: string) => update(id, 'name = ?, updated_at = ?', [name, Date.now()]),
    trash: (id: string, trashed: boolean) => update(id, 'trashed = ?', [Number(trashed)]),
    remove,
  };
}

export function noSuchProject(): Refusal {
  return new Refusal('input', { code: 'no-such-project', message: 'That project no longer exists.' });
}
