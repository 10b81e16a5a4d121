import type { ImportedItem, ImportedSource, ImportOptions } from '../../../shared/contract/import.ts';
import { course } from '../../../shared/geo/geodesy.ts';
import type { Problem } from '../../../shared/problem.ts';
import { quote } from '../../../shared/quote.ts';
import {
  defaultName,
  featureSchema,
  type Feature,
  type LonLat,
  type Rings,
  type Role,
} from '../../../shared/site.ts';
import type { Zone } from '../../../shared/zone.ts';
import { barsUsualFlight } from '../../planning/zones/reach.ts';
import { wound } from '../geojson/winding.ts';
import { isAirspace, publishedOf, type Published } from './airspace/zone.ts';
import { describe, type Described } from './attributes.ts';
import { circleAround, radiusOf } from './circle.ts';
import { closedWithinM, enclosesGround, farthestCorner, openRing, withoutRepeats } from './outline.ts';
import { ownSettingsOf, valueOf } from './own-settings.ts';
import { badFile, type Attributes, type Figure, type Reading } from './reading.ts';
import { untangle } from './repair.ts';
import { hasStrayHole, nestRings } from './rings.ts';
import { chooseRole, roleNamed, soundsLikeNoFly, type Form } from './roles.ts';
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
  issued?: string;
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
    issued: reading.issued,
  };
  const items: ImportedItem[] = [];
  // The parts of one feature share their attributes.
  const described = new Map<Attributes, Described>();
  for (const [shape, figure] of reading.figures.entries()) {
    const about = described.get(figure.attributes) ?? describe(figure.attributes);
    described.set(figure.attributes, about);
    for (const feature of convert(figure, about, harvest)) {
      const hasRole = about.role !== undefined || options.role !== undefined || 'zone' in feature;
      items.push({ feature, shape, hasRole, details: about.details });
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

function convert(drawn: Figure, about: Described, harvest: Harvest): Feature[] {
  const stated = roleNamed(about.role ?? '');
  const published = publishedIn(drawn, stated, harvest);
  const figure = withCircle(
    drawn,
    harvest.options.role ?? stated ?? (roleNamed(about.name ?? '') === 'home' ? 'home' : undefined),
  );
  const path = withoutRepeats(figure.paths[0] ?? []);
  const end = path[path.length - 1];
  const gapM = figure.kind === 'line' && path.length > 1 ? course(path[0], end).distanceM : 0;
  const form: Form = {
    noun: figure.kind === 'area' ? 'outline' : figure.kind,
    corners: path.length,
    enclosesGround: enclosesGround(openRing(path)),
    open: gapM > closedWithinM,
  };
  // Our own files say how their plan judged a zone.
  const judged =
    'airspace' in drawn.attributes && (stated === 'no-fly' || stated === 'airspace') ? stated : undefined;
  const standing =
    published && (judged ?? (barsUsualFlight(published.zone, end ?? [0, 0]) ? 'no-fly' : 'airspace'));
  const choice = chooseRole(
    form,
    { ...about, name: published?.name ?? about.name },
    harvest.options,
    standing,
  );
  if ('skip' in choice) {
    harvest.skipped.push({ what: choice.skip, name: published?.name ?? about.name });
    return [];
  }

  const { role } = choice;
  const enabled = about.role === undefined || !/^(false|f|0)$/i.test(about.value('enabled') ?? '');
  const common = { ...harvest.names(role, published?.name ?? about.name ?? about.reference), enabled };
  const warn = warner(harvest, common);
  if (!enabled) warn('switched-off', 'is switched off ("enabled" is false), so plans leave it out.');
  if (common.name.includes('\uFFFD'))
    warn('damaged-name', 'has a letter in its name that could not be read.');
  if (role === 'home') {
    if (!about.role) warn('home-by-name', 'was taken as home, by its name.', end);
    return [{ role, ...common, position: end }];
  }
  if (role === 'airspace' || (published && role === 'no-fly')) {
    const { zone, doubts } = published ?? publishedOf(figure.attributes);
    for (const doubt of doubts) warn('limit-assumed', doubt);
    // Planning untangles what it takes of a zone, which spares doing so for a whole country.
    const [outer, ...holes] = figure.paths.map((ring) => openRing(withoutRepeats(ring)));
    const rings = [outer, ...holes.filter(enclosesGround)];
    return (rings.length > 1 && hasStrayHole(rings) ? nestRings(rings) : [rings]).map((polygon, i) => ({
      role,
      ...common,
      ...(i > 0 && harvest.names(role, common.name)),
      rings: wound(polygon),
      zone,
    }));
  }
  const own = role === 'region' || role === 'corridor' ? ownSettingsOf(about, common.name, warn) : {};
  if (role === 'corridor') {
    const [, corridor] = featureSchema.options;
    const text = about.value('widthM');
    const widthM = text
      ? valueOf(corridor.shape.widthM, 'widthM', text, common.name)
      : harvest.options.corridorWidthM;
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

/** Only a role of the pilot's own makes anything else of published airspace. */
function publishedIn(
  { attributes }: Figure,
  stated: Role | 'plan' | undefined,
  { options, issued }: Harvest,
): Published | undefined {
  if (stated !== 'airspace' && ((stated && stated !== 'no-fly') || !isAirspace(attributes))) return undefined;
  if (options.role === 'fence') return undefined;
  const published = publishedOf(attributes);
  const zone: Zone = { ...(issued && { issued }), ...published.zone };
  // The pilot's word that it is no-fly holds at every height.
  const overruled = options.role === 'no-fly' || (stated === 'no-fly' && !('airspace' in attributes));
  const { cleared, ...uncleared } = zone;
  return overruled
    ? { ...published, zone: { ...uncleared, rule: 'forbids', floor: null, ceiling: null }, doubts: [] }
    : { ...published, zone };
}

/** A point with a radius is a circle, unless it is a home or a waypoint. */
function withCircle(figure: Figure, role: Role | 'plan' | undefined): Figure {
  const radiusM =
    figure.kind === 'point' && role !== 'home' && role !== 'plan' && radiusOf(figure.attributes);
  return radiusM
    ? { ...figure, kind: 'area', paths: [circleAround(figure.paths[0][0], radiusM, role === 'fence')] }
    : figure;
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

/** The message follows the feature's name. */
type Warn = (code: string, message: string, at?: LonLat) => void;

function warner({ warnings }: Harvest, { id, name }: { id: string; name: string }): Warn {
  return (code, message, at) =>
    warnings.push({ code, message: `${quote(name)} ${message}`, featureId: id, ...(at && { at }) });
}
