import { formatPosition, Refusal, type Problem } from '../../../shared/problem.ts';
import type { ResolvedSettings } from '../../../shared/settings.ts';
import {
  active,
  placedHomeId,
  verticesOf,
  type FeatureOf,
  type LonLat,
  type Site,
} from '../../../shared/site.ts';
import { offset, union } from '../../geometry/clip.ts';
import { localFrame, type LocalFrame } from '../../geometry/local-frame.ts';
import { distance } from '../../geometry/point.ts';
import { batteryOf } from '../cost/cost.ts';
import { homeOf } from '../fleet/home-of.ts';
import type { Job, Restrictions, Terrain, Vehicle } from '../job.ts';
import { judgeAirspace } from '../zones/judge-airspace.ts';
import { checkDistance, checkHome, outlineOf, refuse, type Outline } from './check-site.ts';
import { jobOver, type Premises } from './job-over.ts';
import { placeHome } from './place-home.ts';

type Home = FeatureOf<'home'>;

/** Homes this close together are one, as when a file is imported twice. */
const samePadM = 1;

export interface Prepared {
  job: Job;
  /** As it was planned. */
  site: Site;
  warnings: Problem[];
  premises: Premises;
  /**
   * Why one of a lone aircraft's further homes cannot be used. No new flights may be planned then. A stored plan
   * can still be judged, since earlier versions never flew from such a home.
   */
  unfitHome?: Refusal;
}

/** Checks a site against its settings and puts it into local metres. */
export function prepareJob(
  given: Site,
  settings: ResolvedSettings,
  terrain: Terrain | null = null,
): Prepared {
  const judged = judgeAirspace(given, settings, terrain);
  const site = { features: judged.site.features.filter((feature) => feature.enabled) };
  const surveyed = surveyedOf(site);
  const warnings: Problem[] = [];
  if (!active(site, 'home').length) site.features.push(placedHome(site, settings, warnings));
  const homes = active(site, 'home');
  const frame = localFrame(homes[0].position);
  for (const feature of [...surveyed, ...homes]) checkDistance(feature, homes[0].position, 'home');

  const { zones, ...outlines } = outlinesOf(site, settings, frame, warnings);
  const { vehicles, unfitHome } = vehiclesOf(settings, homes, frame, (home) =>
    checkHome(home, frame.toMetres(home.position), zones, outlines.restrictions.fence, settings.noFlyMarginM),
  );
  const premises = { ...outlines, settings, frame, terrain, checkZones: judged.check };
  return { job: jobOver(premises, vehicles, warnings), site, warnings, premises, unfitHome };
}

/** A site in metres around its first corner, for choosing homes. */
export function withoutHomes(site: Site, settings: ResolvedSettings): Premises {
  const surveyed = surveyedOf(site);
  const [origin] = verticesOf(surveyed[0]);
  for (const feature of surveyed) checkDistance(feature, origin, `"${surveyed[0].name}"`);
  const frame = localFrame(origin);
  return { ...outlinesOf(site, settings, frame, []), settings, frame, terrain: null };
}

function surveyedOf(site: Site) {
  const surveyed = active(site, 'region', 'corridor');
  if (surveyed.length) return surveyed;
  throw refuse('input', { code: 'no-region', message: 'There is no region to survey. Draw or import one.' });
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
  const done = active(site, 'done').flatMap((feature) => outlineOf(feature, frame, []).shape);
  return { regions, zones, restrictions, done };
}

function placedHome(site: Site, settings: ResolvedSettings, warnings: Problem[]): Home {
  const { frame, regions, restrictions } = withoutHomes(site, settings);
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

/** Each aircraft of a fleet at its own home, or a lone one at every home. */
function vehiclesOf(
  settings: ResolvedSettings,
  homes: Home[],
  frame: LocalFrame,
  check: (home: Home) => void,
): { vehicles: Vehicle[]; unfitHome?: Refusal } {
  const { fleet } = settings;
  const at = (home: Home, aircraft: number): Vehicle => {
    check(home);
    const member = fleet?.aircraft[aircraft];
    return {
      aircraft,
      home: frame.toMetres(home.position),
      ...batteryOf(settings, member),
      batteries: (member ?? settings).batteries ?? Infinity,
    };
  };
  if (fleet) return { vehicles: fleet.aircraft.map((_, i) => at(homeOf(fleet, i, homes), i)) };

  const vehicles = [at(homes[0], 0)];
  let unfitHome: Refusal | undefined;
  for (const home of homes.slice(1)) {
    try {
      const vehicle = at(home, 0);
      if (vehicles.every((other) => distance(other.home, vehicle.home) > samePadM)) vehicles.push(vehicle);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      unfitHome ??= error;
    }
  }
  return { vehicles, unfitHome };
}
