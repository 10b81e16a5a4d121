import type { Outcome } from '../../../shared/progress.ts';
import { active, type Feature, type Site } from '../../../shared/site.ts';
import { difference, intersection, offset, polygonsOf, union } from '../../geometry/clip.ts';
import { shapeArea, type Polygon, type Shape } from '../../geometry/point.ts';
import { findSelfCrossing } from '../../geometry/self-crossing.ts';
import { simplifyShape } from '../../geometry/simplify.ts';
import type { Job } from '../job.ts';
import { outlineOf, type Outline } from '../site/check-site.ts';

/** Done ground reaches this far past the target's edge, so that rounding leaves no sliver along it. */
const brimM = 1;
/** Done ground is drawn back by this, which pays for simplifying it and parts outlines that touch. */
export const insetM = 0.02;
const smallestM2 = 2;

/**
 * Turns what is left of each layer into `done` features. Ground in several layers, as in a crosshatch, is
 * done only when it is done in all.
 */
export function doneGround(
  job: Job,
  site: Site,
  leftByLayer: Shape[],
  name: string,
): Omit<Outcome, 'warnings'> {
  const target = union(job.layers.flatMap((layer) => layer.target));
  const left = withCrumbs(job, target, union(leftByLayer.flat()));
  const covered = difference(target, left);
  const done = difference(offset(covered, brimM, { mitreLimit: 2 }), left);
  const polygons = simplePolygons(done).filter((polygon) => shapeArea(polygon) >= smallestM2);
  const taken = new Set(site.features.map(({ id }) => id));
  let serial = 0;
  const features = polygons.map((polygon, i): Feature => {
    while (taken.has(`done-${++serial}`));
    return {
      role: 'done',
      id: `done-${serial}`,
      name: polygons.length > 1 ? `${name} (${i + 1})` : name,
      enabled: true,
      rings: polygon.map((ring) => ring.map(job.frame.toDegrees)),
    };
  });
  const earlierM2 = doneBeforeM2(job, site);
  return {
    done: features,
    doneM2: shapeArea(covered),
    leftM2: shapeArea(left),
    ...(earlierM2 > 0 && { earlierM2 }),
  };
}

/** A scrap of done ground beside what is left saves no flying, and only breaks up the new lines. */
function withCrumbs({ layers }: Job, target: Shape, left: Shape): Shape {
  const crumbM2 = Math.min(...layers.map(({ capture }) => capture.spacingM)) ** 2;
  const crumbs = polygonsOf(difference(target, left)).filter(
    (piece) =>
      shapeArea(piece) < crumbM2 && intersection(offset(piece, insetM, { mitreLimit: 2 }), left).length > 0,
  );
  return crumbs.length ? union([...left, ...crumbs.flat()]) : left;
}

function doneBeforeM2({ frame }: Job, site: Site): number {
  const shapeOf = (features: Outline['feature'][]) =>
    features.flatMap((each) => outlineOf(each, frame, []).shape);
  const done = shapeOf(active(site, 'done'));
  return done.length ? shapeArea(intersection(done, shapeOf(active(site, 'region', 'corridor')))) : 0;
}

/** The planner refuses an outline that touches itself, and Clipper2 makes one now and then. */
function simplePolygons(shape: Shape, tries = 3): Polygon[] {
  const inset = offset(simplifyShape(shape, insetM / 2), -insetM, { mitreLimit: 2 });
  return polygonsOf(inset).flatMap((polygon) => {
    if (!polygon.some((ring) => findSelfCrossing(ring))) return [polygon];
    return tries > 0 ? simplePolygons(polygon, tries - 1) : [];
  });
}
