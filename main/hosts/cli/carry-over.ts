import { readFile } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import type { FlownPlan } from '../../../shared/contract/resume.ts';
import { course } from '../../../shared/geo/geodesy.ts';
import type { Problem } from '../../../shared/problem.ts';
import { quote } from '../../../shared/quote.ts';
import { resolveSettings, type Settings, type SettingsInput } from '../../../shared/settings.ts';
import { active, placedHomeId, verticesOf, type Feature, type Role } from '../../../shared/site.ts';
import { decodeText } from '../../formats/text.ts';
import type { EarlierPlan } from './earlier-plan.ts';

/** What keeps a flight safe. A settings file changes one of these only by naming it. */
const limits = [
  'noFlyMarginM',
  'keepInside',
  'ceilingM',
  'maxRangeM',
  'returnHeightM',
  'lostLinkAction',
  'finishAction',
  'smallBoard',
  'px4MaxSpeedMps',
] as const;
/** plan.geojson and a boundary file round the same corner differently. */
const samePlaceM = 0.05;

/**
 * The site and settings for the rest of a job: what is given now, and from the earlier plan whatever that leaves
 * out. Nothing that bounded the earlier flights is dropped in silence.
 */
export async function carriedOver(
  earlier: EarlierPlan,
  given: { features: Feature[]; settings: Settings },
  flags: { settings?: string; terrain?: string[] },
): Promise<{ features: Feature[]; settings: Settings; warnings: Problem[] }> {
  const { features, warnings } = carriedSite(earlier, given.features);
  const carried = flags.settings
    ? await carriedSettings(earlier.settings, given.settings, flags.settings)
    : { settings: earlier.settings, named: [] as string[], warnings: [] };
  const [before, now] = [earlier.site, { features }].map((site) => active(site, 'home').at(0));
  // The elevation of one home does not hold for another.
  const moved = now && !(before && isSame(before, now)) && !carried.named.includes('homeElevationM');
  return {
    features,
    settings: moved ? { ...carried.settings, homeElevationM: null } : carried.settings,
    warnings: [
      ...warnings,
      ...carried.warnings,
      ...(earlier.overTerrain && !flags.terrain ? [noTerrain] : []),
    ],
  };
}

const noTerrain: Problem = {
  code: 'terrain-not-given',
  message:
    'The earlier plan was checked against terrain, and this one is not. Give --terrain again, or its clearance and return height may be wrong.',
};

/** Zones and done ground add up. Ground to survey, fences and homes are replaced by any that are given. */
function carriedSite({ site }: FlownPlan, given: Feature[]): { features: Feature[]; warnings: Problem[] } {
  const replaces = (...roles: Role[]) => active({ features: given }, ...roles).length > 0;
  const isNew = (feature: Feature) => !given.some((other) => other.enabled && isSame(feature, other));
  const kept = [
    ...(replaces('region', 'corridor') ? [] : active(site, 'region', 'corridor')),
    // A home that nobody chose is suggested anew, so that it is not taken for the pilot's own.
    ...(replaces('home') ? [] : active(site, 'home').filter(({ id }) => id !== placedHomeId)),
    ...(replaces('fence') ? [] : active(site, 'fence')),
    ...active(site, 'no-fly', 'airspace', 'done').filter(isNew),
  ];
  const taken = new Set(given.map(({ id }) => id));
  const features = kept.map((feature) =>
    taken.has(feature.id) ? { ...feature, id: `earlier-${feature.id}` } : feature,
  );
  const lifted = replaces('fence') ? active(site, 'fence').filter(isNew) : [];
  return {
    features: [...given, ...features],
    warnings: lifted.map(({ name }) => ({
      code: 'fence-replaced',
      message: `The earlier plan's fence ${quote(name)} no longer holds, since another is given.`,
    })),
  };
}

/** Whichever way the rings wind and wherever they start. */
function isSame(a: Feature, b: Feature): boolean {
  const [ofA, ofB] = [a, b].map((feature) => verticesOf(feature).sort((p, q) => p[0] - q[0] || p[1] - q[1]));
  return (
    a.role === b.role &&
    ofA.length === ofB.length &&
    ofA.every((position, i) => course(position, ofB[i]).distanceM < samePlaceM)
  );
}

/** The file's settings, with the earlier limits that it does not name. Says what else goes back to its default. */
async function carriedSettings(earlier: FlownPlan['settings'], read: Settings, path: string) {
  const stated: SettingsInput = JSON.parse(decodeText(await readFile(path)).text);
  const settings: Settings = {
    ...read,
    ...Object.fromEntries(limits.filter((key) => !(key in stated)).map((key) => [key, earlier[key]])),
    terrain: { ...earlier.terrain, ...stated.terrain },
  };
  const named = Object.keys(stated);
  const decided = [
    ...named,
    ...(named.includes('groundResolutionCm') ? ['heightM'] : []),
    ...(named.includes('aircraft') ? ['camera'] : []),
  ];
  const now = resolveSettings(settings);
  const { filledIn, ...before } = earlier;
  // What the pilot left open follows from the other keys.
  if (filledIn.speed?.rule === 'default') decided.push('speedMps');
  const reset = (Object.keys(before) as (keyof typeof before)[]).filter(
    (key) => !decided.includes(key) && !isDeepStrictEqual(before[key], now[key]),
  );
  const message = `${path} does not give ${reset.join(', ')}, so the earlier plan's ${reset.length > 1 ? 'values are' : 'value is'} not used.`;
  return { settings, named, warnings: reset.length ? [{ code: 'settings-reset', message }] : [] };
}
