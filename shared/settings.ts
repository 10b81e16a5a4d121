import { z } from 'zod';
import { aircraftSchema, rateSchema, type Aircraft } from './equipment/aircraft.ts';
import { cameraSchema, heightForResolutionM, type Camera } from './equipment/camera.ts';
import { aircraftPresets, cameraPresets, findPreset, usualCamera } from './equipment/presets.ts';
import { autopilotRates, rateKeys, usualRates, type Rates } from './equipment/rates.ts';
import { djiEquipment } from './mission/dji-models.ts';
import { Refusal } from './problem.ts';
import { controllerSettings } from './setting-groups/controller.ts';
import { fleetSettings } from './setting-groups/fleet.ts';
import { routeSettings } from './setting-groups/route.ts';
import { heightSchema, overlapSchema } from './site.ts';
import { calmSpeed, defaultSpeedMps, shootingOf, slowestMps } from './speed.ts';

export { formats, type Format } from './setting-groups/controller.ts';
export { fleetMemberSchema, mostAircraft } from './setting-groups/fleet.ts';
export { efforts, patterns, type Effort, type Pattern } from './setting-groups/route.ts';

/** The unit of a GeoTIFF that states none for its elevations; null is metres, unless its map is in feet. */
export const terrainUnitSchema = z.enum(['m', 'ft']).nullable();

export const speedSchema = z.number().min(slowestMps).max(60);
const speedChoiceSchema = z.union([z.literal('auto'), speedSchema]);

/** A settings file. Every key is optional; docs/reference/settings.md describes each. */
export const settingsSchema = z.strictObject({
  ...routeSettings,
  ...controllerSettings,
  ...fleetSettings,
  camera: z.union([z.string(), cameraSchema]).default('Mavic 3E'),
  aircraft: z.union([z.string(), aircraftSchema]).default('Mavic 3E'),
  heightM: heightSchema.optional(),
  groundResolutionCm: z.number().min(0.01).max(500).optional(),
  sideOverlap: overlapSchema.default(0.7),
  frontOverlap: overlapSchema.default(0.8),
  /** When absent, the default speed, or less where the camera needs it. */
  speedMps: speedChoiceSchema.optional(),
  /** With the camera off; null goes by `speedMps`. */
  transitSpeedMps: speedChoiceSchema.nullable().default(null),
  noFlyMarginM: z.number().min(0).max(5000).default(5),
  energy: z
    .strictObject({
      perMetreJ: z.number().positive().max(1e6).default(116.4),
      perDegreeJ: z.number().min(0).max(1e6).default(17.3),
      budgetJ: z.number().positive().nullable().default(null),
    })
    .optional(),
  batteries: z.int().min(1).max(10_000).nullable().default(null),
  turns: z.enum(['auto', 'stop', 'round']).default('auto'),
  ceilingM: z.number().min(1).max(10_000).default(120),
  /** Above sea level. Loaded terrain gives it when this is null. */
  homeElevationM: z.number().min(-500).max(9000).nullable().default(null),
  wind: z
    .strictObject({
      speedMps: z.number().min(0).max(60).default(0),
      fromDeg: z.number().min(0).max(360).default(0),
    })
    .prefault({}),
  terrain: z
    .strictObject({
      follow: z.boolean().default(false),
      toleranceM: z.number().min(0.5).max(100).default(5),
      minClearanceM: z.number().min(0).max(500).default(20),
      unit: terrainUnitSchema.default(null),
      /** For an ASCII grid or XYZ file that has no .prj: an EPSG code, WKT or PROJ text. */
      projection: z.string().trim().min(1).max(10_000).nullable().default(null),
    })
    .prefault({}),
  /** A second set of lines at right angles, both flown with the gimbal at this pitch (-90 is straight down). */
  crosshatch: z
    .strictObject({ gimbalPitchDeg: z.number().min(-90).max(-45).default(-70) })
    .nullable()
    .default(null),
});

