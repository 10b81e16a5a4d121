import { crossingFraction, distance, lerp, ringArea, type Ring } from '../../geometry/point.ts';
import { indexBoxes, sidesOf, type Segment } from './segments.ts';
import type { SweptBand } from './swept-band.ts';

/** Ends this near are one vertex. Lines that cross at a fine angle place their crossing no better. */
const weldM = 0.001;
/** A ring that encloses less is where a shape vanishes, and nothing to fly. */
const leastAreaM2 = 1e-4;

/** Splits a loop where it crosses itself, drops what lies in the band, and collects the rings that are left. */
export function trimLoops(loop: Ring, band: SweptBand): Ring[] {
  const pieces = splitAtCrossings(loop).filter(([a, b]) =>
    band.beyond(a, b).some(([from, to]) => from < 0.5 && to > 0.5),
  );
  const rings: Ring[] = [];
  const stack: Segment[] = [];
  for (const piece of pieces) {
    stack.push(piece);
    // Only an unbroken run of pieces can close. What lies under it on the stack waits for its own end.
    for (let i = stack.length - 1; i >= 0; i--) {
      if (distance(stack[i][0], piece[1]) < weldM) rings.push(stack.splice(i).map(([start]) => start));
      else if (i > 0 && distance(stack[i - 1][1], stack[i][0]) < weldM) continue;
      break;
    }
  }
  return rings.filter((ring) => ringArea(ring) > leastAreaM2);
}

function splitAtCrossings(loop: Ring): Segment[] {
  const sides = sidesOf(loop);
  const near = indexBoxes(sides);
  return sides.flatMap(([a, b], i) => {
    const cuts = near([a, b]).flatMap((j) => (j === i ? [] : (crossingFraction(a, b, ...sides[j]) ?? [])));
    const points = [0, ...cuts.sort((s, t) => s - t), 1].map((t) => lerp(a, b, t));
    return points
      .slice(1)
      .flatMap((p, k): Segment[] => (distance(points[k], p) < weldM / 10 ? [] : [[points[k], p]]));
  });
}
