import { cameraPauseS } from '../../../shared/controllers.ts';
import { photosOf } from '../../../shared/photos.ts';
import type { Flight } from '../../../shared/plan.ts';
import { cornersOf } from '../energy/corners.ts';
import { pathJ } from '../cost/cost.ts';
import { holdsS } from '../energy/holds.ts';
import { dynamicsOf, flightOutlay, legSpeedMps } from '../energy/motion.ts';
import { pathLength } from '../../geometry/point.ts';
import { heightsOf } from '../heights/heights.ts';
import type { Job, Route } from '../job.ts';

/**
 * Makes a route a flight: heights, speeds, corners, times and the exact energy. The path never moves sideways.
 * `transitHeightM` is for the legs from and to home. The caller numbers the flight and sets its start.
 */
export function flyRoute(job: Job, route: Route, options: { transitHeightM?: number } = {}): Flight {
  const { settings, frame } = job;
  const dynamics = dynamicsOf(settings);
  const { path, datumM, ground, homeElevationM } = heightsOf(job, route, options.transitHeightM);
  const { points } = path;
  const captures = job.layers.map((layer) => layer.capture);
  const speedsMps = path.legs.map(({ layer }, i) =>
    legSpeedMps(dynamics, points[i], points[i + 1], layer === null ? null : captures[layer]),
  );
  const corners = cornersOf(job, path, speedsMps, datumM);
  const cameraOn = path.legs.map(({ layer }) => layer !== null);
  const turns = points.map((point, i) => ({ ...point, roundM: corners[i].roundM }));
  const pausesS = holdsS(settings.formats, job.restrictions, turns, cameraOn[0]).map((holdS, i) =>
    Math.max(holdS, cameraOn[i - 1] || cameraOn[i] ? cameraPauseS(settings) : 0),
  );
  const { seconds, joules, timesS } = flightOutlay(dynamics, points, speedsMps, corners, pausesS);

  const { home, budgetJ, batteryJ } = job.vehicles[route.vehicle];
  const legs = path.legs.map(({ layer }, i) => ({ capture: layer, speedMps: speedsMps[i] }));
  const waypoints = points.map((point, i) => ({
    position: frame.toDegrees(point),
    heightM: point.z,
    roundM: corners[i].roundM,
    timeS: timesS[i],
  }));
  const flight: Flight = {
    number: 0,
    aircraft: route.vehicle,
    home: frame.toDegrees(home),
    homeElevationM,
    waypoints,
    legs,
    energyJ: settings.energy ? pathJ(job.cost, points) : joules,
    budgetJ: Number.isFinite(budgetJ) ? budgetJ : null,
    batteryJ: Number.isFinite(batteryJ) ? batteryJ : null,
    lengthM: pathLength(points),
    durationS: seconds,
    startS: 0,
    photos: 0,
    ...(ground && { ground }),
  };
  return { ...flight, photos: photosOf(flight, captures).length };
}
