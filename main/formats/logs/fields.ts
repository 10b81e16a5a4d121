/** How a field of a binary record is stored. Text has no `read`. */
export interface FieldType {
  bytes: number;
  read?(buffer: Buffer, at: number): number;
}

export type Fields = Map<string, { offset: number; type: FieldType }>;

/** A record's fields by name. One that this version of the format lacks is NaN. */
export type Values = (name: string) => number;

/** Little-endian. A 64-bit value is a time in microseconds, which a double holds for 285 years. */
export const numberTypes = {
  int8: { bytes: 1, read: (b, at) => b.readInt8(at) },
  uint8: { bytes: 1, read: (b, at) => b.readUInt8(at) },
  int16: { bytes: 2, read: (b, at) => b.readInt16LE(at) },
  uint16: { bytes: 2, read: (b, at) => b.readUInt16LE(at) },
  int32: { bytes: 4, read: (b, at) => b.readInt32LE(at) },
  uint32: { bytes: 4, read: (b, at) => b.readUInt32LE(at) },
  int64: { bytes: 8, read: (b, at) => b.readInt32LE(at + 4) * 2 ** 32 + b.readUInt32LE(at) },
  uint64: { bytes: 8, read: (b, at) => b.readUInt32LE(at + 4) * 2 ** 32 + b.readUInt32LE(at) },
  float: { bytes: 4, read: (b, at) => b.readFloatLE(at) },
  double: { bytes: 8, read: (b, at) => b.readDoubleLE(at) },
} satisfies Record<string, Required<FieldType>>;

/** Fields that follow one another with no padding. */
export function layOut(list: [name: string, type: FieldType][]): { fields: Fields; bytes: number } {
  const fields: Fields = new Map();
  let bytes = 0;
  for (const [name, type] of list) {
    fields.set(name, { offset: bytes, type });
    bytes += type.bytes;
  }
  return { fields, bytes };
}

export function valuesAt(fields: Fields, buffer: Buffer, at: number): Values {
  return (name) => {
    const field = fields.get(name);
    return field?.type.read?.(buffer, at + field.offset) ?? NaN;
  };
}

/** The first of a field's names, through the versions of a format, that the record has. */
export function anyOf(value: Values, ...names: string[]): number {
  return names.map(value).find((found) => !Number.isNaN(found)) ?? NaN;
}
