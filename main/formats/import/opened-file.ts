import type { ImportOptions } from '../../../shared/contract/import.ts';
import { decodeText } from '../text.ts';
import { parseJson } from './json.ts';
import { badFile } from './reading.ts';
import type { Source } from './sources.ts';
import { parseXml, type Element } from './xml.ts';

const otherFormats: [start: RegExp, name: string][] = [
  [/^%PDF/, 'a PDF'],
  [/^(II[*+]|MM.[*+]|.PNG|.{6}(JFIF|Exif))/s, 'a picture or a terrain file. Give terrain with --terrain'],
  [/^\s*ncols\s+\d/i, 'a terrain file. Give it with --terrain'],
  [/^\xd0\xcf.\xe0/, 'an Excel workbook of the old kind, or one with a password. Save it as .xlsx or CSV'],
  [/^(AC10\d\d|AutoCAD Binary DXF)/, 'a binary CAD drawing. Save it as ASCII DXF'],
];

/** A file in each of the forms that a reader may want. Each is worked out once, when it is first asked for. */
export class OpenedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly sideFiles: Source['sideFiles'];
  guessedEncoding?: string;
  #text?: string;
  #xml?: Element;
  #json?: unknown;

  constructor(
    source: Source,
    readonly options: ImportOptions,
  ) {
    ({ name: this.name, bytes: this.bytes, sideFiles: this.sideFiles } = source);
  }

  /** Refuses a file that is no text. */
  get text(): string {
    if (this.#text !== undefined) return this.#text;
    const start = String.fromCharCode(...this.bytes.subarray(0, 32));
    const other = otherFormats.find(([pattern]) => pattern.test(start));
    if (other) throw badFile('unknown-format', `it is ${other[1]}.`);
    const { text, guessed } = decodeText(this.bytes, this.options.encoding);
    // A few nulls are padding or a slip; many mean that this is not text.
    if (text.slice(0, 2000).replace(/\0+$/, '').split('\0').length > 3)
      throw badFile('unknown-format', 'it is not a boundary file.');
    this.guessedEncoding = guessed;
    this.#text = text.replaceAll('\0', '');
    if (this.#text.trim() === '') throw badFile('empty-file', 'it is empty.');
    return this.#text;
  }

  get xml(): Element | undefined {
    return (this.#xml ??= this.text.trimStart().startsWith('<') ? parseXml(this.text) : undefined);
  }

  get json(): unknown {
    const start = this.text.trimStart().slice(0, 2000);
    const named = /\.(geojson|json|plan)$/i.test(this.name) && !/^(<|\*|AC )/.test(start);
    return (this.#json ??=
      named || /^(\{|\[\s*[[{\]]|\/[/*]|\p{Cc}\{)/u.test(start) ? parseJson(this.text) : undefined);
  }
}
