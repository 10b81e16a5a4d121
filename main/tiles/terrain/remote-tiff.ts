import { isTiff } from '../../formats/terrain/geotiff.ts';
import type { ByteRange, ByteSource } from '../../formats/terrain/raster.ts';
import { fetchRange, serverFault, type Piece, type Transfer } from './fetch-range.ts';

export interface RemoteTiff extends ByteSource {
  /** Those of the ranges that have not arrived yet. */
  lacking(ranges: ByteRange[]): ByteRange[];
  /** Fetches a range that the transfer already expects. */
  load(range: ByteRange): Promise<Piece>;
}

/** Holds all the headers of a Cloud Optimized GeoTIFF, which lie at its start. */
const pageBytes = 2 ** 16;

/** A GeoTIFF on a server, of which each part is fetched once. Null where the server has no such file. */
export async function openRemoteTiff(url: URL, transfer: Transfer): Promise<RemoteTiff | null> {
  transfer.expect(pageBytes);
  const head = await fetchRange(url, { offset: 0, length: pageBytes }, transfer);
  if (!head) {
    transfer.expect(-pageBytes);
    return null;
  }
  if (!isTiff(head.bytes)) {
    throw serverFault(url, 'sends something that is not terrain. A sign-in page may be in the way.');
  }
  const { sizeBytes, etag } = head;
  const pieces = [head];
  const holding = ({ offset, length }: ByteRange) =>
    pieces.find((piece) => piece.offset <= offset && offset + length <= piece.offset + piece.bytes.length);

  async function load(range: ByteRange): Promise<Piece> {
    const piece = await fetchRange(url, range, transfer);
    if (piece?.sizeBytes !== sizeBytes || piece.etag !== etag) {
      throw serverFault(url, 'changed the file while it was being fetched. Try again.');
    }
    pieces.push(piece);
    return piece;
  }

  function loadUnforeseen({ offset, length }: ByteRange): Promise<Piece> {
    const page = { offset, length: Math.max(length, pageBytes) };
    transfer.expect(page.length);
    return load(page);
  }

  return {
    sizeBytes,
    load,
    lacking: (ranges) => ranges.filter((range) => !holding(range)),
    async read(offset, length) {
      if (offset >= sizeBytes || length > sizeBytes + pageBytes) throw new RangeError('Past the end');
      const range = { offset, length: Math.min(length, sizeBytes - offset) };
      const piece = holding(range) ?? (await loadUnforeseen(range));
      const bytes = new Uint8Array(length);
      bytes.set(piece.bytes.subarray(offset - piece.offset).subarray(0, length));
      return bytes.buffer;
    },
  };
}
