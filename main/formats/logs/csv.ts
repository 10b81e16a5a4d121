import iconv from 'iconv-lite';
import Papa from 'papaparse';
import type { LogFormat } from '../../../shared/logbook.ts';
import type { Problem } from '../../../shared/problem.ts';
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
  const rows = new RowReader(layout, recorder);
  const decoder = iconv.getDecoder(layout.encoding);
  let rest = '';
  let skipped = 0;
  let places = 0;
  for await (const piece of file.pieces()) {
    // Line by line, since one stray quotation mark would make a CSV parser swallow the rest of the file.
    const lines = (rest + decoder.write(piece)).split(lineEnd);
    rest = lines.pop()!.slice(0, longestLine);
    for (const line of lines) {
      if (skipped++ >= layout.headLines && !rows.read(cellsOf(line, layout.delimiter))) places++;
    }
  }
  const last = cellsOf(rest.replace(/\cZ/, ''), layout.delimiter);
  const whole = last.length >= layout.header.length || isBlank(last);
  return { places, cut: !(whole && rows.read(last)), warnings: rows.warnings() };
}

class RowReader {
  readonly #leastCells: number;
  /** By column: how many cells held something that could not be read, and the first of them. */
  readonly #unread = new Map<number, { count: number; example: string }>();
  #rows = 0;
  #wasPhoto = false;
  #flight = NaN;

  constructor(
    private readonly layout: CsvLayout,
    private readonly recorder: Recorder,
  ) {
    this.#leastCells = 1 + Math.max(...Object.values(layout.columns).map((column) => column?.index ?? 0));
  }

  /** Records a row, and says whether it was sound. */
  read(cells: string[]): boolean {
    const { columns, header } = this.layout;
    if (isBlank(cells) || cells[0] === header[0]) return true;
    if (cells.length < this.#leastCells) return false;
    this.#rows++;
    const value = (quantity: Quantity) => this.#valueOf(quantity, cells);
    const utcMs = value('date');
    const timeS = columns.timeS ? value('timeS') : utcMs / 1000;
    if (Number.isNaN(timeS)) return false;

    const [flight, photo, flying] = [value('flight'), value('photo'), value('flying')];
    if (!Object.is(flight, this.#flight)) this.recorder.restart();
    // Each app writes 0 V until the battery has answered. DJI counts a discharge as a negative current.
    const watts = columns.watts ? value('watts') : (value('volts') || NaN) * Math.abs(value('amps'));
    this.recorder.add(timeS, {
      position: [value('lon'), value('lat')],
      heightM: value('heightM'),
      altitudeM: value('altitudeM'),
      utcMs,
      flying: Number.isNaN(flying) ? undefined : flying > 0,
      battery: { id: 0, watts, left: value('left') || NaN },
      countsPhotos: !Number.isNaN(photo),
      // The flag stays up for as long as the camera is busy.
      photo:
        photo > 0 && !this.#wasPhoto ? { yawDeg: value('yawDeg'), pitchDeg: value('pitchDeg') } : undefined,
    });
    [this.#flight, this.#wasPhoto] = [flight, photo > 0];
    return true;
  }

  /** A few bad cells are damage. Many are a way of writing that is not understood. */
  warnings(): Problem[] {
    return [...this.#unread]
      .filter(([, { count }]) => count > this.#rows / 4)
      .map(([index, { example }]) => ({
        code: 'log-column',
        message: `The column ${this.layout.header[index].trim()} could not be read: it holds "${example}". Export the log again, and do not save it from a spreadsheet.`,
      }));
  }

  #valueOf(quantity: Quantity, cells: string[]): number {
    const column = this.layout.columns[quantity];
    const cell = column && cells[column.index].trim();
    if (!cell) return NaN;
    const value = quantity === 'date' ? utcOf(cell) : numberOf(cell, column.scale, this.layout.delimiter);
    if (Number.isNaN(value)) {
      const { count = 0, example = cell.slice(0, 40) } = this.#unread.get(column.index) ?? {};
      this.#unread.set(column.index, { count: count + 1, example });
    }
    return value * column.scale;
  }
}

function cellsOf(line: string, delimiter: string): string[] {
  return line.includes('"')
    ? (Papa.parse<string[]>(line, { delimiter }).data[0] ?? [])
    : line.split(delimiter);
}

const isBlank = (cells: string[]) => cells.every((cell) => cell.trim() === '');

function numberOf(cell: string, scale: number, delimiter: string): number {
  // Between semicolons a point groups the digits of thousandths of a unit, which are always whole.
  if (delimiter === ';' && scale === 1e-3 && /^-?\d{1,3}(\.\d{3})+$/.test(cell))
    return Number(cell.replaceAll('.', ''));
  const plain = Number(cell);
  if (!Number.isNaN(plain)) return plain;
  if (/^(true|false)$/i.test(cell)) return Number(/^t/i.test(cell));
  const text = cell.replace(/\s/g, '').replace('−', '-');
  const isGrouped = delimiter === ',' && /^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text);
  return Number(isGrouped ? text.replaceAll(',', '') : text.replace(',', '.'));
}

/** Only with the year first: 01/04/2024 is either of two days. */
function utcOf(cell: string): number {
  const [, year, month, day, time] =
    /^(\d{4})[-/](\d\d)[-/](\d\d)[ T](\d\d:\d\d:\d\d(?:[.,]\d+)?)Z?$/.exec(cell) ?? [];
  return time ? Date.parse(`${year}-${month}-${day}T${time.replace(',', '.')}Z`) : NaN;
}
