import iconv from 'iconv-lite';
import Papa from 'papaparse';
import type { LogFormat } from '../../../shared/logbook.ts';
import { encodingOf } from '../text.ts';
import { columnsOf, type Columns, type Quantity } from './csv-columns.ts';
import type { Damage, LogFile } from './log-file.ts';
import type { Recorder } from './recorder.ts';

const delimiters = [',', ';', '\t', '|'];
/** A spreadsheet may put a title and empty rows above the header. */
const linesSearched = 20;
/** Nothing that goes on for longer without a line's end is a row. */
const longestLine = 100_000;
const lineEnd = /\r\n?|\n/;

export interface CsvLayout {
  format: LogFormat;
  columns: Columns;
  encoding: string;
  delimiter: string;
  header: string[];
  /** The lines up to and with the header. */
  headLines: number;
}

/** Null if the file does not start as an Airdata or Litchi log does, or a plain table of a flight. */
export function csvLayoutOf(head: Buffer): CsvLayout | null {
  const encoding = encodingOf(head).name;
  const lines = iconv.decode(head, encoding).split(lineEnd, linesSearched);
  for (const [at, line] of lines.entries()) {
    for (const delimiter of delimiters) {
      const header = cellsOf(line.replace(/\uFEFF|^ï»¿/g, ''), delimiter);
      const found = columnsOf(header);
      if (found) return { ...found, encoding, delimiter, header, headLines: at + 1 };
    }
  }
  return null;
}

export async function readCsv(file: LogFile, layout: CsvLayout, recorder: Recorder): Promise<Damage> {
  const readRow = rowReader(layout, recorder);
  const decoder = iconv.getDecoder(layout.encoding);
  let rest = '';
  let skipped = 0;
  let places = 0;
  for await (const piece of file.pieces()) {
    // Line by line, since one stray quotation mark would make a CSV parser swallow the rest of the file.
    const lines = (rest + decoder.write(piece)).split(lineEnd);
    rest = lines.pop()!.slice(0, longestLine);
    for (const line of lines) {
      if (skipped++ >= layout.headLines && !readRow(cellsOf(line, layout.delimiter))) places++;
    }
  }
  const last = cellsOf(rest.replace(/\cZ/, ''), layout.delimiter);
  const whole = last.length >= layout.header.length || isBlank(last);
  return { places, cut: !(whole && readRow(last)) };
}

/** Gives the function that records a row, and says whether it was sound. */
function rowReader({ columns, header }: CsvLayout, recorder: Recorder): (cells: string[]) => boolean {
  const leastCells = 1 + Math.max(...Object.values(columns).map((column) => column?.index ?? 0));
  let wasPhoto = false;
  let flight: string | undefined;
  return (cells) => {
    const text = (quantity: Quantity) => cells[columns[quantity]?.index ?? -1] ?? '';
    const value = (quantity: Quantity) => numberOf(text(quantity)) * (columns[quantity]?.scale ?? NaN);
    const utcMs = utcOf(text('date'));
    const timeS = columns.timeS ? value('timeS') : utcMs / 1000;
    if (cells.length < leastCells || Number.isNaN(timeS)) return isBlank(cells) || cells[0] === header[0];
    if (flight !== (flight = text('flight'))) recorder.restart();

    const isPhoto = value('photo') > 0;
    // Each app writes 0 V until the battery has answered. DJI counts a discharge as a negative current.
    const watts = columns.watts ? value('watts') : (value('volts') || NaN) * Math.abs(value('amps'));
    recorder.add(timeS, {
      position: [value('lon'), value('lat')],
      heightM: value('heightM'),
      altitudeM: value('altitudeM'),
      utcMs,
      flying: Number.isNaN(value('flying')) ? undefined : value('flying') > 0,
      battery: { id: 0, watts, left: value('left') || NaN },
      countsPhotos: !Number.isNaN(value('photo')),
      // The flag stays up for as long as the camera is busy.
      photo: isPhoto && !wasPhoto ? { yawDeg: value('yawDeg'), pitchDeg: value('pitchDeg') } : undefined,
    });
    wasPhoto = isPhoto;
    return true;
  };
}

function cellsOf(line: string, delimiter: string): string[] {
  return line.includes('"')
    ? (Papa.parse<string[]>(line, { delimiter }).data[0] ?? [])
    : line.split(delimiter);
}

const isBlank = (cells: string[]) => cells.every((cell) => cell.trim() === '');

/** NaN for an empty cell. A comma is a decimal mark, as no app groups thousands. */
function numberOf(cell: string): number {
  const plain = cell === '' ? NaN : Number(cell);
  if (plain || cell === '0') return plain;
  const text = cell.trim().toLowerCase();
  if (text === 'true' || text === 'false') return text === 'true' ? 1 : 0;
  return text === '' ? NaN : Number(text.replace(',', '.').replace('−', '-'));
}

/** Only with the year first: 01/04/2024 is either of two days. */
function utcOf(cell: string): number {
  const [, year, month, day, time] =
    /^\s*(\d{4})[-/](\d\d)[-/](\d\d)[ T](\d\d:\d\d:\d\d(?:\.\d+)?)Z?\s*$/.exec(cell) ?? [];
  return time ? Date.parse(`${year}-${month}-${day}T${time}Z`) : NaN;
}
