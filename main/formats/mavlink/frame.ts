import { messages, type Fields, type Message, type MessageName } from './messages.ts';
import { readPayload, writePayload } from './payload.ts';

export interface Sender {
  system: number;
  component: number;
}

export interface Frame extends Sender {
  version: 1 | 2;
  sizeBytes: number;
  /** Null for a message that is not in `messages`, whose checksum therefore cannot be checked. */
  message: Message | null;
}

const start = { 1: 0xfe, 2: 0xfd };
const headerBytes = { 1: 6, 2: 10 };
const checksumBytes = 2;
const signatureBytes = 13;
const signedFlag = 1;

const names = new Map(Object.entries(messages).map(([name, { id }]) => [id, name as MessageName]));

/**
 * The MAVLink 1 or 2 frame that starts at `at`: null if none does or it is damaged, and `short` if the bytes
 * end before it does. A signature is passed over unchecked.
 */
export function readFrame(bytes: Uint8Array, at: number): Frame | 'short' | null {
  if (at >= bytes.length) return 'short';
  const version = bytes[at] === start[2] ? 2 : bytes[at] === start[1] ? 1 : null;
  if (!version) return null;
  const payloadAt = at + headerBytes[version];
  if (payloadAt > bytes.length) return 'short';
  const flags = version === 2 ? bytes[at + 2] : 0;
  if (flags & ~signedFlag) return null;
  const end = payloadAt + bytes[at + 1];
  const sizeBytes = end - at + checksumBytes + (flags ? signatureBytes : 0);
  if (at + sizeBytes > bytes.length) return 'short';

  const senderAt = at + (version === 2 ? 5 : 3);
  const [system, component] = [bytes[senderAt], bytes[senderAt + 1]];
  const id = version === 2 ? bytes[at + 7] | (bytes[at + 8] << 8) | (bytes[at + 9] << 16) : bytes[at + 5];
  const name = names.get(id);
  if (!name) return { version, sizeBytes, system, component, message: null };
  if (checksum(bytes.subarray(at + 1, end), name) !== (bytes[end] | (bytes[end + 1] << 8))) return null;
  const message = { name, fields: readPayload(name, bytes.subarray(payloadAt, end)) } as Message;
  return { version, sizeBytes, system, component, message };
}

/** An unsigned MAVLink 2 frame. `sequence` counts the sender's frames. */
export function writeFrame<Name extends MessageName>(
  { system, component }: Sender,
  sequence: number,
  name: Name,
  fields: Partial<Fields<Name>>,
): Uint8Array {
  const payload = writePayload(name, fields);
  const { id } = messages[name];
  const end = headerBytes[2] + payload.length;
  const frame = new Uint8Array(end + checksumBytes);
  frame.set([start[2], payload.length, 0, 0, sequence, system, component, id, id >> 8, id >> 16]);
  frame.set(payload, headerBytes[2]);
  const sum = checksum(frame.subarray(1, end), name);
  frame.set([sum, sum >> 8], end);
  return frame;
}

/** CRC-16/MCRF4XX. */
function checksum(bytes: Uint8Array, name: MessageName): number {
  let crc = 0xffff;
  for (let i = 0; i <= bytes.length; i++) {
    let mixed = ((i < bytes.length ? bytes[i] : messages[name].seed) ^ crc) & 0xff;
    mixed = (mixed ^ (mixed << 4)) & 0xff;
    crc = (crc >> 8) ^ (mixed << 8) ^ (mixed << 3) ^ (mixed >> 4);
  }
  return crc;
}
