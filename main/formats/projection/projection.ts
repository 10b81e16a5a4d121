import proj4 from 'proj4';
import { wrapLongitude } from '../../../shared/geo/coordinates.ts';
import { formatPosition, type Problem } from '../../../shared/problem.ts';
import type { LonLat } from '../../../shared/site.ts';
import { systemOf, unknownProjection, type System } from './coordinate-system.ts';
import { covers, shiftAt } from './datum.ts';

/** Easting and northing, or longitude and latitude, in the projection's own unit. */
export type XY = [x: number, y: number];

export interface Projection {
  name: string;
  /** Whether its coordinates are angles. */
  geographic: boolean;
  /** Both give NaN for a place that the projection cannot hold. */
  toLonLat(point: XY): LonLat;
  fromLonLat(position: LonLat): XY;
  /** Where the data lies, against the area that the projection is meant for. Without one, any place is `near`. */
  area?: 'inside' | 'near' | 'outside';
  /** A datum shift of low accuracy, or data outside the area that the projection is meant for. */
  warnings: Problem[];
}

/** Zones are often used well past their edge: all of Denmark and Norway is mapped in one UTM zone each. */
const areaSlackDeg = { lon: 18, lat: 3 };
/** The registry gives its areas to a hundredth of a degree, and a site may lie just over the border. */
const borderDeg = { lon: 0.1, lat: 0.1 };
/** A shift better than this is lost in the error of a drone's own satellite fix. */
const tolerableShiftErrorM = 3;

/**
 * A converter to and from WGS 84 for an EPSG code, WKT or PROJ text. An old datum's shift differs from place
 * to place, so `near` is any place in the data.
 */
export function projectionOf(definition: string | number, near: { xy: XY } | { lonLat: LonLat }): Projection {
  const system = systemOf(String(definition).trim());
  const unshifted = converter(system);
  const place = 'xy' in near ? unshifted.toLonLat(near.xy) : near.lonLat;
  const warnings: Problem[] = [];
  const placed = place.every(Number.isFinite);
  const within = (slackDeg: typeof borderDeg) =>
    placed && system.area && covers(system.area, place, slackDeg);
  const area = within(borderDeg) ? 'inside' : (within(areaSlackDeg) ?? true) ? 'near' : 'outside';
  if (area === 'outside') {
    const where = placed ? ` at ${formatPosition(place)},` : '';
    const message = `The data lies${where} outside the area that ${system.name} is meant for.`;
    warnings.push({ code: 'outside-projection', message });
  }
  const shift = system.helmert ? { helmert: system.helmert, accuracyM: 0 } : shiftAt(system.datum, place);
  if (!shift && !isEarthCentred(system)) {
    throw unknownProjection(
      `No shift from the datum of ${system.name} to WGS 84 is known, and without one positions can be hundreds of metres off. Convert the file to WGS 84 in a GIS, or state the projection with +towgs84.`,
    );
  }
  if (!shift || shift.accuracyM > tolerableShiftErrorM) {
    const error = !shift
      ? 'is not known and was taken as nil'
      : `is good to ${accuracyInWords(shift.accuracyM)} without a correction grid`;
    const message = `The shift from the datum of ${system.name} to WGS 84 ${error}. Check the position on a map, or convert the file to WGS 84 in a GIS.`;
    warnings.push({ code: 'datum-approximate', message });
  }
  return { name: system.name, ...converter(system, shift?.helmert), area, warnings };
}

function converter(system: System, helmert?: string[]): Omit<Projection, 'name' | 'area' | 'warnings'> {
  const shifted = helmert?.some((value) => Number(value) !== 0);
  const geographic = system.parameters.projName === 'longlat';
  // Going through radians would blur the last digit.
  if (geographic && !shifted && !system.parameters.from_greenwich) {
    return { geographic, toLonLat: onEarth, fromLonLat: (position) => position };
  }
  // South Africa and the old Czech grid count west and south. Otherwise files put the easting first, whatever
  // order their system declares.
  const turned = /^(ws|sw)/.test(system.parameters.axis ?? '');
  let projection: proj4.Converter;
  try {
    const own = new proj4.Proj(system.parameters as never);
    const source = {
      ...system.parameters,
      a: own.a,
      b: own.b,
      // The Swiss method takes the flattening as given, and does not work it out.
      rf: own.a === own.b ? undefined : own.a / (own.a - own.b),
      datumCode: 'none',
      nadgrids: undefined,
      datum_params: shifted ? helmert : undefined,
    };
    projection = proj4(new proj4.Proj(source as never), proj4.WGS84);
  } catch {
    throw unknownProjection(`${system.name} uses a method of projection that Ringroute does not have.`);
  }
  return {
    geographic,
    toLonLat: (point) => onEarth(attempt(() => projection.forward([point[0], point[1]], turned))),
    fromLonLat: (position) => attempt(() => projection.inverse([position[0], position[1]], turned)),
  };
}

function onEarth([lon, lat]: XY): LonLat {
  return Math.abs(lat) <= 90 ? [wrapLongitude(lon), lat] : [NaN, NaN];
}

function attempt(convert: () => number[]): XY {
  try {
    const [x, y] = convert();
    return Number.isFinite(x + y) ? [x, y] : [NaN, NaN];
  } catch {
    return [NaN, NaN];
  }
}

/** Datums on the GRS 80 or WGS 84 ellipsoid are nearly all from satellite surveys, and agree within metres. */
function isEarthCentred({ parameters }: System): boolean {
  return new proj4.Proj(parameters as never).a === 6378137;
}

function accuracyInWords(accuracyM: number): string {
  return accuracyM >= 999 ? 'an unknown accuracy' : `about ${accuracyM} m`;
}
