import Flatbush from 'flatbush';
import { captureOf } from '../../../shared/capture.ts';
import { memberName } from '../../../shared/fleet.ts';
import { cornerTowards } from '../../../shared/pins.ts';
import { quote } from '../../../shared/quote.ts';
import type { ResolvedSettings } from '../../../shared/settings.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import { boxOf, type Shape } from '../../geometry/point.ts';
import type { Block } from '../job.ts';
import { Sets } from '../routing/sets.ts';
import { refuse } from './check-site.ts';
import type { Surveyed } from './layers.ts';

export type Outlined = Omit<Surveyed, 'block'>;

/** Whether the pilot has said anything of when, from where or by whom a region is flown. */
export function isOrdered({ sequence, ownFlights, aircraft, startCorner }: Surveyed['feature']): boolean {
  return ownFlights === true || (sequence ?? aircraft ?? startCorner) !== undefined;
}

export function oneBlock(regions: Outlined[]): { blocks: Block[]; surveyed: Surveyed[] } {
  return {
    blocks: [{ sequence: null, ownFlights: false, aircraft: null }],
    surveyed: regions.map((region) => ({ ...region, block: 0 })),
  };
}

/** Groups regions that are less than a line spacing apart, unless the pilot has set them apart. */
export function blocksOf(
  regions: Outlined[],
  settings: ResolvedSettings,
): { blocks: Block[]; surveyed: Surveyed[] } {
  const own = regions.map(({ feature, shape }): Block => ({
    ...blockOf(feature, settings),
    ...(feature.startCorner && { start: cornerTowards(shape.flat(), feature.startCorner) }),
  }));
  const spacingsM = regions.map(({ feature }) => captureOf(settings, feature).spacingM);
  const boxes = regions.map(({ shape }) => boxOf(shape));
  const edges = regions.map(({ shape }) => new EdgeIndex(shape));
  const index = new Flatbush(regions.length);
  for (const { minX, minY, maxX, maxY } of boxes) index.add(minX, minY, maxX, maxY);
  index.finish();

  const sets = new Sets();
  boxes.forEach(({ minX, minY, maxX, maxY }, i) => {
    const padM = spacingsM[i];
    for (const other of index.search(minX - padM, minY - padM, maxX + padM, maxY + padM)) {
      const [a, b] = [own[i], own[other]];
      const apart = a.ownFlights || b.ownFlights || a.start || b.start;
      const alike = !apart && a.sequence === b.sequence && a.aircraft === b.aircraft;
      if (alike && sets.rootOf(i) !== sets.rootOf(other) && comesWithin(regions[i].shape, edges[other], padM))
        sets.join(i, other);
    }
  });
  const numbers = new Map(
    [...new Set(regions.map((_, i) => sets.rootOf(i)))].map((root, block) => [root, block]),
  );
  return {
    blocks: [...numbers.keys()].map((root) => own[root]),
    surveyed: regions.map((region, i) => ({ ...region, block: numbers.get(sets.rootOf(i)) as number })),
  };
}

/** By this shape's corners and edges. The other's corners are found when it has its turn. */
function comesWithin(shape: Shape, other: EdgeIndex, distanceM: number): boolean {
  return shape.some(
    (ring) =>
      other.contains(ring[0]) ||
      ring.some((a, i) => other.nearest(a, distanceM) || other.touches(a, ring[(i + 1) % ring.length])),
  );
}

function blockOf(
  { id, name, sequence, ownFlights, aircraft }: Surveyed['feature'],
  { fleet }: ResolvedSettings,
): Block {
  const block = { sequence: sequence ?? null, ownFlights: ownFlights ?? false, aircraft: null };
  if (aircraft === undefined) return block;
  const names = fleet?.aircraft.map((_, i) => memberName(fleet, i)) ?? [memberName({ aircraft: [] }, 0)];
  const wanted = String(aircraft).trim();
  const index = names.includes(wanted) ? names.indexOf(wanted) : Number(wanted) - 1;
  if (index in names) return { ...block, aircraft: index };
  throw refuse('input', {
    code: 'no-such-aircraft',
    featureId: id,
    message: `${quote(name)} is to be flown by ${quote(wanted)}, but there is no such aircraft. Choose from ${names.map((each) => quote(each)).join(', ')}.`,
  });
}
