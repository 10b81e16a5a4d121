import { anyOf, layOut, numberTypes, valuesAt, type Fields, type FieldType, type Values } from './fields.ts';
import { scanRecords, type Damage, type LogFile } from './log-file.ts';
import { fix3d, type Reading } from './reading.ts';
import type { Recorder } from './recorder.ts';

/** ArduPilot's own log: records of a two-byte mark, a type and fields. FMT records describe the other types. */
const mark = [0xa3, 0x95];
const headerBytes = 3;
const fmt = { type: 0x80, bytes: 89 };
const fmtStart = Buffer.from([...mark, fmt.type]);

const { int8, uint8, int16, uint16, int32, uint32, int64, uint64, float, double } = numberTypes;
const scaled = ({ bytes, read }: Required<FieldType>, divisor: number): FieldType => ({
  bytes,
  read: (buffer, at) => read(buffer, at) / divisor,
});
const fieldTypes: Partial<Record<string, FieldType>> = {
  ...{ b: int8, B: uint8, M: uint8, h: int16, H: uint16, i: int32, I: uint32, q: int64, Q: uint64 },
  ...{ f: float, d: double, L: scaled(int32, 1e7) },
  ...{ c: scaled(int16, 100), C: scaled(uint16, 100), e: scaled(int32, 100), E: scaled(uint32, 100) },
  ...{ g: { bytes: 2 }, n: { bytes: 4 }, N: { bytes: 16 }, Z: { bytes: 64 }, a: { bytes: 64 } },
};

/** By the `Id` of an EV record. */
const events: Partial<Record<number, Reading>> = {
  10: { armed: true },
  11: { armed: false },
  18: { flying: false },
  28: { flying: true },
};

/** The start of GPS time, less the 18 leap seconds that it has gained on UTC. */
const gpsEpochMs = Date.UTC(1980, 0, 6) - 18_000;
const weekMs = 7 * 86_400_000;
/** Ranks are spaced so that a second receiver or camera ranks just after the first. */
const instances = 10;

type Meaning = (value: Values, fields: Fields) => Reading | undefined;

/** What each type of record says, under the field names of every version since 3.2. */
const meanings = new Map<string, Meaning>(
  Object.entries({
    POS: (value) => ({
      position: [value('Lng'), value('Lat')],
      heightM: anyOf(value, 'RelHomeAlt', 'RelAlt'),
      altitudeM: value('Alt'),
    }),
    GPS: (value) =>
      value('Status') >= fix3d
        ? {
            rank: 2 * instances + (value('I') || 0),
            position: [value('Lng'), value('Lat')],
            heightM: anyOf(value, 'RelAlt', 'RAlt'),
            altitudeM: value('Alt'),
            utcMs: gpsEpochMs + weekMs * anyOf(value, 'GWk', 'Week') + anyOf(value, 'GMS', 'TimeMS'),
          }
        : undefined,
    CTUN: (value) => ({ rank: 1, heightM: value('Alt') }),
    BARO: (value) => ({ rank: instances + (value('I') || 0), altitudeM: value('Alt') }),
    EV: (value) => events[value('Id')],
    ARM: (value) => ({ armed: value('ArmState') > 0 }),
    STAT: (value) => (value('isFlying') >= 0 ? { flying: value('isFlying') > 0 } : undefined),
    BAT: battery(0),
    BAT2: battery(1),
    CURR: battery(0),
    CUR2: battery(1),
    // With a feedback pin TRIG is the order and CAM the exposure. Without one there is only CAM.
    CAM: photo(0),
    TRIG: photo(instances),
  } satisfies Record<string, Meaning>),
);

function battery(id: number): Meaning {
  return (value, fields) => {
    // Before 3.4 these were whole hundredths, in a type that does not say so.
    const figure = (name: string) => value(name) / (fields.get(name)?.type === int16 ? 100 : 1);
    const watts = figure('Volt') * figure('Curr');
    return { battery: { id: anyOf(value, 'Inst', 'Instance') || id, watts, left: value('RemPct') / 100 } };
  };
}

function photo(rank: number): Meaning {
  return (value) => ({
    rank: rank + (value('I') || 0),
    photo: { position: [value('Lng'), value('Lat')], yawDeg: anyOf(value, 'Y', 'Yaw') },
  });
}

interface RecordType {
  bytes: number;
  fields: Fields;
  meaning?: Meaning;
}

export function isDataFlash(head: Buffer): boolean {
  const at = head.indexOf(fmtStart);
  return at >= 0 && at + fmt.bytes <= head.length && describedAt(head, at) !== null;
}

export function readDataFlash(file: LogFile, recorder: Recorder): Promise<Damage> {
  const types: (RecordType | undefined)[] = [];
  let timeS = NaN;
  return scanRecords(file, { longestBytes: 255 + mark.length }, (bytes, at) => {
    if (bytes[at] !== mark[0] || bytes[at + 1] !== mark[1]) return 0;
    const type = types[bytes[at + 2]];
    const length = bytes[at + 2] === fmt.type ? fmt.bytes : (type?.bytes ?? 0);
    // A record has no checksum. It is taken as whole if the next one starts where it ends.
    const end = at + length;
    if (length === 0 || end > bytes.length || (bytes[end] ?? mark[0]) !== mark[0]) return 0;
    if (bytes[at + 2] === fmt.type) {
      types[bytes[at + 3]] = describedAt(bytes, at) ?? types[bytes[at + 3]];
    } else if (type?.meaning) {
      const value = valuesAt(type.fields, bytes, at + headerBytes);
      // Before 3.3 some records have no time, and that of a GPS record is `T`.
      const ownS = type.fields.has('TimeUS') ? value('TimeUS') / 1e6 : anyOf(value, 'T', 'TimeMS') / 1e3;
      if (!Number.isNaN(ownS)) timeS = ownS;
      const reading = type.meaning(value, type.fields);
      if (reading) recorder.add(timeS, reading);
    }
    return length;
  });
}

/** The type that the FMT record at `at` describes, or null if it is garbled. */
function describedAt(bytes: Buffer, at: number): RecordType | null {
  const text = (from: number, to: number) => bytes.toString('latin1', at + from, at + to).split('\0')[0];
  const [length, name, codes, labels] = [bytes[at + 4], text(5, 9), text(9, 25), text(25, 89).split(',')];
  if (!/^\w+$/.test(name) || !/^[a-z]+$/i.test(codes) || length <= headerBytes) return null;
  const laid = layOut([...codes].map((code, i) => [labels[i], fieldTypes[code] ?? { bytes: NaN }]));
  const understood = laid.bytes + headerBytes === length;
  return { bytes: length, fields: laid.fields, meaning: understood ? meanings.get(name) : undefined };
}
