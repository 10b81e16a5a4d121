import { plainKey, type Attributes } from './reading.ts';

/** Best first. After the plain words come keys such as FIELD_NAME, then parcel numbers. */
const nameKeys = [
  /^name$/,
  /^(title|label|nom|nome|nombre|naam|navn|namn|nimi|nazwa|nazev|bezeichnung|имя|название|名称|名前)$/,
  /^(field|parcel|plot|site|area|zone|region|polygon|paddock|block|schlag)(name)?$/,
  /^(?!file).*name$/,
];
const numberKeys = [/(nr|num|number|_no|ref)$/i, /^(?!(f|object|g)id$).*id$/i, /id$/i];

/** Under a key such as AREA or PLOT stands a size as often as a name. */
const measure = /^\d[\d, ]*([.,]\d{3,}(e[+-]?\d+)?|([.,]\d+)? ?(ha|ac|acres?|k?m2|k?m²|sq ?\w+))$/i;
const areaMeasure = /^(\d[\d, ]*[.,]\d+(e[+-]?\d+)?|\d{4,})$/i;

const longestName = 200;

export interface Described {
  name?: string;
  /** A number that the file knows it by, with its key: "Marknr 12-0". */
  reference?: string;
  /** As written. */
  role?: string;
  /** Every attribute, as text. */
  details: string;
  /** By its key, also cut to a Shapefile's ten letters; beside a role, in any case and spelling. */
  value(key: string): string | undefined;
}

export function describe(attributes: Attributes): Described {
  const entries = Object.entries(attributes).flatMap(([key, value]) => {
    const plain = plainKey(key);
    // A role of any other type must not pass for no role.
    const usable = typeof value !== 'object' || (plain === 'role' && value !== null);
    const text =
      !usable || value === undefined ? '' : typeof value === 'string' ? value.trim() : JSON.stringify(value);
    return text === '' ? [] : [{ key, plain, text }];
  });
  const role = entries.find(({ plain }) => plain === 'role')?.text;
  // In other people's data, "height_m" is the height of a roof or a tree, and not one to fly at.
  const value = (wanted: string) =>
    entries.find(({ key, plain }) =>
      [wanted, wanted.slice(0, 10)].some((form) => (role ? plain === form.toLowerCase() : key === form)),
    )?.text;
  const names = entries.filter(
    ({ plain, text }) =>
      plain === 'name' ||
      !(measure.test(text.slice(0, 40)) || (plain === 'area' && areaMeasure.test(text.slice(0, 40)))),
  );
  const named = nameKeys.map((pattern) => names.find(({ plain }) => pattern.test(plain))).find(Boolean);
  const numbered = numberKeys.map((pattern) => entries.find(({ key }) => pattern.test(key))).find(Boolean);
  const others = entries.filter((entry) => entry !== (named ?? numbered) && entry.plain !== 'role');
  return {
    name: named && tidy(named.text),
    reference: numbered && tidy(`${numbered.key} ${numbered.text}`),
    role,
    details: others
      .map(({ key, text }) => tidy(`${key}: ${text}`))
      .join(' · ')
      .slice(0, 400),
    value,
  };
}

/** One line with no control characters, so that a name cannot disturb a terminal or a list. */
export function tidy(text: string, longest = longestName): string {
  const line = text.slice(0, 2 * longest).replace(/[\p{Cc}\u00a0\u2028\u2029\u202a-\u202e]+/gu, ' ');
  return [...line].slice(0, longest).join('').trim();
}
