import { decodeText } from '../text.ts';
import { tidy } from './attributes.ts';
import { tally } from './limits.ts';
import { badFile, type Part } from './reading.ts';
import { readTable } from './table.ts';
import { childrenNamed, childText, descendantsNamed, parseXml, type Element } from './xml.ts';
import { unzip } from './zip.ts';

export const workbookMember = 'xl/workbook.xml';
/** Excel's own number for the format [h]:mm:ss. */
const elapsedHours = '46';

/** Each sheet that is not hidden, read as the same table would be in CSV. Formulas give their last results. */
export async function readWorkbook(bytes: Uint8Array): Promise<Part[]> {
  const counts = {
    bytes: tally('unzippedBytes'),
    members: tally('archiveMembers'),
    cells: tally('elements'),
  };
  const members = await unzip(bytes, (name, sizeBytes) => {
    counts.members(1);
    const wanted = /^xl\/(worksheets\/|_rels\/)?[^/]+\.(xml|rels)$/i.test(name);
    if (wanted) counts.bytes(sizeBytes);
    return wanted;
  });
  const xmlAt = (path: string) => {
    const found = members.find(({ name }) => name.toLowerCase() === path.toLowerCase());
    return found && parseXml(decodeText(found.bytes).text);
  };
  const links = childrenNamed(xmlAt('xl/_rels/workbook.xml.rels'), 'relationship').map(
    ({ attributes }) => attributes,
  );
  const strings = childrenNamed(xmlAt('xl/sharedStrings.xml'), 'si').map(richText);
  const inHours = hourStyles(xmlAt('xl/styles.xml'));
  const sheets = childrenNamed(childrenNamed(xmlAt(workbookMember), 'sheets')[0], 'sheet').filter(
    ({ attributes }) => !/hidden/i.test(attributes.state ?? ''),
  );
  if (sheets.length === 0) throw badFile('damaged-file', 'the workbook has no sheets.');
  counts.members(sheets.length);

  return sheets.map(({ attributes }) => ({
    name: tidy(attributes.name ?? ''),
    read(options) {
      const target = links.find(({ id }) => id === attributes.id)?.target ?? '';
      if (/chartsheets\//.test(target)) throw badFile('nothing-to-import', 'it is a chart.');
      const sheet = xmlAt(`xl/${target.replace(/^\/?xl\//, '')}`);
      if (!sheet) throw badFile('damaged-file', 'a sheet is missing from the workbook.');
      const text = tabbed(sheet, (cell) => valueOf(cell, strings, inHours), counts.cells);
      if (text.trim() === '') throw badFile('nothing-to-import', 'the sheet is empty.');
      return readTable(text, options);
    },
  }));
}

/** Every row keeps its number, for messages. */
function tabbed(sheet: Element, value: (cell: Element) => string, count: (cells: number) => void): string {
  const lines: string[] = [];
  for (const row of descendantsNamed(sheet, 'row')) {
    const cells: string[] = [];
    let column = -1;
    for (const cell of childrenNamed(row, 'c')) {
      const letters = /^[A-Z]{1,3}(?=\d)/.exec(cell.attributes.r ?? '')?.[0];
      column = letters
        ? [...letters].reduce((n, letter) => 26 * n + letter.charCodeAt(0) - 64, 0) - 1
        : column + 1;
      const text = value(cell).replace(/\s+/g, ' ').trim();
      count(text.length >> 4);
      if (text) cells[column] = text.startsWith('"') ? `"${text.replaceAll('"', '""')}"` : text;
    }
    const index = Math.max(lines.length, Math.floor(Number(row.attributes.r)) - 1 || 0);
    count(cells.length + index - lines.length);
    lines[index] = cells.join('\t');
  }
  return lines.join('\n');
}

function valueOf(cell: Element, strings: string[], inHours: Set<number>): string {
  const { t: type = 'n', s: style } = cell.attributes;
  if (type === 'inlineStr') return childrenNamed(cell, 'is').map(richText).join('');
  const text = childText(cell, 'v') ?? '';
  if (type === 's') return strings[Number(text || NaN)] ?? '#REF!';
  if (type === 'b') return String(text === '1');
  if (type !== 'n' || text === '') return text;
  // Surveyors type 54:12:30 and show it as 54°12'30", which Excel holds as a number of days.
  return String(Number((Number(text) * (inHours.has(Number(style)) ? 24 : 1)).toPrecision(15)));
}

/** Without the phonetic guides that go with Japanese text. */
function richText({ children }: Element): string {
  return children
    .map((child) => (child.name === 't' ? child.text : child.name === 'r' ? richText(child) : ''))
    .join('');
}

function hourStyles(styles: Element | undefined): Set<number> {
  const within = (list: string) =>
    childrenNamed(styles, list)[0]?.children.map(({ attributes }) => attributes) ?? [];
  const ids = new Set(
    within('numfmts').flatMap(({ numfmtid, formatcode }) =>
      /\[h+\]/i.test(formatcode ?? '') ? [numfmtid] : [],
    ),
  );
  return new Set(
    within('cellxfs').flatMap(({ numfmtid }, i) =>
      numfmtid === elapsedHours || ids.has(numfmtid) ? [i] : [],
    ),
  );
}
