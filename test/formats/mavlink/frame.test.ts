import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { frameStream } from '../../../main/formats/mavlink/frame-stream.ts';
import { readFrame, writeFrame } from '../../../main/formats/mavlink/frame.ts';
import { recorded } from '../../link/support/recordings.ts';
import { hasSharedData } from '../../support/shared-data.ts';

const sender = { system: 1, component: 1 };
const request = (seq) => writeFrame(sender, seq, 'MISSION_REQUEST', { seq, target_system: 255 });
const seqs = (frames) => frames.map(({ message }) => message.fields.seq);

describe.skipIf(!hasSharedData)('the frames that ArduCopter and pymavlink exchanged', () => {
  it('are read as pymavlink read them, and written again byte for byte', () => {
    const lines = recorded();
    expect(lines).toHaveLength(392);
    for (const { bytes, msg, fields, sys, comp } of lines) {
      const frame = readFrame(bytes, 0);
      expect(frame).toMatchObject({ system: sys, component: comp, sizeBytes: bytes.length });
      expect(frame.message.name).toBe(msg);
      for (const [key, value] of Object.entries(fields)) {
        const sent = typeof value === 'number' && !Number.isInteger(value) ? Math.fround(value) : value;
        expect(frame.message.fields[key], `${msg}.${key}`).toEqual(sent ?? NaN);
      }
      expect(Buffer.from(writeFrame(frame, bytes[4], msg, frame.message.fields))).toEqual(bytes);
    }
  });
});

describe('a frame', () => {
  // Both were written by pymavlink.
  it.each([
    ['MAVLink 1', 'fe09000701000500000002035103032dd0', 1],
    ['signed MAVLink 2', 'fd090100000701000000050000000203510303534e00000000000000e96972f1ed6d', 2],
  ])('is read in %s', (_, hex, version) => {
    expect(readFrame(Buffer.from(hex, 'hex'), 0)).toMatchObject({
      version,
      sizeBytes: hex.length / 2,
      system: 7,
      message: { name: 'HEARTBEAT', fields: { type: 2, autopilot: 3, base_mode: 81, custom_mode: 5 } },
    });
  });

  it('gives no message with any one bit changed', () => {
    for (let bit = 0; bit < request(3).length * 8; bit++) {
      const bytes = request(3);
      bytes[bit >> 3] ^= 1 << (bit & 7);
      expect(readFrame(bytes, 0)?.message ?? null).toBeNull();
    }
  });
});

describe('a stream', () => {
  it('gives every frame once, whatever the noise between them and wherever it is cut', () => {
    const noise = fc.array(fc.oneof(fc.constantFrom(0xfd, 0xfe, 0), fc.nat(255)), { maxLength: 20 });
    fc.assert(
      fc.property(fc.array(noise), fc.integer({ min: 1, max: 60 }), (noises, size) => {
        const bytes = Buffer.from(noises.flatMap((before, i) => [...before, ...request(i)]));
        const read = frameStream();
        const frames = [];
        for (let at = 0; at < bytes.length; at += size) frames.push(...read(bytes.subarray(at, at + size)));
        expect(seqs(frames)).toEqual(noises.map((_, i) => i));
      }),
      { seed: 1 },
    );
  });
});
