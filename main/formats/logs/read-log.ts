import { open, type FileHandle } from 'node:fs/promises';
import type { LogFormat, LoggedFlight } from '../../../shared/logbook.ts';
import { Refusal, reworded } from '../../../shared/problem.ts';
import { formatCount } from '../../../shared/units.ts';
import { systemRefusal } from '../../faults/system-refusal.ts';
import { csvLayoutOf, readCsv } from './csv.ts';
import { isDataFlash, readDataFlash } from './dataflash.ts';
import { warnIf, type FlightFigures } from './flights.ts';
import type { Damage, LogFile } from './log-file.ts';
import { Recorder } from './recorder.ts';
import { isTlog, readTlog } from './tlog.ts';
import { isULog, readULog } from './ulog.ts';

const pieceBytes = 64 * 1024;

interface Reader {
  format: LogFormat;
  read(file: LogFile, newRecorder: () => Recorder): Promise<Damage>;
}

/** The flights in a log, whose format is told from its content. `name` is what messages call it. */
export function readLog(
  path: string,
  name: string,
  onProgress?: (fraction: number) => void,
): Promise<LoggedFlight[]> {
  return withLogFile(path, name, onProgress, async (file) => {
    const reader = readerFor(file.head);
    if (!reader) throw notALog(file.head);
    const recorders: Recorder[] = [];
    const {
      places,
      cut,
      warnings = [],
    } = await reader.read(file, () => recorders[recorders.push(new Recorder()) - 1]);
    const all = recorders.flatMap((recorder) => recorder.finish());
    const flights = all.some(({ airborne }) => airborne) ? all.filter(({ airborne }) => airborne) : all;
    if (flights.length === 0) {
      const message =
        warnings[0]?.message ??
        `It ${cut ? 'is cut short before' : 'holds no record of'} any position, height or battery.`;
      throw new Refusal('input', { code: 'empty-log', message });
    }
    return flights.map((flight, at) => ({
      log: name,
      format: reader.format,
      ...flight,
      warnings: [
        ...flight.warnings,
        ...warnings,
        ...warnIf(places > 0, 'log-damaged', `The log could not be read in ${formatCount(places, 'place')}.`),
        ...warnIf(
          cut && at === flights.length - 1 && !(reader.format === 'dataflash' && hasLanded(flight)),
          'log-cut',
          'The file is cut short. It was read up to there.',
        ),
      ],
    }));
  });
}

/**
 * Whether a file that was dropped is meant as a log. A plain table is one only with its power, since a list of
 * corners or waypoints may have times too.
 */
export function isLog(path: string): Promise<boolean> {
  if (/\.(bin|tlog|ulg)$/i.test(path)) return Promise.resolve(true);
  if (!/\.(csv|tsv|txt)$/i.test(path)) return Promise.resolve(false);
  return withLogFile(path, path, undefined, async ({ head }) => {
    const layout = csvLayoutOf(head);
    return !!layout && (layout.format !== 'table' || !!(layout.columns.watts ?? layout.columns.amps));
  }).catch(() => false);
}

/** ArduPilot writes until its power goes, so its log is always cut. After a landing that is no news. */
function hasLanded({ airborne, warnings }: FlightFigures): boolean {
  return airborne && !warnings.some(({ code }) => code === 'log-ends-in-air');
}

function readerFor(head: Buffer): Reader | null {
  if (isULog(head)) return { format: 'ulog', read: (file, recorder) => readULog(file, recorder()) };
  // Before DataFlash, since a station logs the DataFlash records that it downloads.
  if (isTlog(head)) return { format: 'tlog', read: readTlog };
  if (isDataFlash(head))
    return { format: 'dataflash', read: (file, recorder) => readDataFlash(file, recorder()) };
  const layout = csvLayoutOf(head);
  return layout && { format: layout.format, read: (file, recorder) => readCsv(file, layout, recorder()) };
}

function notALog(head: Buffer): Refusal {
  const message =
    head.length === 0
      ? 'The file is empty.'
      : "It is not a flight log that Ringroute reads: ArduPilot's .bin or .tlog, PX4's .ulg, or a CSV from Airdata or Litchi with its time and position columns.";
  return new Refusal('input', { code: 'not-a-log', message });
}

async function withLogFile<T>(
  path: string,
  name: string,
  onProgress: ((fraction: number) => void) | undefined,
  use: (file: LogFile) => Promise<T>,
): Promise<T> {
  let handle: FileHandle | undefined;
  try {
    const file = (handle = await open(path));
    const { size } = await file.stat();
    const next = async (into: Buffer) =>
      into.subarray(0, (await file.read(into, 0, pieceBytes, null)).bytesRead);
    const head = await next(Buffer.alloc(pieceBytes));
    return await use({
      head,
      async *pieces() {
        const buffer = Buffer.alloc(pieceBytes);
        for (let [piece, done] = [head, 0]; piece.length > 0; piece = await next(buffer)) {
          yield piece;
          done += piece.length;
          onProgress?.(Math.min(1, done / size));
        }
      },
    });
  } catch (error) {
    if (!(error instanceof Refusal)) throw systemRefusal(error, name) ?? error;
    throw new Refusal(
      error.kind,
      reworded(error.problem, (message) => `${name}: ${message}`),
    );
  } finally {
    await handle?.close();
  }
}
