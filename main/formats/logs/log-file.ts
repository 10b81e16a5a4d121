import type { Problem } from '../../../shared/problem.ts';

/** A log that is read once, from its start, a piece at a time. */
export interface LogFile {
  /** Enough of its start to tell its format. */
  head: Buffer;
  /** A piece is good only until the next is asked for. */
  pieces(): AsyncIterable<Buffer>;
}

/** What a reader had to leave out. */
export interface Damage {
  /** The stretches that could not be read. */
  places: number;
  /** Whether the file stops in the middle of a record. */
  cut: boolean;
  warnings?: Problem[];
}

/**
 * Reads the record at `at` and gives its length, or 0 if none starts there. `lost` says that the bytes before it
 * were no record.
 */
export type RecordReader = (bytes: Buffer, at: number, lost: boolean) => number;

/**
 * Walks a binary log, and finds its footing again after damage. A reader always has `longestBytes` ahead of it,
 * but at the end of the file.
 */
export async function scanRecords(
  file: LogFile,
  { startAt = 0, longestBytes }: { startAt?: number; longestBytes: number },
  read: RecordReader,
): Promise<Damage> {
  let bytes = Buffer.alloc(0);
  let at = startAt;
  let lost = false;
  let places = 0;
  function scanTo(end: number): void {
    while (at < end) {
      const length = read(bytes, at, lost);
      if (lost && length > 0) places++;
      lost = length === 0;
      at += length || 1;
    }
  }
  for await (const piece of file.pieces()) {
    const done = Math.min(at, bytes.length);
    bytes = Buffer.concat([bytes.subarray(done), piece]);
    at -= done;
    scanTo(bytes.length - longestBytes);
  }
  scanTo(bytes.length);
  return { places, cut: lost };
}
