import { within } from './half-plane.ts';
import {
  boxCentre,
  boxesMeet,
  boxOf,
  ringArea,
  shapeArea,
  type Box,
  type Ring,
  type Shape,
} from './point.ts';
import { tiledIntersection } from './tiled-intersection.ts';

/** A convex ring as the lines of its edges: for each, the unit normal that points in, and its offset. */
interface Cover {
  box: Box;
  edges: number[];
}

/** Pieces overlap by this much where they were split, so that they unite again once rounded to millimetres. */
const overlapM = 0.002;
/** A square millimetre. What is smaller is rounding. */
const leastM2 = 1e-6;
/** A shorter edge has no direction to speak of. */
const leastEdgeM = 1e-6;
/** A piece with more corners than this is held against covers by its box. */
const fewCorners = 24;

/** What is left of a shape under convex, counter-clockwise rings. */
export function uncovered(shape: Shape, rings: Ring[]): Shape {
  return tiledIntersection(uncoveredPieces(shape, rings), shape);
}

/**
 * The same in many pieces, which overlap by a hair and may have edges that enclose nothing: good for its area.
 * Clipper2 would work out every crossing of two rings, though nearly all lie under a third. Here the shape is
 * split along one ring at a time, and each piece forgets the rings that miss it.
 */
export function uncoveredPieces(shape: Shape, rings: Ring[]): Shape {
  const covers = rings
    .map((ring) => ({ ring, areaM2: ringArea(ring) }))
    .filter(({ areaM2 }) => areaM2 > leastM2)
    .sort((a, b) => b.areaM2 - a.areaM2)
    .map(({ ring }) => coverOf(ring));
  const left: Shape = [];
  const open: [Shape, Cover[]][] = [[shape, covers]];
  for (let next = open.pop(); next; next = open.pop()) {
    const [piece, given] = next;
    if (shapeArea(piece) < leastM2) continue;
    const box = boxOf(piece);
    const corners = piece.length === 1 && piece[0].length <= fewCorners ? piece[0] : cornersOf(box);
    const near = given.filter((cover) => boxesMeet(cover.box, box) && mayMeet(cover, corners));
    if (!near.length) {
      for (const ring of piece) left.push(ring);
      continue;
    }
    // One in the middle halves what is still to do.
    const middle = [boxCentre(box)];
    const [{ edges }] = near.splice(
      Math.max(
        0,
        near.findIndex((cover) => mayMeet(cover, middle)),
      ),
      1,
    );
    let rest = piece;
    for (let i = 0; i < edges.length && rest.length; i += 3) {
      const outside = within(rest, -edges[i], -edges[i + 1], -edges[i + 2]);
      if (!outside.length) continue;
      open.push([outside, near]);
      rest = within(rest, edges[i], edges[i + 1], edges[i + 2] + overlapM);
    }
  }
  return left;
}

function coverOf(ring: Ring): Cover {
  const edges: number[] = [];
  ring.forEach((a, i) => {
    const b = ring[(i + 1) % ring.length];
    const lengthM = Math.sqrt((b.x - a.x) ** 2 + (b.y - a.y) ** 2);
    if (lengthM < leastEdgeM) return;
    const x = (a.y - b.y) / lengthM;
    const y = (b.x - a.x) / lengthM;
    edges.push(x, y, -x * a.x - y * a.y);
  });
  return { box: boxOf([ring]), edges };
}

/** False when one edge of the cover has all these corners outside it. */
function mayMeet({ edges }: Cover, corners: Ring): boolean {
  edges: for (let i = 0; i < edges.length; i += 3) {
    for (let k = 0; k < corners.length; k++)
      if (edges[i] * corners[k].x + edges[i + 1] * corners[k].y + edges[i + 2] > leastEdgeM) continue edges;
    return false;
  }
  return true;
}

function cornersOf({ minX, minY, maxX, maxY }: Box): Ring {
  return [
    { x: minX, y: minY },
    { x: maxX, y: minY },
    { x: maxX, y: maxY },
    { x: minX, y: maxY },
  ];
}
