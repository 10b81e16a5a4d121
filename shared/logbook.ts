import { z } from 'zod';
import { problemSchema } from './problem.ts';
import { lonLatSchema } from './site.ts';

export const logFormats = ['dataflash', 'tlog', 'ulog', 'airdata', 'litchi', 'table'] as const;
export type LogFormat = (typeof logFormats)[number];

/** Seconds from lift-off, longitude, latitude, and metres above take-off. */
const fixSchema = z.tuple([z.number(), ...lonLatSchema.def.items, z.number().nullable()]);
export type Fix = z.infer<typeof fixSchema>;

const triggerSchema = z.object({
  timeS: z.number(),
  position: lonLatSchema,
  /** These three are as in a `Geotag`. */
  heightM: z.number().optional(),
  yawDeg: z.number().optional(),
  pitchDeg: z.number().optional(),
});
export type Trigger = z.infer<typeof triggerSchema>;

/** One flight of a log, from lift-off to touch-down. What the log does not hold is null. */
export const loggedFlightSchema = z.object({
  /** The file's name. */
  log: z.string(),
  format: z.enum(logFormats),
  /** ISO 8601, in UTC. */
  startedAt: z.string().nullable(),
  /** False for a log in which the aircraft never leaves the ground. */
  airborne: z.boolean(),
  durationS: z.number(),
  /** Over the ground. */
  lengthM: z.number().nullable(),
  /** Above take-off. */
  maxHeightM: z.number().nullable(),
  energyJ: z.number().nullable(),
  /** The share of a full battery, by the aircraft's own gauge. */
  batteryUsed: z.number().nullable(),
  photos: z.int().nullable(),
  /** About a fix a second. */
  track: z.array(fixSchema),
  /** The photos whose place is known. */
  triggers: z.array(triggerSchema),
  warnings: z.array(problemSchema),
});
export type LoggedFlight = z.infer<typeof loggedFlightSchema>;

/** The planned flight that a logged one follows, with its figures. */
export const plannedFlightSchema = z.object({
  flight: z.int(),
  durationS: z.number(),
  lengthM: z.number(),
  maxHeightM: z.number(),
  energyJ: z.number(),
  photos: z.int(),
});
export type PlannedFlight = z.infer<typeof plannedFlightSchema>;

/** A line of a project's logbook. It holds all that is shown, so the log itself is not needed again. */
export const logbookEntrySchema = z.object({
  /** Unique within the project, and the same each time that the flight is read. */
  id: z.string(),
  flown: loggedFlightSchema,
  /** From the first plan that the flight was seen to follow, so that planning again rewrites no history. */
  planned: plannedFlightSchema.nullable(),
  aircraft: z.string(),
  note: z.string(),
});
export type LogbookEntry = z.infer<typeof logbookEntrySchema>;
