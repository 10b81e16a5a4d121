import type { AxisOrder } from '../../../shared/geo/coordinates.ts';
import { course } from '../../../shared/geo/geodesy.ts';
import { formatPosition, type Problem } from '../../../shared/problem.ts';
import { quote } from '../../../shared/quote.ts';
import type { LonLat } from '../../../shared/site.ts';
import { utmZoneOf } from '../projection/coordinate-system.ts';
import { projectionOf, type Projection } from '../projection/projection.ts';
import { badFile, plainKey, type Pair } from './reading.ts';
import type { Vertex } from './vertex-list.ts';

/** Latitude bands of 8° from 80° S. */
const bands = 'CDEFGHJKLMNPQRSTUVWX';
const zoneHeading =
  /^(utm)?(zone|zona|zonen|huso|fuso|fuseau|gzd|gridzone|sone|zon)(utm|number|no|nr)?$|^utm$/;
const bandHeading = /^(utm|lat|latitude|zone)?(band|banda|letter|hemisphere|hemisferio|hemi?)$/;
export const zoneText = /^(?:utm ?)?(\d\d?) ?([C-HJ-NP-X]|north|south|norte|sur|sul)?$/i;
/** Two datums put one UTM position less than this apart. */
const sameM = 1500;
/** Only in these zones is there land where band S's northings would lie if S meant south. */
const patagonia = [18, 19, 20, 21];

/**
 * Places the rows of a table that gives their UTM zone, which may differ from row to row. Undefined where it gives
 * none, or where the stated projection agrees and so has the last word on the datum.
 */
export function placeByZone(
  vertices: Vertex[],
  order: AxisOrder | undefined,
  crs: string | undefined,
): { vertices: Vertex[]; warnings: Problem[] } | undefined {
  const headings = Object.keys(vertices[0]?.attributes ?? {});
  const [heading, band] = [zoneHeading, bandHeading].map((pattern) =>
    headings.find((key) => pattern.test(plainKey(key))),
  );
  if (!heading || vertices.some(({ pair }) => Math.max(...pair) < 100_000)) return undefined;
  const projections = new Map<number, Projection>();
  let written = '';
  const rows = vertices.map((vertex) => {
    const { attributes, pair } = vertex;
    written = [heading, band].map((key) => (key && attributes[key]) ?? '').join('') || written;
    const isEasting = (value: number) => value > 100_000 && value < 900_000;
    const swapped = pair.every(isEasting) ? order === 'lat-lon' : isEasting(pair[1]);
    const xy: Pair = swapped ? [pair[1], pair[0]] : pair;
    return { vertex, xy, written, places: isEasting(xy[0]) ? placesOf(written, xy, projections) : [] };
  });
  const [first] = rows;
  const lettered = /\d ?[a-z]+$/i.test(first.written);
  const surelyUtm = !/^zon[ea]n?$/.test(plainKey(heading));
  const misfit = rows.find(({ places }) => places.length === 0);
  if (misfit && (surelyUtm || (lettered && misfit !== first))) {
    throw badFile(
      'damaged-file',
      `line ${misfit.vertex.line} has the zone ${quote(misfit.written)}, which does not fit its position in UTM.`,
    );
  }
  // "Zone" may just as well number the plots of a site.
  if (misfit) return undefined;

  const places = first.places.map((place) => `at ${formatPosition(place)}`);
  const stated = crs ? projectionOf(crs, { xy: first.xy }) : undefined;
  const statedAt = stated?.toLonLat(first.xy);
  const side = first.places.findIndex((place) => statedAt && course(place, statedAt).distanceM < sameM);
  const oneZone = rows.every((row) => numberOf(row.written) === numberOf(first.written));
  if (side >= 0 && oneZone) return undefined;
  if (side < 0 && first.places.length > 1) {
    const zone = numberOf(first.written);
    if (crs && !lettered && !surelyUtm && !(Math.abs((utmZoneOf(crs) ?? NaN) - zone) <= 3)) return undefined;
    const clash = stated ? `, but ${stated.name} does not` : '';
    throw badFile(
      'projection-unknown',
      `its zone ${quote(first.written)} puts it ${places[0]} if it is UTM ${zone}N, and ${places[1]} if it is UTM ${zone}S${clash}.`,
    );
  }
  const message = `the stated projection was not used, because the zone ${quote(first.written)} in the file puts it ${places[0]}.`;
  return {
    vertices: rows.map(({ vertex, places }) => {
      const [lon, lat] = places[Math.max(0, side)] ?? places[0];
      const attributes = Object.fromEntries(
        Object.entries(vertex.attributes).filter(([key]) => key !== heading && key !== band),
      );
      return { ...vertex, pair: [lon, lat], attributes };
    }),
    warnings: stated && side < 0 ? [{ code: 'option-unused', message }] : [],
  };
}

function numberOf(written: string): number {
  return Number(zoneText.exec(written)?.[1]);
}

/** North of the equator first. S is a band of the north as well as the word for the south. */
function placesOf(written: string, xy: Pair, projections: Map<number, Projection>): LonLat[] {
  const [zone, letter] = [numberOf(written), zoneText.exec(written)?.[2]?.toUpperCase()];
  if (!(zone >= 1 && zone <= 60) || !(xy[1] >= 0 && xy[1] <= 10_000_000)) return [];
  const [north, south] = [32600 + zone, 32700 + zone].map((code) => {
    const projection = projections.get(code) ?? projectionOf(code, { xy });
    projections.set(code, projection);
    return projection.toLonLat(xy);
  });
  if (!letter) return [north, south];
  if (letter.startsWith('N')) return [north];
  if (letter.length > 1) return [south];
  const inBand = [north, south].filter(
    ([, lat]) => Math.abs(lat - (8 * bands.indexOf(letter) - 76)) < (letter === 'X' ? 8.1 : 4.1),
  );
  if (letter !== 'S') return inBand;
  return inBand.length === 0 || patagonia.includes(zone) ? [...inBand, south] : inBand;
}
