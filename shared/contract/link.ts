import { z } from 'zod';
import { problemSchema } from '../problem.ts';
import { markSchema } from '../progress.ts';
import { lonLatSchema } from '../site.ts';
import { unitSystems } from '../units.ts';
import { call } from './define.ts';

const identitySchema = z.object({
  autopilot: z.enum(['ardupilot', 'px4']),
  /** Null if the autopilot does not say. */
  version: z.string().nullable(),
});
export type Identity = z.infer<typeof identitySchema>;

/** "ArduPilot 4.6.2". */
export function describeAutopilot({ autopilot, version }: Identity): string {
  return `${autopilot === 'px4' ? 'PX4' : 'ArduPilot'} ${version ?? '(version unknown)'}`;
}

/** What is null has not been heard lately, or the aircraft does not know it. */
const telemetrySchema = z.object({
  armed: z.boolean(),
  silent: z.boolean(),
  /** The height is above the aircraft's own home. */
  pose: z.object({ position: lonLatSchema, heightM: z.number(), headingDeg: z.number() }).nullable(),
  batteryPct: z.number().nullable(),
  batteryV: z.number().nullable(),
});
export type Telemetry = z.infer<typeof telemetrySchema>;

const progressSchema = z.object({ stage: z.enum(['sending', 'reading', 'clearing']), fraction: z.number() });
export type UploadProgress = z.infer<typeof progressSchema>;

/** One line of the pre-flight check. */
const findingSchema = z.object({
  topic: z.string(),
  /** The aircraft's name for the parameter, or every name that was tried. Null for what is no parameter. */
  parameter: z.string().nullable(),
  needed: z.string(),
  found: z.string(),
  state: z.enum(['ok', 'mismatch', 'unknown']),
  /** The value that `link.set` would give the parameter. */
  mended: z.number().optional(),
});
export type Finding = z.infer<typeof findingSchema>;

/** The plan itself never comes from the page: `key` only says which stored plan the pilot is looking at. */
const flightRefSchema = z.strictObject({ projectId: z.string(), key: z.string(), flight: z.int() });
export type FlightRef = z.infer<typeof flightRefSchema>;

const statusSchema = z.object({
  /** Null with no link. */
  address: z.string().nullable(),
  /** Null until the aircraft has answered. */
  aircraft: z.object({ identity: identitySchema, telemetry: telemetrySchema }).nullable(),
  progress: progressSchema.nullable(),
  /** The last upload over this link, if it was verified. `at` is in Unix milliseconds. */
  uploaded: flightRefSchema.extend({ at: z.number() }).nullable(),
  /** How far the aircraft was seen to fly a flight, once it is down or no longer heard. */
  flown: flightRefSchema.extend({ brokeOffM: markSchema.shape.brokeOffM }).nullable(),
});
export type LinkStatus = z.infer<typeof statusSchema>;

export const linkCalls = {
  'link.status': call(z.null(), statusSchema),
  'link.connect': call(z.strictObject({ address: z.string().max(500) }), z.null()),
  /** Also gives up connecting. An upload under way is cancelled and cleared first. */
  'link.disconnect': call(z.null(), z.null()),
  /** Changes nothing aboard. It refuses whatever `link.upload` would refuse of the plan. */
  'link.check': call(
    flightRefSchema.extend({ units: z.enum(unitSystems).default('metric') }),
    z.object({ findings: z.array(findingSchema), warnings: z.array(problemSchema) }),
  ),
  /** Takes only a finding's own `parameter` and `mended`, and gives the finding as it then is. */
  'link.set': call(flightRefSchema.extend({ parameter: z.string(), value: z.number() }), findingSchema),
  'link.upload': call(flightRefSchema, z.null()),
  'link.cancelUpload': call(z.null(), z.null()),
};

export const linkEvents = { 'link.changed': statusSchema };
