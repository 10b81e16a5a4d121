import { z } from 'zod';

/** A floor or a ceiling, as it was published. A flight level counts hundreds of feet at standard pressure. */
export const limitSchema = z.strictObject({
  value: z.number(),
  unit: z.enum(['m', 'ft']),
  datum: z.enum(['AGL', 'AMSL', 'WGS84', 'FL']),
});
export type Limit = z.infer<typeof limitSchema>;

export const zoneRules = ['forbids', 'permission', 'cap', 'notice'] as const;

/** What an authority says of a piece of airspace. */
export const zoneSchema = z.strictObject({
  /** A `cap` needs permission too, and its ceiling is the most that is granted as a matter of course. */
  rule: z.enum(zoneRules),
  /** In the authority's terms: "Prohibited", "Class D". */
  kind: z.string(),
  /** Null is the ground. */
  floor: limitSchema.nullable(),
  /** Null is unlimited. */
  ceiling: limitSchema.nullable(),
  /** In words. A plan has no date, so it takes every zone as active. */
  times: z.string().optional(),
  /** The reason, the conditions and whom to ask. */
  note: z.string().optional(),
  /** The day of issue of the file that it came from, as 2025-03-20. */
  issued: z.string().optional(),
  /** The name of the layer that it came from, which keeps it up to date. */
  layer: z.string().optional(),
  /** The pilot has permission to fly in it. */
  cleared: z.boolean().optional(),
  /** In a plan: the flights keep under or over it. */
  outOfReach: z.boolean().optional(),
});
export type Zone = z.infer<typeof zoneSchema>;

const metresPerFoot = 0.3048;
/** The geoid is nowhere farther from the WGS 84 ellipsoid. */
const geoidM = 110;
/** A flight level moves with the weather: by this much at 950 hPa, and by this share in very cold air. */
const pressureErrorM = 520;
const temperatureError = 0.1;

/** Where a limit may truly lie, above the ground or the sea. */
export function limitRangeM({ value, unit, datum }: Limit): [lowM: number, highM: number] {
  const metres = value * (datum === 'FL' ? 100 : 1) * (unit === 'ft' ? metresPerFoot : 1);
  const errorM = { AGL: 0, AMSL: 0, WGS84: geoidM, FL: pressureErrorM + temperatureError * metres }[datum];
  return [metres - errorM, metres + errorM];
}

export function limitText({ value, unit, datum }: Limit): string {
  return datum === 'FL' ? `FL ${value}` : `${value} ${unit} ${datum}`;
}

/** In the published units, which a controller will use too: "ground to 2200 ft AMSL". */
export function limitsText({ rule, floor, ceiling }: Zone): string {
  if (rule === 'cap' && ceiling) return `at most ${limitText(ceiling)}`;
  return `${floor ? limitText(floor) : 'ground'} to ${ceiling ? limitText(ceiling) : 'unlimited'}`;
}

export type Standing = 'no-fly' | 'warns' | 'cleared' | 'listed';

/** What a zone means for the flight. Only a plan's zones were judged by its own heights. */
export function standingOf({ role, zone }: { role: string; zone: Zone }): Standing {
  if (role === 'no-fly') return 'no-fly';
  if (zone.outOfReach || zone.rule === 'notice') return 'listed';
  return zone.cleared ? 'cleared' : 'warns';
}

export function standingText(feature: { role: string; zone: Zone }): string {
  return {
    'no-fly': 'No-fly zone',
    warns: 'Needs permission',
    cleared: 'Marked as cleared',
    listed: feature.zone.outOfReach ? 'Not at the flight’s height' : 'For information',
  }[standingOf(feature)];
}
