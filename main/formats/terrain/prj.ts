import { stat } from 'node:fs/promises';
import { badTerrain } from './raster.ts';
import { namedUnitM } from './vertical-scale.ts';

/** No projection takes more words than this. */
const largestPrjBytes = 100_000;

/** The EPSG codes of each datum in degrees, and of its UTM zones north and south less the zone's number. */
const arcInfoDatums: [name: RegExp, degrees: number, north: number, south?: number][] = [
  [/WGS_?(19)?84/i, 4326, 32600, 32700],
  [/NAD_?(19)?83/i, 4269, 26900],
  [/NAD_?(19)?27/i, 4267, 26700],
  [/ETRS_?(19)?89/i, 4258, 25800],
];
/** Past this zone those codes are of other systems. */
const lastZones: Partial<Record<number, number>> = { 26900: 23, 26700: 22, 25800: 38 };

export function isPrj(name: string): boolean {
  return /\.prj$/i.test(name);
}

/** What a grid and its .prj have in common. */
export function stemOf(name: string): string {
  return name.replace(/(\.[^./\\]*)?(\.gz)?$/i, '');
}

export async function prjBeside(path: string): Promise<string | null> {
  for (const prj of [`${stemOf(path)}.prj`, `${stemOf(path)}.PRJ`, `${path}.prj`]) {
    const stats = await stat(prj).catch(() => null);
    if (stats?.isFile() && stats.size > 0 && stats.size <= largestPrjBytes) return prj;
  }
  return null;
}

/** The map that a .prj names, if it can be read, and the unit of elevation if it gives one. */
export function readPrj(name: string, text: string): { system: string | null; unitM: number | null } {
  if (/^\s*Projection\s/i.test(text)) return readArcInfo(name, text);
  const vertical = nodeOf(text, /\bVERT_?CR?S\s*\[/i);
  if (!vertical) return { system: text.trim(), unitM: null };
  if (/"Direction",\s*-|,\s*down\b/i.test(vertical))
    throw badTerrain(name, 'holds depths of water, not elevations.');
  const unitName = /UNIT\s*\[\s*"([^"]*)/i.exec(vertical)?.[1];
  return {
    system: nodeOf(text, /\b(PROJ|GEOG)CR?S\s*\[/i),
    unitM: unitName ? namedUnitM(name, unitName) : null,
  };
}

/** The first node of WKT that starts so, to its closing bracket. */
function nodeOf(text: string, start: RegExp): string | null {
  const from = text.search(start);
  if (from < 0) return null;
  let depth = 0;
  for (const { 0: mark, index } of text.slice(from).matchAll(/"[^"]*"|[[\]]/g)) {
    if (mark === '[') depth++;
    if (mark === ']' && --depth === 0) return text.slice(from, from + index + 1);
  }
  return null;
}

/** The form from before WKT, a key and a value on each line, which ArcGIS still writes beside a grid. */
function readArcInfo(name: string, text: string): ReturnType<typeof readPrj> {
  const value = (key: string) =>
    new RegExp(`^\\s*${key}[ \\t]+(\\S+)`, 'im').exec(text)?.[1].toUpperCase() ?? '';
  const unitM = ['', 'NO'].includes(value('Zunits')) ? null : namedUnitM(name, value('Zunits'));
  const [, degrees, north = 0, south] = arcInfoDatums.find(([datum]) => datum.test(value('Datum'))) ?? [];
  const [zone, shiftX, shiftY] = ['Zone', 'Xshift', 'Yshift'].map((key) =>
    Number(value(key).replace(',', '.')),
  );
  if (degrees && value('Projection') === 'GEOGRAPHIC' && value('Units') === 'DD' && !shiftX && !shiftY) {
    return { system: `EPSG:${degrees}`, unitM };
  }
  const base = zone > 0 && !shiftY ? north : (zone < 0 && !shiftY) || shiftY === 1e7 ? south : 0;
  const isUtm = value('Projection') === 'UTM' && value('Units') === 'METERS' && !shiftX;
  const isListed = base && zone && Math.abs(zone) <= (lastZones[base] ?? 60);
  return { system: isUtm && isListed ? `EPSG:${base + Math.abs(zone)}` : null, unitM };
}
