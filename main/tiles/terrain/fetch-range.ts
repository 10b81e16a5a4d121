import { Refusal } from '../../../shared/problem.ts';
import type { ByteRange } from '../../formats/terrain/raster.ts';
import { userAgent } from '../online/network.ts';

/** Part of a file on a server, or all of it where the server ignores ranges. */
export interface Piece {
  offset: number;
  bytes: Buffer;
  /** Of the whole file. */
  sizeBytes: number;
  etag: string | null;
}

export interface Transfer {
  signal: AbortSignal;
  /** So many more bytes will come than were thought. */
  expect(bytes: number): void;
  receive(bytes: number): void;
}

/** A slow link is no fault, but one that is silent for this long is. */
const silenceMs = 30_000;
/** A tile with its overviews is 70 MB even if it is not compressed. */
const largestFileBytes = 100e6;

/** Null where the server has no such file. What comes is all that was asked for, up to the file's end. */
export async function fetchRange(url: URL, range: ByteRange, transfer: Transfer): Promise<Piece | null> {
  const request = new AbortController();
  const abort = () => request.abort();
  const silence = setTimeout(abort, silenceMs);
  transfer.signal.addEventListener('abort', abort);
  let hasAnswered = false;
  try {
    transfer.signal.throwIfAborted();
    const headers = {
      'User-Agent': userAgent,
      'Accept-Encoding': 'identity',
      Range: `bytes=${range.offset}-${range.offset + range.length - 1}`,
    };
    const response = await fetch(url, { headers, signal: request.signal });
    hasAnswered = true;
    if (response.status === 404) return null;
    const { offset, length, sizeBytes } = announced(response, url, range);
    transfer.expect((length ?? range.length) - range.length);
    const chunks: Uint8Array[] = [];
    let receivedBytes = 0;
    for await (const chunk of response.body ?? []) {
      silence.refresh();
      chunks.push(chunk);
      transfer.receive(chunk.length);
      receivedBytes += chunk.length;
      if (receivedBytes > largestFileBytes) throw serverFault(url, 'sends far more than a tile of terrain.');
    }
    if (length !== null && receivedBytes !== length) throw brokeOff(url);
    const etag = response.headers.get('etag');
    return { offset, bytes: Buffer.concat(chunks), sizeBytes: sizeBytes ?? receivedBytes, etag };
  } catch (error) {
    transfer.signal.throwIfAborted();
    if (error instanceof Refusal) throw error;
    if (hasAnswered) throw brokeOff(url);
    throw new Refusal('system', { code: 'no-network', message: `${url.host} cannot be reached.` });
  } finally {
    clearTimeout(silence);
    transfer.signal.removeEventListener('abort', abort);
    // Lets go of a body that was not read.
    abort();
  }
}

/** Which bytes an answer says that it holds. A whole file need not say how many. */
function announced({ status, headers }: Response, url: URL, asked: ByteRange) {
  if (status === 200) {
    const length = Number(headers.get('content-length')) || null;
    return { offset: 0, length, sizeBytes: length };
  }
  if (status !== 206) throw serverFault(url, `answers with an error (HTTP ${status}). Try again later.`);
  const stated = /^bytes (\d+)-(\d+)\/(\d+)$/.exec(headers.get('content-range') ?? '') ?? [];
  const [, first, last, sizeBytes] = stated.map(Number);
  if (!(first <= asked.offset && last + 1 >= Math.min(sizeBytes, asked.offset + asked.length))) {
    throw serverFault(url, 'sends another part of the file than was asked for.');
  }
  return { offset: first, length: last + 1 - first, sizeBytes };
}

function brokeOff(url: URL): Refusal {
  return serverFault(url, 'broke off before all had arrived. Try again.');
}

export function serverFault({ host }: URL, cause: string): Refusal {
  return new Refusal('system', { code: 'terrain-server', message: `${host} ${cause}` });
}
