import { formatPosition, worded, type Problem } from '../../../shared/problem.ts';
import type { Rings } from '../../../shared/site.ts';
import { formatArea, formatEnergy, formatLength, type Units } from '../../../shared/units.ts';
import { cornerJ, costOf, pathJ } from '../cost/cost.ts';
import { difference, intersection, offset, polygonsOf } from '../../geometry/clip.ts';
import {
  boxesMeet,
  boxOf,
  distance,
  shapeArea,
  shapeContains,
  type Point,
  type Shape,
} from '../../geometry/point.ts';
import { simplifyShape } from '../../geometry/simplify.ts';
import type { Job, Layer } from '../job.ts';
import { promised } from '../promises/promised.ts';
import { refuse } from './check-site.ts';

/** Refuses ground that no allowed position can photograph. `space` is all that can be flown to. */
export function checkEnclosed(job: Job, space: Shape): void {
  for (const layer of job.layers) {
    const { swath, capture, target } = layer;
    const beyond = (sightM: number) =>
      difference(target, offset(space, sightM, { arcToleranceM: sightM / 50 }));
    let hidden = beyond(Math.min(swath.halfWidthM, 0.75 * capture.spacingM));
    if (isNegligible(hidden, layer)) {
      // Ground may be in sight of the airspace's edge and still too far from it for the side overlap.
      hidden = job.holdsOverlap ? beyond(capture.spacingM / 2) : [];
      if (shapeArea(hidden) <= (1 - promised.withinHalfSpacingPct / 100) * shapeArea(target)) continue;
    }
    const { fence } = job.restrictions;
    const fenced = fence && shapeArea(intersection(hidden, fence)) < shapeArea(hidden) / 2;
    const { subject, ...where } = describeGround(job, layer, hidden);
    throw refuse('promise', {
      ...where,
      code: fenced ? 'outside-fence' : 'enclosed',
      ...worded((units) =>
        fenced
          ? `${subject(units)} cannot be photographed: it lies outside the fence.`
          : `${subject(units)} cannot be photographed: no-fly zones${fence ? ' and the fence' : ''} enclose it, so there is no way to it from home.`,
      ),
    });
  }
}

/** Refuses ground that no aircraft can fly to and back from, even in a straight line. */
export function checkRange(job: Job): void {
  if (job.vehicles.some((vehicle) => vehicle.budgetJ === Infinity)) return;
  // Hills only shorten the range. What they put beyond it is refused when the flights are cut.
  const levelCost = job.cost.relief ? costOf(job.settings, [job.layers[0].capture]) : job.cost;
  for (const layer of job.layers) {
    const reach = job.vehicles.map(({ home, budgetJ }) =>
      Array.from({ length: 180 }, (_, i): Point => {
        const [dx, dy] = [Math.cos((i * Math.PI) / 90), Math.sin((i * Math.PI) / 90)];
        const spareJ = budgetJ - job.cost.flightJ - cornerJ(job.cost, 180);
        const rangeM =
          Math.max(0, spareJ) / (2 * levelCost.eitherWayJ(home, { x: home.x + dx, y: home.y + dy }, null));
        const radiusM = Math.min(1e6, rangeM + layer.swath.spacingM / 2);
        return { x: home.x + radiusM * dx, y: home.y + radiusM * dy };
      }),
    );
    const beyond = difference(layer.target, reach);
    if (!isNegligible(beyond, layer)) throw outOfRange(job, layer, beyond);
  }
}

/** Refuses ground that cannot be photographed from within `maxRangeM` of a home. `reach` is where flights may go. */
export function checkMaxRange(job: Job, reach: Shape, rangeM: number): void {
  for (const layer of job.layers) {
    const sightM = layer.swath.spacingM / 2;
    const beyond = difference(layer.target, offset(reach, sightM, { arcToleranceM: sightM / 50 }));
    if (isNegligible(beyond, layer)) continue;
    const { subject, ...where } = describeGround(job, layer, beyond);
    throw refuse('promise', {
      ...where,
      code: 'beyond-max-range',
      setting: 'maxRangeM',
      ...worded(
        (units) =>
          `${subject(units)} is farther from home than the ${formatLength(rangeM, units)} allowed. Move home, add another, or raise the range.`,
      ),
    });
  }
}

export function outOfRange(job: Job, layer: Layer, ground: Shape) {
  const { subject, ...where } = describeGround(job, layer, ground);
  const nearestHome = (p: Point) =>
    job.vehicles.reduce((a, b) => (distance(b.home, p) < distance(a.home, p) ? b : a));
  const awayM = (p: Point) => distance(nearestHome(p).home, p);
  const far = ground.flat().reduce((a, b) => (awayM(b) > awayM(a) ? b : a));
  const { home, budgetJ } = nearestHome(far);
  const way = job.airspace.way(home, far) ?? [];
  const neededJ = job.cost.flightJ + pathJ(job.cost, [home, ...way, far, ...way.slice().reverse(), home]);
  return refuse('promise', {
    ...where,
    code: 'out-of-range',
    ...worded(
      (units) =>
        `${subject(units)} is out of range. It reaches ${formatLength(awayM(far), units)} from home; there and back takes ${formatEnergy(neededJ)} before any surveying, and a flight may use ${formatEnergy(budgetJ)}. Move home nearer or use a larger battery.`,
    ),
  });
}

export function noRoom(job: Job, layer: Layer) {
  const { subject, ...where } = describeGround(job, layer, layer.target);
  const wording = worded(
    (units) =>
      `${subject(units)} cannot be photographed: the no-fly zones and the fence leave no room for a line. Fly lower or leave more room.`,
  );
  return refuse('promise', { ...where, code: 'no-room', ...wording });
}

/** Names some ground for a message: how much, of which regions, and where the largest piece is. */
export function describeGround(
  job: Job,
  layer: Layer,
  ground: Shape,
): Pick<Problem, 'at' | 'ground' | 'featureId'> & { subject: (units: Units) => string } {
  const pieces = polygonsOf(ground).sort((a, b) => shapeArea(b) - shapeArea(a));
  const point = (pieces[0] ?? ground)[0][0];
  const box = boxOf(ground);
  const regions = layer.regions.filter(
    ({ target }) =>
      boxesMeet(box, boxOf(target)) && (shapeContains(target, point) || intersection(target, ground).length),
  );
  const names = regions.slice(0, 3).map(({ name }) => `"${name}"`);
  const of = names.length
    ? ` of ${names.join(', ')}${regions.length > 3 ? ` and ${regions.length - 3} more` : ''}`
    : '';
  const at = job.frame.toDegrees(point);
  return {
    subject: (units) => `${formatArea(shapeArea(ground), units)}${of}, at ${formatPosition(at)},`,
    featureId: regions[0]?.id,
    at,
    ground: groundInDegrees(job, pieces),
  };
}

/** The pieces, as many as a map can usefully show. */
export function groundInDegrees(job: Job, pieces: Shape[]): Rings[] {
  return pieces
    .slice(0, 500)
    .map((piece) => simplifyShape(piece, 0.02).map((ring) => ring.map(job.frame.toDegrees)));
}

function isNegligible(ground: Shape, layer: Layer): boolean {
  return shapeArea(ground) <= (1 - promised.imagedPct / 100) * shapeArea(layer.target);
}
