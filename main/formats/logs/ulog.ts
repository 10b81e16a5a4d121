import { Refusal } from '../../../shared/problem.ts';
import type { LonLat } from '../../../shared/site.ts';
import { anyOf, layOut, numberTypes, valuesAt, type Fields, type FieldType, type Values } from './fields.ts';
import { scanRecords, type Damage, type LogFile } from './log-file.ts';
import { fix3d, type Reading } from './reading.ts';
import type { Recorder } from './recorder.ts';

/** PX4's log: a header, then messages of a two-byte size, a letter and a body. */
const magic = Buffer.from('ULog\x01\x12\x35', 'latin1');
const fileHeaderBytes = 16;
const headerBytes = 3;
/** Real formats nest two deep. One that holds itself would never end. */
const deepestNesting = 8;
const armedState = 2;

const basicTypes = new Map<string, FieldType>([
  ...Object.entries(numberTypes).map(([name, type]): [string, FieldType] => [
    name.replace(/\d$/, '$&_t'),
    type,
  ]),
  ['bool', numberTypes.uint8],
  ['char', { bytes: 1 }],
]);

type Meaning = (value: Values, instance: number) => Reading | undefined;

interface Topic {
  fields: Fields;
  /** Padding at the end of a message is not always written. */
  bytes: { least: number; most: number };
  instance: number;
  meaning?: Meaning;
}

/** What each topic says, under the field names of every version since 1.8. */
function topicMeanings(): Map<string, Meaning> {
  let homeM = NaN;
  const gps =
    (rank: number): Meaning =>
    (value, instance) =>
      value('fix_type') >= fix3d
        ? {
            rank: rank + instance,
            position: Number.isNaN(value('lat'))
              ? [value('longitude_deg'), value('latitude_deg')]
              : [value('lon') / 1e7, value('lat') / 1e7],
            altitudeM: value('alt') / 1000 || value('altitude_msl_m'),
            utcMs: value('time_utc_usec') / 1000,
          }
        : undefined;
  const place = (value: Values): LonLat => [value('lon'), value('lat')];
  return new Map(
    Object.entries({
      home_position: (value) => void (homeM = value('valid_alt') === 0 ? NaN : value('alt')),
      vehicle_global_position: (value) => ({
        position: value('lat_lon_valid') === 0 ? undefined : place(value),
        ...(value('alt_valid') !== 0 && { heightM: value('alt') - homeM, altitudeM: value('alt') }),
      }),
      vehicle_local_position: (value) =>
        value('z_valid') === 0 ? undefined : { rank: 1, altitudeM: -value('z') },
      vehicle_gps_position: gps(2),
      sensor_gps: gps(10),
      vehicle_status: (value) => ({ armed: value('arming_state') === armedState }),
      vehicle_land_detected: (value) => ({ flying: value('landed') === 0 }),
      battery_status: (value, id) => {
        const watts = anyOf(value, 'voltage_v', 'voltage_filtered_v') * value('current_a');
        return value('connected') === 0 ? undefined : { battery: { id, watts, left: value('remaining') } };
      },
      // A result of -1 is a camera that gives no feedback; 0 is a photo that failed.
      camera_capture: (value, rank) => ({
        rank,
        photo: { position: place(value), failed: value('result') === 0 },
      }),
      // With a feedback pin each photo is here twice: as the order, and as the exposure.
      camera_trigger: (value) => ({ rank: value('feedback') === 1 ? 10 : 11, photo: {} }),
    } satisfies Record<string, Meaning>),
  );
}

export function isULog(head: Buffer): boolean {
  return head.length >= fileHeaderBytes && head.subarray(0, magic.length).equals(magic);
}

export function readULog(file: LogFile, recorder: Recorder): Promise<Damage> {
  const startS = numberTypes.uint64.read(file.head, 8) / 1e6;
  const meanings = topicMeanings();
  const formats = new Map<string, string>();
  const topics: (Topic | undefined)[] = [];

  function readData(bytes: Buffer, body: number, end: number): boolean {
    const topic = topics[bytes.readUInt16LE(body)];
    const length = end - body - 2;
    if (!topic || length < topic.bytes.least || length > topic.bytes.most) return false;
    if (!topic.meaning) return true;
    const value = valuesAt(topic.fields, bytes, body + 2);
    const reading = topic.meaning(value, topic.instance);
    // A topic's first message is the last that was published, which may be from long before the log.
    if (reading) recorder.add(Math.max(startS, value('timestamp') / 1e6), reading);
    return true;
  }

  function readFormat(text: string): boolean {
    const [, name, fields] = /^(\w+):([\w [\];]+)$/.exec(text) ?? [];
    if (name) formats.set(name, fields);
    return name !== undefined;
  }

  function subscribe(bytes: Buffer, body: number, end: number): boolean {
    const name = bytes.toString('latin1', body + 3, end);
    const list = fieldsOf(name, formats);
    if (!list) return false;
    while (list.at(-1)?.[0].startsWith('_padding')) list.pop();
    const { fields, bytes: least } = layOut(list);
    const meaning = meanings.get(name);
    topics[bytes.readUInt16LE(body + 1)] = {
      fields,
      bytes: { least, most: least + 7 },
      instance: bytes[body],
      meaning,
    };
    return true;
  }

  const sizes = { startAt: fileHeaderBytes, longestBytes: 0xffff + 2 * headerBytes };
  return scanRecords(file, sizes, (bytes, at, lost) => {
    if (!isLetter(bytes[at + 2])) return 0;
    const body = at + headerBytes;
    const end = body + bytes.readUInt16LE(at);
    // A message has no checksum. It is taken as whole if the next one starts where it ends.
    if (end - body < 2 || end > bytes.length || !isLetter(bytes[end + 2] ?? bytes[at + 2])) return 0;
    const letter = String.fromCharCode(bytes[at + 2]);
    if (letter === 'B' && at === fileHeaderBytes && !lost) checkFlags(bytes.subarray(body + 8, body + 16));
    let sound = !lost;
    if (letter === 'D') sound = readData(bytes, body, end);
    else if (letter === 'F') sound = readFormat(bytes.toString('latin1', body, end));
    else if (letter === 'A') sound = subscribe(bytes, body, end);
    return sound ? end - at : 0;
  });
}

const isLetter = (byte: number) => byte >= 0x41 && byte <= 0x5a;

/** The one such flag that is known says that a crash report is appended. */
function checkFlags(incompatible: Buffer): void {
  if (incompatible.every((byte, i) => byte <= (i === 0 ? 1 : 0))) return;
  const message = 'It is a newer kind of ULog than this Ringroute reads.';
  throw new Refusal('input', { code: 'log-newer', message });
}

/** From `uint64_t timestamp;float[4] q;`. Null if a type in it is not known. */
function fieldsOf(name: string, formats: Map<string, string>, depth = 0): [string, FieldType][] | null {
  const text = formats.get(name);
  if (text === undefined || depth > deepestNesting) return null;
  const list: [string, FieldType][] = [];
  for (const [, typeName, count, field] of text.matchAll(/(\w+)(?:\[(\d+)\])? (\w+)/g)) {
    const nested = basicTypes.has(typeName) ? null : fieldsOf(typeName, formats, depth + 1);
    const type = nested ? { bytes: layOut(nested).bytes } : basicTypes.get(typeName);
    if (!type) return null;
    list.push([field, count ? { bytes: type.bytes * Number(count) } : type]);
  }
  return list;
}
