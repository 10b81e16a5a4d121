import { clipPath } from '../airspace/airspace.ts';
import { buffer, offset } from '../../geometry/clip.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import { distanceToSegment, type Point } from '../../geometry/point.ts';
import { simplifyPath } from '../../geometry/simplify.ts';
import type { Region } from '../job.ts';

/** Lines that follow a corridor's own, spread evenly over its width and `grownM` to each side, where there is ground left to photograph. */
export function corridorLines({ corridor, target }: Region, spacingM: number, grownM: number): Point[][] {
  if (!corridor) return [];
  const line = simplifyPath(corridor.line, spacingM / 12);
  const widthM = corridor.widthM + 2 * grownM;
  const count = Math.ceil(widthM / spacingM - 1e-6);
  const stepM = widthM / count;
  const lines = count % 2 ? [line] : [];
  const isCap = (a: Point, b: Point) =>
    [line[0], line[line.length - 1]].some((end) => distanceToSegment(end, a, b) < 0.01);
  for (let aside = count % 2 ? 1 : 0.5; aside < count / 2; aside++) {
    // The outline of a buffer is both sides' lines, joined by a cap across each end.
    for (const ring of buffer([line], aside * stepM, { flatEnds: true, mitreLimit: 2 })) {
      const start = 1 + ring.findIndex((a, i) => isCap(a, ring[(i + 1) % ring.length]));
      [...ring, ...ring].slice(start, start + ring.length + 1).forEach((point, i, path) => {
        if (i === 0 || isCap(path[i - 1], point)) lines.push([]);
        lines[lines.length - 1].push(point);
      });
    }
  }
  const wanted = new EdgeIndex(offset(target, grownM + spacingM / 4, { mitreLimit: 2 }));
  return lines.flatMap((each) => clipPath(each, wanted));
}
