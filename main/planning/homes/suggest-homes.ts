import { captureOf } from '../../../shared/capture.ts';
import { withHomes } from '../../../shared/crew.ts';
import { totalsOf, type Plan } from '../../../shared/plan.ts';
import { Refusal } from '../../../shared/problem.ts';
import { resolveSettings, type Settings } from '../../../shared/settings.ts';
import { active, placedHomeId, type Feature, type Site } from '../../../shared/site.ts';
import { verdictOf } from '../../../shared/verdict.ts';
import { pathLength, type Point } from '../../geometry/point.ts';
import { planSurvey, type PlanOptions } from '../plan-survey.ts';
import { withoutHomes } from '../site/prepare-job.ts';
import { judgeAirspace } from '../zones/judge-airspace.ts';
import { nearestOf } from './cover-ground.ts';
import { homeSpots } from './home-spots.ts';

/** In line spacings, the room that is left between the ground and the range: none at first, and more if the lines' ends need it. */
const roomSpacings = [0, 1, 3];
/** Drafts differ by this much through luck alone, which is no reason to move a home that the pilot chose. */
const luck = 0.015;

/**
 * A draft from the fewest homes that keep `maxRangeM`, placed for the least energy. A few ways to place them are
 * drafted and proven, and the site's own homes stay if none is better.
 */
export function suggestHomes(
  site: Site,
  settings: Settings,
  { terrain = null, onProgress }: PlanOptions = {},
): Plan {
  if (settings.fleet) {
    throw new Refusal('input', {
      code: 'homes-of-fleet',
      setting: 'fleet',
      message:
        'Homes are suggested for one aircraft only. Each aircraft of a fleet flies from the home that you name for it.',
    });
  }
  const resolved = resolveSettings(settings);
  const bare = { features: site.features.filter(({ role }) => role !== 'home') };
  const premises = { ...withoutHomes(judgeAirspace(bare, resolved, terrain).site, resolved), terrain };
  let drafts = 0;
  const tick = () => onProgress?.('Trying homes', 1 - 0.7 ** drafts);
  const refusals: Refusal[] = [];
  const drafted = (homes: Feature[]): Plan[] => {
    const moved = withHomes({ site, settings }, homes);
    drafts++;
    try {
      return [planSurvey(moved.site, { ...moved.settings, effort: 'draft' }, { terrain, onProgress: tick })];
    } catch (error) {
      if (!(error instanceof Refusal) || error.kind === 'cancelled') throw error;
      refusals.push(error);
      return [];
    }
  };

  const plans: Plan[] = [];
  const tried = new Set<string>();
  for (const spacings of resolved.maxRangeM === null ? [0] : roomSpacings) {
    tick();
    for (const spots of homeSpots(premises, spacings * captureOf(resolved).spacingM)) {
      if (tried.has(JSON.stringify(spots))) continue;
      tried.add(JSON.stringify(spots));
      const homes = inShortOrder(spots).map((spot, i): Feature => ({
        role: 'home',
        id: `${placedHomeId}-${i + 1}`,
        name: spots.length > 1 ? `Home ${i + 1}` : 'Home',
        enabled: true,
        position: premises.frame.toDegrees(spot),
      }));
      plans.push(...drafted(homes));
    }
    if (plans.some(isKept)) break;
  }
  const given = active(site, 'home');
  const [own] = given.length > 0 ? drafted(given).filter(isKept) : [];
  const joulesOf = (plan: Plan) => totalsOf(plan).energyJ * (plan === own ? 1 - luck : 1);
  const [best] = [...plans, ...(own ? [own] : [])].sort(
    (a, b) =>
      Number(isKept(b)) - Number(isKept(a)) || homeCount(a) - homeCount(b) || joulesOf(a) - joulesOf(b),
  );
  if (!best) throw refusals[0];
  return best;
}

function isKept(plan: Plan): boolean {
  return verdictOf(plan).state === 'kept';
}

function homeCount({ site }: Plan): number {
  return active(site, 'home').length;
}

/** The crew visits the homes in this order: always on to the nearest, from the best start. */
function inShortOrder(spots: Point[]): Point[] {
  const tours = spots.map((first) => {
    const tour = [first];
    while (tour.length < spots.length)
      tour.push(
        nearestOf(
          spots.filter((spot) => !tour.includes(spot)),
          tour[tour.length - 1],
        ),
      );
    return tour;
  });
  return tours.reduce((best, tour) => (pathLength(tour) < pathLength(best) ? tour : best));
}
