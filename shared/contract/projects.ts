import { z } from 'zod';
import { totalsSchema } from '../plan.ts';
import { problemSchema } from '../problem.ts';
import { documentSchema, fileHandleSchema, projectSchema } from '../project.ts';
import { call } from './define.ts';

const id = z.string();
const name = z.string().trim().min(1).max(200);

/** The id of the example project that a first start is given. */
export const exampleProjectId = 'example';

export const projectSummarySchema = z.object({
  id,
  name: z.string(),
  /** Unix milliseconds. */
  updatedAt: z.number(),
  trashed: z.boolean(),
  regions: z.int(),
  areaM2: z.number(),
  totals: totalsSchema.nullable(),
  /** SVG path data in a box of 100 by 100. */
  thumbnail: z.object({ regions: z.string(), noFly: z.string(), flights: z.array(z.string()) }),
});
export type ProjectSummary = z.infer<typeof projectSummarySchema>;

const snapshotSchema = z.object({ id, name: z.string(), createdAt: z.number() });
export type Snapshot = z.infer<typeof snapshotSchema>;

export const projectCalls = {
  /** Newest first, the trash included. */
  'project.list': call(z.null(), z.array(projectSummarySchema)),
  'project.create': call(z.strictObject({ name, document: documentSchema.optional() }), projectSchema),
  'project.open': call(z.strictObject({ id }), projectSchema),
  /**
   * Returns once the edit is on disk. Given the `revision` that the edit was made on, it refuses to save over a
   * newer one, and answers with the next.
   */
  'project.save': call(
    z.strictObject({ id, document: documentSchema, revision: z.int().optional() }),
    z.object({ revision: z.int() }).nullable(),
  ),
  'project.rename': call(z.strictObject({ id, name }), z.null()),
  /** With `document` the copy holds that: the way out for edits that another window has overtaken. */
  'project.duplicate': call(z.strictObject({ id, document: documentSchema.optional() }), projectSchema),
  'project.trash': call(z.strictObject({ id, trashed: z.boolean() }), z.null()),
  /** For good, and only from the trash. */
  'project.delete': call(z.strictObject({ id }), z.null()),
  /** Deletes a project if nothing was ever put into it, from any window. */
  'project.discardUnused': call(z.strictObject({ id }), z.null()),
  /**
   * Writes one `.ringroute` file to a handle from `Transport.pickSaveFile`. With `document` it holds that and
   * no plan: the way out for edits that the store cannot take. Null unless something had to be left out.
   */
  'project.writeFile': call(
    z.strictObject({ id, file: fileHandleSchema, document: documentSchema.optional() }),
    z.object({ warnings: z.array(problemSchema) }).nullable(),
  ),
  'project.readFile': call(z.strictObject({ file: fileHandleSchema }), projectSchema),
  'snapshot.list': call(z.strictObject({ projectId: id }), z.array(snapshotSchema)),
  'snapshot.create': call(z.strictObject({ projectId: id, name }), snapshotSchema),
  /** Keeps the present state as a snapshot first. */
  'snapshot.restore': call(z.strictObject({ id }), projectSchema),
  'snapshot.delete': call(z.strictObject({ id }), z.null()),
  /** Small JSON values that belong to the user and to no project: theme, units, own presets, map layers. */
  'preference.all': call(z.null(), z.record(z.string(), z.json())),
  'preference.set': call(z.strictObject({ key: z.string().max(100), value: z.json() }), z.null()),
};
