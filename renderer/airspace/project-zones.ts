import { isZone, type Feature, type ZoneFeature } from '../../shared/site.ts';
import { limitsText, standingOf, type Standing } from '../../shared/zone.ts';

/** Zones that read the same, such as the cells of a facility map or the parts of one outline. */
export interface ZoneRow {
  key: string;
  /** As the plan judged it, where there is one. */
  feature: ZoneFeature;
  standing: Standing;
  ids: string[];
}

const order: Standing[] = ['no-fly', 'warns', 'cleared', 'listed'];

/** The parts of a zone have its id, a slash and a number. */
export function wholeId(id: string): string {
  return id.split('/')[0];
}

/**
 * A project's features with the zones that the layers now have near it. Zones of a layer that this computer never
 * had stay, since they came with the project. The same list comes back if no zone differs, whatever their dates.
 */
export function withLayerZones(
  features: Feature[],
  { zones, speaksFor }: { zones: Feature[]; speaksFor: string[] },
  takeDates = false,
): Feature[] {
  const isReplaced = (feature: Feature): feature is ZoneFeature =>
    isZone(feature) && speaksFor.some((name) => name === feature.zone.layer);
  const old = features.filter(isReplaced);
  const cleared = new Set(old.filter(({ zone }) => zone.cleared).map(({ id }) => wholeId(id)));
  const fresh = zones
    .filter(isZone)
    .map((feature) => (cleared.has(wholeId(feature.id)) ? withCleared(feature, true) : feature));
  const print = (list: ZoneFeature[]) =>
    list
      .map(({ id, rings, zone }) => JSON.stringify([id, rings, takeDates && zone.issued]))
      .sort()
      .join();
  return print(old) === print(fresh)
    ? features
    : [...features.filter((feature) => !isReplaced(feature)), ...fresh];
}

export function withCleared(feature: ZoneFeature, on: boolean): ZoneFeature {
  const { cleared, ...zone } = feature.zone;
  return on
    ? { ...feature, zone: { ...zone, cleared: true } }
    : { ...feature, role: zone.rule === 'forbids' ? 'no-fly' : feature.role, zone };
}

/** Gives each zone the role that a plan gave it by the flight's own heights. */
export function asJudged(zones: ZoneFeature[], planned: Feature[]): ZoneFeature[] {
  const judged = new Map(planned.filter(isZone).map((feature) => [wholeId(feature.id), feature]));
  return zones.map((feature) => {
    const { role, zone } = judged.get(wholeId(feature.id)) ?? feature;
    // Without a plan's word, a forbidding zone that does not bar an ordinary flight is far above it.
    const outOfReach = zone.outOfReach ?? (role === 'airspace' && zone.rule === 'forbids' && !zone.cleared);
    return {
      ...feature,
      role: feature.zone.cleared ? 'airspace' : role,
      zone: { ...feature.zone, outOfReach },
    };
  });
}

export function rowsOf(zones: ZoneFeature[]): ZoneRow[] {
  const rows = new Map<string, ZoneRow>();
  for (const feature of zones) {
    const { name, zone } = feature;
    const key = JSON.stringify([name, zone.kind, limitsText(zone), zone.times, zone.layer]);
    const row = rows.get(key) ?? { key, feature, standing: standingOf(feature), ids: [] };
    const graver = order.indexOf(standingOf(feature)) < order.indexOf(row.standing);
    rows.set(key, {
      ...row,
      ...(graver && { feature, standing: standingOf(feature) }),
      ids: [...row.ids, feature.id],
    });
  }
  // By what they are and not by the pilot's marks, so that ticking one does not move it.
  const rank = ({ feature, standing }: ZoneRow) =>
    standing === 'listed' ? 2 : feature.zone.rule === 'forbids' ? 0 : 1;
  return [...rows.values()].sort((a, b) => rank(a) - rank(b));
}
