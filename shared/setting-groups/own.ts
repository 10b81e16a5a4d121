import { z } from 'zod';
import { canopySchema } from './route.ts';

export const heightSchema = z.number().min(2).max(3000);
export const overlapSchema = z.number().min(0).max(0.95);

/** What one region or corridor does differently from the settings. Files carry each under its key. */
export const ownSettings = {
  heightM: heightSchema.optional(),
  sideOverlap: overlapSchema.optional(),
  frontOverlap: overlapSchema.optional(),
  canopyHeightM: canopySchema.optional(),
};

export const ownKeys = Object.keys(ownSettings) as (keyof typeof ownSettings)[];
