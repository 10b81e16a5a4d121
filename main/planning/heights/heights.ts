import { Refusal } from '../../../shared/problem.ts';
import type { AirPath } from '../../geometry/air-path.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { firstHome, type Job, type Route } from '../job.ts';
import { elevationsOf } from './elevations.ts';
import { followTerrain } from './follow-terrain.ts';
import { keySamples, missingTerrain, profilesUnder, type Profile } from './ground-profile.ts';
import { levelPath } from './level-path.ts';

export interface Heights {
  path: AirPath;
  /** The height above home from which a leg's band is measured: the ground if it is followed, or else 0. */
  datumM(point: Point): number;
  /** As `Flight.ground`; null unless there is terrain under the whole route. */
  ground: [number, number][] | null;
  homeElevationM: number | null;
}

/** The stored profile is drawn, and sizes photos' footprints; neither needs more than this. */
const storedGroundToleranceM = 0.25;

/** The height stage. Refuses to follow terrain that is not there. */
export function heightsOf(job: Job, route: Route, transitHeightM?: number): Heights {
  const { terrain, frame, settings } = job;
  const level = levelPath(job, route, transitHeightM);
  const homeElevationM = homeElevation(job, job.vehicles[route.vehicle].home);
  const flat = { path: level, datumM: () => 0, ground: null, homeElevationM };
  if (!terrain) {
    if (!settings.terrain.follow) return flat;
    throw new Refusal('input', {
      code: 'no-terrain',
      setting: 'terrain.follow',
      message:
        'Terrain following is on, but no terrain is loaded. Add a GeoTIFF or SRTM .hgt file, or turn it off.',
    });
  }

  const elevations = elevationsOf(terrain, frame);
  const homeM = terrain.elevationM(frame.toDegrees(job.vehicles[route.vehicle].home));
  const profiles = profilesUnder(terrain, frame, level.points);
  const missing = missingTerrain(terrain, frame, level.points, profiles);
  if (missing && settings.terrain.follow) throw new Refusal('input', missing);
  if (missing) return flat;

  const aboveHome = profiles.map(({ alongM, groundM }) => ({
    alongM,
    groundM: groundM.map((m) => m - homeM),
  }));
  const ground = joinProfiles(aboveHome);
  if (!settings.terrain.follow) return { ...flat, ground };
  const path = followTerrain(job, level, aboveHome);
  return { path, datumM: ({ x, y }) => elevations(x, y) - homeM, ground, homeElevationM };
}

/** The setting is for the first home. Only terrain can say how much higher another is. */
function homeElevation({ settings, terrain, frame }: Job, home: Point): number | null {
  const stated = settings.homeElevationM;
  if (stated !== null && distance(home, firstHome) === 0) return stated;
  const elevationM = (point: Point) => terrain?.elevationM(frame.toDegrees(point)) ?? NaN;
  const metres = elevationM(home) + (stated === null ? 0 : stated - elevationM(firstHome));
  return Number.isNaN(metres) ? null : metres;
}

function joinProfiles(profiles: Profile[]): [number, number][] {
  const centimetres = (m: number) => Math.round(m * 100) / 100 + 0;
  const ground: [number, number][] = [[0, 0]];
  let startM = 0;
  for (const profile of profiles) {
    const { alongM, groundM } = profile;
    for (const i of keySamples(profile, storedGroundToleranceM).slice(1)) {
      ground.push([centimetres(startM + alongM[i]), centimetres(groundM[i])]);
    }
    startM += alongM[alongM.length - 1];
  }
  return ground;
}
