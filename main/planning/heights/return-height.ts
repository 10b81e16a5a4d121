import { heightRange } from '../../../shared/mission/route.ts';
import type { Flight } from '../../../shared/plan.ts';
import { formatPosition, worded, type Problem } from '../../../shared/problem.ts';
import { formatHeight } from '../../../shared/units.ts';
import { distance, lerp, type Point } from '../../geometry/point.ts';
import type { Job, Terrain } from '../job.ts';
import { elevationsAlong } from './ground-profile.ts';

/** These bound the work on a fine model: 1 km from home, the ground is read every 2 m along rays 9 m apart. */
const mostRays = 720;
const mostStepsPerRay = 500;
/** Ground that is no higher than what the flight itself crosses, give or take this, is no news to the pilot. */
const sameGroundM = 1;

/**
 * Return-to-home flies straight and level, over ground that the flight may have gone round. Where the flight's
 * greatest height would not clear that ground, the flight gets a `returnHeightM` that does.
 */
export function withReturnHeights(job: Job, given: Flight[]): { flights: Flight[]; warnings: Problem[] } {
  const { terrain, frame, settings } = job;
  const warnings: Problem[] = [];
  if (!terrain) return { flights: given, warnings };
  const flights = given.map((flight) => {
    const peak = highestGround(job, terrain, flight);
    const aboveHomeM = peak.elevationM - terrain.elevationM(flight.home);
    const returnHeightM = Math.ceil(aboveHomeM + settings.terrain.minClearanceM);
    if (!(returnHeightM > Math.ceil(heightRange(flight.waypoints).highM))) return flight;
    if (aboveHomeM > (flight.ground ?? []).reduce((high, [, m]) => Math.max(high, m), 0) + sameGroundM) {
      const at = frame.toDegrees(peak.at);
      warnings.push({
        code: 'failsafe-meets-ground',
        setting: 'terrain',
        at,
        ...worded(
          (units) =>
            `Return-to-home flies straight, and from parts of flight ${flight.number} it would cross ground ` +
            `${formatHeight(Math.round(aboveHomeM), units)} above home at ${formatPosition(at)}, higher than any that the flight crosses. ` +
            `Set the return height to at least ${formatHeight(returnHeightM, units)}, or move home.`,
        ),
      });
    }
    return { ...flight, returnHeightM };
  });
  return { flights, warnings };
}

/** Of the known ground between home and any point of the flight. */
function highestGround({ frame }: Job, terrain: Terrain, flight: Flight): { at: Point; elevationM: number } {
  const home = frame.toMetres(flight.home);
  const path = flight.waypoints.map(({ position }) => frame.toMetres(position));
  const reachM = path.reduce((far, point) => Math.max(far, distance(home, point)), 0);
  const stepM = Math.max(Math.min(terrain.cellM / 4, 5), reachM / mostStepsPerRay);
  const rays = Math.min(mostRays, Math.ceil((2 * Math.PI * reachM) / stepM));

  // The return from the farthest point in each direction passes over those from all nearer ones.
  const farthest = new Map<number, Point>();
  for (let leg = 1; leg < path.length; leg++) {
    const steps = Math.ceil(distance(path[leg - 1], path[leg]) / stepM);
    for (let i = 1; i <= steps; i++) {
      const point = lerp(path[leg - 1], path[leg], i / steps);
      const ray = Math.round((Math.atan2(point.y - home.y, point.x - home.x) * rays) / (2 * Math.PI));
      if (distance(home, point) > distance(home, farthest.get(ray) ?? home)) farthest.set(ray, point);
    }
  }
  let peak = { at: home, elevationM: -Infinity };
  for (const end of farthest.values()) {
    const elevationAt = elevationsAlong(terrain, frame, home, end);
    const steps = Math.ceil(distance(home, end) / stepM);
    for (let i = 1; i <= steps; i++) {
      const elevationM = elevationAt(i / steps);
      if (elevationM > peak.elevationM) peak = { at: lerp(home, end, i / steps), elevationM };
    }
  }
  return peak;
}
