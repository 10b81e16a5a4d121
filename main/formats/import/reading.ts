import type { ImportOptions } from '../../../shared/contract/import.ts';
import type { AxisOrder } from '../../../shared/geo/coordinates.ts';
import { Refusal, type Problem } from '../../../shared/problem.ts';
import type { Skipped } from './skipped.ts';

/** Two coordinates in the file's own order and units. */
export type Pair = [number, number];

/** What a file draws, before it is placed on the Earth or given a role. */
export interface Figure {
  kind: 'area' | 'line' | 'point';
  /** An area's outer ring and holes; otherwise one path. */
  paths: Pair[][];
  /** As the file has them. `name` and `role` are among them. */
  attributes: Attributes;
}

export type Attributes = Record<string, unknown>;

/** What every format's reader returns. */
export interface Reading {
  figures: Figure[];
  /** What else the file holds. */
  skipped: Skipped[];
  warnings?: Problem[];
  /** Absent when the file does not say. */
  order?: AxisOrder;
  /** That order rests only on the letters X and Y, and surveyors in many countries call the northing X. */
  headedXY?: 'table' | 'drawing';
  /** The projection that the file declares. */
  crs?: string;
  /** Failing that, how sure it is that the coordinates are WGS 84 degrees. */
  degrees: 'always' | 'usually' | 'unsaid';
  /** The format has a place for a projection, and it is empty. */
  lacksProjection?: boolean;
  guessedEncoding?: string;
  /** The date that a file of airspace gives for itself. */
  issued?: string;
}

/** A layer or a sheet, which has its own projection and its own questions. */
export interface Part {
  name: string;
  read(options: ImportOptions): Reading;
}

/** The message carries on from the file's name: "fields.csv: line 4 has…". */
export function badFile(code: string, message: string): Refusal {
  return new Refusal('input', { code, message });
}

/** A key or heading, with its case, accents, spaces and punctuation taken out. */
export function plainKey(text: string): string {
  return text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

export function isRecord(value: unknown): value is Attributes {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The member that `key` names, in any letter case. */
export function member(value: unknown, key: string): unknown {
  if (!isRecord(value)) return undefined;
  if (Object.hasOwn(value, key)) return value[key];
  const found = Object.keys(value).find((other) => other.trim().toLowerCase() === key.toLowerCase());
  return found === undefined ? undefined : value[found];
}

export function samePair(a: Pair, b: Pair): boolean {
  return a[0] === b[0] && a[1] === b[1];
}
