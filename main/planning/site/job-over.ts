import type { Problem } from '../../../shared/problem.ts';
import type { ResolvedSettings } from '../../../shared/settings.ts';
import { buffer, intersection, offset, union } from '../../geometry/clip.ts';
import { boxAround, boxOf, distance, type Point, type Shape } from '../../geometry/point.ts';
import { airspaceWithin, openAirspace } from '../airspace/airspace.ts';
import { freeSpace } from '../airspace/free-space.ts';
import { keepInside } from '../airspace/keep-inside.ts';
import { costOf } from '../cost/cost.ts';
import { Relief } from '../cost/relief.ts';
import { closingLayers } from '../flights/closing-pass.ts';
import { crewMoves, type Job, type Vehicle } from '../job.ts';
import { patternFor } from '../patterns/patterns.ts';
import { blocksOf, isOrdered, oneBlock, type Outlined } from './blocks.ts';
import { checkEnclosed, checkMaxRange, checkRange } from './check-reach.ts';
import { refuse } from './check-site.ts';
import { layersOf, type Surveyed } from './layers.ts';

/** A checked site in local metres, before it is known who flies it from where. */
export interface Premises extends Pick<
  Job,
  'settings' | 'frame' | 'terrain' | 'restrictions' | 'checkZones'
> {
  regions: Outlined[];
  done: Shape;
}

/** A flight's way, and the photos at the ends of its lines, stay within this of the regions and homes. */
const reliefPadM = 500;
/** The airspace's outline may give up this many spacings, or at most these metres, to have few corners. */
const slack = { spacings: 0.08, mostM: 3 };

/** The job of flying some regions with some vehicles. Refuses ground that they cannot reach. */
export function jobOver(premises: Premises, vehicles: Vehicle[], warnings: Problem[] = []): Job {
  const { settings, frame, terrain, restrictions, checkZones, regions, done } = premises;
  const surveyed = regions.map(({ feature }) => feature);
  const ground = regions.flatMap((region) => region.shape);
  const homes = vehicles.map(({ home }) => home);
  const relief = terrain && new Relief(terrain, frame, boxOf(boxAround([...ground, homes], reliefPadM)));
  const { holdsOverlap, ownOrder } = patternFor({ features: surveyed }, settings);
  const tidy = !ownOrder && settings.order === 'tidy';
  // Out of turn, search cannot keep a flight to its own home's range.
  const ranged = settings.maxRangeM !== null && homes.some((home) => distance(home, homes[0]) > 0);
  const steered = ranged || surveyed.some(isOrdered);
  const inBlocks = !ownOrder && (tidy || steered || crewMoves({ settings, vehicles }));
  const { blocks, surveyed: grouped } = inBlocks ? blocksOf(regions, settings) : oneBlock(regions);
  if (ownOrder) warnings.push(...ownChoicesIgnored(surveyed, settings));
  const base = { settings, frame, vehicles, relief, holdsOverlap };
  const layers = layersOf(grouped, leftOut(premises), base, warnings);
  if (!layers.length) {
    const cause = done.length
      ? 'photographed already or inside no-fly zones'
      : 'inside no-fly zones or their margins';
    throw refuse(done.length ? 'input' : 'promise', {
      code: 'nothing-to-survey',
      featureId: surveyed[0].id,
      message: `Nothing is left to survey: all of the ground is ${cause}.`,
    });
  }
  const planned = new Set(layers.flatMap((layer) => layer.regions.map((region) => region.id)));
  for (const { id, name } of done.length ? [] : surveyed.filter((feature) => !planned.has(feature.id))) {
    const message = `"${name}" lies wholly inside a no-fly zone or its margin, and is not surveyed.`;
    warnings.push({ code: 'region-in-no-fly', featureId: id, message });
  }

  const { maxRangeM } = settings;
  const { reach, space } = spaceFrom(homes, { settings, restrictions, layers }, ground);
  const allowed = space ? airspaceWithin(space) : openAirspace;
  const job: Job = {
    ...base,
    layers,
    ...(settings.closingPass && { closing: closingLayers(layers, regions, settings) }),
    blocks,
    inTurn: inBlocks || ownOrder,
    tidy,
    plain: ownOrder || steered || (tidy && (settings.crosshatch !== null || surveyed.some(isLined))),
    restrictions,
    checkZones,
    airspace: settings.keepInside ? keepInside(allowed, space, union(ground)) : allowed,
    cost: costOf(
      settings,
      layers.map(({ capture }) => capture),
      relief,
    ),
    terrain,
  };
  if (reach && maxRangeM) checkMaxRange(job, reach, maxRangeM);
  if (space) checkEnclosed(job, space);
  checkRange(job);
  return job;
}

/** The ground that needs no photos: no-fly zones with their margin, and what is done. */
export function leftOut({ restrictions: { noFly, marginM }, done }: Premises): Shape {
  return union([...offset(noFly, marginM, { arcToleranceM: 0.01 + marginM / 1000 }), ...done]);
}

/** What is within `maxRangeM` of some homes, and what of that can be flown to. Each is null where it has no limit. */
export function spaceFrom(
  homes: Point[],
  { settings: { maxRangeM }, restrictions, layers }: Pick<Job, 'settings' | 'restrictions' | 'layers'>,
  ground: Shape,
): { reach: Shape | null; space: Shape | null } {
  const slackM = Math.min(
    slack.mostM,
    slack.spacings * Math.min(...layers.map((layer) => layer.swath.spacingM)),
  );
  const reach =
    maxRangeM === null
      ? null
      : buffer(
          homes.map((home) => [home]),
          maxRangeM,
          { arcToleranceM: slackM / 4 },
        );
  const fence =
    reach && restrictions.fence ? intersection(reach, restrictions.fence) : (reach ?? restrictions.fence);
  const isBounded = restrictions.noFly.length > 0 || fence;
  return { reach, space: isBounded ? freeSpace({ ...restrictions, fence }, homes, ground, slackM) : null };
}

function isLined({ pattern, gridAngleDeg }: Surveyed['feature']): boolean {
  return pattern === 'grid' || gridAngleDeg !== undefined;
}

function ownChoicesIgnored(surveyed: Surveyed['feature'][], { pattern }: ResolvedSettings): Problem[] {
  const steered = surveyed.find(
    (each) => isOrdered(each) || (each.pattern ?? each.gridAngleDeg) !== undefined,
  );
  if (!steered) return [];
  const message = `The pattern ${pattern} sets its own rings and order, so the choices made for "${steered.name}" are not used.`;
  return [{ code: 'own-choices-unused', featureId: steered.id, message }];
}
