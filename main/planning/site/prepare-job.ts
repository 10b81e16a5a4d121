import { formatPosition, type Problem } from '../../../shared/problem.ts';
import type { ResolvedSettings } from '../../../shared/settings.ts';
import {
  active,
  placedHomeId,
  verticesOf,
  type FeatureOf,
  type LonLat,
  type Site,
} from '../../../shared/site.ts';
import { airspaceWithin, openAirspace } from '../airspace/airspace.ts';
import { freeSpace } from '../airspace/free-space.ts';
import { keepInside } from '../airspace/keep-inside.ts';
import { batteryOf, costOf } from '../cost/cost.ts';
import { homeOf } from '../fleet/home-of.ts';
import { Relief } from '../cost/relief.ts';
import { patternFor } from '../patterns/patterns.ts';
import { judgeAirspace } from '../zones/judge-airspace.ts';
import { blocksOf, isOrdered, oneBlock } from './blocks.ts';
import { boxAround, boxOf, distance } from '../../geometry/point.ts';
import { buffer, intersection, offset, union } from '../../geometry/clip.ts';
import { localFrame, type LocalFrame } from '../../geometry/local-frame.ts';
import type { Job, Restrictions, Terrain, Vehicle } from '../job.ts';
import { checkEnclosed, checkMaxRange, checkRange } from './check-reach.ts';
import { checkDistance, checkHome, outlineOf, refuse, type Outline } from './check-site.ts';
import { layersOf, type Surveyed } from './layers.ts';
import { placeHome } from './place-home.ts';

type Home = FeatureOf<'home'>;

/** A flight's way, and the photos at the ends of its lines, stay within this of the regions and homes. */
const reliefPadM = 500;
/** The airspace's outline may give up this many spacings, or at most these metres, to have few corners. */
const slack = { spacings: 0.08, mostM: 3 };

/** Checks a site against its settings and puts it into local metres. `site` comes back as it was planned. */
export function prepareJob(
  given: Site,
  settings: ResolvedSettings,
  terrain: Terrain | null = null,
): { job: Job; site: Site; warnings: Problem[] } {
  const judged = judgeAirspace(given, settings, terrain);
  const site = { features: judged.site.features.filter((feature) => feature.enabled) };
  const surveyed = active(site, 'region', 'corridor');
  if (!surveyed.length) {
    throw refuse('input', {
      code: 'no-region',
      message: 'There is no region to survey. Draw or import one.',
    });
  }
  const warnings: Problem[] = [];
  if (!active(site, 'home').length) site.features.push(placedHome(site, settings, warnings));
  const homes = active(site, 'home');
  const frame = localFrame(homes[0].position);
  for (const feature of [...surveyed, ...homes]) checkDistance(feature, homes[0].position, 'home');

  const { regions, zones, restrictions } = outlinesOf(site, settings, frame, warnings);
  const vehicles = vehiclesOf(settings, homes, frame, warnings, (home) =>
    checkHome(home, frame.toMetres(home.position), zones, restrictions.fence, settings.noFlyMarginM),
  );
  const done = active(site, 'done').flatMap((feature) => outlineOf(feature, frame, []).shape);
  const keepOut = offset(restrictions.noFly, restrictions.marginM, {
    arcToleranceM: 0.01 + restrictions.marginM / 1000,
  });
  const ground = regions.flatMap((region) => region.shape);
  const homePoints = vehicles.map(({ home }) => home);
  const relief = terrain && new Relief(terrain, frame, boxOf(boxAround([...ground, homePoints], reliefPadM)));
  const { holdsOverlap, ownOrder } = patternFor(site, settings);
  const tidy = !ownOrder && settings.order === 'tidy';
  // Out of turn, search cannot keep a flight to its own home's range.
  const ranged = settings.maxRangeM !== null && homePoints.some((home) => distance(home, homePoints[0]) > 0);
  const steered = ranged || surveyed.some(isOrdered);
  const inBlocks = !ownOrder && (tidy || steered);
  const { blocks, surveyed: grouped } = inBlocks ? blocksOf(regions, settings) : oneBlock(regions);
  if (ownOrder) warnings.push(...ownChoicesIgnored(surveyed, settings));
  const base = { settings, frame, vehicles, relief, holdsOverlap };
  const layers = layersOf(grouped, union([...keepOut, ...done]), base, warnings);
  if (!layers.length) {
    const cause = done.length
      ? 'photographed already or inside no-fly zones'
      : 'inside no-fly zones or their margins';
    throw refuse(done.length ? 'input' : 'promise', {
      code: 'nothing-to-survey',
      featureId: surveyed[0].id,
      message: `Nothing is left to survey: all of the ground is ${cause}.`,
    });
  }
  const planned = new Set(layers.flatMap((layer) => layer.regions.map((region) => region.id)));
  for (const { id, name } of done.length ? [] : surveyed.filter((feature) => !planned.has(feature.id))) {
    const message = `"${name}" lies wholly inside a no-fly zone or its margin, and is not surveyed.`;
    warnings.push({ code: 'region-in-no-fly', featureId: id, message });
  }

  const slackM = Math.min(
    slack.mostM,
    slack.spacings * Math.min(...layers.map((layer) => layer.swath.spacingM)),
  );
  const { maxRangeM } = settings;
  const reach =
    maxRangeM === null
      ? null
      : buffer(
          homePoints.map((home) => [home]),
          maxRangeM,
          { arcToleranceM: slackM / 4 },
        );
  const fence =
    reach && restrictions.fence ? intersection(reach, restrictions.fence) : (reach ?? restrictions.fence);
  const space =
    restrictions.noFly.length > 0 || fence
      ? freeSpace({ ...restrictions, fence }, homePoints, ground, slackM)
      : null;
  const allowed = space ? airspaceWithin(space) : openAirspace;
  const job: Job = {
    ...base,
    layers,
    blocks,
    inTurn: inBlocks || ownOrder,
    tidy,
    plain: ownOrder || steered || (tidy && (settings.crosshatch !== null || surveyed.some(isLined))),
    restrictions,
    checkZones: judged.check,
    airspace: settings.keepInside ? keepInside(allowed, space, union(ground)) : allowed,
    cost: costOf(
      settings,
      layers.map(({ capture }) => capture),
      relief,
    ),
    terrain,
  };
  if (reach && maxRangeM) checkMaxRange(job, reach, maxRangeM);
  if (space) checkEnclosed(job, space);
  checkRange(job);
  return { job, site, warnings };
}

