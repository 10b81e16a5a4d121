// Where a ground control point may lie.
import type { Photographed } from '../../../shared/quality/control-points.ts';
import { active } from '../../../shared/site.ts';
import { difference, intersection, offset, polygonsOf, union } from '../../geometry/clip.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import type { LocalFrame } from '../../geometry/local-frame.ts';
import { distance, lerp, outlineLength, type Point, type Shape } from '../../geometry/point.ts';
import { outlineOf } from '../site/check-site.ts';
import { spotsOver } from '../strokes/metre-costs.ts';

/** Points belong 10 to 30 m inside the edge. Each lesser depth serves ground too narrow for the one before. */
const depthsM = [15, 11, 5, 2];
/** Narrow ground this near to wider ground needs no point of its own. */
const servedM = 100;
/** Places along the edge are this far apart, or as far as keeps them to this many. */
const edgeStep = { leastM: 5, most: 1000 };
/** Some 40 each way, which finds a hilltop well enough. */
const innerPlaces = 1500;
/** A target is laid by hand, so finer arcs would be wasted. */
const coarse = { arcToleranceM: 0.25 };

/** The ground still to be photographed, in groups that are more than a line spacing apart. */
export function blocksOfGround({ site, settings, captures }: Photographed, frame: LocalFrame): Shape[] {
  const shapeOf = (...roles: ('region' | 'corridor' | 'no-fly' | 'done')[]) =>
    union(active(site, ...roles).flatMap((feature) => outlineOf(feature, frame, []).shape));
  const barred = [...offset(shapeOf('no-fly'), settings.noFlyMarginM, coarse), ...shapeOf('done')];
  const ground = difference(shapeOf('region', 'corridor'), barred);
  const spacingM = Math.min(...captures.map((capture) => capture.spacingM));
  return polygonsOf(offset(ground, spacingM / 2, coarse)).map((around) => intersection(ground, around));
}

export interface Places {
  /** Just inside a block's edge. */
  edge: Point[];
  /** Spread over what lies deeper. */
  inner: Point[];
}

/** A sliver has none. */
export function placesIn(block: Shape): Places {
  const core: Shape = [];
  let unserved = block;
  for (const depthM of depthsM) {
    if (unserved.length === 0) break;
    const deep = intersection(offset(block, -depthM, coarse), unserved);
    core.push(...deep);
    unserved = difference(unserved, offset(deep, servedM, coarse));
  }
  const { starts, ends } = new EdgeIndex(core);
  const stepM = Math.max(edgeStep.leastM, outlineLength(core) / edgeStep.most);
  const edge = starts.flatMap((start, i) => {
    const steps = Math.ceil(distance(start, ends[i]) / stepM);
    return Array.from({ length: steps }, (_, step) => lerp(start, ends[i], step / steps));
  });
  return { edge, inner: core.length > 0 ? spotsOver(core, innerPlaces) : [] };
}
