import { distance } from '../../geometry/point.ts';
import type { Vehicle } from '../job.ts';
import { cutPath, type Piece, type Tariff } from '../flights/cut-path.ts';

/** The exact cut keeps a table for each combination of batteries used, which grows fast with the kinds of aircraft. */
const mostKinds = 5;

/** Cuts a path among aircraft with few batteries each; those with none stay out. Null when it finds no way. */
export function cutAmong(vehicles: Vehicle[], tariffs: Tariff[]): Piece[] | null {
  const alike = (a: number, b: number) =>
    distance(vehicles[a].home, vehicles[b].home) === 0 &&
    tariffs[a].budgetJ === tariffs[b].budgetJ &&
    tariffs[a].batteries === tariffs[b].batteries;
  const able = [...tariffs.keys()].filter((v) => tariffs[v].batteries > 0);
  // Aircraft that are alike count as one with all their batteries, and take its flights in turn.
  const groups = able
    .map((v) => able.filter((other) => alike(v, other)))
    .filter(([first], i) => first === able[i]);
  const pooled = groups.map((group) => ({
    ...tariffs[group[0]],
    batteries: group.length * tariffs[group[0]].batteries,
  }));
  const pieces = (groups.length <= mostKinds ? cutPath(pooled) : null) ?? cutGreedily(pooled);
  const turns = groups.map(() => 0);
  return (
    pieces?.map(({ vehicle: group, first, last }) => ({
      vehicle: groups[group][turns[group]++ % groups[group].length],
      first,
      last,
    })) ?? null
  );
}

/** Each flight is as long as it can be, and goes to the aircraft that gets most legs out of each joule of its budget. */
function cutGreedily(tariffs: Tariff[]): Piece[] | null {
  const left = tariffs.map(({ batteries }) => batteries);
  const pieces: Piece[] = [];
  for (let first = 0; first < tariffs[0].startJ.length; first = pieces[pieces.length - 1].last + 1) {
    const [best] = tariffs
      .flatMap(({ startJ, endJ, budgetJ }, vehicle) => {
        const last =
          left[vehicle] > 0 ? endJ.findLastIndex((joules) => startJ[first] + joules <= budgetJ) : -1;
        return last < first
          ? []
          : [{ vehicle, last, legsPerJ: (last - first + 1) / budgetJ, tripJ: startJ[first] + endJ[first] }];
      })
      .sort((a, b) => b.legsPerJ - a.legsPerJ || a.tripJ - b.tripJ);
    if (!best) return null;
    left[best.vehicle]--;
    pieces.push({ vehicle: best.vehicle, first, last: best.last });
  }
  return pieces;
}
