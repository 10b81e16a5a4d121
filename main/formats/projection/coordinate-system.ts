import proj4 from 'proj4';
import epsg from '../../../assets/projections/epsg.json' with { type: 'json' };
import { Refusal } from '../../../shared/problem.ts';
import { quote } from '../../../shared/quote.ts';
import { datumNamed, isListedShift, registryKey, type Bounds } from './datum.ts';

export interface System {
  name: string;
  /** Its EPSG code, where that is known. */
  code?: string;
  /** With no datum shift. */
  parameters: Parameters;
  /** The EPSG code of the datum. */
  datum?: string;
  /** A shift that the text itself gives. */
  helmert?: string[];
  area?: Bounds;
}

/** What proj4 makes of a definition, as far as we look into it. */
interface Parameters {
  projName?: string;
  name?: string;
  datumCode?: string;
  datum_params?: (string | number)[];
  a?: number;
  to_meter?: number;
  axis?: string;
  [key: string]: unknown;
}

const systems: Partial<Record<string, string>> = epsg.systems;
const compound: Partial<Record<string, number>> = epsg.compound;
const aliases: Partial<Record<string, string>> = { 900913: '3857', 102100: '3857', 102113: '3857' };

const mostSuggestions = 40;
const named = new Map(Object.entries(epsg.named));

/**
 * The methods whose WKT proj4 reads as PROJ does, for every EPSG system that uses them. It misreads others by up
 * to thousands of kilometres, so those are only taken from the table.
 */
const wellReadMethod =
  /^(Transverse.Mercator|Gauss_Kruger|Lambert_Conformal_Conic(_[12]SP)?|Lambert Conic Conformal \([12]SP\)|Albers.*|Lambert.Azimuthal.Equal.Area|Cassini(.Soldner)?|((Double|Oblique|Polar).)?Stereographic( \(variant [AB]\))?|Hotine_Oblique_Mercator(_Azimuth_\w+)?|(American )?Polyconic)$/i;