function isLined({ pattern, gridAngleDeg }: Surveyed['feature']): boolean {
  return pattern === 'grid' || gridAngleDeg !== undefined;
}

function ownChoicesIgnored(surveyed: Surveyed['feature'][], { pattern }: ResolvedSettings): Problem[] {
  const steered = surveyed.find(
    (each) => isOrdered(each) || (each.pattern ?? each.gridAngleDeg) !== undefined,
  );
  if (!steered) return [];
  const message = `The pattern ${pattern} sets its own rings and order, so the choices made for "${steered.name}" are not used.`;
  return [{ code: 'own-choices-unused', featureId: steered.id, message }];
}

function outlinesOf(site: Site, settings: ResolvedSettings, frame: LocalFrame, warnings: Problem[]) {
  const regions = active(site, 'region', 'corridor').map((feature) => {
    const { shape } = outlineOf(feature, frame, warnings);
    // Mitred, so that a field keeps its straight sides and its few corners.
    return {
      feature,
      shape: settings.boundaryMarginM ? offset(shape, settings.boundaryMarginM, { mitreLimit: 2 }) : shape,
    };
  });
  const [zones, fences] = (['no-fly', 'fence'] as const).map((role): Outline[] =>
    active(site, role).map((feature) => outlineOf(feature, frame, warnings)),
  );
  const restrictions: Restrictions = {
    noFly: union(zones.flatMap((zone) => zone.shape)),
    marginM: settings.noFlyMarginM,
    fence: fences.length ? union(fences.flatMap((fence) => fence.shape)) : null,
  };
  return { regions, zones, restrictions };
}

function placedHome(site: Site, settings: ResolvedSettings, warnings: Problem[]): Home {
  const surveyed = active(site, 'region', 'corridor');
  const [origin] = verticesOf(surveyed[0]);
  for (const feature of surveyed) checkDistance(feature, origin, `"${surveyed[0].name}"`);
  const frame = localFrame(origin);
  const { regions, restrictions } = outlinesOf(site, settings, frame, []);
  const point = placeHome(union(regions.flatMap((region) => region.shape)), restrictions);
  if (!point) {
    const message =
      'There is no home, and the no-fly zones and fence leave no room for one beside the regions. Set one.';
    throw refuse('input', { code: 'no-home', message });
  }
  const position: LonLat = frame.toDegrees(point);
  warnings.push({
    code: 'home-placed',
    at: position,
    message: `There is no home, so one was placed beside the regions at ${formatPosition(position)}. Set the real take-off point before you fly: heights and batteries depend on it.`,
  });
  return { role: 'home', id: placedHomeId, name: 'Placed home', enabled: true, position };
}

function vehiclesOf(
  settings: ResolvedSettings,
  homes: Home[],
  frame: LocalFrame,
  warnings: Problem[],
  check: (home: Home) => void,
): Vehicle[] {
  if (!settings.fleet && homes.length > 1) {
    const message = `One aircraft flies from one home, so only "${homes[0].name}" is used. Set up a fleet to use the others.`;
    warnings.push({ code: 'homes-unused', featureId: homes[1].id, message });
  }
  return (settings.fleet?.aircraft ?? [undefined]).map((member, i) => {
    const home = settings.fleet ? homeOf(settings.fleet, i, homes) : homes[0];
    check(home);
    return {
      aircraft: i,
      home: frame.toMetres(home.position),
      ...batteryOf(settings, member),
      batteries: (member ? member.batteries : settings.batteries) ?? Infinity,
    };
  });
}
