import type { Attributes } from './reading.ts';
import { roleNamed } from './roles.ts';
import type { Element } from './xml.ts';

/** Far more than any table of attributes. */
const longest = 100_000;
const entities: Partial<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: ' ' };

/** The attributes that a GIS writes into a placemark's balloon as an HTML table, or a line such as `role: no-fly`. */
export function describedAttributes(description: Element | undefined): Attributes {
  if (!description) return {};
  const html = markupOf(description).slice(0, longest);
  const rows = html
    .split(/<tr\b/i)
    .slice(1)
    .map((row) =>
      row
        .split(/<\/tr/i)[0]
        .split(/<t[dh]\b/i)
        .slice(1)
        .map((cell) => textOf(`<td${cell}`)),
    );
  const isRoleLine = (key: string, value = '') =>
    /^role$/i.test(key.trim()) && roleNamed(value) !== undefined;
  const lines = html.split(/<br\b[^<>]*>|<\/(?:p|div|li)>|\n/i).map((line) => textOf(line).split(/[:=]/));
  // Some tables lie on their side, with the keys in one row and the values in the next.
  const sideways =
    rows.length === 2 && (rows[0].length > 2 || rows[0].some((key, i) => isRoleLine(key, rows[1][i])));
  const pairs = sideways
    ? rows[0].map((key, i) => [key, rows[1][i]])
    : rows.filter((cells) => cells.length === 2);
  return Object.fromEntries(
    [...lines.filter(([key, value]) => isRoleLine(key, value)), ...pairs]
      .filter(([key, value]) => key && value && value !== '<Null>')
      .map(([key, value]) => [key.trim().replace(/\s?:$/, ''), value.trim()]),
  );
}

/** HTML that was neither escaped nor put in CDATA has been parsed with the rest. */
function markupOf({ text, children }: Element): string {
  return text + children.map((child) => `<${child.name}>${markupOf(child)}</${child.name}>`).join('');
}

function textOf(html: string): string {
  return html
    .replace(/<[^<>]*>/g, '')
    .replace(/&(\w{2,4});/g, (whole, name: string) => entities[name] ?? whole)
    .trim();
}
