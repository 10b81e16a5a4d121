import { difference, intersection, offset, polygonsOf } from '../../geometry/clip.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import { boxCentre, boxOf, shapeArea, type Point, type Shape } from '../../geometry/point.ts';
import { simplifyShape } from '../../geometry/simplify.ts';
import type { Restrictions } from '../job.ts';

const besideM = 20;
const roomM = 2;
const rough = { arcToleranceM: 0.5 };

/** A spot beside the regions and near their middle, clear of the zones and inside the fence; null if there is none. */
export function placeHome(regions: Shape, { noFly, marginM, fence }: Restrictions): Point | null {
  const centre = boxCentre(boxOf(regions));
  const near = offset(simplifyShape(regions, 1), besideM, rough);
  const allowed = difference(
    fence ? intersection(near, offset(fence, -roomM, rough)) : near,
    offset(noFly, marginM + roomM, rough),
  );
  // The largest part, so that home is not walled in by a zone.
  const [main] = polygonsOf(allowed).sort((a, b) => shapeArea(b) - shapeArea(a));
  if (!main) return null;
  const beside = difference([main[0]], offset(near, -1, rough));
  const choice = intersection(beside, main);
  return new EdgeIndex(choice.length ? choice : main).nearest(centre, 1e7);
}