/** Settings as a user writes them. */
export type SettingsInput = z.input<typeof settingsSchema>;
/** Settings with defaults filled in, as a project stores them. */
export type Settings = z.output<typeof settingsSchema>;

/**
 * The settings of a stored project. Before `transitSpeedMps` was a key, the usual rates were written into
 * every aircraft that was edited, so in such a project they are not the pilot's word.
 */
export const storedSettingsSchema = z.preprocess((stored: SettingsInput) => {
  const early = isObject(stored) && 'effort' in stored && !('transitSpeedMps' in stored);
  return early && isObject(stored.aircraft)
    ? { ...stored, aircraft: withoutRates(stored.aircraft, usualRates) }
    : stored;
}, settingsSchema);

/** The figures that the pilot left open, as they were worked out. Earlier plans had the usual rates. */
const filledInSchema = z
  .strictObject({
    speed: z.strictObject({ rule: z.enum(['default', 'auto']), speedMps: speedSchema }).optional(),
    climbMps: rateSchema.optional(),
    descentMps: rateSchema.optional(),
  })
  .default(usualRates);

/**
 * Settings with presets looked up and the height, speed and rates worked out, as a plan records them. The speed
 * is for still air at `heightM`, before any controller's limit; each leg has its own.
 */
export const resolvedSettingsSchema = settingsSchema.omit({ groundResolutionCm: true }).extend({
  camera: cameraSchema,
  aircraft: aircraftSchema.extend({ climbMps: rateSchema, descentMps: rateSchema }),
  heightM: heightSchema,
  speedMps: speedSchema,
  filledIn: filledInSchema,
});
export type ResolvedSettings = z.output<typeof resolvedSettingsSchema>;

const defaultHeightM = 60;

/** Checks settings from any source. A refusal names the key. */
export function parseSettings(input: unknown): Settings {
  const result = settingsSchema.safeParse(asGiven(input), { reportInput: true });
  if (!result.success) throw refusalFor(result.error.issues[0], []);
  // Another aircraft's camera would give the wrong overlap without a word.
  const given = input as SettingsInput;
  const { djiModel } = result.data;
  const ofModel = djiModel ? djiEquipment(djiModel) : undefined;
  const aircraft = (given.aircraft === undefined && ofModel?.aircraft) || result.data.aircraft;
  const implied = ofModel?.camera ?? (typeof aircraft === 'string' ? usualCamera(aircraft) : undefined);
  return { ...result.data, aircraft, camera: (given.camera === undefined && implied) || result.data.camera };
}

export function resolveSettings(input: unknown): ResolvedSettings {
  const { groundResolutionCm, ...settings } = parseSettings(input);
  const camera: Camera =
    typeof settings.camera === 'string'
      ? findPreset(cameraPresets, settings.camera, 'camera')
      : settings.camera;
  const aircraft: Aircraft =
    typeof settings.aircraft === 'string'
      ? findPreset(aircraftPresets, settings.aircraft, 'aircraft')
      : settings.aircraft;
  const heightM = surveyHeightM(camera, settings.heightM, groundResolutionCm);
  const rates = autopilotRates(settings) ?? usualRates;
  const { climbMps = rates.climbMps, descentMps = rates.descentMps } = aircraft;
  const open = rateKeys.filter((key) => aircraft[key] === undefined);
  const resolved: ResolvedSettings = {
    ...settings,
    camera,
    aircraft: { ...aircraft, climbMps, descentMps },
    heightM,
    speedMps: typeof settings.speedMps === 'number' ? settings.speedMps : defaultSpeedMps,
    filledIn: Object.fromEntries(open.map((key) => [key, rates[key]])),
  };
  if (typeof settings.speedMps === 'number') return resolved;
  const rule = settings.speedMps ?? 'default';
  const at = (speedMps: number): ResolvedSettings => ({
    ...resolved,
    speedMps,
    filledIn: { ...resolved.filledIn, speed: { rule, speedMps } },
  });
  return at(calmSpeed({ ...at(defaultSpeedMps), formats: [] }, shootingOf(resolved)).speedMps);
}

