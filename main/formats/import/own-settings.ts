import { z } from 'zod';
import { quote } from '../../../shared/quote.ts';
import { ownSettings } from '../../../shared/setting-groups/own.ts';
import { formatNumber } from '../../../shared/units.ts';
import type { Described } from './attributes.ts';
import { badFile } from './reading.ts';

/** The message follows the feature's name. */
type Warn = (code: string, message: string) => void;

/**
 * What a region does differently, by the keys and schemas of `table`. A key such as `heightM` is surely meant for
 * us. One that is a plain word may be a column of somebody's register, unless the feature has a role too.
 */
export function ownSettingsOf(
  about: Described,
  name: string,
  warn: Warn,
  table: Record<string, z.ZodType> = ownSettings,
): Record<string, unknown> {
  const isOurs = (key: string) => /[A-Z]/.test(key);
  const given = Object.keys(table).filter((key) => about.value(key) !== undefined);
  const own: Record<string, unknown> = {};
  for (const key of given) {
    const text = about.value(key) ?? '';
    if (about.role !== undefined || isOurs(key)) {
      own[key] = valueOf(table[key], key, text, name);
      if (key === 'heightM' && !about.role)
        warn('own-height', `will be flown at ${text} m, as its "heightM" says.`);
      continue;
    }
    // Any text passes for a name, so text alone proves nothing.
    const value =
      bare(table[key]) instanceof z.ZodString && !given.some(isOurs) ? undefined : parsed(table[key], text);
    if (value === undefined) {
      warn(
        'attribute-unused',
        `has ${quote(text)} for "${key}", which was not taken as a setting. If it is one, give it the role "region".`,
      );
    } else {
      own[key] = value;
      warn('own-setting', `has ${quote(text)} for "${key}", which was taken as its own setting.`);
    }
  }
  return own;
}

/** Refuses text that the schema does not take. */
export function valueOf<Schema extends z.ZodType>(
  schema: Schema,
  key: string,
  text: string,
  name: string,
): z.output<Schema> {
  const value = parsed(schema, text);
  if (value !== undefined) return value;
  throw badFile(
    'bad-property',
    `${quote(name)} has ${quote(text)} for "${key}", which must be ${expected(bare(schema), key)}.`,
  );
}

/** Most formats hold only text, so each reading of it is tried. */
function parsed<Schema extends z.ZodType>(schema: Schema, text: string): z.output<Schema> | undefined {
  const truth = /^(true|t|yes|y|1)$/i.test(text)
    ? true
    : /^(false|f|no|n|0)$/i.test(text)
      ? false
      : undefined;
  const readings = [text, text.toLowerCase(), Number(text.replace(/^(-?\d+),(\d\d?)$/, '$1.$2')), truth];
  return readings.map((reading) => schema.safeParse(reading).data).find((value) => value !== undefined);
}

function bare(schema: z.core.$ZodType): z.core.$ZodType {
  return schema instanceof z.ZodOptional || schema instanceof z.ZodNullable ? bare(schema.unwrap()) : schema;
}

function expected(schema: z.core.$ZodType, key: string): string {
  if (schema instanceof z.ZodEnum) return `one of ${schema.options.join(', ')}`;
  if (schema instanceof z.ZodBoolean) return 'true or false';
  if (!(schema instanceof z.ZodNumber)) return 'a short name';
  const [least, most] = [schema.minValue ?? -Infinity, schema.maxValue ?? Infinity];
  const measure = /M$/.test(key)
    ? 'metres,'
    : /Deg$/.test(key)
      ? 'degrees,'
      : most <= 1
        ? 'a fraction'
        : schema.format === 'safeint'
          ? 'a whole number'
          : 'a number';
  if (!schema.safeParse(least).success) return `${measure} above ${least} and up to ${formatNumber(most, 2)}`;
  return `${measure} from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${formatNumber(most, 2)}` : ''}`;
}
