import { z } from 'zod';
import { formatsFor } from './equipment/formats-for.ts';
import { hashesOf } from './hashes.ts';
import { planSchema } from './plan.ts';
import { problemSchema } from './problem.ts';
import { markSchema, progressSchema } from './progress.ts';
import { controlPointSchema } from './quality/control-points.ts';
import { formats, storedSettingsSchema } from './settings.ts';
import { siteSchema } from './site.ts';

/** A file or folder that the user chose. Main alone knows its path; the id stays good across restarts. */
export const fileHandleSchema = z.object({ id: z.string(), name: z.string(), sizeBytes: z.number() });
export type FileHandle = z.infer<typeof fileHandleSchema>;

/** The pilot's word that an exported plan is to be revised. */
const revisesSchema = z.strictObject({
  /** The `serial` of the exported plan. Once a later one has gone out, this no longer counts. */
  serial: z.int(),
  /** `untouched` keeps what flights it can and `numbers` only goes on numbering; `nothing` starts a new job. */
  keeping: z.enum(['untouched', 'numbers', 'nothing']),
  /** The flights of the whole job whose ground is left out. */
  flown: z.array(markSchema),
});
export type Revises = z.infer<typeof revisesSchema>;

/** All that a plan depends on, and all that undo covers. */
export const documentSchema = z.strictObject({
  site: siteSchema,
  settings: storedSettingsSchema,
  terrain: z.array(fileHandleSchema).default([]),
  revises: revisesSchema.optional(),
  /**
   * No part of the key: ticking off a flight leaves the plan, which is on the controller, as it is. With `job`
   * the marks are for the exported flights of that job, and otherwise for this document's own plan.
   */
  progress: progressSchema.extend({ job: z.int().optional() }).optional(),
  /** These two are no part of the key either: they go into the briefing, and change nothing that is flown. */
  controlPoints: z.array(controlPointSchema).optional(),
  surveyDate: z.iso.date().optional(),
});
export type ProjectDocument = z.infer<typeof documentSchema>;

/** What the pilot adds to a plan for the day in the field. */
export type Fieldwork = Pick<ProjectDocument, 'controlPoints' | 'surveyDate'>;

/** A plan, with the `documentKey` of what it was made from. */
export const storedPlanSchema = z.object({
  key: z.string(),
  plan: planSchema,
  /** A hash of each terrain file as it was then, by the id of its handle. */
  terrainHashes: z.record(z.string(), z.string()).optional(),
});
export type StoredPlan = z.infer<typeof storedPlanSchema>;

/** One export or upload. */
export const handoverSchema = z.object({
  /** Unix milliseconds. */
  at: z.number(),
  /** A folder's name, or the link to an aircraft. */
  to: z.string(),
  formats: z.array(z.enum(formats)),
  /** Empty for an upload. */
  files: z.array(z.string()),
  flights: z.array(z.int()),
});
export type Handover = z.infer<typeof handoverSchema>;

/** A plan that has left the app, and so never changes. */
export const exportedPlanSchema = z.object({
  /** Counts a project's exported plans, from 1. */
  serial: z.int(),
  /** The `serial` of the plan that the job began with. Within a job, a flight's number is never used again. */
  job: z.int(),
  document: documentSchema,
  planned: storedPlanSchema,
  handovers: z.array(handoverSchema),
});
export type ExportedPlan = z.infer<typeof exportedPlanSchema>;

export const projectSchema = z.object({
  id: z.string(),
  name: z.string(),
  document: documentSchema,
  planned: storedPlanSchema.nullable(),
  /** Counts the saves of the document. */
  revision: z.int(),
  /** Oldest first. */
  exported: z.array(exportedPlanSchema),
  /** What had to be mended or left out to open it. Each is given once. */
  notices: z.array(problemSchema),
});
export type Project = z.infer<typeof projectSchema>;

export const untitled = 'Untitled survey';

/** An empty site, with the pilot's equipment, controller and legal ceiling carried over. */
export function freshFrom({ settings }: ProjectDocument): ProjectDocument {
  const { aircraft, camera, ceilingM, djiModel, smallBoard, px4MaxSpeedMps } = settings;
  const equipment = {
    aircraft,
    camera,
    djiModel,
    smallBoard,
    px4MaxSpeedMps,
    formats: formatsFor(aircraft, settings.formats),
  };
  return documentSchema.parse({
    site: { features: [] },
    settings: { ...equipment, ceilingM, speedMps: 'auto' },
  });
}

export const blankDocument = documentSchema.parse({ site: { features: [] }, settings: {} });

/** Whether a project holds no more than a new one does. */
export function isBlank({
  name,
  document,
  planned,
}: Pick<Project, 'name' | 'document' | 'planned'>): boolean {
  const { aircraft, camera, ceilingM } = document.settings;
  const bare = { ...blankDocument, settings: { ...blankDocument.settings, aircraft, camera, ceilingM } };
  return (
    name === untitled &&
    !planned &&
    [bare, freshFrom(document)].map(documentKey).includes(documentKey(document))
  );
}

/** A fingerprint of a document, whatever the order of its keys. A plan under another key is stale. */
export function documentKey({ progress, controlPoints, surveyDate, ...document }: ProjectDocument): string {
  const text = JSON.stringify(document, (_key, value: unknown) =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
  return [text.length, ...hashesOf(text)].map((n) => n.toString(36)).join('-');
}

/** Moves flown ground into the site, so that the next plan leaves it out. */
export function withProgressApplied({ progress, ...document }: ProjectDocument): ProjectDocument {
  return { ...document, site: { features: [...document.site.features, ...(progress?.done ?? [])] } };
}

/** Marks belong to one plan. An edit that leads to another keeps the ground that they stand for. */
export function withProgressKept(before: ProjectDocument, after: ProjectDocument): ProjectDocument {
  const replans = after.progress && documentKey(after) !== documentKey(before);
  return replans ? withProgressApplied(after) : after;
}
