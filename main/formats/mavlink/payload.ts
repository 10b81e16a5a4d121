import { messages, type Fields, type FieldType, type MessageName, type NumberType } from './messages.ts';

/** The longest that a frame's one byte of length can state. */
const maxPayloadBytes = 255;

const numbers: Record<
  NumberType,
  {
    bytes: number;
    read(from: Buffer, at: number): number;
    write(to: Buffer, at: number, value: number): void;
  }
> = {
  u8: { bytes: 1, read: (b, at) => b.readUInt8(at), write: (b, at, n) => b.writeUInt8(n, at) },
  i8: { bytes: 1, read: (b, at) => b.readInt8(at), write: (b, at, n) => b.writeInt8(n, at) },
  u16: { bytes: 2, read: (b, at) => b.readUInt16LE(at), write: (b, at, n) => b.writeUInt16LE(n, at) },
  i16: { bytes: 2, read: (b, at) => b.readInt16LE(at), write: (b, at, n) => b.writeInt16LE(n, at) },
  u32: { bytes: 4, read: (b, at) => b.readUInt32LE(at), write: (b, at, n) => b.writeUInt32LE(n, at) },
  i32: { bytes: 4, read: (b, at) => b.readInt32LE(at), write: (b, at, n) => b.writeInt32LE(n, at) },
  f32: { bytes: 4, read: (b, at) => b.readFloatLE(at), write: (b, at, n) => b.writeFloatLE(n, at) },
  // Exact up to 2^53, which in microseconds is beyond the year 2200.
  u64: {
    bytes: 8,
    read: (b, at) => Number(b.readBigUInt64LE(at)),
    write: (b, at, n) => b.writeBigUInt64LE(BigInt(n), at),
  },
};

/** Fields that the sender left off the end are 0, and those of a newer MAVLink are ignored. */
export function readPayload<Name extends MessageName>(name: Name, sent: Uint8Array): Fields<Name> {
  const payload = Buffer.allocUnsafe(maxPayloadBytes).fill(0);
  payload.set(sent);
  const fields: Record<string, unknown> = {};
  for (const { key, type, at, count } of placesIn(name)) {
    if (type === 'char') fields[key] = payload.toString('latin1', at, at + count).split('\0')[0];
    else if (count === 1) fields[key] = numbers[type].read(payload, at);
    else {
      const { bytes, read } = numbers[type];
      fields[key] = Array.from({ length: count }, (_, i) => read(payload, at + i * bytes));
    }
  }
  return fields as Fields<Name>;
}

/** Fields that are not given are 0. As MAVLink 2 asks, zeros at the end are left off, but for the first byte. */
export function writePayload<Name extends MessageName>(name: Name, fields: Partial<Fields<Name>>): Buffer {
  const payload = Buffer.allocUnsafe(maxPayloadBytes).fill(0);
  for (const { key, type, at, count } of placesIn(name)) {
    const value = (fields as Record<string, string | number | number[] | undefined>)[key];
    if (value === undefined) continue;
    if (type === 'char') payload.write(value as string, at, count, 'latin1');
    else {
      const { bytes, write } = numbers[type];
      [value as number | number[]].flat().forEach((each, i) => write(payload, at + i * bytes, each));
    }
  }
  let length = maxPayloadBytes;
  while (length > 1 && payload[length - 1] === 0) length--;
  return payload.subarray(0, length);
}

const places = new Map(Object.entries(messages).map(([name, { layout }]) => [name, placesOf(layout)]));

function placesIn(name: MessageName) {
  return places.get(name) ?? [];
}

function placesOf(layout: Record<string, FieldType>) {
  let end = 0;
  return Object.entries(layout).map(([key, field]) => {
    const [type, count] = typeof field === 'string' ? [field, 1] : field;
    const at = end;
    end += count * (type === 'char' ? 1 : numbers[type].bytes);
    return { key, type, at, count };
  });
}
