import type { LocalFrame } from '../../geometry/local-frame.ts';
import type { Terrain } from '../job.ts';

/** The ground above sea level at a place in local metres; NaN where it is not known. */
export type Elevations = (x: number, y: number) => number;

/** Over a square this wide, degrees are proportional to metres to a few millimetres, away from the poles. */
const squareM = 100;
const nearPoleDeg = 85;
/** More squares than any job is wide, so that each has a key of its own. */
const squaresPerRow = 2 ** 15;

const made = new WeakMap<LocalFrame, { terrain: Terrain; elevations: Elevations }>();

/** Solving a geodesic for each sample would take most of the time, so only the corners of squares are solved. */
export function elevationsOf(terrain: Terrain, frame: LocalFrame): Elevations {
  const known = made.get(frame);
  if (known?.terrain === terrain) return known.elevations;

  const squares = new Map<number, number[]>();
  let [lastKey, corners] = [NaN, [] as number[]];
  const elevations: Elevations = (x, y) => {
    const column = Math.floor(x / squareM);
    const row = Math.floor(y / squareM);
    const key = row * squaresPerRow + column;
    if (key !== lastKey) {
      corners = squares.get(key) ?? cornersOf(frame, column, row);
      squares.set((lastKey = key), corners);
    }
    if (corners.length === 0) return terrain.elevationM(frame.toDegrees({ x, y }));
    const s = x / squareM - column;
    const t = y / squareM - row;
    return terrain.elevationM([between(corners, 0, s, t), between(corners, 1, s, t)]);
  };
  made.set(frame, { terrain, elevations });
  return elevations;
}

/** Longitude and latitude of each in turn. None where degrees cannot be interpolated: near a pole, and across the antimeridian. */
function cornersOf(frame: LocalFrame, column: number, row: number): number[] {
  const corners = [0, 1, 2, 3].map((i) =>
    frame.toDegrees({ x: (column + (i & 1)) * squareM, y: (row + (i >> 1)) * squareM }),
  );
  const even = corners.every(
    ([lon, lat]) => Math.abs(lon - corners[0][0]) < 180 && Math.abs(lat) < nearPoleDeg,
  );
  return even ? corners.flat() : [];
}

function between(corners: number[], axis: 0 | 1, s: number, t: number): number {
  const below = corners[axis] + (corners[2 + axis] - corners[axis]) * s;
  const above = corners[4 + axis] + (corners[6 + axis] - corners[4 + axis]) * s;
  return below + (above - below) * t;
}
