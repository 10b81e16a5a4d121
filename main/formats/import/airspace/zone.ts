import { quote } from '../../../../shared/quote.ts';
import { zoneRules, type Zone } from '../../../../shared/zone.ts';
import { tidy } from '../attributes.ts';
import { isRecord, member, plainKey, type Attributes } from '../reading.ts';
import { kindOf } from './kinds.ts';
import { parseLimit, type Side } from './limit.ts';
import { dateIn, listOf, textOf, timesOf } from './wording.ts';

export interface Published {
  name?: string;
  zone: Zone;
  /** What had to be assumed. Each follows the zone's name. */
  doubts: string[];
}

/** The first of the keys that has a value, in any case and spelling, or cut to a Shapefile's ten letters. */
type Lookup = (...keys: string[]) => unknown;

const restrictions = /^(prohibited|reqauthori[sz]ation|norestriction|uspace)$/;
const aviationHeight = /\b(SFC|GND|surface|UNL\w*)\b|(\b|\d)(FL ?\d|AGL\b|A?MSL\b)/i;

/** openAIP's exports number their units, references, classes and types. */
const openAip: Record<string, Partial<Record<string, string>>> = {
  unit: { 0: 'm', 1: 'ft', 6: 'FL' },
  referenceDatum: { 0: 'AGL', 1: 'AMSL', 2: 'STD' },
  icaoClass: { ...([...'ABCDEFG', '', 'UNC'] as object) },
  type: {
    0: 'NONE',
    1: 'R',
    2: 'Q',
    3: 'P',
    4: 'CTR',
    5: 'TMZ',
    6: 'RMZ',
    7: 'TMA',
    8: 'TRA',
    9: 'TSA',
    10: 'FIR',
    11: 'UIR',
    12: 'ADIZ',
    13: 'ATZ',
    14: 'MATZ',
    15: 'AWY',
    16: 'MTR',
    17: 'Alert',
    18: 'Warning',
    19: 'Protected',
    20: 'HTZ',
    21: 'GSEC',
    22: 'TRP',
    23: 'TIZ',
    24: 'TIA',
    25: 'MTA',
    26: 'CTA',
    27: 'ACCSEC',
    28: 'ASRA',
    29: 'Overflight restriction',
    30: 'MRT',
    // openAIP's TFR is a route that feeds a reserved area, and no temporary flight restriction.
    31: 'TRAFR',
    32: 'VFRSEC',
    33: 'FIS',
    34: 'LTA',
    35: 'UTA',
    36: 'MCTR',
  },
};

/**
 * Whether these are the attributes of published airspace. Zones are passed on as Shapefiles and KML as often as
 * in their own formats, so it is the attributes that tell.
 */
export function isAirspace(attributes: Attributes): boolean {
  const get = lookup(attributes);
  const says = (...keys: string[]) => plainKey(textOf(get(...keys)));
  const both = (lower: string, upper: string) => get(lower) !== undefined && get(upper) !== undefined;
  return (
    zoneRules.some((rule) => rule === get('airspace')) ||
    isFacilityCell(attributes, get) ||
    restrictions.test(says('restriction')) ||
    restrictions.test(says('type')) ||
    ([says('restriction'), says('type')].includes('conditional') &&
      get('identifier', 'variant', 'country') !== undefined) ||
    get(
      'lowerVerticalReference',
      'upperVerticalReference',
      'lowerReference',
      'upperReference',
      'uomDimensions',
      'zoneAuthority',
      'icaoClass',
    ) !== undefined ||
    both('lowerCeiling', 'upperCeiling') ||
    both('LOWER_VAL', 'UPPER_UOM') ||
    [
      ['floor', 'ceiling'],
      ['lowerLimit', 'upperLimit'],
      ['lower', 'upper'],
    ].some(
      ([lower, upper]) =>
        both(lower, upper) && aviationHeight.test(`${textOf(get(lower))} ${textOf(get(upper))}`),
    )
  );
}

