import { parseAngle } from '../../../shared/geo/coordinates.ts';
import { plainKey } from './reading.ts';

export type Letter = 'N' | 'S' | 'E' | 'W';

/** Without accents. A bare O is missing, since it is west in some languages and east in others. */
const words: [Letter, RegExp][] = [
  ['N', /^(n|north|norte|nord|noord|nordliche?|norr|nb|сш|с|северная|北纬|北緯)$/],
  ['S', /^(s|south|sur|sud|sul|sued|sudliche?|zuid|z|zb|syd|sør|юш|ю|южная|南纬|南緯)$/],
  ['E', /^(e|east|este|est|leste|l|ost|oost|ostliche?|ol|ø|øst|вд|в|восточная|东经|東経|東經)$/],
  ['W', /^(w|west|oeste|ouest|ovest|westliche?|wl|v|vest|vast|зд|з|западная|西经|西経|西經)$/],
];

const angleWord = /^(lat|lon|lng|bre[ied]|lae?ng|læng|leng|широта|долгота)/;
/** Words of a heading that say nothing of the side. */
const filler = /^([xy]|gps|coord\w*|deg\w*|grad\w*|graus|dec|decimale?s?|dd|dms|gms|in|en|positive?)$/;

/** As against a letter of a word. */
export const bareO = /(?<!\p{L})O(?!\p{L})/u;

const romance =
  /^(longitud|latitud|longitudine|latitudine|punto|ponto|vertice|sommet|nom|nome|nombre|parcelle|parcela|borne|numero|coordenadas?|coordonnees?|norte|sur|sul|oeste|ouest)$/;
const germanic =
  /^(lange|laenge|breite|(langen|laengen|breiten)grad|lengte|breedte|(lengte|breedte)graad|(bredde|lengde|længde)(grad)?|langd|bredd|punkt|punt|nr|nummer|ecke|bezeichnung|naam|namn|navn|schlag|koordinaten?|ost|oost)$/;

export function letterOf(word: string): Letter | undefined {
  const key = plainKey(word);
  return /^ö$/i.test(word.normalize()) ? 'E' : words.find(([, pattern]) => pattern.test(key))?.[0];
}

/** S or W where a heading such as "Longitud Oeste" says so of numbers that have no sign. */
export function headedLetter(heading: string, o: Letter | undefined): Letter | 'O' | undefined {
  const text = heading.slice(0, 80).replace(/(?<=\p{Script=Cyrillic})\. ?(?=[шд])|w(gs)?.?84/giu, '');
  const parts = wordsOf(text).filter((part) => !filler.test(plainKey(part)));
  // "D M S", "E/W" and "west negative" tell how the numbers are written, and not where they lie.
  const isLegend = /neg|minus|[(=:\s][-−]\s*[)=SW]|[SW]\w*\s*[=:]?\s*[-−]\s*\)?$/i.test(text);
  if (isLegend || parts.filter((part) => part.length === 1).length > 1) return undefined;
  const axis = parts.findIndex((part) => angleWord.test(plainKey(part)));
  const said = parts.flatMap((part, i) => {
    // Other single letters are prepositions, and so is "sur" in French.
    const isWord =
      /^[^NSEWO]$/i.test(part) ||
      (/^sur$/i.test(part) && /^latitude$/i.test(parts[axis]) && i < parts.length - 1);
    const letter = isWord ? undefined : /^o$/i.test(part) ? (o ?? 'O') : letterOf(part);
    return letter
      ? [{ letter, beside: axis < 0 ? parts.length === 1 : Math.abs(i - axis) === 1 } as const]
      : [];
  });
  if (said.length !== 1 || !said[0].beside) return undefined;
  const [{ letter }] = said;
  const isLatitude = axis < 0 ? letter === 'S' : /^(lat|bre|широта)/.test(plainKey(parts[axis]));
  return (isLatitude ? letter === 'S' : letter === 'W' || letter === 'O') ? letter : undefined;
}

/** What O stands for in a table: by the other letter of its kind there, or by the language of the headings. */
export function meaningOfO(headings: string[], cells: string[], latitude = ''): Letter | undefined {
  const others = new Set(cells.map((cell) => hemisphereIn(cell)?.word).map((word) => word && letterOf(word)));
  if (others.has('E') !== others.has('W')) return others.has('E') ? 'W' : 'E';
  const keys = headings.flatMap(wordsOf).map(plainKey);
  const [west, east] = [romance, germanic].map((pattern) => keys.some((key) => pattern.test(key)));
  // Swedish has Spanish's words for the two angles, and Sweden lies north of any land that speaks Spanish.
  if (keys.includes('longitud') && (parseAngle(latitude)?.degrees ?? 0) > 55) return 'E';
  return west === east ? undefined : west ? 'W' : 'E';
}

/** The word before or after an angle, or alone in its cell, if it may name a hemisphere. */
export function hemisphereIn(cell: string): { word: string; rest: string } | undefined {
  if (cell.length > 80) return undefined;
  const word = (/^[\p{L}\p{M}]+(?=[\s\d.]|$)/u.exec(cell) ??
    /(?<=[\s\d°º'"′″’”])[\p{L}\p{M}]+(\. ?[шд])?\.?$/u.exec(cell))?.[0];
  if (!word || word === 'º' || !(/^o$/i.test(word) || letterOf(word))) return undefined;
  // In 54d12m30s the last letter is the seconds', and in 9o30' the o is a degree sign.
  if (/^\d+d\s*\d+m/.test(cell) && /\d ?s$/.test(cell)) return undefined;
  return {
    word,
    rest: (cell.startsWith(word) ? cell.slice(word.length) : cell.slice(0, -word.length)).trim(),
  };
}

function wordsOf(heading: string): string[] {
  return heading
    .slice(0, 80)
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .split(/[^\p{L}\p{M}]+|º/u)
    .filter(Boolean);
}
