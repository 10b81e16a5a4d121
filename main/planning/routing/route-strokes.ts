import { buffer, intersection } from '../../geometry/clip.ts';
import { distance, pathLength } from '../../geometry/point.ts';
import type { Job, Stroke } from '../job.ts';
import { seededRandom } from './random.ts';
import { outOfRange } from '../site/check-reach.ts';
import { cutPath, type Tariff } from '../flights/cut-path.ts';
import { anneal } from './anneal.ts';
import { DraftBuilder, type Draft } from './draft.ts';
import { Links, noWayJ, type Piece } from './links.ts';
import { piecesOf } from './pieces.ts';
import { Schedule, type Sortie } from './schedule.ts';

/** How long the search may go on: for each piece of stroke, and at most. */
export interface RoutingWork {
  perPiece: number;
  most: number;
}

/** Flights are cut to this fraction of a battery. Finer pieces fill batteries better and slow the search. */
const piecesPerBattery = 28;
const mostPieces = 2500;

/**
 * Joins strokes into flights. One endless tour comes first; if that is more than a battery, dynamic
 * programming cuts it, mid-line where that pays, and the search goes on over order and cuts together.
 * It may use more batteries than there are, if it finds no other way: the caller checks.
 */
export function routeStrokes(job: Job, strokes: Stroke[], work: RoutingWork): Draft[] {
  const random = seededRandom(1);
  const spacingM = job.layers[0].swath.spacingM;
  const metreJ = job.cost.legJ(1, 0);
  const shortestM = (layer: number) => 2 * job.layers[layer].swath.shortestLegM;
  const search = (links: Links, vehicles: Job['vehicles'], start: Sortie[], share: number) =>
    anneal(
      links,
      vehicles,
      start,
      share * Math.min(work.most, work.perPiece * links.pieces.length),
      spacingM * metreJ,
      random,
    );

  const lengthM = strokes.reduce((sum, stroke) => sum + pathLength(stroke.points), 0);
  const bendM = Math.max(10 * spacingM, lengthM / 400);
  const whole = strokes.flatMap((stroke) =>
    piecesOf(stroke, stroke.closed || stroke.points.length > 2 ? bendM : Infinity, shortestM(stroke.layer)),
  );
  const links = new Links(job, whole);
  const budgetJ = Math.min(...job.vehicles.map((vehicle) => vehicle.budgetJ));
  const mayFit = lengthM * metreJ < budgetJ;
  const endless = job.vehicles.map((vehicle) => ({ ...vehicle, budgetJ: Infinity }));
  const tour = search(links, endless, [{ vehicle: 0, entries: nearestFirst(links) }], mayFit ? 1 : 0.25);
  if (tour.every((sortie) => joulesOf(links, sortie) <= job.vehicles[sortie.vehicle].budgetJ)) {
    return tour.map((sortie) => draftOf(job, links, sortie));
  }

  const longestM = Math.min(
    budgetJ / metreJ / 6,
    Math.max(budgetJ / metreJ / piecesPerBattery, lengthM / mostPieces),
  );
  const inOrder = tour.flatMap(({ entries }) => entries.map((entry) => entered(links, entry)));
  const fine = inOrder.flatMap((piece) => withinRange(job, piece, longestM, shortestM(piece.layer)));
  const fineLinks = new Links(job, fine);
  return search(fineLinks, job.vehicles, cutInOrder(job, fineLinks), 0.75).map((sortie) =>
    draftOf(job, fineLinks, sortie),
  );
}

function nearestFirst(links: Links): number[] {
  const flown = new Uint8Array(links.pieces.length);
  const entries: number[] = [];
  for (let at = links.firstHome; entries.length < flown.length; at = entries[entries.length - 1] ^ 1) {
    let next = links.neighbours[at]?.find((end) => !flown[end >> 1]) ?? -1;
    if (next < 0) {
      let nearestM = Infinity;
      for (let end = 0; end < links.firstHome; end++) {
        const awayM = flown[end >> 1] ? Infinity : distance(links.at[at], links.at[end]);
        if (awayM < nearestM) [next, nearestM] = [end, awayM];
      }
    }
    entries.push(next);
    flown[next >> 1] = 1;
  }
  return entries;
}

/** Cuts a piece up, more finely where it is so far out that little of the battery is left for it. */
function withinRange(job: Job, piece: Piece, longestM: number, shortestM: number): Piece[] {
  return piecesOf({ ...piece, closed: false }, longestM, shortestM).flatMap((part) => {
    const ends = [part.points[0], part.points[part.points.length - 1]];
    const lengthM = pathLength(part.points);
    const spareM = Math.max(
      ...job.vehicles.map(({ home, budgetJ }) => {
        const transitM = ends.reduce(
          (sum, end) => sum + pathLength([home, ...(job.airspace.way(home, end) ?? []), end]),
          0,
        );
        return (budgetJ - job.cost.flightJ - job.cost.turnJ(180)) / job.cost.legJ(1, 0) - transitM;
      }),
    );
    return spareM < 3 * lengthM
      ? piecesOf({ ...part, closed: false }, Math.max(spareM, shortestM) / 3, shortestM / 2)
      : [part];
  });
}

/** What each vehicle pays for a flight over some of the pieces, in the order given. */
export function tariffsOf(job: Job, links: Links): Tariff[] {
  const beforeJ = [0];
  for (let i = 1; i < links.pieces.length; i++) {
    const linkJ = links.joules(2 * i - 1, 2 * i);
    // Any link over the largest budget forces a cut; capping it keeps the sums exact.
    beforeJ.push(beforeJ[i - 1] + links.pieceJ[i - 1] + Math.min(linkJ, noWayJ / 1000));
  }
  return job.vehicles.map(({ budgetJ, batteries }, vehicle) => ({
    startJ: beforeJ.map((joules, i) => links.joules(links.firstHome + vehicle, 2 * i) - joules),
    endJ: beforeJ.map(
      (joules, i) => joules + links.pieceJ[i] + links.joules(2 * i + 1, links.firstHome + vehicle),
    ),
    budgetJ,
    batteries,
  }));
}

/** The cheapest cut of the pieces, in the order given, into flights. */
function cutInOrder(job: Job, links: Links): Sortie[] {
  const tariffs = tariffsOf(job, links);
  const cuts = cutPath(tariffs) ?? cutPath(tariffs.map((tariff) => ({ ...tariff, batteries: Infinity })));
  if (cuts) {
    return cuts.map(({ vehicle, first, last }) => ({
      vehicle,
      entries: Array.from({ length: last - first + 1 }, (_, i) => 2 * (first + i)),
    }));
  }
  const far = links.pieces.filter((_, i) =>
    tariffs.every(({ startJ, endJ, budgetJ }) => startJ[i] + endJ[i] > budgetJ),
  );
  const layer = job.layers[far[0].layer];
  throw outOfRange(
    job,
    layer,
    intersection(
      layer.target,
      buffer(
        far.map((piece) => piece.points),
        layer.swath.halfWidthM * 1.5,
      ),
    ),
  );
}

function joulesOf(links: Links, sortie: Sortie): number {
  return new Schedule(links, [], [sortie]).sortieJ[0];
}

function entered(links: Links, entry: number): Piece {
  const { points, layer } = links.pieces[entry >> 1];
  return { points: entry & 1 ? [...points].reverse() : points, layer };
}

function draftOf(job: Job, links: Links, { vehicle, entries }: Sortie): Draft {
  const draft = new DraftBuilder(job, vehicle);
  for (const { points, layer } of entries.map((entry) => entered(links, entry))) draft.fly(points, layer);
  return draft.home();
}
