import { offset, union } from '../../geometry/clip.ts';
import { distance, lerp, type Point, type Ring, type Shape } from '../../geometry/point.ts';
import { simplifyShape } from '../../geometry/simplify.ts';
import { edgeInsetM, type Lines } from '../coverage/photos-beside.ts';
import { levelLie, liesOf } from '../coverage/view.ts';
import type { Job, Layer } from '../job.ts';

/** What the outline needs of the lines to have its photos. */
interface EdgeNeeds {
  /** Grown wherever the outermost line has to be nearer than half a spacing. */
  shape: Shape;
  /** By how much, on level ground. */
  grownM: number;
  /** How far ground may lie beyond the outermost line's half spacing. */
  overhangM: number;
  /** How far short of the edge lines may end. Negative if they must pass it. */
  shortM: number;
}

/** The slope under an edge is read this often, in spacings. */
const slopeGap = 2;

/** An edge has lines on one side only, so it is the first to run short of photos, above all at the top of a slope. */
export function edgeNeeds(
  job: Job,
  layer: Layer,
  plain: Shape,
  given: { overhangM: number; detailM: number },
): EdgeNeeds {
  const { view, swath, capture, minPhotos } = layer;
  const { spacingM } = swath;
  const lines: Lines = { view, spacingM, photoSpacingM: capture.photoSpacingM, minPhotos };
  const lieAt = liesOf(job, view);
  if (minPhotos === 1 && !lieAt)
    return { shape: plain, grownM: 0, overhangM: given.overhangM, shortM: Infinity };

  const spareM = (insetM: number | null) => (insetM ?? 0) - spacingM / 2 - given.detailM;
  const levelM = spareM(edgeInsetM(lines, levelLie, { x: 1, y: 0 }));
  const overhangM = Math.max(0, Math.min(given.overhangM, levelM));
  const grownM = Math.max(0, -levelM);
  // The links between the lines give an edge about one photo, and the lines in view share the rest.
  const inView = Math.max(1, Math.floor((2 * view.halfWidthM) / spacingM + 1e-6));
  const eachPhotos = Math.ceil(Math.max(1, minPhotos - 1) / inView);
  const shortM = view.behindM - eachPhotos * capture.photoSpacingM + grownM;
  const shape = grownM ? offset(plain, grownM, { mitreLimit: 2 }) : plain;
  if (!lieAt) return { shape, grownM, overhangM, shortM };

  const rims = simplifyShape(plain, given.detailM).flatMap((ring) =>
    ring.flatMap((a, i): Ring[] => {
      const b = ring[(i + 1) % ring.length];
      const lengthM = distance(a, b);
      const inward = { x: (a.y - b.y) / lengthM, y: (b.x - a.x) / lengthM };
      const count = Math.ceil(lengthM / (slopeGap * spacingM));
      let outM = 0;
      for (let k = 0; k <= count; k++)
        outM = Math.max(outM, overhangM - spareM(edgeInsetM(lines, lieAt(lerp(a, b, k / count)), inward)));
      const moved = (p: Point, byM: number) => ({ x: p.x - inward.x * byM, y: p.y - inward.y * byM });
      return outM > grownM
        ? [[moved(a, outM), moved(b, outM), moved(b, -given.detailM), moved(a, -given.detailM)]]
        : [];
    }),
  );
  return { shape: rims.length ? union([...shape, ...rims]) : shape, grownM, overhangM, shortM };
}
