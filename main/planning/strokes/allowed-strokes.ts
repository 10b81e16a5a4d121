import { pathOf } from '../coverage/measure.ts';
import { lengthened } from '../coverage/patch-gaps.ts';
import { distance, pathLength } from '../../geometry/point.ts';
import type { Job, Stroke } from '../job.ts';

/** The pieces of a stroke that may be flown, each long enough for a photo. */
export function allowedStrokes({ airspace, layers }: Job, stroke: Stroke): Stroke[] {
  const { layer } = stroke;
  const { shortestLegM } = layers[layer].swath;
  const path = pathOf(stroke);
  const pieces = airspace.clip(path);
  const last = pieces[pieces.length - 1];
  if (stroke.closed && last && distance(pieces[0][0], last[last.length - 1]) < 0.001) {
    if (pieces.length === 1) return pathLength(path) > 3 * shortestLegM ? [stroke] : [];
    pieces[0] = [...(pieces.pop() ?? []), ...pieces[0].slice(1)];
  }
  return pieces
    .filter((points) => pathLength(points) > 0.1)
    .map((points) =>
      points.length === 2 ? lengthened(points[0], points[1], shortestLegM + 0.001, airspace) : points,
    )
    .filter((points) => pathLength(points) >= shortestLegM)
    .map((points) => ({ ...stroke, points, closed: false }));
}
