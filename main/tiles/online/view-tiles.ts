import { setMaxListeners } from 'node:events';
import { Refusal } from '../../../shared/problem.ts';
import type { TileId } from '../../../shared/geo/tile-grid.ts';
import { fetchTile, type FetchedTile } from './fetch-tile.ts';
import type { OnlineSource } from './providers.ts';
import type { TileCache } from './tile-cache.ts';

/** After a failure the server is left alone for this long, so stored tiles show without a wait. */
const pauseMs = 10_000;

/** An online layer while it is switched on. `onTrouble` hears of each failure, and null for each success. */
export function viewTiles(
  source: OnlineSource,
  withCache: <T>(use: (cache: TileCache) => T) => T,
  onTrouble: (problem: string | null) => void,
) {
  const switchedOff = new AbortController();
  setMaxListeners(0, switchedOff.signal);
  let pausedUntil = 0;
  let hasHadTile = false;

  async function fetchAndStore(tile: TileId, stored?: FetchedTile): Promise<Uint8Array | null> {
    if (Date.now() < pausedUntil) return null;
    let bytes: Uint8Array | null = null;
    try {
      const fetched = await fetchTile(source, tile, switchedOff.signal, stored);
      if (switchedOff.signal.aborted) return null;
      bytes = fetched.bytes;
      hasHadTile ||= bytes.length > 0;
      withCache((cache) => cache.put(source.id, tile, fetched));
      onTrouble(hasHadTile ? null : 'The server has no tiles for this place and zoom.');
    } catch (error) {
      if (switchedOff.signal.aborted) return null;
      if (error instanceof Refusal && !bytes) pausedUntil = Date.now() + pauseMs;
      const { message } = error as Error;
      onTrouble(bytes ? `Tiles cannot be stored: ${message}` : `${message} Only stored tiles are shown.`);
    }
    return bytes;
  }

  return {
    /** Null where neither the cache nor the server has the tile. */
    async read(tile: TileId): Promise<Uint8Array | null> {
      if (tile.z > source.maxZoom) return null;
      const stored = withCache((cache) => cache.get(source.id, tile));
      const isFresh = stored && Date.now() < stored.freshUntil;
      if (stored?.bytes.length) {
        hasHadTile = true;
        // An old tile is shown at once, since a poor connection in the field can take long to fail.
        if (!isFresh) void fetchAndStore(tile, stored);
        return stored.bytes;
      }
      const bytes = isFresh ? null : await fetchAndStore(tile);
      return bytes?.length ? bytes : null;
    },
    close: () => switchedOff.abort(),
  };
}
