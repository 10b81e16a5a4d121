import type { LonLat } from '../../shared/site.ts';

/** As scripts/pack-towns.js writes it: a column for each fact, the largest town first. */
export interface PackedTowns {
  names: string[];
  /** An index into `regions`. */
  regionOf: number[];
  milliLon: number[];
  milliLat: number[];
  regions: { label: string; aliases: string[] }[];
}

export interface Town {
  name: string;
  /** Such as "Vermont, United States". */
  region: string;
  position: LonLat;
}

export type TownSearch = (text: string) => Town[];

/** As many as fit under the field on a small screen. */
const mostFound = 7;
/** Letters that Unicode does not take apart into a plain one and an accent. */
const plainLetters: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ħ: 'h',
  ə: 'e',
};

/** Finds "Town" or "Town, Region, Country": whole names, then their starts, then later words; large towns first. */
export function townSearch({ names, regionOf, milliLon, milliLat, regions }: PackedTowns): TownSearch {
  const keys = names.map(folded);
  const regionKeys = regions.map(({ label, aliases }) => ` ${[label, ...aliases].map(folded).join(' ')} `);

  function find(name: string, narrowing: string[]): number[] {
    // "IN" is India or Indiana before it is the start of Indonesia.
    const fits = regionKeys.map((key) =>
      narrowing.every((word) => key.includes(` ${word} `))
        ? 2
        : +narrowing.every((word) => key.includes(` ${word}`)),
    );
    const ranks: number[][] = Array.from({ length: 6 }, () => []);
    const laterWord = ` ${name}`;
    keys.forEach((key, i) => {
      const fit = fits[regionOf[i]];
      if (fit === 0 || !key.includes(name)) return;
      const match = [key === name, key.startsWith(name), key.includes(laterWord)].indexOf(true);
      if (match >= 0) ranks[2 * match + 2 - fit].push(i);
    });
    return ranks.flat().slice(0, mostFound);
  }

  return (text) => {
    const [name, ...rest] = text.split(',').map((part) => folded(part).split(' ').filter(Boolean));
    let found: number[] = [];
    // With no comma, the last words may still be the region.
    for (let words = name.length; words > 0 && found.length === 0; words--) {
      found = find(name.slice(0, words).join(' '), [...name.slice(words), ...rest.flat()]);
    }
    return found.map((i) => ({
      name: names[i],
      region: regions[regionOf[i]].label,
      position: [milliLon[i] / 1000, milliLat[i] / 1000],
    }));
  };
}

/** Without case, accents or punctuation, and with one spelling for the saints. */
function folded(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}'’‘ʻʼ`]/gu, '')
    .replace(/[^ -~]/g, (letter) => plainLetters[letter] ?? letter)
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
    .replace(/\b(sainte?|sankt|ste) /g, 'st ');
}
