import { z } from 'zod';

export const mostAircraft = 20;

/** From touch-down to the next lift-off, with a fresh battery. */
export const usualSwapS = 180;

/** With the usual tolerance, this covers how far recorded autopilot flights ran from their planned times. */
export const recordedDrift = 0.07;

export const fleetMemberSchema = z.strictObject({
  name: z.string().optional(),
  /** The name or id of a home; the first home when absent. */
  home: z.string().optional(),
  /** In place of the aircraft's battery. */
  batteryWh: z.number().min(1).max(20_000).optional(),
  /** In place of `energy.budgetJ`. */
  budgetJ: z.number().positive().optional(),
  batteries: z.int().min(1).max(10_000).nullable().default(null),
});

export const fleetSettings = {
  fleet: z
    .strictObject({
      aircraft: z.array(fleetMemberSchema).min(1).max(mostAircraft),
      objective: z.enum(['energy', 'finish']).default('energy'),
      swapS: z.number().min(0).max(86_400).default(usualSwapS),
      separationM: z.number().min(1).max(500).default(30),
      verticalSeparationM: z.number().min(1).max(100).default(10),
      /** Aircraft stay apart if each is early or late by up to this, plus `timingDrift` of its time in the air. */
      timingToleranceS: z.number().min(0).max(600).default(10),
      timingDrift: z.number().min(0).max(0.25).default(recordedDrift),
    })
    .nullable()
    .default(null),
};
