import { Refusal } from '../../../shared/problem.ts';
import type { TileId } from '../../../shared/geo/tile-grid.ts';
import { imageIn } from '../tile-source.ts';
import { tileUrl } from './address.ts';
import { userAgent } from './network.ts';
import { templateOf, type OnlineSource } from './providers.ts';

export interface FetchedTile {
  /** Empty where the server has no tile. */
  bytes: Uint8Array;
  /** Unix milliseconds. After this the tile is still shown, but asked for again. */
  freshUntil: number;
  /** With these the server can answer that the tile is unchanged, and not send it again. */
  etag: string | null;
  lastModified: string | null;
}

const dayMs = 86_400_000;
/** The least that OpenStreetMap's policy asks for, and kind to any other server. */
const leastFreshMs = 7 * dayMs;
/** A missing tile may be a server's bad moment. */
const missingFreshMs = 600_000;
const timeoutMs = 15_000;
/** A 512-pixel photograph as PNG is under one megabyte. */
const maxTileBytes = 8 * 2 ** 20;

/** A server that blocks us and names no time is left alone for this long. */
const blockedMs = 600_000;

/** By host. Switching a layer off and on again must not get round it. */
const quietUntil = new Map<string, number>();

/**
 * The only request for a map. `stored` is an old copy of the tile. Rejects with a `Refusal` whose code is
 * `no-network`, `tile-server` or `downloads-off`.
 */
export async function fetchTile(
  source: OnlineSource,
  tile: TileId,
  signal: AbortSignal,
  stored?: FetchedTile,
): Promise<FetchedTile> {
  const url = new URL(tileUrl(templateOf(source), tile));
  if (Date.now() < (quietUntil.get(url.host) ?? 0)) throw askedToWait(url.host);
  const request = new AbortController();
  const abort = () => request.abort();
  const timer = setTimeout(abort, timeoutMs);
  signal.addEventListener('abort', abort);
  try {
    signal.throwIfAborted();
    const headers = {
      'User-Agent': userAgent,
      ...(stored?.etag && { 'If-None-Match': stored.etag }),
      ...(stored?.lastModified && { 'If-Modified-Since': stored.lastModified }),
    };
    // In its default mode `fetch` adds no-cache headers to a conditional request, which OpenStreetMap forbids.
    const options = { headers, signal: request.signal, cache: 'force-cache' };
    return await readTile(await fetch(url, options as RequestInit), url.host, stored);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal('system', { code: 'no-network', message: `${url.host} cannot be reached.` });
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', abort);
  }
}

/** Messages name the host alone, since the rest of an address may hold the user's key. */
async function readTile(response: Response, host: string, stored?: FetchedTile): Promise<FetchedTile> {
  const refuse = (cause: string) =>
    new Refusal('system', { code: 'tile-server', message: `${host} ${cause}` });
  const { status, headers } = response;
  // OpenStreetMap sends its "access blocked" picture as a success, and only this header tells it from a tile.
  const isBlocked = headers.has('x-blocked');
  if (!response.ok || isBlocked) await response.body?.cancel();
  const waitMs = (status >= 400 || isBlocked) && retryAfterMs(headers);
  if (waitMs || isBlocked) quietUntil.set(host, Date.now() + (waitMs || blockedMs));
  if (isBlocked) throw refuse('has blocked these requests under its usage policy.');
  if (waitMs) throw askedToWait(host);
  const maxAgeS = Number(/max-age=(\d{1,9})/.exec(headers.get('cache-control') ?? '')?.[1] ?? 0);
  const freshUntil = Date.now() + Math.max(leastFreshMs, maxAgeS * 1000);
  if (status === 304 && stored) return { ...stored, freshUntil };
  if (status === 401 || status === 403) throw refuse(`refuses access (HTTP ${status}).`);
  if (status === 429) throw refuse('asks for fewer requests (HTTP 429). Try again later.');
  if (!response.ok && status !== 404) throw refuse(`answers with an error (HTTP ${status}).`);

  const chunks: Uint8Array[] = [];
  let sizeBytes = 0;
  for await (const chunk of (response.ok && response.body) || []) {
    sizeBytes += chunk.length;
    if (sizeBytes > maxTileBytes) throw refuse('sends something far larger than a map tile.');
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  if (bytes.length === 0)
    return { bytes, freshUntil: Date.now() + missingFreshMs, etag: null, lastModified: null };
  // A hotel's sign-in page must never be stored as a tile.
  if (!imageIn(bytes))
    throw refuse('sends something that is not a map image. A sign-in page may be in the way.');
  return { bytes, freshUntil, etag: headers.get('etag'), lastModified: headers.get('last-modified') };
}

/** The header holds seconds or a date. Over a day is taken for a slip. */
function retryAfterMs(headers: Headers): number {
  const text = headers.get('retry-after') ?? '';
  const waitMs = /^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now();
  return waitMs > 0 ? Math.min(waitMs, dayMs) : 0;
}

function askedToWait(host: string): Refusal {
  const time = new Date(quietUntil.get(host) ?? 0).toLocaleTimeString();
  return new Refusal('system', {
    code: 'tile-server',
    message: `${host} has asked for no more requests until ${time}.`,
  });
}
