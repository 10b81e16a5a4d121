import {
  defaultName,
  roleNames,
  type Feature,
  type FeatureOf,
  type LonLat,
  type Role,
} from '../../shared/site.ts';
import { sizeOf } from './measures.ts';
import { contains } from './picking.ts';
import { crossesRing, inRing, toWorld } from './world.ts';

export type AreaRole = Exclude<Role, 'home' | 'corridor' | 'airspace'>;
export type Area = FeatureOf<AreaRole>;

/** A new feature, switched on and named after its role. Only a corridor uses `widthM`. */
export function newFeature(
  role: Exclude<Role, 'airspace'>,
  points: LonLat[],
  widthM: number,
  others: Feature[],
): Feature {
  const common = { id: crypto.randomUUID(), name: namer(others)(role), enabled: true };
  if (role === 'home') return { role, ...common, position: points[0] };
  if (role === 'corridor') return { role, ...common, line: points, widthM };
  return { role, ...common, rings: [points] };
}

/** Gives the areas among `ids` another role. A name that only told the old role follows. */
export function retyped(features: Feature[], ids: string[], role: AreaRole): Feature[] {
  const nameFor = namer(features);
  return features.map((feature) => {
    if (!('rings' in feature) || feature.role === role || !ids.includes(feature.id)) return feature;
    const { id, name, enabled, rings } = feature;
    const generic = name.replace(/ \d+$/, '') === roleNames[feature.role];
    return { role, id, name: generic ? nameFor(role) : name, enabled, rings };
  });
}

/** The area with `hole` cut out of it, or the reason why none can take it. The selected area comes first. */
export function withHole(features: Feature[], selection: string[], hole: LonLat[]): Area | string {
  const rank = (area: Area) => (selection.includes(area.id) ? 0 : area.role === 'region' ? 1 : 2);
  // A hole in a no-fly zone opens airspace, so only a zone that was picked on purpose takes one.
  const [area] = features
    .filter((feature): feature is Area => isArea(feature) && rank(feature) < 2)
    .filter((feature) => hole.some((corner) => contains(feature, toWorld(corner))))
    .sort((a, b) => rank(a) - rank(b) || sizeOf(a) - sizeOf(b));
  if (!area) return 'Draw the hole inside a region, or select the zone to cut it from first.';
  const crosses = (ring: LonLat[]) => hole.some((corner, at) => crossesRing(hole.at(at - 1)!, corner, ring));
  const [outline, ...holes] = area.rings;
  if (crosses(outline)) return `The hole must lie wholly inside ${titleOf(area)}.`;
  if (holes.some((other) => crosses(other) || inRing(hole, toWorld(other[0])))) {
    return 'The hole overlaps another hole.';
  }
  return { ...area, rings: [...area.rings, hole] };
}

export function isArea(feature: Feature): feature is Area {
  return 'rings' in feature && feature.role !== 'airspace';
}

export function titleOf(feature: Feature): string {
  return feature.name.trim() || roleNames[feature.role];
}

/** Hands out names that no feature has yet. */
function namer(features: Feature[]) {
  const taken = new Set(features.map(({ name }) => name));
  return (role: Role) => {
    let number = 1;
    while (taken.has(defaultName(role, number))) number++;
    taken.add(defaultName(role, number));
    return defaultName(role, number);
  };
}
