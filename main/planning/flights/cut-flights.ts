import { buffer, intersection } from '../../geometry/clip.ts';
import { pathLength, type Shape } from '../../geometry/point.ts';
import { cornerJ } from '../cost/cost.ts';
import type { Job, Layer } from '../job.ts';
import { divided, type Piece } from '../routing/pieces.ts';
import { overrun, routeOver, type StrokeRoute } from '../routing/route-builder.ts';
import { outOfRange } from '../site/check-reach.ts';
import { cutPath, type Cut, type Fares, type Rule } from './cut-path.ts';
import { faresOf } from './fares.ts';
import { Neighbours } from '../routing/neighbours.ts';

/** A path is cut to this fraction of a battery, which leaves a flight about 1 % short of full. */
const piecesPerBattery = 64;
/** Bounds the time on a vast site, as long as a battery still holds `fewestPerBattery`. */
const mostPieces = 2500;
const fewestPerBattery = 6;

/** The cheapest cut of one path into flights, in its own order and mid-line where that pays. */
export function cutFlights(job: Job, path: Piece[], fileShare = 1): StrokeRoute[] {
  const pieces = finePieces(job, path, piecesPerBattery);
  return routesOf(job, pieces, cutInto(job, pieces, faresOf(job, pieces), ruleFor(job, pieces, fileShare)));
}

/** Uses more batteries than there are if it finds no other way: the caller checks. Refuses ground out of range. */
export function cutInto(job: Job, pieces: Piece[], fares: Fares[], rule?: Rule): Cut[] {
  const unlimited = fares.map((each) => ({ ...each, batteries: Infinity }));
  const cuts = cutPath(fares, rule) ?? cutPath(unlimited, rule);
  if (cuts) return cuts;
  const far = pieces.filter((_, i) =>
    fares.every(({ startJ, endJ, budgetJ }) => startJ[i] + endJ[i] > budgetJ),
  );
  throw outOfRange(job, ...groundUnder(job, far.length ? far : pieces));
}

/** What a flight must keep to besides its budget: `fileShare` of a controller's file and, if tidy, its ground in one piece. */
export function ruleFor(job: Job, pieces: Piece[], fileShare: number): Rule {
  const before = [0];
  for (const { points, fileSharePerM = 0 } of pieces)
    before.push(before[before.length - 1] + fileSharePerM * pathLength(points));
  const onePiece = job.tidy ? new Neighbours(job, pieces).stretchesTo() : null;
  return (last) => {
    const isOnePiece = onePiece?.(last);
    return (first) =>
      first < last && before[last + 1] - before[first] > fileShare
        ? 'nor earlier'
        : (isOnePiece?.(first) ?? true);
  };
}

export function routesOf(job: Job, pieces: Piece[], cuts: Cut[]): StrokeRoute[] {
  const meet = (i: number) => pieces[i - 1]?.points.at(-1) === pieces[i]?.points[0];
  return cuts.map(({ vehicle, first, last }) => {
    const own = pieces.slice(first, last + 1);
    if (meet(first)) own[0] = overrun(job, own[0], 'first');
    if (meet(last + 1)) own[last - first] = overrun(job, own[last - first], 'last');
    return routeOver(job, vehicle, own);
  });
}

/** Divides a path where a flight might end, more finely where so little of a battery is left after the way out. */
export function finePieces(job: Job, path: Piece[], perBattery: number, largestJ = Infinity): Piece[] {
  const { cost, vehicles, airspace, layers } = job;
  const budgetJ = Math.min(largestJ, ...vehicles.map((vehicle) => vehicle.budgetJ));
  const lengthM = path.reduce((sum, { points }) => sum + pathLength(points), 0);
  const fixedJ = cost.flightJ + cornerJ(cost, 180);
  return path.flatMap((piece) => {
    const metreJ = cost.metreJ + Math.max(0, piece.surchargeJPerM ?? 0);
    const batteryM = Math.min(budgetJ / metreJ, 1 / (piece.fileSharePerM ?? 0));
    const longestM = Math.min(
      batteryM / fewestPerBattery,
      Math.max(batteryM / perBattery, lengthM / mostPieces),
    );
    const { shortestLegM } = layers[piece.layer].swath;
    return divided(piece, longestM, 2 * shortestLegM).flatMap((part) => {
      const [first] = part.points;
      const spareM = Math.max(
        ...vehicles.map(({ home, budgetJ }) => {
          const way = [home, ...(airspace.way(home, first) ?? []), first];
          const tripJ = way.reduce((sum, to, i) => sum + (i && 2 * cost.eitherWayJ(way[i - 1], to, null)), 0);
          return (budgetJ - fixedJ - tripJ) / metreJ;
        }),
      );
      // There, along it and back from its far end, with as much again to spare.
      return divided(part, Math.max(spareM / 4, shortestLegM), shortestLegM);
    });
  });
}

/** The first piece's layer, and the part of its target that these pieces photograph. */
export function groundUnder({ layers }: Job, pieces: Piece[]): [Layer, Shape] {
  const layer = layers[pieces[0].layer];
  const paths = pieces.filter((piece) => piece.layer === pieces[0].layer).map(({ points }) => points);
  const { spacingM } = layer.capture;
  const strips = buffer(paths, spacingM / 2, { arcToleranceM: spacingM / 10 });
  const ground = intersection(strips, layer.target);
  return [layer, ground.length > 0 ? ground : strips];
}
