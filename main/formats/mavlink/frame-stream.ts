import { readFrame, type Frame } from './frame.ts';
import type { Message } from './messages.ts';

export type KnownFrame = Frame & { message: Message };

/**
 * Finds the known messages in a stream that arrives in pieces, with noise between them. Only a good checksum is
 * trusted to say where a frame ends, so a damaged length neither swallows nor holds up the frames after it.
 */
export function frameStream(): (piece: Uint8Array) => KnownFrame[] {
  let rest: Uint8Array = new Uint8Array();
  return (piece) => {
    const bytes = rest.length > 0 ? Buffer.concat([rest, piece]) : piece;
    const frames: KnownFrame[] = [];
    let unfinishedAt = bytes.length;
    for (let at = 0; at < bytes.length; at++) {
      const frame = readFrame(bytes, at);
      if (frame === 'short') unfinishedAt = Math.min(unfinishedAt, at);
      else if (frame?.message) {
        frames.push(frame as KnownFrame);
        unfinishedAt = bytes.length;
        at += frame.sizeBytes - 1;
      }
    }
    rest = bytes.subarray(unfinishedAt);
    return frames;
  };
}
