import { pathLength } from '../../geometry/point.ts';
import { routesJ } from '../cost/cost.ts';
import type { Piece } from '../routing/pieces.ts';
import { piecesOf } from '../routing/route-builder.ts';
import { fileLoad } from './load.ts';
import type { Survey } from './settle.ts';

/** Search's prices are never far over the exact ones; a larger credit is the transit's, and not the pieces'. */
const largestCredit = 0.08;

/** A survey's camera-on legs as one path, each with what it really took of the battery and of the controller's file. */
export function repriced({ job, routes, flights }: Survey): Piece[] {
  const hops = job.settings.formats.includes('dji-fly') && job.settings.djiFlyTrigger === 'waypoint';
  return routes.flatMap((route, i) => {
    const pieces = piecesOf(route);
    const lengthsM = pieces.map(({ points }) => pathLength(points));
    const totalM = lengthsM.reduce((sum, m) => sum + m, 0);
    const extraJ = flights[i].energyJ - routesJ(job.cost, [route]);
    const surchargeJPerM = Math.max(-largestCredit * job.cost.metreJ, extraJ / totalM);
    // A leg has its own waypoint, its share of those that terrain added, and perhaps one for each photo.
    const addedPerM = Math.max(0, flights[i].waypoints.length - route.points.length) / flights[i].lengthM;
    const waypoints = pieces.map(
      ({ layer }, k) =>
        1 + lengthsM[k] * (addedPerM + (hops ? 1 / job.layers[layer].capture.photoSpacingM : 0)),
    );
    const eachShare = fileLoad(job, flights[i]) / waypoints.reduce((sum, count) => sum + count, 0);
    return pieces.map((piece, k) => ({
      ...piece,
      surchargeJPerM,
      fileSharePerM: (eachShare * waypoints[k]) / lengthsM[k],
    }));
  });
}
