import { z } from 'zod';

export const rateSchema = z.number().min(0.2).max(20);

/** What a pilot knows of an aircraft. power.ts derives the costs from it. */
export const aircraftSchema = z.strictObject({
  name: z.string().optional(),
  massKg: z.number().min(0.05).max(200),
  batteryWh: z.number().min(1).max(20_000),
  /** From a full battery to an empty one: the maker's rating, or the pilot's own figure. */
  flightTimeMin: z.number().min(1).max(600),
  maxSpeedMps: z.number().min(1).max(60).default(15),
  /** The share of the battery that is still there on landing. */
  reserve: z.number().min(0).max(0.9).default(0.25),
  /** The aircraft's own rates. When absent, those of the controller. */
  climbMps: rateSchema.optional(),
  descentMps: rateSchema.optional(),
  accelerationMps2: z.number().min(0.2).max(15).default(2),
  /** One real survey flight, which takes the place of `flightTimeMin`. */
  calibration: z
    .strictObject({
      minutes: z.number().min(1).max(600),
      batteryUsed: z.number().min(0.05).max(1),
      /** The speed it was flown at; the survey's own when absent. */
      speedMps: z.number().min(0).max(60).optional(),
    })
    .optional(),
});
export type Aircraft = z.infer<typeof aircraftSchema>;
