import { createHash } from 'node:crypto';
import type { MapLayer } from '../../shared/contract/maps.ts';
import { tileSizePx, type TileId } from '../../shared/geo/tile-grid.ts';
import type { Files } from '../store/files.ts';
import type { openFiles } from './files/open-files.ts';
import { onlineSourceOf, type LayerEntry } from './layer-list.ts';
import type { offlineStore } from './online/offline-store.ts';
import { viewTiles } from './online/view-tiles.ts';

/** Describes layers and reads their tiles, whether from a file or from a server. */
export function layerTiles(
  paths: Files,
  files: ReturnType<typeof openFiles>,
  offline: ReturnType<typeof offlineStore>,
  onTrouble: (id: string, problem: string | null) => void,
) {
  const views = new Map<string, ReturnType<typeof viewTiles>>();
  const troubles = new Map<string, string | null>();
  /** Files that open, but fail further in. */
  const damagedRevisions = new Map<string, string>();

  function report(id: string, problem: string | null): void {
    if ((troubles.get(id) ?? null) === problem) return;
    troubles.set(id, problem);
    onTrouble(id, problem);
  }

  function closeView(id: string): void {
    views.get(id)?.close();
    views.delete(id);
    troubles.delete(id);
  }

  return {
    /** A file that cannot be read is still listed, with the reason. */
    async describe(entry: LayerEntry): Promise<MapLayer> {
      const { id, visible, opacity, file, address = null } = entry;
      const common = {
        id,
        visible,
        opacity,
        address,
        problem: troubles.get(id) ?? null,
        warning: null,
        countries: [],
      };
      const online = onlineSourceOf(entry);
      if (online) {
        const { name, summary, url, maxZoom, bounds, attribution, whyNotSave, countries = [] } = online;
        return {
          ...common,
          origin: address ? 'address' : 'provider',
          name,
          summary,
          whyNotSave,
          countries,
          tileSet: { kind: 'raster', minZoom: 0, maxZoom, tileSizePx, bounds, attribution, vectorLayers: [] },
          revision: createHash('sha256').update(`${url} ${maxZoom}`).digest('hex').slice(0, 12),
        };
      }
      const local = {
        ...common,
        origin: 'file',
        name: file?.name ?? id,
        whyNotSave: 'It is a file.',
      } as const;
      try {
        const { tileSet, summary, warning, revision } = await files.get(paths.path(file ?? local));
        if (damagedRevisions.get(id) !== revision) troubles.delete(id);
        return {
          ...local,
          tileSet,
          summary,
          revision,
          warning: warning || null,
          problem: troubles.get(id) ?? null,
        };
      } catch (error) {
        return { ...local, tileSet: null, summary: '', revision: '', problem: (error as Error).message };
      }
    },

    /** Never rejects: a failure is reported once for the layer, not as an error for each tile. */
    async read(entry: LayerEntry, tile: TileId): Promise<Uint8Array | null> {
      // This is what keeps a source that is switched off from being called.
      if (!entry.visible) return null;
      try {
        if (entry.file) {
          const { read, revision } = await files.get(paths.path(entry.file));
          return await read(tile).catch((error) => {
            damagedRevisions.set(entry.id, revision);
            throw error;
          });
        }
        const online = onlineSourceOf(entry);
        if (online && !views.has(entry.id)) {
          views.set(
            entry.id,
            viewTiles(online, offline.withCache, (problem) => report(entry.id, problem)),
          );
        }
        return (await views.get(entry.id)?.read(tile)) ?? null;
      } catch (error) {
        report(entry.id, (error as Error).message);
        return null;
      }
    },

    /** Ends the layer's requests and forgets its trouble. */
    reset: closeView,
    close: () => [...views.keys()].forEach(closeView),
  };
}