/** From an EPSG code in any of its spellings, a UTM zone, WKT or PROJ text. */
export function systemOf(text: string): System {
  if (/^(urn:ogc:def:crs:ogc:[\d.]*:|ogc:|http.*\/)?(crs:?84h?|wgs[ _-]?(19)?84)$/i.test(text))
    return listedSystem('4326');
  const utm = /^(?:wgs ?84[ /]*)?utm[ _]*(?:zone)?[ _]*(\d\d?) ?(n|s)(?:orth|outh)?$/i.exec(text);
  if (utm && Number(utm[1]) <= 60)
    return listedSystem(String((/n/i.test(utm[2]) ? 32600 : 32700) + Number(utm[1])));
  if (/^\w+\s*[[(]\s*"|\+proj=/.test(text)) return writtenSystem(text);
  const code = /(?:^|(?:epsg|esri)(?:[:/][\d.]*[:/]|\D{0,10}))(\d{4,6})\)?$/i.exec(text.slice(0, 200))?.[1];
  const [sameName] = findSystems(text.slice(0, 200)).filter(
    (label) => registryKey(label.replace(/\(EPSG.*/, '')) === registryKey(text),
  );
  if (code ?? sameName) return code ? listedSystem(code) : systemOf(sameName);
  throw unknownProjection(`${quote(text)} is no EPSG code, and neither WKT nor PROJ text.`);
}

/** The shortest names that hold every word, as `systemOf` takes them: `ETRS89 / UTM zone 32N (EPSG:25832)`. */
export function findSystems(query: string): string[] {
  const words = query.toLowerCase().match(/[\p{L}\d]+/gu);
  if (!words) return [];
  return Object.entries(systems)
    .map(([code, row = '']) => `${row.slice(0, row.indexOf('|'))} (EPSG:${code})`)
    .filter((label) => words.every((word) => label.toLowerCase().includes(word)))
    .sort((a, b) => a.length - b.length)
    .slice(0, mostSuggestions);
}

/** As the registry defines them: whether north or south comes first, and whether that axis is the one called X. */
export function axesOf(text: string): { northFirst: boolean; xIsNorth: boolean } {
  const code = Number(systemOf(text.trim()).code);
  const within = (runs: number[][]) => runs.some(([first, last]) => code >= first && code <= last);
  return { northFirst: within(epsg.northFirst), xIsNorth: within(epsg.xIsNorth) };
}

export function isListed(text: string): boolean {
  const code = /\d+$/.exec(text)?.[0] ?? '';
  return rowCode(code) in systems;
}

/** Křovák's grid counts south and west, unless it is turned to count east and north. */
export function isAllNegative(text: string): boolean {
  const { projName, axis = 'enu', x0 } = systemOf(text.trim()).parameters;
  return projName === 'krovak' && axis.startsWith('en') && !x0;
}

export function utmZoneOf(text: string): number | undefined {
  const { projName, zone } = systemOf(text.trim()).parameters;
  return projName === 'utm' ? Number(zone) : undefined;
}

/** The zones that might be written before an easting of this grid: UTM's, and Gauss-Krüger's of 3° and 6°. */
export function eastingPrefixOf(text: string): number[] {
  const { projName = '', x0, long0, k0, to_meter = 1, zone } = systemOf(text.trim()).parameters;
  if (to_meter !== 1) return [];
  if (projName === 'utm') return [Number(zone)];
  if (!/tmerc|transverse.mercator|gauss/i.test(projName) || x0 !== 500_000) return [];
  const meridian = Math.round((Number(long0) * 180) / Math.PI);
  return (k0 === 0.9996 ? [(meridian + 183) / 6] : [meridian / 3, (meridian + 3) / 6]).filter(
    Number.isInteger,
  );
}

function rowCode(code: string): string {
  return String(aliases[code] ?? compound[code] ?? code);
}

function listedSystem(code: string): System {
  const row = systems[rowCode(code)];
  if (!row) throw unknownProjection(`EPSG:${code} is not a projection that Ringroute knows.`);
  const [name, datum, area, text] = row.split('|');
  return {
    name,
    code: rowCode(code),
    datum,
    area: area.split(',').map(Number),
    parameters: parse(text, name),
  };
}

function writtenSystem(text: string): System {
  const title = /(?:PROJCS|PROJCRS|GEOGCS|GEOGCRS)\s*[[(]\s*"([^"\p{Cc}]{1,100})/iu.exec(text)?.[1];
  const name = title ?? quote(text);
  const code = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]$/i.exec(text)?.[1] ?? '';
  const method = /(?:PROJECTION|METHOD)\s*[[(]\s*"([^"]*)/i.exec(text)?.[1];
  const turned = /AXIS\["[^"]*",\s*west|"Scale_Factor",\s*-/i.test(text);
  if (/PROJC/i.test(text) && method && (!wellReadMethod.test(method) || turned)) {
    if (/web.mercator|pseudo.mercator/i.test(name)) return listedSystem('3857');
    const listed = systems[code] ? code : named.get(registryKey(name));
    if (listed) return listedSystem(String(listed));
    throw unknownProjection(
      `${name} uses a method of projection (${quote(method)}) that Ringroute reads only by its EPSG code.`,
    );
  }
  const parameters = parse(text, name);
  if (parameters.projName === 'longlat' && /UNIT\["(grad|gon|radian)/i.test(text)) {
    throw unknownProjection(`${name} does not count in degrees.`);
  }
  const datumName = /(?:DATUM|ENSEMBLE)\s*[[(]\s*"([^"]*)|\+datum=(\S+)/i.exec(text);
  const datum = datumNamed(datumName?.[1] ?? datumName?.[2] ?? (text.includes('@null') ? 'WGS84' : ''));
  // Programs write a datum's usual shift whatever the place; ours are chosen by place, and state their accuracy.
  const written = parameters.datum_params?.map(Number);
  const helmert = written && !(datum && isListedShift(datum, written)) ? written.map(String) : undefined;
  return { name, parameters, datum, helmert, ...(systems[code] && { code, area: listedSystem(code).area }) };
}

function parse(text: string, name: string): Parameters {
  try {
    // proj4 offers its parser only through its table of names, and falls back on what a name last meant.
    proj4.defs('ringroute', null as unknown as string);
    proj4.defs('ringroute', text);
    const parameters = proj4.defs('ringroute') as Parameters | undefined;
    if (parameters?.projName && !/^(identity|geocent)$/.test(parameters.projName)) return parameters;
  } catch {
    // proj4 throws bare strings that mean nothing to a pilot.
  }
  throw unknownProjection(`${name} is not a projection that Ringroute can place on the Earth.`);
}

export function unknownProjection(message: string): Refusal {
  return new Refusal('input', { code: 'projection-unknown', message });
}
