import { z } from 'zod';
import { bearingSchema, canopySchema } from './route.ts';

export const heightSchema = z.number().min(2).max(3000);
export const overlapSchema = z.number().min(0).max(0.95);

export const compassPoints = ['n', 'ne', 'e', 'se', 's', 'sw', 'w', 'nw'] as const;

/** What one region or corridor does differently from the settings. Files carry each under its key. */
export const ownSettings = {
  heightM: heightSchema.optional(),
  sideOverlap: overlapSchema.optional(),
  frontOverlap: overlapSchema.optional(),
  canopyHeightM: canopySchema.optional(),
  pattern: z.enum(['auto', 'grid', 'rings']).optional(),
  gridAngleDeg: bearingSchema.optional(),
  /** Its photos begin at the corner that lies farthest this way. */
  startCorner: z.enum(compassPoints).optional(),
  /** 1 is flown first, and regions with none last. */
  sequence: z.int().min(1).max(100_000).optional(),
  /** It shares no flight with another region. */
  ownFlights: z.boolean().optional(),
  /** A fleet member's name, or its number from 1. */
  aircraft: z.string().min(1).optional(),
};

export const ownKeys = Object.keys(ownSettings) as (keyof typeof ownSettings)[];
