import { parseAnglePair } from '../../../shared/geo/coordinates.ts';
import { quote } from '../../../shared/quote.ts';
import { tally } from './limits.ts';
import { badFile, type Pair, type Reading } from './reading.ts';
import type { Skipped } from './skipped.ts';

export function isPoly(text: string, name: string): boolean {
  return (
    /\.(poly|fen)$/i.test(name) ||
    /^#\s*saved by (mission|apm) planner/i.test(text.trimStart().slice(0, 100)) ||
    isOldFence(text)
  );
}

/** Under any name, such a fence shows itself by closing on its second point. */
function isOldFence(text: string): boolean {
  const lines =
    text.length < 20_000
      ? text
          .split(/[\r\n]+/)
          .map((line) => line.trim())
          .filter((line) => line && !line.startsWith('#'))
      : [];
  const isPosition = (line: string) => /^-?[1-8]?\d\.\d+\s+-?\d{1,3}\.\d+$/.test(line);
  return lines.length >= 5 && lines.every(isPosition) && lines[1] === lines.at(-1) && lines[0] !== lines[1];
}

/** Mission Planner's polygon: a `lat lon` to a line. Its older fence file starts with a point to return to. */
export function readPoly(text: string, name: string): Reading {
  const isFence = /\.fen$/i.test(name) || (!/\.poly$/i.test(name) && isOldFence(text));
  const ring: Pair[] = [];
  const skipped: Skipped[] = [];
  const count = tally('vertices');
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const content = line.split('#')[0].trim();
    if (content === '') continue;
    count(1);
    const pair = parseAnglePair(content.replace(/\s+/g, ' '));
    if (pair)
      ring.push(
        pair[0].axis === 'lon' ? [pair[1].degrees, pair[0].degrees] : [pair[0].degrees, pair[1].degrees],
      );
    else if (ring.length === 0 && !/\d[.,]\d{4}|^[-+\d]/.test(content))
      skipped.push({ what: 'title line', name: content });
    else
      throw badFile(
        'damaged-file',
        `line ${index + 1} has ${quote(content)} where a latitude and a longitude belong.`,
      );
  }
  if (isFence && ring.shift()) skipped.push({ what: 'return point' });
  const attributes = { role: isFence ? 'fence' : undefined };
  return {
    figures: [{ kind: 'area', paths: [ring], attributes }],
    skipped,
    order: 'lat-lon',
    degrees: 'always',
  };
}
