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
import { offset, union } from '../../geometry/clip.ts';
import { localFrame, type LocalFrame } from '../../geometry/local-frame.ts';
import type { Job, Restrictions, Terrain, Vehicle } from '../job.ts';
import { checkEnclosed, checkRange } from './check-reach.ts';
import { checkDistance, checkHome, outlineOf, refuse, type Outline } from './check-site.ts';
import { layersOf } from './layers.ts';
import { placeHome } from './place-home.ts';

type Home = FeatureOf<'home'>;

/** Checks a site against its settings and puts it into local metres. `site` comes back as it was planned. */
export function prepareJob(
  given: Site,
  settings: ResolvedSettings,
  terrain: Terrain | null = null,
): { job: Job; site: Site; warnings: Problem[] } {
  const site = { features: given.features.filter((feature) => feature.enabled) };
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
  const layers = layersOf(regions, union([...keepOut, ...done]), settings, frame);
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

  const ground = regions.flatMap((region) => region.shape);
  const slackM = Math.min(3, 0.08 * Math.min(...layers.map((layer) => layer.swath.spacingM)));
  const restricted = restrictions.noFly.length > 0 || restrictions.fence;
  const space = restricted
    ? freeSpace(
        restrictions,
        vehicles.map((vehicle) => vehicle.home),
        ground,
        slackM,
      )
    : null;
  const allowed = space ? airspaceWithin(space) : openAirspace;
  const airspace = settings.keepInside ? keepInside(allowed, space, union(ground)) : allowed;
  const job: Job = {
    settings,
    frame,
    layers,
    vehicles,
    restrictions,
    airspace,
    cost: costOf(settings),
    terrain,
    holdsOverlap: settings.pattern !== 'ssdp',
  };
  if (space) checkEnclosed(job, space);
  checkRange(job);
  return { job, site, warnings };
}

function outlinesOf(site: Site, settings: ResolvedSettings, frame: LocalFrame, warnings: Problem[]) {
  const regions = active(site, 'region', 'corridor').map((feature) => ({
    feature,
    shape: outlineOf(feature, frame, warnings).shape,
  }));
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
      home: frame.toMetres(home.position),
      ...batteryOf(settings, member),
      batteries: (member ? member.batteries : settings.batteries) ?? Infinity,
    };
  });
}
