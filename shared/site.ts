import { z } from 'zod';
import { ownSettings } from './setting-groups/own.ts';
import { zoneSchema, type Zone } from './zone.ts';

export { heightSchema, overlapSchema } from './setting-groups/own.ts';

/** WGS 84 degrees, longitude first. */
export const lonLatSchema = z.tuple([z.number().min(-180).max(180), z.number().min(-90).max(90)]);
export type LonLat = z.infer<typeof lonLatSchema>;

/** The outer ring, then the holes. Rings are open (no repeated closing point) and may wind either way. */
export const ringsSchema = z.array(z.array(lonLatSchema).min(3)).min(1);
export type Rings = z.infer<typeof ringsSchema>;

const common = { id: z.string().min(1), name: z.string(), enabled: z.boolean() };

export const featureSchema = z.discriminatedUnion('role', [
  /** Ground to photograph. Its holes need no photos but may be overflown. */
  z.strictObject({ role: z.literal('region'), ...common, rings: ringsSchema, ...ownSettings }),
  /** Ground to photograph, half of `widthM` to each side of a line. */
  z.strictObject({
    role: z.literal('corridor'),
    ...common,
    line: z.array(lonLatSchema).min(2),
    widthM: z.number().positive().max(10_000),
    ...ownSettings,
  }),
  /** With a `zone` it is published airspace, which each plan judges anew by its own heights. */
  z.strictObject({ role: z.literal('no-fly'), ...common, rings: ringsSchema, zone: zoneSchema.optional() }),
  /** Published airspace that does not bar the way. A plan that would reach a forbidding one makes it `no-fly`. */
  z.strictObject({ role: z.literal('airspace'), ...common, rings: ringsSchema, zone: zoneSchema }),
  /** No leg leaves the union of the fences. */
  z.strictObject({ role: z.literal('fence'), ...common, rings: ringsSchema }),
  /** Ground already photographed, which is left out of the target. */
  z.strictObject({ role: z.literal('done'), ...common, rings: ringsSchema }),
  z.strictObject({ role: z.literal('home'), ...common, position: lonLatSchema }),
]);
export type Feature = z.infer<typeof featureSchema>;
export type Role = Feature['role'];
export type FeatureOf<R extends Role> = Extract<Feature, { role: R }>;

/** The home that the planner suggests for a site with none. Nobody chose that spot. */
export const placedHomeId = 'placed-home';

export const roleNames: Record<Role, string> = {
  home: 'Home',
  region: 'Region',
  corridor: 'Corridor',
  'no-fly': 'No-fly zone',
  airspace: 'Airspace zone',
  fence: 'Fence',
  done: 'Flown ground',
};

/** What the `number`th feature of a role is called until the pilot names it. */
export function defaultName(role: Role, number: number): string {
  return role === 'home' && number === 1 ? roleNames.home : `${roleNames[role]} ${number}`;
}

export const siteSchema = z.strictObject({ features: z.array(featureSchema) });
export type Site = z.infer<typeof siteSchema>;

/** The features of the given roles that are switched on. */
export function active<R extends Role>(site: Site, ...roles: R[]): FeatureOf<R>[] {
  return site.features.filter((f): f is FeatureOf<R> => f.enabled && (roles as Role[]).includes(f.role));
}

export type ZoneFeature = FeatureOf<'no-fly' | 'airspace'> & { zone: Zone };

/** Whether it is published airspace, as against what the pilot drew. */
export function isZone(feature: Feature): feature is ZoneFeature {
  return 'zone' in feature && feature.zone !== undefined;
}

/** Every vertex of a feature. */
export function verticesOf(feature: Feature): LonLat[] {
  if (feature.role === 'home') return [feature.position];
  return feature.role === 'corridor' ? feature.line : feature.rings.flat();
}
