import { z } from 'zod';
import { logbookEntrySchema } from '../../shared/logbook.ts';
import { planSchema } from '../../shared/plan.ts';
import { documentSchema, exportedPlanSchema } from '../../shared/project.ts';
import { overviewSchema } from './overview.ts';
import type { Database } from './sqlite.ts';

export type Row = Record<string, unknown>;

/** What checking, mending and salvaging need to know of a table. */
export interface Table {
  name: string;
  key: string[];
  /** One row, in a message. */
  title: string;
  /** The column with the id of the project that a row belongs to. */
  project?: string;
  /** The columns that hold JSON. */
  json: Record<string, z.ZodType>;
}

const ofProject = { project: 'project_id' };

/** Parents before children. */
export const tables: Table[] = [
  {
    name: 'projects',
    key: ['id'],
    title: 'The site and settings',
    project: 'id',
    json: { document: documentSchema, overview: overviewSchema },
  },
  { name: 'plans', key: ['project_id'], title: 'The plan', ...ofProject, json: { plan: planSchema } },
  {
    name: 'exported_plans',
    key: ['project_id', 'serial'],
    title: 'The record of an export',
    ...ofProject,
    json: { exported: exportedPlanSchema },
  },
  {
    name: 'snapshots',
    key: ['id'],
    title: 'A snapshot',
    ...ofProject,
    json: { state: z.object({ document: documentSchema }) },
  },
  {
    name: 'logbook',
    key: ['project_id', 'id'],
    title: 'A flight in the logbook',
    ...ofProject,
    json: { entry: logbookEntrySchema },
  },
  { name: 'preferences', key: ['key'], title: 'A preference', json: { value: z.json() } },
  { name: 'files', key: ['id'], title: 'The place of a chosen file', json: {} },
];

/** For a statement that is given a row. */
export function whereKey({ key }: Table): string {
  return key.map((column) => `${column} = @${column}`).join(' AND ');
}

/** Inserts or updates. A row of an older format gets the defaults for the columns that it lacks. */
export function putRow(db: Database, { name }: Table, row: Row): void {
  const columns = columnsOf(db, name).filter((column) => column in row);
  db.prepare(
    `INSERT INTO ${name} (${columns.join()}) VALUES (${columns.map((column) => `@${column}`).join()})
     ON CONFLICT DO UPDATE SET ${columns.map((column) => `${column} = excluded.${column}`).join()}`,
  ).run(row);
}

export function columnsOf(db: Database, table: string): string[] {
  return db.prepare<[string], string>('SELECT name FROM pragma_table_info(?)').pluck().all(table);
}

/** For reading what may be damaged. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
