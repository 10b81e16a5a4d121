import { z } from 'zod';
import { planSchema, totalsSchema } from '../plan.ts';
import { problemSchema } from '../problem.ts';
import { markSchema, outcomeSchema } from '../progress.ts';
import { documentSchema, exportedPlanSchema, storedPlanSchema } from '../project.ts';
import { patterns } from '../settings.ts';
import { featureSchema } from '../site.ts';
import { call } from './define.ts';

/** The caller names each job, so that it can follow and cancel it. */
const job = { jobId: z.string() };

const priceSchema = z.object({ totals: totalsSchema.nullable(), problem: problemSchema.nullable() });
export type Price = z.infer<typeof priceSchema>;

export const planningCalls = {
  /** A plan that is no draft is stored with the project before this returns. A `steady` one keeps what it can of the stored plan. */
  'plan.run': call(
    z.strictObject({
      ...job,
      projectId: z.string(),
      document: documentSchema,
      draft: z.boolean(),
      steady: z.boolean().optional(),
    }),
    storedPlanSchema,
  ),
  'plan.compare': call(
    z.strictObject({ ...job, document: documentSchema }),
    z.array(priceSchema.extend({ pattern: z.enum(patterns) })),
  ),
  /** What a fresh plan of the whole document would take. Nothing is stored. */
  'plan.price': call(z.strictObject({ ...job, document: documentSchema }), priceSchema),
  /** The fewest homes that keep the range, placed for the least energy. They are the site's own if those are as good. */
  'plan.suggestHomes': call(z.strictObject({ ...job, document: documentSchema }), z.array(featureSchema)),
  /** What the marked flights of a project's exported job have done of the site as `plan` has it. */
  'plan.flownOfJob': call(
    z.strictObject({
      projectId: z.string(),
      plan: planSchema.pick({ site: true, settings: true }),
      marks: z.array(markSchema),
    }),
    outcomeSchema,
  ),
  /** The job's own call then fails with a `cancelled` refusal. */
  'plan.cancel': call(z.strictObject(job), z.null()),
};

export const planningEvents = {
  'plan.progress': z.object({ ...job, stage: z.string(), fraction: z.number() }),
  'plan.exported': z.object({ projectId: z.string(), exported: exportedPlanSchema }),
};
