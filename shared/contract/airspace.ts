import { z } from 'zod';
import { featureSchema } from '../site.ts';
import { call } from './define.ts';
import { importCalls } from './import.ts';

/** A file of zones that is kept for every project. */
const layerSchema = z.object({
  /** That of its file. Adding one of the same name replaces it. */
  name: z.string(),
  zones: z.int(),
  /** The latest date that the file gives. */
  issued: z.string().optional(),
  added: z.string(),
  /** Its copy in the data folder cannot be read. */
  damaged: z.boolean().optional(),
});
export type AirspaceLayer = z.infer<typeof layerSchema>;

const layers = z.array(layerSchema);

export const airspaceCalls = {
  'airspace.layers': call(z.null(), layers),
  /** Keeps the zones of one of the sources that `import.read` gives for the same input. */
  'airspace.add': call(importCalls['import.read'].input.extend({ source: z.string() }), layers),
  'airspace.remove': call(z.strictObject({ name: z.string() }), layers),
  /**
   * The layers' zones, cut to a box of west, south, east and north. `speaksFor` names the layers whose zones these
   * replace in a project, which includes those that were removed.
   */
  'airspace.near': call(
    z.strictObject({
      bounds: z.tuple([z.number().min(-540), z.number().min(-90), z.number().max(540), z.number().max(90)]),
    }),
    z.object({ zones: z.array(featureSchema), speaksFor: z.array(z.string()) }),
  ),
};
