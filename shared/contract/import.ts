import { z } from 'zod';
import { axisOrders } from '../geo/coordinates.ts';
import { problemSchema } from '../problem.ts';
import { fileHandleSchema } from '../project.ts';
import { featureSchema } from '../site.ts';
import { call } from './define.ts';

/** What the user states where a file leaves it open. */
export const importOptionsSchema = z.strictObject({
  /** Which coordinate comes first. In a projection, `lat-lon` is northing first. */
  axisOrder: z.enum(axisOrders).optional(),
  /** An EPSG code, or WKT or PROJ text. */
  crs: z.string().trim().min(1).max(20_000).optional(),
  /** For text that is not Unicode: `windows-1250`, `gbk`. */
  encoding: z.string().trim().min(1).max(40).optional(),
  /** Untangle outlines that cross themselves. */
  repair: z.boolean().optional(),
  /** Take open lines as corridors of this width, in place of closing them. */
  corridorWidthM: z.number().positive().max(10_000).optional(),
  /** What to do with an outline whose `role` is none of ours. */
  unknownRole: z.enum(['region', 'no-fly', 'skip']).optional(),
  /** What everything in the file is, whatever it says itself. */
  role: z.enum(['no-fly', 'fence']).optional(),
});
export type ImportOptions = z.infer<typeof importOptionsSchema>;

/** The option that answers a problem, by the problem's code. */
export const answeredBy: Partial<Record<string, keyof ImportOptions>> = {
  'axis-order-unknown': 'axisOrder',
  'x-is-north': 'axisOrder',
  'projection-unknown': 'crs',
  'projection-assumed': 'crs',
  'outside-projection': 'crs',
  'encoding-unknown': 'encoding',
  'encoding-assumed': 'encoding',
  'self-crossing': 'repair',
  'open-line': 'corridorWidthM',
  'corridor-width-unknown': 'corridorWidthM',
  'unknown-role': 'unknownRole',
};

const importedItemSchema = z.object({
  feature: featureSchema,
  /** Which of the file's shapes it came from. This stays the same whatever the options; a repair can make several of one. */
  shape: z.int(),
  /** Whether the file gave the role. */
  hasRole: z.boolean(),
  /** The file's other attributes as text: what a pilot knows a parcel by. */
  details: z.string(),
});
export type ImportedItem = z.infer<typeof importedItemSchema>;

/** One file, one member of an archive, or one Shapefile with its side files. */
const importedSourceSchema = z.object({
  name: z.string(),
  items: z.array(importedItemSchema),
  warnings: z.array(problemSchema),
  /** The order in which its coordinates were read. */
  axisOrder: z.enum(axisOrders).optional(),
  /** Why nothing was read from it. */
  refusal: problemSchema.nullable(),
});
export type ImportedSource = z.infer<typeof importedSourceSchema>;

const fileKindSchema = z.enum(['project', 'map', 'geotiff', 'terrain', 'log', 'boundary']);
export type FileKind = z.infer<typeof fileKindSchema>;

export const importCalls = {
  /** Of every file that can be opened, without dots. */
  'import.endings': call(z.null(), z.array(z.string())),
  /** What each file is. A `geotiff` is heights or a photo, which only the pilot can say. */
  'import.kinds': call(z.strictObject({ files: z.array(fileHandleSchema) }), z.array(fileKindSchema)),
  /** Changes nothing: the pilot picks from what was read. `answers` are by source name. */
  'import.read': call(
    z.strictObject({
      files: z.array(fileHandleSchema).min(1),
      answers: z.record(z.string(), importOptionsSchema),
    }),
    z.array(importedSourceSchema),
  ),
  /** A few projections whose name or code has the words, each as `crs` takes it. */
  'import.findProjections': call(z.strictObject({ query: z.string().max(100) }), z.array(z.string())),
};
