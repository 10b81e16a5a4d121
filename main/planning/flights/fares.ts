import { distance } from '../../geometry/point.ts';
import type { Job, Vehicle } from '../job.ts';
import { endsOf, homeEnd, linkJ, pieceJ } from '../routing/link-price.ts';
import type { Links } from '../routing/links.ts';
import type { Piece } from '../routing/pieces.ts';
import type { Fares } from './cut-path.ts';

/** More than any flight costs, yet finite and small enough that thousands of them still subtract exactly. */
const wallJ = 2 ** 38;

/**
 * What each vehicle pays for a flight over some of the pieces, in the order and direction given. With `links`,
 * at the prices that search uses.
 */
export function faresOf(job: Job, pieces: Piece[], links?: Links): Fares[] {
  const ends = pieces.map(endsOf);
  const ownJ = links?.pieceJ ?? pieces.map((piece) => pieceJ(job, piece, false));
  const onwardJ = pieces.slice(1).map((piece, i) => {
    const [from, to] = [job.blocks[pieces[i].block], job.blocks[piece.block]];
    if (from !== to && (from.ownFlights || to.ownFlights)) return wallJ;
    return Math.min(
      wallJ,
      links?.joules(2 * i + 1, 2 * i + 2) ?? linkJ(job, ends[i][1], ends[i + 1][0], false),
    );
  });
  const trips = new Map<string, { outJ: number[]; backJ: number[] }>();
  return job.vehicles.map((vehicle, v) => {
    const { home, budgetJ, batteries } = vehicle;
    const tripJ = (i: number, side: 0 | 1) =>
      links?.joules(links.firstHome + v, 2 * i + side) ??
      (side ? linkJ(job, ends[i][1], homeEnd(home), false) : linkJ(job, homeEnd(home), ends[i][0], false));
    const key = `${home.x} ${home.y}`;
    const { outJ, backJ } = trips.get(key) ?? {
      outJ: pieces.map((_, i) => tripJ(i, 0)),
      backJ: pieces.map((_, i) => tripJ(i, 1)),
    };
    trips.set(key, { outJ, backJ });
    const fares: Fares = { startJ: [], endJ: [], budgetJ: Math.min(budgetJ, wallJ / 2), batteries };
    for (let i = 0, sumJ = 0; i < pieces.length; sumJ += onwardJ[i++]) {
      fares.startJ.push(outJ[i] - sumJ);
      sumJ += mayFly(job, vehicle, pieces[i]) ? ownJ[i] : wallJ;
      fares.endJ.push(sumJ + backJ[i]);
    }
    return fares;
  });
}

/** Whether the pilot's choice of aircraft, and the range, allow it. */
export function mayFly({ blocks, settings: { maxRangeM } }: Job, vehicle: Vehicle, piece: Piece): boolean {
  return (
    (blocks[piece.block].aircraft ?? vehicle.aircraft) === vehicle.aircraft &&
    (maxRangeM === null || piece.points.every((point) => distance(point, vehicle.home) <= maxRangeM))
  );
}
