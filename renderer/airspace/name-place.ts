import type { ZoneFeature } from '../../shared/site.ts';
import { contains } from '../editing/picking.ts';
import { beside, distance, midway, project, type Box, type World } from '../editing/world.ts';

/** Spots tried each way. Odd, so that the middle is one. */
const tries = 7;
/** Keeps a name clear of the map's edges and the controls along them. */
const insetPx = 90;
/** A name would hide a smaller zone, and be taken for its neighbour's. */
const leastSizePx = 24;

/**
 * Where a zone's name goes: amid what can be seen of it, since its outline and its middle may both be far off.
 * One that fills the view is named at the top, clear of the site. Null if too little of it is in view.
 */
export function namePlace(feature: ZoneFeature, view: { box: Box; pixel: number }): World | null {
  const { box, pixel } = view;
  const { min, max } = project(feature.rings[0]);
  if (distance(min, max) < leastSizePx * pixel) return null;
  const middle = midway(min, max);
  const shift = beside(middle, box.min).x - middle.x;
  const inset = insetPx * pixel;
  const [left, right] = [
    Math.max(min.x + shift, box.min.x + inset),
    Math.min(max.x + shift, box.max.x - inset),
  ];
  const [top, bottom] = [Math.max(min.y, box.min.y + inset), Math.min(max.y, box.max.y - inset)];
  if (left >= right || top >= bottom) return null;

  const inside = Array.from({ length: tries ** 2 }, (_, i) => ({
    x: left + ((right - left) * ((i % tries) + 0.5)) / tries,
    y: top + ((bottom - top) * (Math.floor(i / tries) + 0.5)) / tries,
  })).filter((spot) => contains(feature, spot));
  const mean = (axis: 'x' | 'y') => inside.reduce((sum, spot) => sum + spot[axis], 0) / inside.length;
  const fillsView = inside.length === tries ** 2 && min.y < top && max.y > bottom;
  const aim = { x: mean('x'), y: fillsView ? top : mean('y') };
  return inside.sort((a, b) => distance(a, aim) - distance(b, aim))[0] ?? null;
}
