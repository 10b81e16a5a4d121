import { z } from 'zod';
import { fileHandleSchema } from '../project.ts';
import { terrainUnitSchema } from '../settings.ts';
import { lonLatSchema } from '../site.ts';
import { call } from './define.ts';

/** A project's terrain files as one ground, for the 3D view. */
const reliefSchema = z.object({
  /** `relief/{id}/heights/{z}/{x}/{y}` is its Terrarium tile, and `relief/{id}/unknown/…` hatches its gaps. */
  id: z.string(),
  /** The tiles count heights from here, under all the ground near the site, and lay unknown ground at it. */
  baseM: z.number(),
  /** Closer in, the tiles would show nothing new. */
  maxZoom: z.int(),
});
export type Relief = z.infer<typeof reliefSchema>;

export const reliefCalls = {
  /** Null if the files know no ground within `near`: west, south, east and north. */
  'relief.open': call(
    z.strictObject({
      files: z.array(fileHandleSchema),
      unit: terrainUnitSchema,
      projection: z.string().nullable(),
      near: z.tuple([z.number(), z.number(), z.number(), z.number()]),
    }),
    reliefSchema.nullable(),
  ),
  /** Elevations, null where unknown. Each group is read at once, so a small one is read in full detail. */
  'relief.elevations': call(
    z.strictObject({ id: z.string(), groups: z.array(z.array(lonLatSchema).min(1)) }),
    z.array(z.array(z.number().nullable())),
  ),
  'relief.close': call(z.strictObject({ id: z.string() }), z.null()),
};
