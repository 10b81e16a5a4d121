import { badSetting, type Pattern as Name, type ResolvedSettings } from '../../../shared/settings.ts';
import { active, type Site } from '../../../shared/site.ts';
import { auto } from './auto.ts';
import { grid } from './grid.ts';
import type { Pattern } from './pattern.ts';
import { rings } from './rings.ts';
import { ssdp } from './ssdp.ts';

const patterns: Record<Name, Pattern> = { auto, grid, rings, ssdp };

/** The pattern that plans a site. Where regions have patterns of their own, that is `auto`, which mixes them. */
export function patternFor(site: Site, { pattern: name, crosshatch }: ResolvedSettings): Pattern {
  const own = active(site, 'region', 'corridor').flatMap(({ pattern }) => pattern ?? []);
  const bent = [name, ...own].find((each) => !patterns[each].crosshatches);
  if (crosshatch && bent) {
    throw badSetting(
      'crosshatch',
      `needs straight lines, so the pattern must be grid or auto; found ${bent}`,
    );
  }
  return own.length && !patterns[name].ownOrder ? auto : patterns[name];
}