/** Leaves out each rate that equals the one filled in. */
export function withoutRates<T extends Partial<Rates>>(aircraft: T, filledIn: Partial<Rates>): T {
  const own = { ...aircraft };
  for (const key of rateKeys) if (own[key] === filledIn[key]) delete own[key];
  return own;
}

/** A plan's settings can be planned from again. What was left open is open again, unless it has been edited. */
function asGiven(input: unknown): unknown {
  if (!isObject(input) || !('filledIn' in input)) return input;
  const { filledIn: recorded, ...settings } = input as ResolvedSettings;
  const filledIn = filledInSchema.safeParse(recorded).data;
  if (!filledIn) return input;
  const { speedMps, aircraft, ...rest } = settings;
  const rule = filledIn.speed && filledIn.speed.speedMps === speedMps ? filledIn.speed.rule : undefined;
  return {
    ...rest,
    aircraft: isObject(aircraft) ? withoutRates(aircraft, filledIn) : aircraft,
    ...(rule !== 'default' && { speedMps: rule ?? speedMps }),
  };
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function surveyHeightM(camera: Camera, givenM?: number, resolutionCm?: number): number {
  if (resolutionCm === undefined) return givenM ?? defaultHeightM;
  if (givenM !== undefined) {
    throw badSetting('groundResolutionCm', 'and heightM decide each other; give only one of them');
  }
  const heightM = heightForResolutionM(camera, resolutionCm);
  if (!heightSchema.safeParse(heightM).success) {
    const range = `${heightSchema.minValue} to ${heightSchema.maxValue} m`;
    throw badSetting('groundResolutionCm', `needs a height of ${heightM.toFixed(1)} m, outside ${range}`);
  }
  return heightM;
}

export function badSetting(setting: string, fault: string): Refusal {
  return new Refusal('input', { code: 'bad-setting', setting, message: `The setting ${setting} ${fault}.` });
}

function refusalFor(issue: z.core.$ZodIssue, parents: PropertyKey[]): Refusal {
  const path = [...parents, ...issue.path];
  const key = path.join('.');
  const found =
    issue.input === undefined ? 'it is missing' : `found ${JSON.stringify(issue.input).slice(0, 60)}`;
  switch (issue.code) {
    case 'unrecognized_keys':
      return badSetting([...path, issue.keys[0]].join('.'), 'is unknown');
    case 'invalid_union':
      if (issue.errors[0][0].code === 'invalid_value' && typeof issue.input !== 'number')
        return badSetting(key, `must be a number or "auto"; ${found}`);
      // Each union is a word or figures, and only the figures have anything to get wrong.
      return refusalFor(issue.errors[1][0], path);
    case 'too_small':
      return badSetting(key, `must be ${issue.inclusive ? 'at least' : 'over'} ${issue.minimum}; ${found}`);
    case 'too_big': {
      const fraction = Number(issue.maximum) <= 1 && Number(issue.maximum) > 0 && Number(issue.input) > 1;
      return badSetting(
        key,
        `must be at most ${issue.maximum}${fraction ? ' (a fraction, not per cent)' : ''}; ${found}`,
      );
    }
    case 'invalid_value':
      return badSetting(key, `must be one of ${issue.values.join(', ')}; ${found}`);
    case 'invalid_type': {
      if (!key)
        return new Refusal('input', {
          code: 'bad-setting',
          message: `Settings must be a JSON object; ${found}.`,
        });
      const names: Record<string, string> = {
        int: 'a whole number',
        object: 'an object',
        array: 'a list',
        boolean: 'true or false',
      };
      return badSetting(key, `must be ${names[issue.expected] ?? `a ${issue.expected}`}; ${found}`);
    }
    default:
      return badSetting(key, `is not valid: ${issue.message}`);
  }
}
