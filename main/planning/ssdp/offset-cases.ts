import { crossingFraction, distance, distanceToSegment, lerp, type Point } from '../../geometry/point.ts';
import type { OffsetEdge } from './offset-edges.ts';
import type { SweptBand } from './swept-band.ts';

/** The vertices that are kept between one fully valid offset edge and the next, and the paper's case for them. */
export interface Joint {
  rule: '1' | '2' | '3.1' | '3.2' | '3.3';
  points: Point[];
}

/** A crossing this near to where an edge leaves the band is that very place. */
const sameM = 0.001;

/** The heart of the paper's offset. The joints' points, in order, are a loop that may still cross itself. */
export function extractJoints(edges: OffsetEdge[], band: SweptBand): Joint[] {
  const positionValid = (edge: OffsetEdge) => band.beyond(...edge.span).length > 0;
  const valid = edges.flatMap((edge, i) => (edge.directionValid && positionValid(edge) ? [i] : []));
  return valid.map((backward, k) => {
    const forward = valid[(k + 1) % valid.length];
    const between =
      forward > backward
        ? edges.slice(backward + 1, forward)
        : [...edges.slice(backward + 1), ...edges.slice(0, forward)];
    return join(edges[backward], between, edges[forward], band);
  });
}

function join(backward: OffsetEdge, between: OffsetEdge[], forward: OffsetEdge, band: SweptBand): Joint {
  if (between.length === 0) return { rule: '1', points: [backward.end] };
  const reversed = between.filter((edge) => !edge.directionValid);
  const untrimmed = [backward.end, ...between.map((edge) => edge.end)];
  if (reversed.length === 0) return { rule: '2', points: untrimmed };

  const meeting = validCrossing(backward, forward, band);
  if (meeting) return { rule: reversed.length === 1 ? '3.1' : '3.2', points: [meeting] };

  // The paper takes it that the edges of case 3.1 always meet. Where they do not, this rule serves too.
  const [from, to] = [backward, forward].map((edge) =>
    nearestToSources(
      reversed.flatMap((other) => validCrossing(edge, other, band) ?? []),
      between,
    ),
  );
  // With no such point the two edges lie either side of a neck that has closed, and trimming parts them.
  return { rule: '3.3', points: [from ?? backward.span[1], to ?? forward.span[0]] };
}

/** Where `other` crosses `edge`, if that is inside the ring and a full spacing from every source edge. */
function validCrossing(edge: OffsetEdge, other: OffsetEdge, band: SweptBand): Point | null {
  const t = crossingFraction(...edge.span, ...other.span);
  if (t === null) return null;
  const slack = sameM / distance(...edge.span);
  const valid = band.beyond(...edge.span).some(([from, to]) => t > from - slack && t < to + slack);
  return valid ? lerp(...edge.span, t) : null;
}

function nearestToSources(points: Point[], edges: OffsetEdge[]): Point | undefined {
  const gapM = (p: Point) =>
    edges.reduce((m, { source }) => Math.min(m, distanceToSegment(p, ...source)), Infinity);
  return points.sort((p, q) => gapM(p) - gapM(q))[0];
}
