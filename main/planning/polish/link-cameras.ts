import { distance, pathLength } from '../../geometry/point.ts';
import { allCameraRuns } from '../coverage/measure.ts';
import type { Tally } from '../coverage/tally.ts';
import type { Job } from '../job.ts';
import { Crossings } from '../routing/crossings.ts';
import { longestLink } from '../routing/link-price.ts';
import type { StrokeRoute } from '../routing/route-builder.ts';

/** A link under this many spacings is a turn between lines, and not worth switching the camera off for. */
const longestTurn = 3;

/** A layer's camera-on legs; null where they may cross. */
export function crossingsOf(job: Job, routes: StrokeRoute[], layer: number): Crossings | null {
  return job.tidy ? new Crossings(job.layers[layer].swath.spacingM, allCameraRuns(job, routes, layer)) : null;
}

/** Leaves the camera on along a layer's short links within a block, unless they cross what is photographed. */
export function shootOnLinks(job: Job, routes: StrokeRoute[], layer: number): void {
  const crossings = crossingsOf(job, routes, layer);
  const longestM = longestLink * job.layers[layer].swath.spacingM;
  // The way out or home may pass over a block whose turn it is not. In a fleet it may yet change its home or its height.
  const shootsFromHome = job.blocks.length === 1 && job.vehicles.length === 1;
  for (const { points, layers, strokes } of routes) {
    for (let first = 0, last: number; first < layers.length; first = last + 1) {
      last = first;
      while (layers[last] === null) last++;
      const [before, after] = [strokes[first - 1] ?? strokes[last], strokes[last] ?? strokes[first - 1]];
      if (last === first || before?.layer !== layer || after?.layer !== layer) continue;
      if (before.block !== after.block || (!shootsFromHome && (first === 0 || last === layers.length)))
        continue;
      const link = points.slice(first, last + 1);
      if (
        pathLength(link) > longestM ||
        link.some((end, i) => i && crossings?.along(link[i - 1], end).length)
      )
        continue;
      layers.fill(layer, first, last);
      crossings?.addPath(link);
    }
  }
}

/** Switches the camera off on links whose photos add nothing. */
export function restIdleLinks(job: Job, routes: StrokeRoute[], layer: number, tallies: Tally[]): void {
  const { spacingM } = job.layers[layer].swath;
  for (const { points, layers, strokes } of routes) {
    layers.forEach((on, leg) => {
      const [a, b] = [points[leg], points[leg + 1]];
      const isTurn =
        layers[leg - 1] === layer && layers[leg + 1] === layer && distance(a, b) < longestTurn * spacingM;
      if (on !== layer || strokes[leg] || isTurn) return;
      const uncovered = () =>
        tallies.reduce(
          (sum, tally) =>
            tally.lackingNear(a, b, tally.sight.farM).reduce((n, { lack }) => n + lack, sum + tally.thin),
          0,
        );
      const before = uncovered();
      const [previous, closes] = [
        layers[leg - 1] === layer ? points[leg - 1] : null,
        layers[leg + 1] !== layer,
      ];
      for (const tally of tallies) tally.count(a, b, -1, previous, closes);
      if (uncovered() === before) layers[leg] = null;
      else for (const tally of tallies) tally.count(a, b, 1, previous, closes);
    });
  }
}
