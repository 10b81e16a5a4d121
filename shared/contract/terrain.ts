import { z } from 'zod';
import { fileHandleSchema } from '../project.ts';
import { terrainUnitSchema } from '../settings.ts';
import { call } from './define.ts';

/** One grid of elevations. An archive may hold several. */
const terrainSheetSchema = z.object({
  name: z.string(),
  cellM: z.number(),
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

export const terrainCalls = {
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

export const terrainEvents = {
  'terrain.progress': z.object({ id: z.string(), receivedBytes: z.number(), sizeBytes: z.number() }),
};
