import { zoneRules, type Zone } from '../../../../shared/zone.ts';
import { plainKey } from '../reading.ts';

/** By the codes of ED-269, ED-318, OpenAir and the FAA, without case or punctuation. */
const kinds: [code: RegExp, rule: Zone['rule'], title?: string][] = [
  [/^(p|gp|prohibited(area)?)$/, 'forbids', 'Prohibited'],
  [/^(r|restricted(area)?)$/, 'forbids', 'Restricted'],
  [/^req(uires)?authori[sz]ation$/, 'permission', 'Authorisation required'],
  [/^conditional$/, 'permission', 'Conditional'],
  [/^uspace$/, 'permission', 'U-space'],
  [/^(q|danger(area)?)$/, 'permission', 'Danger'],
  [/^(class)?[a-e]\d?$/, 'permission'],
  [
    /^(m?ctr|m?atz|htz|cta|tma|tiz|tia|rmz|tmz|trz|trp|tra|tsa|trafr|mta|mtr|mrt|moa|adiz|awy|lta|uta|w|warning|alert|asra|modec)$/,
    'permission',
  ],
  [/^norestriction$/, 'notice', 'No restriction'],
  [/^((class)?[fg]|fir|uir|fis|accsec|gsec|vfrr|vfrsec)$/, 'notice'],
];

/** The strictest of a zone's class and type. One that is missing or unknown forbids. */
export function kindOf(codes: string[]): Pick<Zone, 'rule' | 'kind'> {
  const found = codes
    .filter((code) => !/^(unc|unclassified|none|class|)$/.test(plainKey(code)))
    .map((code) => {
      const [, rule = 'forbids', title] = kinds.find(([pattern]) => pattern.test(plainKey(code))) ?? [];
      const letter = /^(?:class)?([a-g]\d?)$/.exec(plainKey(code))?.[1].toUpperCase();
      return { rule, kind: title ?? (letter ? `Class ${letter}` : code) };
    });
  return {
    rule: zoneRules.find((rule) => found.some((one) => one.rule === rule)) ?? 'forbids',
    kind: [...new Set(found.map(({ kind }) => kind))].join(', ') || 'Unknown kind',
  };
}
