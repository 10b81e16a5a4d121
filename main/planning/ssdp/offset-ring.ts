import { distance, distanceToSegment, lerp, type Point, type Ring } from '../../geometry/point.ts';
import { extractJoints } from './offset-cases.ts';
import { offsetEdges, type OffsetEdge } from './offset-edges.ts';
import { indexBoxes, sidesOf, type Segment } from './segments.ts';
import { sweptBand, type SweptBand } from './swept-band.ts';
import { trimLoops } from './trim-loops.ts';

/** How much of a new side may lie in the band: a little over what welding its ends can move it. */
const nearSlackM = 0.005;
/** How far a new ring may stray from the band's rim, as a share of the spacing: too little to open a gap. */
const farSlack = 0.02;

/** One step of the paper's offset on a counter-clockwise ring; null when the result fails our check. */
export function offsetRing(ring: Ring, distanceM: number): Ring[] | null {
  const edges = offsetEdges(ring, distanceM);
  const band = sweptBand(ring, edges);
  const loop = extractJoints(edges, band).flatMap((joint) => joint.points);
  const rings = trimLoops(loop, band);
  const sides = rings.flatMap(sidesOf);
  const sound = keepsOutOfBand(sides, band) && followsBand(sides, edges, band, farSlack * distanceM);
  return sound ? rings : null;
}

function keepsOutOfBand(sides: Segment[], band: SweptBand): boolean {
  return sides.every(([a, b]) => {
    const share = band.beyond(a, b).reduce((sum, [from, to]) => sum + to - from, 0);
    return (1 - share) * distance(a, b) < nearSlackM;
  });
}

/** Whether the new rings pass along all of the band's inner rim, so that no ground is left between. */
function followsBand(sides: Segment[], edges: OffsetEdge[], band: SweptBand, slackM: number): boolean {
  const near = indexBoxes(sides);
  const followed = (p: Point) => near([p], slackM).some((i) => distanceToSegment(p, ...sides[i]) <= slackM);
  let missedM = 0;
  for (const { span } of edges) {
    for (const [from, to] of band.beyond(...span)) {
      const passed = [from, (from + to) / 2, to].every((t) => followed(lerp(...span, t)));
      if (!passed) missedM += (to - from) * distance(...span);
    }
  }
  return missedM <= slackM;
}
