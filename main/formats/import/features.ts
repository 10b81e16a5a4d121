import type { ImportedItem, ImportedSource, ImportOptions } from '../../../shared/contract/import.ts';
import { course } from '../../../shared/geo/geodesy.ts';
import type { Problem } from '../../../shared/problem.ts';
import { quote } from '../../../shared/quote.ts';
import { defaultName, type Feature, type LonLat, type Rings, type Role } from '../../../shared/site.ts';
import { wound } from '../geojson/winding.ts';
import { describe, numberOf, type Described } from './attributes.ts';
import { closedWithinM, enclosesGround, farthestCorner, openRing, withoutRepeats } from './outline.ts';
import { badFile, type Attributes, type Figure, type Reading } from './reading.ts';
import { untangle } from './repair.ts';
import { hasStrayHole, nestRings } from './rings.ts';
import { chooseRole, soundsLikeNoFly, type Form } from './roles.ts';
import { listSkipped, type Skipped } from './skipped.ts';

/** Far beyond any drone survey, and less than one wrong digit before the decimal point moves a corner. */
const widestRegionM = 50_000;

/** Gives ids, and names to what has none. Both depend only on the order of reading. */
export type Namer = (role: Role, name: string | undefined) => { id: string; name: string };

export function namer(): Namer {
  const counts = new Map<Role, number>();
  return (role, name) => {
    const count = (counts.get(role) ?? 0) + 1;
    counts.set(role, count);
    return { id: `${role}-${count}`, name: name ?? defaultName(role, count) };
  };
}

interface Harvest {
  options: ImportOptions;
  names: Namer;
  warnings: Problem[];
  skipped: Skipped[];
}

/** Turns located figures into the site's features, and accounts for every figure that does not become one. */
export function featuresOf(
  reading: Reading,
  options: ImportOptions,
  names: Namer,
): Pick<ImportedSource, 'items' | 'warnings'> {
  const harvest: Harvest = {
    options,
    names,
    warnings: [...(reading.warnings ?? [])],
    skipped: [...reading.skipped],
  };
  const items: ImportedItem[] = [];
  // The parts of one feature share their attributes.
  const described = new Map<Attributes, Described>();
  for (const [shape, figure] of reading.figures.entries()) {
    const about = described.get(figure.attributes) ?? describe(figure.attributes);
    described.set(figure.attributes, about);
    for (const feature of convert(figure, about, harvest)) {
      items.push({ feature, shape, hasRole: about.role !== undefined, details: about.details });
    }
  }
  const skipped = listSkipped(harvest.skipped);
  if (items.length === 0) {
    throw badFile(
      'nothing-to-import',
      `it holds no boundary.${skipped.length ? ` Skipped ${skipped.join('; ')}.` : ''}`,
    );
  }
  const warnings = harvest.warnings.concat(
    skipped.map((list) => ({ code: 'skipped', message: `skipped ${list}.` })),
  );
  const foreign =
    reading.guessedEncoding && items.find(({ feature }) => /\P{ASCII}/u.test(feature.name))?.feature;
  if (foreign) {
    const message = `its text is not Unicode, and was read as ${reading.guessedEncoding}. If names such as ${quote(foreign.name)} look wrong, it has another encoding.`;
    warnings.push({ code: 'encoding-assumed', message });
  }
  return { items, warnings };
}

function convert(figure: Figure, about: Described, harvest: Harvest): Feature[] {
  const path = withoutRepeats(figure.paths[0] ?? []);
  const end = path[path.length - 1];
  const gapM = figure.kind === 'line' && path.length > 1 ? course(path[0], end).distanceM : 0;
  const form: Form = {
    noun: figure.kind === 'area' ? 'outline' : figure.kind,
    corners: path.length,
    enclosesGround: enclosesGround(openRing(path)),
    open: gapM > closedWithinM,
  };
  const choice = chooseRole(form, about, harvest.options);
  if ('skip' in choice) {
    harvest.skipped.push({ what: choice.skip, name: about.name });
    return [];
  }

  const role = choice.role === 'airspace' ? 'no-fly' : choice.role;
  const enabled = about.role === undefined || !/^(false|f|0)$/i.test(about.value('enabled') ?? '');
  const common = { ...harvest.names(role, about.name ?? about.reference), enabled };
  const warn = warner(harvest, common);
  if (!enabled) warn('switched-off', 'is switched off ("enabled" is false), so plans leave it out.');
  if (common.name.includes('\uFFFD'))
    warn('damaged-name', 'has a letter in its name that could not be read.');
  if (role === 'home') {
    if (!about.role) warn('home-by-name', 'was taken as home, by its name.', end);
    return [{ role, ...common, position: end }];
  }
  const own = role === 'region' || role === 'corridor' ? ownSettings(about, common.name) : {};
  if (own.heightM && !about.role)
    warn('own-height', `will be flown at ${own.heightM} m, as its "heightM" says.`);
  if (role === 'corridor') {
    const widthM = numberOf(about, 'widthM', common.name) ?? harvest.options.corridorWidthM;
    if (widthM) return [{ role, ...common, line: path, widthM, ...own }];
    throw badFile('corridor-width-unknown', `the corridor ${quote(common.name)} has no "widthM".`);
  }

  if (form.open)
    warn('open-line', `is an open line, and was closed across a gap of ${gapM.toFixed(1)} m.`, end);
  if (!about.role && role === 'region' && soundsLikeNoFly(`${about.name} ${about.details}`)) {
    warn('sounds-like-no-fly', 'sounds like a no-fly zone, but has no role and so was read as a region.');
  }
  const farthest = farthestCorner(path);
  const reachM = course(path[0], farthest).distanceM;
  if (role === 'region' && reachM > widestRegionM) {
    warn(
      'very-large',
      `is over ${Math.floor(reachM / 1000)} km across. Check that no corner is mistyped.`,
      farthest,
    );
  }
  return polygonsOf(figure, common.name, harvest, warn).map((rings, i) => ({
    role,
    ...common,
    ...(i > 0 && harvest.names(role, common.name)),
    rings: wound(rings),
    ...own,
  }));
}

/** One, unless its rings had to be sorted out or untangled. */
function polygonsOf(figure: Figure, name: string, harvest: Harvest, warn: Warn): Rings[] {
  const [outer, ...holes] = figure.paths.map((path) => openRing(withoutRepeats(path)));
  const rings = [outer, ...holes.filter(enclosesGround)];
  for (let i = rings.length; i <= holes.length; i++)
    harvest.skipped.push({ what: 'hole, enclosing no ground', name });
  const stray = rings.length > 1 && hasStrayHole(rings);
  if (stray)
    warn('stray-hole', 'has a hole that lies outside it. Its rings were sorted by what lies inside what.');
  return (stray ? nestRings(rings) : [rings]).flatMap((outline) => {
    const { polygons, fault } = untangle(outline, harvest.options.repair);
    if (fault) warn(fault.code, fault.message, fault.at);
    return polygons;
  });
}

function ownSettings(about: Described, name: string): Partial<Record<string, number>> {
  const entries = (['heightM', 'sideOverlap', 'frontOverlap'] as const).map(
    (key) => [key, numberOf(about, key, name)] as const,
  );
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The message follows the feature's name. */
type Warn = (code: string, message: string, at?: LonLat) => void;

function warner({ warnings }: Harvest, { id, name }: { id: string; name: string }): Warn {
  return (code, message, at) =>
    warnings.push({ code, message: `${quote(name)} ${message}`, featureId: id, ...(at && { at }) });
}
