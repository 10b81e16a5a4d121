import { pairOf } from './geojson.ts';
import { badFile, member, type Attributes, type Figure, type Pair, type Reading } from './reading.ts';

export function isQgcPlan(json: unknown): boolean {
  return member(json, 'fileType') !== undefined && member(json, 'type') === undefined;
}

/** A QGroundControl plan's survey areas, corridors, geofence and home. Its positions are latitude first. */
export function readQgcPlan(json: unknown): Reading {
  const reading: Reading = { figures: [], skipped: [], order: 'lat-lon', degrees: 'always' };
  const add = (kind: Figure['kind'], path: Pair[], attributes: Attributes) =>
    reading.figures.push({ kind, paths: [path], attributes });
  const pathOf = (owner: unknown, key: string, label: string) =>
    listOf(owner, key).map((at) => pairOf(at, label));

  const mission = member(json, 'mission');
  listOf(mission, 'items').forEach((item, i) => {
    const type = String(member(item, 'complexItemType')).toLowerCase();
    const label = `mission item ${i + 1}`;
    if (type === 'survey') add('area', pathOf(item, 'polygon', label), { role: 'region' });
    else if (type === 'corridorscan') {
      add('line', pathOf(item, 'polyline', label), {
        role: 'corridor',
        widthM: member(item, 'CorridorWidth'),
      });
    } else reading.skipped.push({ what: type === 'structurescan' ? 'structure scan' : 'other mission item' });
  });

  const fence = member(json, 'geoFence') ?? json;
  // The first version of the format has a single polygon, always an inclusion.
  if (listOf(fence, 'polygon').length > 0)
    add('area', pathOf(fence, 'polygon', 'the fence'), { role: 'fence' });
  for (const zone of listOf(fence, 'polygons'))
    add('area', pathOf(zone, 'polygon', 'a fence'), { role: roleOf(zone) });
  for (const zone of listOf(fence, 'circles')) {
    const [centre, radius] = ['center', 'radius'].map((key) => member(member(zone, 'circle'), key));
    add('point', [pairOf(centre, 'a fence circle')], { role: roleOf(zone), radius });
  }

  const home = member(mission, 'plannedHomePosition');
  const position = home ? (member(home, 'coordinate') ?? home) : [0, 0];
  // QGroundControl writes zeros or nulls until a home is set.
  if (!Array.isArray(position) || position[0] || position[1])
    add('point', [pairOf(position, 'home')], { role: 'home' });
  listOf(member(json, 'rallyPoints'), 'points').forEach(() => reading.skipped.push({ what: 'rally point' }));
  return reading;
}

function listOf(owner: unknown, key: string): unknown[] {
  const list = member(owner, key) ?? [];
  if (Array.isArray(list)) return list;
  throw badFile('damaged-file', `its "${key}" is not a list.`);
}

function roleOf(zone: unknown): 'fence' | 'no-fly' {
  const inclusion = String(member(zone, 'inclusion')).toLowerCase();
  if (/^(true|1|false|0)$/.test(inclusion)) return /true|1/.test(inclusion) ? 'fence' : 'no-fly';
  throw badFile('damaged-file', 'a fence does not say whether to stay inside or outside it ("inclusion").');
}
