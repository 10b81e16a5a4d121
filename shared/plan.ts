import { z } from 'zod';
import { problemSchema } from './problem.ts';
import { patterns, resolvedSettingsSchema } from './settings.ts';
import { lonLatSchema, ringsSchema, siteSchema } from './site.ts';

/** One way of taking photos. A plan has several when regions differ in height or overlap. */
export const captureSchema = z.object({
  /** Above home, or above the ground when the plan follows terrain. */
  heightM: z.number(),
  acrossM: z.number(),
  alongM: z.number(),
  spacingM: z.number(),
  photoSpacingM: z.number(),
  /** -90 is straight down. */
  gimbalPitchDeg: z.number(),
  /** The tilted pass that ends a block. Its photos count for no coverage. */
  closing: z.literal(true).optional(),
});
export type Capture = z.infer<typeof captureSchema>;

const waypointSchema = z.object({
  position: lonLatSchema,
  /** Always above this flight's home. */
  heightM: z.number(),
  /** The turn starts this far before the waypoint and ends as far after it. With 0 the aircraft stops. */
  roundM: z.number(),
  /** Seconds from lift-off. */
  timeS: z.number(),
});
export type Waypoint = z.infer<typeof waypointSchema>;

const legSchema = z.object({
  /** An index into the plan's `captures`, or null with the camera off. */
  capture: z.int().nullable(),
  /** Over the ground. */
  speedMps: z.number(),
});

/**
 * The first and last waypoints are in the air over home: the aircraft climbs straight up to the one and
 * lands straight down from the other. Leg `i` joins waypoints `i` and `i + 1`.
 */
export const flightSchema = z.object({
  /** From 1. */
  number: z.int(),
  /** An index into `settings.fleet.aircraft`; 0 without a fleet. */
  aircraft: z.int(),
  home: lonLatSchema,
  /** Above sea level; null when neither the settings nor terrain give it. */
  homeElevationM: z.number().nullable(),
  waypoints: z.array(waypointSchema),
  legs: z.array(legSchema),
  energyJ: z.number(),
  /** What this flight may use; null is unlimited. */
  budgetJ: z.number().nullable(),
  /** The full battery, reserve included; null is unlimited. */
  batteryJ: z.number().nullable(),
  /** Over the ground. */
  lengthM: z.number(),
  /** Lift-off to touch-down. */
  durationS: z.number(),
  /** Lift-off, in seconds from the start of the job. */
  startS: z.number(),
  photos: z.int(),
  /** Where a fleet has the way out and home flown at a height of their own; measured like a capture's. */
  transitHeightM: z.number().optional(),
  /** Above home, where a straight return needs more than the flight's greatest height to clear the terrain. */
  returnHeightM: z.number().optional(),
  /** In a revision: the id of the plan that this flight first went out with. Its file is the same. */
  keptFrom: z.string().optional(),
  /** With terrain loaded: [metres along the flight, ground above home]. */
  ground: z.array(z.tuple([z.number(), z.number()])).optional(),
});
export type Flight = z.infer<typeof flightSchema>;

/** One line of the verdict. Its message has no full stop. */
const promiseSchema = problemSchema.pick({ code: true, message: true, imperialMessage: true }).extend({
  /** `unknown` could not be checked. `waived` is not promised of this plan, and the message says why. */
  state: z.enum(['kept', 'broken', 'unknown', 'waived']),
});
export type PromiseLine = z.infer<typeof promiseSchema>;

/** The product's own check of the promises. `verdictOf` reads it. */
const checkSchema = z.object({
  targetAreaM2: z.number(),
  imagedPct: z.number(),
  withinHalfSpacingPct: z.number(),
  withinThreeQuartersPct: z.number(),
  /** Where more than one photo of each spot is promised: how many, and the share of the target that is sure of them. */
  minPhotos: z.int().optional(),
  inMinPhotosPct: z.number().optional(),
  /** With terrain: the flights that ground hides from their home, and where. */
  hidden: z
    .array(z.object({ flight: z.int(), lengthM: z.number(), paths: z.array(z.array(lonLatSchema)) }))
    .optional(),
  /** Target that no photo is sure to show. */
  gaps: z.array(ringsSchema),
  /**
   * With a fleet: where two aircraft, on time and less than the vertical separation apart in height, are
   * nearest sideways. Null when no two ever are at such heights.
   */
  closestApproach: z
    .object({
      distanceM: z.number(),
      flights: z.tuple([z.int(), z.int()]),
      timeS: z.number(),
      at: lonLatSchema,
    })
    .nullable()
    .optional(),
  /** Why each promise that is broken or unknown is so. */
  broken: z.array(problemSchema),
  /** Every promise that bears on the plan. A plan stored before there was such a list has none. */
  promises: z.array(promiseSchema).optional(),
});
export type Check = z.infer<typeof checkSchema>;

/** A plan stands alone: every export and report derives from it and nothing else. */
export const planSchema = z.object({
  /** The features that were switched on, and the home that was placed if there was none. */
  site: siteSchema,
  settings: resolvedSettingsSchema,
  pattern: z.enum(patterns),
  captures: z.array(captureSchema),
  flights: z.array(flightSchema),
  check: checkSchema,
  warnings: z.array(problemSchema),
  /** From 2, for a plan that follows an exported one. Its flights' numbers may have gaps. */
  revision: z.int().optional(),
  /** For `ssdp` and `rings`: the shrinking rings in depth-first order, and how they were made. */
  offsets: z
    .object({
      rings: z.array(z.object({ depth: z.int(), points: z.array(lonLatSchema) })),
      steps: z.int(),
      fallbacks: z.int(),
    })
    .optional(),
});
export type Plan = z.infer<typeof planSchema>;

export const totalsSchema = z.object({
  flights: z.int(),
  energyJ: z.number(),
  lengthM: z.number(),
  /** Time in the air, summed. */
  durationS: z.number(),
  /** From the first lift-off to the last touch-down. */
  finishS: z.number(),
  photos: z.int(),
});
export type Totals = z.infer<typeof totalsSchema>;

export function totalsOf({ flights }: Pick<Plan, 'flights'>): Totals {
  const sum = (key: 'energyJ' | 'lengthM' | 'durationS' | 'photos') =>
    flights.reduce((n, f) => n + f[key], 0);
  return {
    flights: flights.length,
    energyJ: sum('energyJ'),
    lengthM: sum('lengthM'),
    durationS: sum('durationS'),
    finishS: Math.max(0, ...flights.map((f) => f.startS + f.durationS)),
    photos: sum('photos'),
  };
}

export function flightsByHome<F extends Pick<Flight, 'home'>>(flights: F[]): F[][] {
  const homes = new Set(flights.map(({ home }) => home.join()));
  return [...homes].map((key) => flights.filter(({ home }) => home.join() === key));
}
