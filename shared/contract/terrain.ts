import { z } from 'zod';
import { documentSchema, fileHandleSchema } from '../project.ts';
import { terrainUnitSchema } from '../settings.ts';
import { call } from './define.ts';

/** One grid of elevations. An archive may hold several. */
const terrainSheetSchema = z.object({
  name: z.string(),
  cellM: z.number(),
  /** Only downloaded terrain has one. */
  credit: z.string().optional(),
  /** West, south, east and north. */
  bounds: z.tuple([z.number(), z.number(), z.number(), z.number()]),
  /** Its edge, as a closed line. Longitudes may run past 180. */
  outline: z.array(z.tuple([z.number(), z.number()])),
  /** For `Transport.resourceUrl`, with `/{z}/{x}/{y}` after it. */
  shadePath: z.string(),
  minZoom: z.int(),
  maxZoom: z.int(),
});
export type TerrainSheet = z.infer<typeof terrainSheetSchema>;

const progressSchema = z.object({ receivedBytes: z.number(), sizeBytes: z.number() });
export type TerrainProgress = z.infer<typeof progressSchema>;

const job = documentSchema.pick({ site: true, settings: true });
/** The page's own name for one download. */
const id = z.string();

export const terrainDownloadCalls = {
  /** Makes no network request. Refuses a site that is empty or too wide. */
  'terrain.estimate': call(job, z.object({ sizeBytes: z.number() })),
  /** Gives a terrain file for the document. `gaps` names the square degrees at the site that the source lacks. */
  'terrain.download': call(
    job.extend({ id }),
    z.object({ file: fileHandleSchema, gaps: z.array(z.string()) }),
  ),
  /** The download's own call then fails with a `cancelled` refusal, and nothing is kept. */
  'terrain.cancelDownload': call(z.strictObject({ id }), z.null()),
};

export const terrainEvents = { 'terrain.progress': progressSchema.extend({ id }) };

export const terrainCalls = {
  ...terrainDownloadCalls,
  /** Refuses a file that holds no usable terrain. */
  'terrain.describe': call(
    z.strictObject({
      file: fileHandleSchema,
      unit: terrainUnitSchema,
      projection: z.string().nullable().default(null),
    }),
    z.array(terrainSheetSchema),
  ),
  /** The files that are no longer as a plan's `terrainHashes` have them. */
  'terrain.replaced': call(
    z.strictObject({ files: z.array(fileHandleSchema), terrainHashes: z.record(z.string(), z.string()) }),
    z.array(fileHandleSchema),
  ),
  /** For a file dialog, without dots. */
  'terrain.endings': call(z.null(), z.array(z.string())),
  /** A browser hands files over one by one. This puts each .prj beside its grid again, and gives the grids. */
  'terrain.pair': call(z.strictObject({ files: z.array(fileHandleSchema) }), z.array(fileHandleSchema)),
};
