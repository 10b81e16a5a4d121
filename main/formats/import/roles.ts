import type { ImportOptions } from '../../../shared/contract/import.ts';
import { quote } from '../../../shared/quote.ts';
import type { Role } from '../../../shared/site.ts';
import type { Described } from './attributes.ts';
import { badFile, member, plainKey, type Attributes } from './reading.ts';

/** What a figure can serve as. A line that encloses ground can be an outline or a corridor. */
export interface Form {
  noun: 'outline' | 'line' | 'point';
  corners: number;
  enclosesGround: boolean;
  open: boolean;
}

const roleSpellings: [Role | 'plan', RegExp][] = [
  ['region', /^(regions?|survey|surveyarea|area|aoi|roi)$/],
  ['no-fly', /^((nofly|noflight|nogo|keepout|exclusion|exclude)(zone|area)?s?|nfz)$/],
  ['airspace', /^airspace$/],
  ['fence', /^((geo)?fence|inclusion|keepin)$/],
  ['done', /^done$/],
  ['home', /^(home|takeoff|launch)(point|position)?$/],
  ['corridor', /^corridor$/],
  // What Ringroute's own exports hold beside the site.
  ['plan', /^(flight|photo|waypoint|footprint|gap|transit|survey(line|leg)s?)$/],
];

/** The role that a figure takes, or what to list it as among the skipped. */
export function chooseRole(
  form: Form,
  about: Described,
  options: ImportOptions,
  published?: 'no-fly' | 'airspace',
): { role: Role } | { skip: string } {
  const label = about.name ? quote(about.name) : `an unnamed ${form.noun}`;
  let role = about.role === undefined ? unstatedRole(form, about, options) : roleNamed(about.role);
  if (role === 'plan') return { skip: 'item, from an exported flight plan' };
  if (options.role && form.noun === 'point' && !published) return { skip: 'point, with no radius' };
  role = options.role ?? published ?? role;
  if (!role) {
    const written = quote(about.role ?? '');
    const answer = form.enclosesGround ? options.unknownRole : 'skip';
    if (answer === 'skip') return { skip: `${form.noun}, with the role ${written}` };
    if (!answer) {
      throw badFile(
        'unknown-role',
        `${label} has the role ${written}, which is none of region, no-fly, fence, corridor, done and home.`,
      );
    }
    role = answer;
  }
  const lack = lackOf(form, role);
  if (!lack) return { role };
  if (role === 'region' || role === 'airspace')
    return { skip: form.noun === 'point' ? 'point' : `${form.noun}, enclosing no ground` };
  // Unlike a lost region, a lost no-fly zone or fence would not be missed until the flight.
  throw badFile('wrong-geometry', `${label} has the role "${role}", which needs ${lack}.`);
}

/** `plan` is a part of an exported plan. Undefined for a word that is none of ours. */
export function roleNamed(text: string): Role | 'plan' | undefined {
  const key = plainKey(text);
  return roleSpellings.find(([, spelling]) => spelling.test(key))?.[0];
}

/** A layer that is called no-fly makes its outlines so. One called "fence" is likelier made of wire. */
export function roleOfLayer(layer: string, own: Attributes): Attributes {
  return roleNamed(layer) === 'no-fly' && !member(own, 'role') ? { role: 'no-fly' } : {};
}

/** Whether a name, a folder or another attribute speaks of ground to keep out of. */
export function soundsLikeNoFly(text: string): boolean {
  return /(?<![a-z])(no[\s_-]?(fly|flight|go\b)|nfz|keep[\s_-]?out|exclusion|obstacle|flugverbot|prohibited)/i.test(
    text,
  );
}

function unstatedRole(form: Form, about: Described, options: ImportOptions): Role {
  if (form.noun === 'point' && roleNamed(about.name ?? '') === 'home') return 'home';
  return form.open && options.corridorWidthM ? 'corridor' : 'region';
}

function lackOf(form: Form, role: Role): string | null {
  if (role === 'home') return form.noun !== 'outline' && form.corners === 1 ? null : 'one point';
  if (role === 'corridor') return form.noun === 'line' && form.corners > 1 ? null : 'a line';
  return form.enclosesGround ? null : 'an outline of three or more corners';
}
