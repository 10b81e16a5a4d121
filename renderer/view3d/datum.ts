import { flightsByHome, type Flight } from '../../shared/plan.ts';

type Home = Pick<Flight, 'home' | 'homeElevationM'>;

/** Where the plan's heights, and published ones, start from in the scene. */
export interface Datum {
  /** Whether there is no terrain, so that all ground is taken as level, at 0. */
  isLevel: boolean;
  /** For each flight; null where nothing says how high its home is. */
  homesZ: (number | null)[];
  /** Null where nothing says how far down the sea is. */
  seaZ: number | null;
}

export function levelDatum(flights: Home[]): Datum {
  // Homes at different heights cannot all be on one level, so none of them fixes the sea.
  const elevationM = flightsByHome(flights).length === 1 ? flights[0].homeElevationM : null;
  return { isLevel: true, homesZ: flights.map(() => 0), seaZ: elevationM === null ? null : -elevationM };
}

/**
 * `atHomesM` is the terrain's elevation at each flight's home. The planner measures clearance from that, so a
 * flight stands on it. Where the pilot has stated another elevation for home, it is the sea that moves.
 */
export function terrainDatum(flights: Home[], atHomesM: (number | null)[], baseM: number): Datum {
  const shiftsM = flights.flatMap(({ homeElevationM }, i) =>
    homeElevationM === null || atHomesM[i] === null ? [] : [atHomesM[i] - homeElevationM],
  );
  const seaZ = (shiftsM[0] ?? 0) - baseM;
  const homesZ = flights.map(({ homeElevationM }, i) => {
    if (atHomesM[i] !== null) return atHomesM[i] - baseM;
    return homeElevationM === null ? null : homeElevationM + seaZ;
  });
  return { isLevel: false, homesZ, seaZ };
}
