import { cameraPauseS } from '../../../shared/controllers.ts';
import { photoCount } from '../../../shared/photos.ts';
import type { Flight } from '../../../shared/plan.ts';
import { flownCorners, roundsM } from '../energy/corners.ts';
import { pathJ } from '../cost/cost.ts';
import { holdsS } from '../energy/holds.ts';
import { dynamicsOf, flightOutlay, holdsSpeed, legSpeedMps, type Dynamics } from '../energy/motion.ts';
import type { AirPoint } from '../../geometry/air-path.ts';
import { pathLength } from '../../geometry/point.ts';
import { heightsOf } from '../heights/heights.ts';
import { flownLayers, vehicleOf, type Job, type Route } from '../job.ts';

/**
 * Makes a route a flight: heights, speeds, corners, times and the exact energy. The path never moves sideways.
 * `transitHeightM` is for the legs from and to home. The caller numbers the flight and sets its start.
 */
export function flyRoute(given: Job, route: Route, options: { transitHeightM?: number } = {}): Flight {
  const job = { ...given, layers: flownLayers(given) };
  const { settings, frame } = job;
  const dynamics = dynamicsOf(settings);
  const { path, datumM, ground, homeElevationM } = heightsOf(job, route, options.transitHeightM);
  const { points } = path;
  const captures = job.layers.map((layer) => layer.capture);
  const speedsMps = path.legs.map(({ layer }, i) =>
    legSpeedMps(dynamics, points[i], points[i + 1], layer === null ? null : captures[layer]),
  );
  const curvesM = roundsM(job, path, speedsMps, datumM);
  const turns = points.map(({ x, y, z }, i) => ({ x, y, z, roundM: curvesM[i] }));
  const legs = path.legs.map(({ layer }, i) => ({ capture: layer, speedMps: speedsMps[i] }));
  const { timesS, ...figures } = figuresOf(job, dynamics, route.vehicle, turns, legs);
  const flight: Flight = {
    number: 0,
    aircraft: job.vehicles[route.vehicle].aircraft,
    home: frame.toDegrees(job.vehicles[route.vehicle].home),
    homeElevationM,
    waypoints: turns.map((turn, i) => ({
      position: frame.toDegrees(turn),
      heightM: turn.z,
      roundM: turn.roundM,
      timeS: timesS[i],
    })),
    legs,
    ...figures,
    lengthM: pathLength(points),
    startS: 0,
    photos: 0,
    ...(ground && { ground }),
  };
  return { ...flight, photos: photoCount(flight, captures, settings) };
}

/**
 * The same waypoints and commanded speeds, with the times, energy and budget that they have in this job. Null
 * where its wind keeps the aircraft from holding one of those speeds.
 */
export function flyAgain(job: Job, flight: Flight): Flight | null {
  const { waypoints, legs } = flight;
  const dynamics = dynamicsOf(job.settings);
  const turns = waypoints.map(({ position, heightM, roundM }) => ({
    ...job.frame.toMetres(position),
    z: heightM,
    roundM,
  }));
  if (!legs.every(({ speedMps }, i) => holdsSpeed(dynamics, turns[i], turns[i + 1], speedMps))) return null;
  const { timesS, ...figures } = figuresOf(job, dynamics, vehicleOf(job, flight), turns, legs);
  return {
    ...flight,
    ...figures,
    waypoints: waypoints.map((waypoint, i) => ({ ...waypoint, timeS: timesS[i] })),
  };
}

function figuresOf(
  job: Job,
  dynamics: Dynamics,
  vehicle: number,
  turns: (AirPoint & { roundM: number })[],
  legs: Flight['legs'],
) {
  const { settings } = job;
  const speedsMps = legs.map((leg) => leg.speedMps);
  const cameraOn = legs.map((leg) => leg.capture !== null);
  const pausesS = holdsS(settings.formats, job.restrictions, turns, legs).map((holdS, i) =>
    Math.max(holdS, cameraOn[i - 1] || cameraOn[i] ? cameraPauseS(settings) : 0),
  );
  const corners = flownCorners(settings, turns, speedsMps, pausesS);
  const { seconds, joules, timesS } = flightOutlay(dynamics, turns, speedsMps, corners, pausesS);
  const { budgetJ, batteryJ } = job.vehicles[vehicle];
  return {
    timesS,
    energyJ: settings.energy ? pathJ(job.cost, turns) : joules,
    budgetJ: Number.isFinite(budgetJ) ? budgetJ : null,
    batteryJ: Number.isFinite(batteryJ) ? batteryJ : null,
    durationS: seconds,
  };
}
