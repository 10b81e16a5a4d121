import { course } from '../../../shared/geo/geodesy.ts';
import {
  formatPosition,
  Refusal,
  reworded,
  worded,
  type Problem,
  type Wording,
} from '../../../shared/problem.ts';
import {
  roleNames,
  verticesOf,
  type Feature,
  type FeatureOf,
  type LonLat,
  type Rings,
} from '../../../shared/site.ts';
import { formatLength } from '../../../shared/units.ts';
import { homeRoomM } from '../airspace/free-space.ts';
import { buffer, difference, union } from '../../geometry/clip.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import type { LocalFrame } from '../../geometry/local-frame.ts';
import { asDrawn, outlineReachM, ringInFrame } from '../../geometry/outline.ts';
import { distance, shapeArea, type Point, type Shape } from '../../geometry/point.ts';
import { findSelfCrossing } from '../../geometry/self-crossing.ts';

/** A feature that has an area, with that area in local metres. */
export interface Outline {
  feature: Exclude<Feature, { role: 'home' }>;
  shape: Shape;
}

/** Out here the local frame's scale is off by 0.03 %, and no drone survey reaches it. */
const farthestM = 250_000;
const smallestM2 = 1e-4;
/** Ground to survey follows the map's edges this closely, so that an edge under about 3 km gains no corner. */
const groundToleranceM = 0.25;

function titleOf(feature: Feature): string {
  return `the ${roleNames[feature.role].toLowerCase()} "${feature.name}"`;
}

export function refuse(kind: 'input' | 'promise', problem: Problem): Refusal {
  return new Refusal(
    kind,
    reworded(problem, (message) => message[0].toUpperCase() + message.slice(1)),
  );
}

/** Refuses an outline that crosses itself or has no area. */
export function outlineOf(feature: Outline['feature'], frame: LocalFrame, warnings: Problem[]): Outline {
  const shape =
    feature.role === 'corridor'
      ? buffer([centreLineOf(feature, frame)], feature.widthM / 2, { flatEnds: true, arcToleranceM: 0.1 })
      : polygonShape(feature, feature.rings, frame, warnings);
  const isFarOff = () => distance(frame.toMetres(verticesOf(feature)[0]), { x: 0, y: 0 }) > outlineReachM;
  if (shapeArea(shape) >= smallestM2 || isFarOff()) return { feature, shape };
  const at = verticesOf(feature)[0];
  const message = `${titleOf(feature)} at ${formatPosition(at)} has no area.`;
  throw refuse('input', { code: 'no-area', featureId: feature.id, at, message });
}

export function centreLineOf({ line }: FeatureOf<'corridor'>, frame: LocalFrame): Point[] {
  return asDrawn(line, frame, groundToleranceM).map(frame.toMetres);
}

function polygonShape(feature: Feature, rings: Rings, frame: LocalFrame, warnings: Problem[]): Shape {
  const [outer, ...holes] = rings.map((positions, index) => {
    const isLimit = feature.role === 'no-fly' || feature.role === 'fence';
    const ring = ringInFrame(positions, frame, isLimit ? undefined : groundToleranceM);
    // The message counts the pilot's own corners.
    const crossing = findSelfCrossing(ring) && findSelfCrossing(positions.map(frame.toMetres));
    if (!crossing) return union([ring]);
    const at = frame.toDegrees(crossing.at);
    const [first, second] = crossing.edges.map(
      (edge) => `${edge + 1}–${((edge + 1) % positions.length) + 1}`,
    );
    throw refuse('input', {
      code: 'self-crossing',
      featureId: feature.id,
      at,
      message: `${index ? `hole ${index}` : 'the outline'} of ${titleOf(feature)} crosses itself at ${formatPosition(at)}, where the edge between corners ${first} meets the one between corners ${second}.`,
    });
  });
  if (!holes.length) return outer;
  if (shapeArea(difference(holes.flat(), outer)) > 1) {
    const message = `A hole of ${titleOf(feature)} reaches outside its outline; that part is ignored.`;
    warnings.push({ code: 'hole-outside', featureId: feature.id, message });
  }
  return difference(outer, holes.flat());
}

/** Often the sign of latitude and longitude swapped, or of parcels from all over a country in one file. */
export function checkDistance(feature: Feature, origin: LonLat, originName: string): void {
  const positions = verticesOf(feature);
  const step = Math.ceil(positions.length / 50);
  for (let i = 0; i < positions.length; i += step) {
    const { distanceM } = course(origin, positions[i]);
    if (distanceM <= farthestM) continue;
    throw refuse('promise', {
      code: 'out-of-range',
      featureId: feature.id,
      at: positions[i],
      ...worded(
        (units) =>
          `${titleOf(feature)} at ${formatPosition(positions[i])} is out of range: it is ${formatLength(distanceM, units)} from ${originName}, and one plan reaches at most ${formatLength(farthestM, units)}.`,
      ),
    });
  }
}

export function checkHome(
  home: Feature,
  point: Point,
  zones: Outline[],
  fence: Shape | null,
  marginM: number,
): void {
  const [at] = verticesOf(home);
  const subject = `${titleOf(home)} at ${formatPosition(at)}`;
  const fault = (code: string, wording: Wording) =>
    refuse('input', { code, featureId: home.id, at, ...wording });
  for (const { feature, shape } of zones) {
    const index = new EdgeIndex(shape);
    if (index.contains(point))
      throw fault('home-in-no-fly', { message: `${subject} is inside ${titleOf(feature)}. Move it out.` });
    const edge = index.nearest(point, marginM + homeRoomM);
    if (!edge) continue;
    throw fault(
      'home-in-no-fly',
      worded(
        (units) =>
          `${subject} is ${formatLength(distance(point, edge), units)} from ${titleOf(feature)}, too near for its margin of ${formatLength(marginM, units)}. Move it away.`,
      ),
    );
  }
  const index = fence && new EdgeIndex(fence);
  if (index && (!index.contains(point) || index.nearest(point, homeRoomM))) {
    throw fault('home-outside-fence', {
      message: `${subject} is outside the fence, or on it. Move it inside.`,
    });
  }
}
