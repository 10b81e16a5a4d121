import { patchGaps } from '../coverage/patch-gaps.ts';
import { polygonsOf } from '../../geometry/clip.ts';
import { boxCentre, boxOf, pathLength } from '../../geometry/point.ts';
import { simplifyPath } from '../../geometry/simplify.ts';
import type { Job, Stroke } from '../job.ts';
import { cutInto, routesOf } from '../flights/cut-flights.ts';
import { faresOf } from '../flights/fares.ts';
import { wholePiece } from '../routing/pieces.ts';
import type { StrokeRoute } from '../routing/route-builder.ts';
import { noRoom } from '../site/check-reach.ts';
import { sumOffsets } from '../strokes/rings.ts';
import { insertPatches } from './insert-patches.ts';
import { joinRings } from './join-rings.ts';
import { straightM } from './links.ts';
import { orderByMap } from './order-by-map.ts';
import { shrinkingRings, type ShrinkingRings } from './shrinking-rings.ts';
import { ringStrokes, withEvenWaypoints } from './waypoints.ts';

/** Cleaning may move an outline by this share of the spacing. The first ring sees far beyond the boundary. */
const cleaningShare = 0.1;

/** A ring too small to have legs is left to the gap patches. */
const isFlyable = ({ points }: Stroke) => pathLength(points) > 3;

/** Shrink-Segment by Dynamic Programming (Wang et al., Drones 8(12):776, 2024), as docs/method.md describes it. */
export function planSsdp(job: Job): { routes: StrokeRoute[]; offsets: ShrinkingRings } {
  const { home } = job.vehicles[0];
  const parts = job.layers.flatMap(({ regions }, layer) =>
    regions.flatMap(({ target }) => polygonsOf(target)).map((polygon) => ({ polygon, layer })),
  );
  const centres = parts.map(({ polygon }) => boxCentre(boxOf(polygon)));
  const shrunk = orderByMap(centres, home).map((i) => {
    const { polygon, layer } = parts[i];
    const { spacingM, halfWidthM } = job.layers[layer].swath;
    const toleranceM = cleaningShare * spacingM;
    const offsets = shrinkingRings(polygon, {
      spacingM,
      firstInsetM: 0,
      finalReachM: halfWidthM,
      toleranceM,
    });
    const strokes = offsets.rings.flatMap(({ points }) =>
      ringStrokes(points, layer, job.airspace, toleranceM).filter(isFlyable),
    );
    return { ...offsets, strokes: strokes.map((stroke) => withEvenWaypoints(stroke, job)) };
  });

  const joined = joinRings(
    shrunk.flatMap(({ strokes }) => strokes),
    home,
    job,
  );
  // Only now, since opening a ring drops an edge of it.
  const corners = joined.map((stroke) => ({ ...stroke, points: simplifyPath(stroke.points, straightM) }));
  const patches: Stroke[] = [];
  job.layers.forEach((each, layer) => {
    const runs = corners.filter((stroke) => stroke.layer === layer).map(({ points }) => points);
    patchGaps(each, job.airspace, runs, false, (points) =>
      patches.push({ points, closed: false, layer, block: 0 }),
    );
  });
  const path = insertPatches(
    joined,
    patches.map((patch) => withEvenWaypoints(patch, job)),
    job,
  );

  if (!path.length) throw noRoom(job, job.layers[0]);
  // A flight may end at any waypoint, and the next starts there.
  const legs = path
    .map(wholePiece)
    .flatMap((piece) => piece.points.slice(1).map((to, i) => ({ ...piece, points: [piece.points[i], to] })));
  return { routes: routesOf(job, legs, cutInto(job, legs, faresOf(job, legs))), offsets: sumOffsets(shrunk) };
}
