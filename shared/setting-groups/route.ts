import { z } from 'zod';

export const patterns = ['auto', 'grid', 'rings', 'ssdp'] as const;
export type Pattern = (typeof patterns)[number];

export const efforts = ['draft', 'normal', 'thorough'] as const;
export type Effort = (typeof efforts)[number];

export const orders = ['tidy', 'energy'] as const;

export const canopySchema = z.number().min(0).max(200);
/** Clockwise from north. */
export const bearingSchema = z.number().min(-360).max(360);

const spotSchema = z.tuple([z.number().min(-180).max(180), z.number().min(-90).max(90)]);
/** The flight that photographs these spots passes them in this order. Ground outlasts a replan, and a flight's number may not. */
const directionSchema = z.strictObject({ first: spotSchema, later: spotSchema });
export type Direction = z.infer<typeof directionSchema>;

/** The keys that shape the route. */
export const routeSettings = {
  pattern: z.enum(patterns).default('auto'),
  effort: z.enum(efforts).default('normal'),
  order: z.enum(orders).default('tidy'),
  /** The lines' bearing; null finds the best. */
  gridAngleDeg: bearingSchema.nullable().default(null),
  flightDirections: z.array(directionSchema).max(1000).optional(),
  keepInside: z.boolean().default(false),
  /** Null is 5 where the overlaps give that many in mid-field, and otherwise 1. */
  minPhotos: z.int().min(1).max(100).nullable().default(null),
  boundaryMarginM: z.number().min(0).max(1000).default(0),
  canopyHeightM: canopySchema.default(0),
  /** Ends each block with a tilted pass. Absent is false, so that stored documents keep their keys. */
  closingPass: z.boolean().optional(),
  /** The farthest that a flight may be from its home, over the ground. */
  maxRangeM: z.number().min(10).max(250_000).nullable().default(null),
};
