import { isController } from '../../../shared/controllers.ts';
import { missionIdOf } from '../../../shared/plan-id.ts';
import type { Flight, Plan } from '../../../shared/plan.ts';
import { resolveSettings, type Settings } from '../../../shared/settings.ts';
import { ownKeys } from '../../../shared/setting-groups/own.ts';
import { active, type Site } from '../../../shared/site.ts';
import { difference, offset, union } from '../../geometry/clip.ts';
import { shapeArea, type Shape } from '../../geometry/point.ts';
import { beyond, cameraRuns } from '../coverage/measure.ts';
import { flyAgain } from '../flights/fly-route.ts';
import type { Job } from '../job.ts';
import { flightProblems } from '../promises/check-promises.ts';
import { pointsOf } from '../promises/flown-routes.ts';
import { prepareJob } from '../site/prepare-job.ts';
import { flightsAgainstPins } from '../steering/directions.ts';
import { withZonesSettled } from '../zones/settled-zones.ts';
import { inLayersOf } from './same-layers.ts';

interface Prepared {
  site: Site;
  job: Job;
}

interface Asked {
  site: Site;
  settings: Settings;
}

/** Outlines that are the same differ by less than this after rounding. */
const sameOutlineM = 0.05;
const roundingM2 = 0.1;
/** No ground is farther than this from the line that it depends on. */
const reachSpacings = 0.75;

/**
 * Those of an exported plan's `flights` that can be flown from the files that went out: nothing else is asked of
 * them, their ground is as it was, and they keep their promises now. Their figures are those of `now.job`.
 */
export function untouchedFlights(
  then: Asked & { plan: Plan },
  flights: Flight[],
  now: Asked & { job: Job },
): Flight[] {
  if (ordersIn(then.settings) !== ordersIn(now.settings)) return [];
  const { plan } = then;
  const { job } = now;
  const asPlanned = prepareJob(withZonesSettled(plan.site), plan.settings).job;
  const changed = changedGround(
    { ...then, job: prepareJob(withZonesSettled(then.site, plan.site), plan.settings).job },
    now,
  );
  const turned = flightsAgainstPins(job, flights);
  return flights.flatMap((exported) => {
    if (turned.includes(exported)) return [];
    const relaid = inLayersOf(job, asPlanned, exported);
    const flight = relaid && !comesNear(job, relaid, changed) && flyAgain(job, relaid);
    return flight && flightProblems(job, flight).length === 0
      ? [{ ...flight, keptFrom: missionIdOf(plan, exported) }]
      : [];
  });
}

/**
 * The settings that tell a flight what to do, as against those that it only has to be fit for. Any key that is
 * not named here counts as an order, so a new one can never be passed over.
 */
function ordersIn(settings: Settings): string {
  const {
    wind,
    batteries,
    energy,
    effort,
    maxRangeM,
    noFlyMarginM,
    boundaryMarginM,
    flightDirections,
    ...orders
  } = settings;
  const { camera, aircraft } = resolveSettings(settings);
  return JSON.stringify({
    ...orders,
    camera,
    aircraft: [aircraft.climbMps, aircraft.descentMps, aircraft.accelerationMps2],
    formats: settings.formats.filter(isController).sort(),
    terrain: { ...settings.terrain, minClearanceM: null },
    fleet: settings.fleet?.aircraft.map(({ name, home }) => [name, home]),
  });
}

/** Ground that has joined or left a region, and all of one that is to be flown otherwise. A new region touches nothing. */
function changedGround(then: Prepared, now: Prepared): Shape {
  return offset(union([...regionChanges(then, now).values()].flatMap(({ ground }) => ground)), -sameOutlineM);
}

/** By the id of each region that there was. */
export function regionChanges(
  then: Prepared,
  now: Prepared,
): Map<string, { ground: Shape; ownDiffer: boolean }> {
  const targetsOf = ({ layers }: Job) =>
    new Map(layers.flatMap(({ regions }) => regions.map(({ id, target }) => [id, target])));
  const ownOf = ({ site }: Prepared, id: string) => {
    const region = active(site, 'region', 'corridor').find((feature) => feature.id === id);
    return JSON.stringify(ownKeys.map((key) => region?.[key]));
  };
  const targets = targetsOf(now.job);
  const changes = [...targetsOf(then.job)].map(([id, target]) => {
    const was = target.map((ring) =>
      ring.map((point) => now.job.frame.toMetres(then.job.frame.toDegrees(point))),
    );
    const is = targets.get(id) ?? [];
    const ownDiffer = ownOf(then, id) !== ownOf(now, id);
    return [
      id,
      { ownDiffer, ground: ownDiffer ? was : [...difference(was, is), ...difference(is, was)] },
    ] as const;
  });
  return new Map(changes);
}

function comesNear(job: Job, flight: Flight, ground: Shape): boolean {
  if (ground.length === 0) return false;
  const route = { points: pointsOf(job, flight), layers: flight.legs.map(({ capture }) => capture) };
  return job.layers.some(({ capture }, layer) => {
    const far = beyond(ground, cameraRuns([route], layer), reachSpacings * capture.spacingM);
    return shapeArea(offset(difference(ground, far), -sameOutlineM)) > roundingM2;
  });
}
