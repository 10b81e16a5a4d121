import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import type { AirspaceLayer } from '../../shared/contract/airspace.ts';
import { boundsOf, boundsOverlap, type Bounds } from '../../shared/geo/tile-grid.ts';
import { featureSchema, isZone, type FeatureOf, type ZoneFeature } from '../../shared/site.ts';
import type { Zone } from '../../shared/zone.ts';
import { systemRefusal } from '../faults/system-refusal.ts';
import { clipZone } from '../planning/zones/near.ts';
import { atomicWrite } from './atomic-write.ts';

const storedSchema = z.object({ name: z.string(), added: z.string(), zones: z.array(featureSchema) });

interface Layer {
  about: AirspaceLayer;
  zones: { feature: ZoneFeature; bounds: Bounds }[];
}

const drawnZone: Zone = { rule: 'forbids', kind: 'No-fly zone', floor: null, ceiling: null };

/** The layers in `folder`, a JSON file each. A removed one stays as an empty file, so that projects drop its zones. */
export function airspaceLayers(folder: string) {
  let loading: Promise<Map<string, Layer>> | undefined;
  const loaded = () =>
    (loading ??= load(folder).catch((error: unknown) => {
      loading = undefined;
      throw systemRefusal(error, folder) ?? error;
    }));

  return {
    list: async (): Promise<AirspaceLayer[]> =>
      [...(await loaded()).values()]
        .map(({ about }) => about)
        .filter(({ zones, damaged }) => zones > 0 || damaged),

    async put(name: string, features: FeatureOf<'no-fly' | 'airspace'>[]): Promise<void> {
      const layers = await loaded();
      const zones = features.map((feature): ZoneFeature => {
        const { issued, cleared, ...zone } = feature.zone ?? drawnZone;
        // By its content, so that a pilot's mark outlives a new issue of the file but not a change to the zone.
        const id = `zone-${hashOf(JSON.stringify([name, feature.name, zone, feature.rings]))}`;
        return { ...feature, id, zone: { ...zone, ...(issued && { issued }), layer: name } };
      });
      const stored = {
        name,
        added: new Date().toISOString().slice(0, 10),
        zones: [...new Map(zones.map((one) => [one.id, one])).values()],
      };
      const file = [...layers].find(([, { about }]) => about.name === name)?.[0] ?? `${hashOf(name)}.json`;
      await mkdir(folder, { recursive: true });
      await atomicWrite(join(folder, file), JSON.stringify(stored));
      layers.set(file, layerOf(stored));
    },

    async within(bounds: Bounds) {
      const layers = [...(await loaded()).values()].filter(({ about }) => !about.damaged);
      const near = layers.flatMap(({ zones }) => zones.filter((zone) => boundsOverlap(zone.bounds, bounds)));
      return {
        zones: near.flatMap((zone) =>
          isWithin(zone.bounds, bounds) ? zone.feature : clipZone(zone.feature, bounds),
        ),
        speaksFor: layers.map(({ about }) => about.name),
      };
    },
  };
}

async function load(folder: string): Promise<Map<string, Layer>> {
  const names = await readdir(folder).catch((error: NodeJS.ErrnoException) =>
    error.code === 'ENOENT' ? [] : Promise.reject(error),
  );
  const layers = new Map<string, Layer>();
  for (const file of names.filter((name) => name.endsWith('.json')).sort()) {
    const text = await readFile(join(folder, file), 'utf8');
    try {
      layers.set(file, layerOf(storedSchema.parse(JSON.parse(text))));
    } catch {
      layers.set(file, { about: { name: file, zones: 0, added: '', damaged: true }, zones: [] });
    }
  }
  return layers;
}

function layerOf({ name, added, zones: features }: z.infer<typeof storedSchema>): Layer {
  const zones = features.filter(isZone).map((feature) => ({ feature, bounds: boundsOf(feature.rings[0]) }));
  const issued = zones
    .flatMap(({ feature }) => feature.zone.issued ?? [])
    .sort()
    .at(-1);
  return { about: { name, zones: zones.length, added, ...(issued && { issued }) }, zones };
}

function isWithin(inner: Bounds, outer: Bounds): boolean {
  return inner.every((edge, i) => (i < 2 ? edge >= outer[i] : edge <= outer[i]));
}

function hashOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}
