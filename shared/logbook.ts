import { z } from 'zod';
import { joulesPerWh } from './equipment/power.ts';
import { course } from './geo/geodesy.ts';
import type { Geotag } from './geotag.ts';
import { problemSchema } from './problem.ts';
import { lonLatSchema, type LonLat } from './site.ts';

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
  /** The share of the track that lies on it, or of it on the track if it is the shorter. */
  followed: z.number(),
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
  /** Stored, so that planning again rewrites no history. Only a plan that was followed better takes its place. */
  planned: plannedFlightSchema.nullable(),
  aircraft: z.string(),
  note: z.string(),
});
export type LogbookEntry = z.infer<typeof logbookEntrySchema>;

/** A gauge reads whole per cents, which is too coarse for a smaller share. */
const leastGauged = 0.1;

/** The metered energy, or else what the gauge says of a battery of this size. */
export function usedJ({ energyJ, batteryUsed }: LoggedFlight, batteryWh: number): number | null {
  return (
    energyJ ??
    (batteryUsed !== null && batteryUsed >= leastGauged ? batteryUsed * batteryWh * joulesPerWh : null)
  );
}

/** Two lift-offs as near as this are one, by the clocks of an aircraft and of its ground station. */
const sameLiftOff = { seconds: 20, metres: 5 };
const sameFigures = { seconds: 1, metres: 2 };

/** Each flight once, though it be in the aircraft's log and in the ground station's too. The fullest log counts. */
export function distinct(flights: LoggedFlight[]): LoggedFlight[] {
  const fullestFirst = [...flights].sort(
    (a, b) => b.triggers.length - a.triggers.length || b.durationS - a.durationS,
  );
  return flights.filter(
    (flight) => fullestFirst.find((other) => other === flight || isSame(flight, other)) === flight,
  );
}

function isSame(a: LoggedFlight, b: LoggedFlight): boolean {
  const apartS = Math.abs(Date.parse(a.startedAt ?? '') - Date.parse(b.startedAt ?? '')) / 1000;
  // A station's clock may be wrong, or a log have none. The figures then tell.
  const alike =
    Math.abs(a.durationS - b.durationS) <= sameFigures.seconds &&
    Math.abs((a.lengthM ?? 0) - (b.lengthM ?? 0)) <= sameFigures.metres;
  const together =
    apartS <= sameLiftOff.seconds || (alike && (a.format !== b.format || Number.isNaN(apartS)));
  if (!together || a.track.length === 0 || b.track.length === 0) return together;
  const [from, to] = [a, b].map(({ track: [[, lon, lat]] }): LonLat => [lon, lat]);
  return course(from, to).distanceM <= sameLiftOff.metres;
}

/** The logged photos, as the check of a card of photos takes them: by their names, they are in order. */
export function geotagsOf(flights: LoggedFlight[]): Geotag[] {
  return distinct(flights)
    .flatMap(({ triggers }) => triggers)
    .map(({ timeS: _, ...trigger }, i) => ({ ...trigger, name: `photo ${i + 1}` }));
}

/** Those with no date come last, as they were added. */
export function inOrderFlown(entries: LogbookEntry[]): LogbookEntry[] {
  const timeOf = ({ flown }: LogbookEntry) =>
    flown.startedAt ? Date.parse(flown.startedAt) : Number.MAX_VALUE;
  return [...entries].sort((a, b) => timeOf(a) - timeOf(b));
}
