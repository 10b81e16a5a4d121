import { z } from 'zod';
import { geotagSchema } from '../geotag.ts';
import { planSchema } from '../plan.ts';
import { markSchema, outcomeSchema } from '../progress.ts';
import { settingsSchema } from '../settings.ts';
import { ringsSchema, siteSchema } from '../site.ts';
import { call } from './define.ts';

const photoOutcomeSchema = outcomeSchema.extend({
  /** The photos that counted. */
  photos: z.int(),
  /** Largest first. */
  missed: z.array(ringsSchema),
  missedM2: z.number(),
});
export type PhotoOutcome = z.infer<typeof photoOutcomeSchema>;

/** All of a plan that resuming needs, and that plan.geojson holds. */
export const flownPlanSchema = planSchema.pick({ site: true, settings: true, captures: true, flights: true });
export type FlownPlan = z.infer<typeof flownPlanSchema>;

export const resumeCalls = {
  'resume.fromMarks': call(
    z.strictObject({ plan: flownPlanSchema, marks: z.array(markSchema) }),
    outcomeSchema,
  ),
  'resume.fromPhotos': call(
    z.strictObject({
      site: siteSchema,
      settings: settingsSchema,
      geotags: z.array(geotagSchema).max(200_000),
    }),
    photoOutcomeSchema,
  ),
};
