import { z } from 'zod';
import { problemSchema } from '../problem.ts';
import { fileHandleSchema } from '../project.ts';
import { formats } from '../settings.ts';
import { unitSystems } from '../units.ts';
import { call } from './define.ts';

/** The plan itself never comes from the page: `key` only says which stored plan the pilot is looking at. */
const shown = {
  projectId: z.string(),
  key: z.string(),
  /** For the report. */
  units: z.enum(unitSystems).default('metric'),
};

const request = {
  ...shown,
  formats: z.array(z.enum(formats)),
  /** Refuses a controller's files for a suggested home. Without it they end with the aircraft's own return. */
  needsHome: z.boolean().default(false),
  /** Ends each mission's name with its plan's id. */
  withIds: z.boolean().default(false),
};

export const exportCalls = {
  /** What `export.write` would write, `plan.geojson` included. */
  'export.preview': call(
    z.strictObject(request),
    z.object({
      files: z.array(z.object({ name: z.string(), sizeBytes: z.int(), flight: z.int().optional() })),
      warnings: z.array(problemSchema),
    }),
  ),
  /** The briefing, to print. It writes no file and locks no plan. */
  'export.briefing': call(z.strictObject(shown), z.object({ html: z.string() })),
  /** Writes nothing unless every file that it `replaces` or `removes` is named in `agreed`. */
  'export.write': call(
    z.strictObject({ ...request, folder: fileHandleSchema, agreed: z.array(z.string()).default([]) }),
    z.object({ written: z.array(z.string()), replaces: z.array(z.string()), removes: z.array(z.string()) }),
  ),
};