export function publishedOf(attributes: Attributes): Published {
  const get = lookup(attributes);
  const text = (...keys: string[]) => textOf(get(...keys));
  const doubts: string[] = [];
  const limit = (side: Side, written: string) => {
    const read = parseLimit(written, side);
    const taken = side === 'floor' ? 'the ground' : 'unlimited';
    if (read === undefined)
      doubts.push(
        `has ${quote(written)} for its ${side}, which was not understood and was taken as ${taken}.`,
      );
    return read ?? null;
  };

  if (isFacilityCell(attributes, get)) {
    const ceiling = limit('ceiling', `${text('CEILING') || 'nothing'} ${text('UNIT') || 'ft'} AGL`);
    const [, month, day, year] = /^(\d\d?)\/(\d\d?)\/(\d{4})/.exec(text('MAP_EFF')) ?? [];
    const issued = dateIn(
      year ? `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}` : text('MAP_EFF'),
    );
    const note = 'The ceiling is no permission: ask through LAANC or FAADroneZone.';
    const zone: Zone = {
      rule: ceiling ? 'cap' : 'forbids',
      kind: 'FAA facility map',
      floor: null,
      ceiling,
      note,
    };
    return {
      name: tidy(text('APT1_NAME', 'APT1_ICAO', 'APT1_FAAID', 'name')) || 'Facility map cell',
      zone: { ...zone, ...(issued && { issued }) },
      doubts,
    };
  }

  const [lower, upper] = (['floor', 'ceiling'] as const).map((side) => limit(side, limitIn(get, side)));
  const inverted =
    lower && upper && lower.datum === upper.datum && lower.unit === upper.unit && lower.value > upper.value;
  if (inverted) doubts.push('has its floor above its ceiling, so it was taken to hold at every height.');
  const [floor, ceiling] = inverted ? [null, null] : [lower, upper];
  const rule = zoneRules.find((known) => known === get('airspace'));
  const codes = get('restriction')
    ? [text('restriction')]
    : ['icaoClass', 'class', 'type', 'TYPE_CODE'].map((key) => decoded(key, get(key)));
  const { kind, ...judged } = rule ? { rule, kind: text('kind') || 'Airspace' } : kindOf(codes);
  const authority = listOf(get('zoneAuthority'))[0];
  const contact = ['name', 'email', 'phone', 'siteURL']
    .map((key) => textOf(member(authority, key)))
    .filter(Boolean);
  const reasons = text('reason').replaceAll('_', ' ').toLowerCase();
  const said = [
    reasons,
    text('otherReasonInfo'),
    text('note', 'message'),
    text('restrictionConditions'),
    contact.join(', '),
  ];
  const optional = {
    times: tidy(text('times', 'TIMESOFUSE') || timesOf(get('limitedApplicability', 'applicability')), 600),
    note: tidy(said.filter(Boolean).join(' · '), 600),
    issued: dateIn(text('issued')),
    cleared: rule && /^(true|t|1|yes)$/i.test(text('cleared')),
  };
  const name = listOf(get('name')).length > 0 ? textOf(listOf(get('name'))) : text('name');
  return {
    name: tidy(name || text('identifier', 'Facility', 'IDENT')) || undefined,
    zone: {
      ...judged,
      kind: tidy(kind),
      floor,
      ceiling,
      ...Object.fromEntries(Object.entries(optional).filter(([, value]) => value)),
    },
    doubts,
  };
}

/** A bare number of feet under the FAA's own key, or beside its other keys. */
function isFacilityCell(attributes: Attributes, get: Lookup): boolean {
  if (get('airspace', 'floor') !== undefined) return false;
  if (get('APT1_FAAID', 'APT1_NAME', 'APT1_ICAO', 'MAP_EFF') !== undefined) return true;
  return /^\d+(\.0*)?$/.test(
    textOf(/^f(ee)?t$/i.test(textOf(get('UNIT'))) ? get('CEILING') : attributes.CEILING),
  );
}

/** A height with its unit and reference, which each format keeps under other keys. */
function limitIn(get: Lookup, side: Side): string {
  const end = side === 'floor' ? 'lower' : 'upper';
  const height = get(`${end}Limit`, `${end}Ceiling`, `${end}_val`, end, side);
  if (isRecord(height))
    return ['value', 'unit', 'referenceDatum'].map((key) => decoded(key, member(height, key))).join(' ');
  if (textOf(height) === '') return '';
  const unit = get(`${end}_uom`, `${end}Unit`, 'uomDimensions', 'uom');
  return [height, unit, get(`${end}VerticalReference`, `${end}Reference`, `${end}_code`)]
    .map(textOf)
    .join(' ')
    .trim();
}

function decoded(key: string, value: unknown): string {
  return (typeof value === 'number' ? openAip[key]?.[value] : undefined) ?? textOf(value);
}

const spellings = new Map<string, string[]>();

function lookup(attributes: Attributes): Lookup {
  const entries = Object.entries(attributes).filter(([, value]) => (value ?? '') !== '');
  const byKey = new Map(entries.map(([key, value]) => [key.toLowerCase().replace(/[\s_]/g, ''), value]));
  return (...keys) => {
    for (const key of keys) {
      if (!spellings.has(key)) spellings.set(key, [plainKey(key), plainKey(key.slice(0, 10))]);
      for (const spelling of spellings.get(key) ?? []) if (byKey.has(spelling)) return byKey.get(spelling);
    }
    return undefined;
  };
}
