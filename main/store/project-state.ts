import { z } from 'zod';
import type { Problem } from '../../shared/problem.ts';
import {
  documentKey,
  documentSchema,
  exportedPlanSchema,
  storedPlanSchema,
  type ExportedPlan,
  type Project,
  type ProjectDocument,
  type StoredPlan,
} from '../../shared/project.ts';

const stateSchema = z.object({ document: documentSchema, planned: z.unknown() });

/** What a snapshot keeps. */
export type ProjectState = Pick<Project, 'document' | 'planned'>;

const planDropped: Problem = {
  code: 'plan-damaged',
  message:
    'The plan was damaged, so the site was opened without it. A new plan may differ from what was exported.',
};

/** Checks a state that this release or an earlier one stored. Throws a `ZodError` for a damaged document. */
export function parseState(stored: unknown): ProjectState & { notices: Problem[] } {
  const { document, planned } = stateSchema.parse(stored);
  const { data, success } = storedPlanSchema.nullable().safeParse(planned);
  return {
    document,
    planned: data ? rekeyed(data, document, stored) : null,
    notices: success ? [] : [planDropped],
  };
}

/** Throws a `ZodError`. */
export function parseExported(stored: unknown): ExportedPlan {
  const exported = exportedPlanSchema.parse(stored);
  return { ...exported, planned: rekeyed(exported.planned, exported.document, stored) };
}

/** A setting added since then gets its default and so changes the key, but the plan is no staler for it. */
function rekeyed(planned: StoredPlan, document: ProjectDocument, stored: unknown): StoredPlan {
  const asStored = z.object({ document: z.custom<ProjectDocument>() }).parse(stored).document;
  return planned.key === documentKey(asStored) ? { ...planned, key: documentKey(document) } : planned;
}
