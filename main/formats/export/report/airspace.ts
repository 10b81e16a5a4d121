import type { Plan } from '../../../../shared/plan.ts';
import { isZone } from '../../../../shared/site.ts';
import { limitsText, standingOf, standingText, type Standing } from '../../../../shared/zone.ts';
import { markup, type Content } from '../markup.ts';
import { table } from './tables.ts';

const gravestFirst: Standing[] = ['no-fly', 'warns', 'cleared', 'listed'];

/** The published airspace of a plan's site, or null without any. */
export function airspaceTable({ site }: Plan): Content {
  const zones = site.features.filter(isZone);
  if (zones.length === 0) return null;
  const rows = gravestFirst
    .flatMap((standing) => zones.filter((feature) => standingOf(feature) === standing))
    .map((feature) => ({
      Zone: markup`${feature.name}${feature.zone.note && markup`<small>${feature.zone.note}</small>`}`,
      Kind: feature.zone.kind,
      Heights: limitsText(feature.zone),
      Times: feature.zone.times ?? 'Always',
      Status: standingText(feature),
    }));
  // Some authorities publish one zone as a grid of like cells.
  const distinct = new Map(rows.map((row) => [JSON.stringify(row), row]));
  const issued = new Set(zones.map(({ zone }) => zone.issued ?? 'an unknown date'));
  return markup`${table([...distinct.values()])}<p class="note">Airspace data issued on ${[...issued].sort().join(', ')}. Every zone is taken as active. Check notices on the day.</p>`;
}
