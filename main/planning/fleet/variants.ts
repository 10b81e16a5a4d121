import { controllerProblem } from '../../../shared/controllers.ts';
import type { Fleet } from '../../../shared/fleet.ts';
import { groundAtM, trackOf } from '../../../shared/photos.ts';
import type { Flight } from '../../../shared/plan.ts';
import { flyRoute } from '../flights/fly-route.ts';
import type { Job, Route } from '../job.ts';
import { worstLoad } from '../flights/load.ts';
import { unlessRefused } from '../flights/unless-refused.ts';
import { hasDirection } from '../steering/directions.ts';

const mostLevels = 3;
/** The pilot has only vouched for the survey's height, so a transit below it keeps this share of it. */
const lowestShare = 2 / 3;
/** The same path summed in another order differs by less than this share. */
const energyNoise = 1e-9;
/** How far a flight's stored ground may be from the terrain. */
const groundNoiseM = 0.3;

/** The heights for transits, a vertical separation apart: above all the photos, and under them if the ceiling is near. */
export function transitLevelsM({ layers, settings }: Job, fleet: Fleet): number[] {
  const { terrain, ceilingM } = settings;
  const bandM = terrain.follow ? terrain.toleranceM : 0;
  const heightsM = layers.map(({ capture }) => capture.heightM);
  const [lowM, highM] = [Math.min(...heightsM), Math.max(...heightsM)];
  const count = Math.min(mostLevels, fleet.aircraft.length);
  const stepsM = Array.from({ length: count }, (_, i) => (i + 1) * (fleet.verticalSeparationM + bandM));
  const above = stepsM.map((m) => highM + m).filter((m) => m + bandM <= ceilingM);
  if (above.length) return above;
  const floorM = Math.max(terrain.minClearanceM, lowestShare * lowM);
  return stepsM.map((m) => lowM - m).filter((m) => m >= floorM && m <= ceilingM);
}

/**
 * The same photos flown backwards, or with the way out and home at another height. Null unless that fits the
 * battery, the controllers, the ground and the ceiling and, for the least energy, costs nothing.
 */
export function variantOf(
  job: Job,
  route: Route,
  plain: Flight,
  { backwards, transitHeightM }: { backwards: boolean; transitHeightM?: number },
  objective: Fleet['objective'],
): Flight | null {
  if (!backwards && transitHeightM === undefined) return plain;
  if (backwards && hasDirection(job, route)) return null;
  const { vehicle, points, layers } = route;
  const path = backwards ? { vehicle, points: [...points].reverse(), layers: [...layers].reverse() } : route;
  const flight = unlessRefused(() => flyRoute(job, path, { transitHeightM }));
  if (!flight || worstLoad(job, [flight]) > 1 || controllerProblem(flight, job.settings)) return null;
  if (objective === 'energy' && flight.energyJ > plain.energyJ * (1 + energyNoise)) return null;
  if (transitHeightM === undefined) return flight;
  const hasTransit = layers[0] === null || layers[layers.length - 1] === null;
  return hasTransit && transitsAreClear(job, flight) ? { ...flight, transitHeightM } : null;
}

/** Where the ground is known, whether the way out and home keep the least clearance and stay under the ceiling. */
function transitsAreClear({ settings, terrain }: Job, flight: Flight): boolean {
  const { ground, legs, waypoints } = flight;
  // Terrain with holes under the flight may still know of a hill or a valley there.
  if (!ground) return !terrain;
  // Following keeps to its band, and the levels leave room for that.
  if (settings.terrain.follow) return true;
  const { alongM } = trackOf(flight);
  const first = legs.findIndex(({ capture }) => capture !== null);
  const last = legs.findLastIndex(({ capture }) => capture !== null) + 1;
  return [
    [0, alongM[first], waypoints[0].heightM],
    [alongM[last], alongM[legs.length], waypoints[legs.length].heightM],
  ].every(([fromM, toM, heightM]) =>
    [fromM, toM, ...ground.map(([m]) => m).filter((m) => m > fromM && m < toM)].every((m) => {
      const aboveM = heightM - groundAtM(ground, m);
      return (
        aboveM >= settings.terrain.minClearanceM + groundNoiseM && aboveM <= settings.ceilingM - groundNoiseM
      );
    }),
  );
}
