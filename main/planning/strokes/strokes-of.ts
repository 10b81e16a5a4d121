import { distance, pathLength, type Point } from '../../geometry/point.ts';
import { pathOf } from '../coverage/measure.ts';
import { patchGaps } from '../coverage/patch-gaps.ts';
import type { Job, Stroke } from '../job.ts';
import { Crossings } from '../routing/crossings.ts';
import { noRoom } from '../site/check-reach.ts';
import type { Layout } from './parts.ts';

/** A stroke that crosses another within this many spacings of its end has merely overshot. */
const overshoot = 1.5;

/** A layout's strokes, ready for routing. */
export function strokesOf(job: Job, layout: Layout): Stroke[] {
  return job.layers.flatMap((layer, index) => {
    const parts = layout.filter((part) => part.layer === index);
    const strokes = parts.flatMap((part) => part.strokes);
    // Zones may leave nothing of a small layout, and then it is all patches.
    for (const ground of new Set(parts.map((part) => part.ground))) {
      if (parts.some((part) => part.ground === ground && part.strokes.length)) continue;
      const laid = (points: Point[]) =>
        strokes.push({ points, closed: false, layer: index, block: ground.block });
      patchGaps({ ...layer, target: ground.target }, job.airspace, [], true, laid);
    }
    if (!strokes.length) throw noRoom(job, layer);
    return job.tidy ? uncrossed(strokes, layer.swath.spacingM, layer.swath.shortestLegM) : strokes;
  });
}

/** Where parts meet, ends that overshoot are cut back. What still crosses then, the shorter stroke gives way to. */
function uncrossed(given: Stroke[], spacingM: number, shortestM: number): Stroke[] {
  const crossings = new Crossings(spacingM, []);
  let strokes = given.map((stroke) => ({ stroke, path: pathOf(stroke) }));
  for (const { path } of strokes) crossings.addPath(path);
  strokes.sort((a, b) => pathLength(a.path) - pathLength(b.path));
  for (const endsOnly of [true, false]) {
    strokes = strokes.flatMap(({ stroke, path }) => {
      if (path.every((end, i) => !i || !crossings.along(path[i - 1], end).length)) return [{ stroke, path }];
      path.forEach((end, i) => i && crossings.remove(path[i - 1], end));
      const stretches = crossings.split(path);
      const isOvershoot = (stretch: Point[], i: number) =>
        !stroke.closed &&
        pathLength(stretch) < overshoot * spacingM &&
        (distance(stretch[0], path[0]) === 0 ||
          (i === stretches.length - 1 && stretch.at(-1) === path.at(-1)));
      const left = stretches.filter(
        (stretch, i) => !isOvershoot(stretch, i) && pathLength(stretch) >= shortestM,
      );
      const kept =
        endsOnly && (left.length !== 1 || stroke.closed)
          ? [{ stroke, path }]
          : left.map((points) => ({ stroke: { ...stroke, points, closed: false }, path: points }));
      for (const each of kept) crossings.addPath(each.path);
      return kept;
    });
  }
  const order = new Map(given.map((stroke, i) => [stroke, i]));
  return strokes
    .map(({ stroke }) => stroke)
    .sort((a, b) => (order.get(a) ?? given.length) - (order.get(b) ?? given.length));
}
