import type { GeoTIFFImage } from 'geotiff';
import { badTerrain, type Stated } from './raster.ts';

/** The survey foot differs by two parts in a million: under 2 cm on Everest. */
export const footM = 0.3048;
const unitKeys: Partial<Record<number, number>> = { 9001: 1, 9002: footM, 9003: footM, 9095: footM };
/** Every vertical system in the EPSG registry whose heights are in feet, and every one that measures depth. */
const systemsInFeet = [5702, 5754, 6130, 6131, 6132, 6360, 8050, 8052, 8228];
const systemsOfDepth = [
  5336, 5612, 5614, 5706, 5715, 5734, 5739, 5789, 5831, 5861, 5862, 5863, 5864, 5865, 5866, 5867, 5873, 6357,
  6358, 6359, 7976, 8051, 8053, 8358, 8378, 8897, 9287, 9288, 9672,
];
const userDefined = 32767;
const unitNames: [RegExp, number][] = [
  [/^(m|met(er|re)s?)$/i, 1],
  [/^(cm|centimet(er|re)s?)$/i, 0.01],
  [/^(dm|decimet(er|re)s?)$/i, 0.1],
  [/^(mm|millimet(er|re)s?)$/i, 0.001],
  [/\b(ft|ftus)\b|foot|feet/i, footM],
];

/** How a GeoTIFF's numbers become metres: `(number * scale + offset) * unitM`. */
export async function verticalScale(
  image: GeoTIFFImage,
  name: string,
  pixelSizeM: number,
  unit: Stated['unit'],
): Promise<{ scale: number; offset: number; unitM: number }> {
  const band = (await image.getGDALMetadata(0)) ?? {};
  const keys = image.getGeoKeys() ?? {};
  const directory = image.getFileDirectory();
  const pixelScale = directory.getValue('ModelPixelScale');
  const tie = directory.getValue('ModelTiepoint');

  // GDAL keeps scale and offset with the tie point when the file names a vertical system, and apart otherwise.
  const tied = keys.VerticalCSTypeGeoKey && tie && pixelScale?.[2];
  const scale = Number(band.SCALE ?? (tied ? pixelScale[2] : 1));
  const offset = Number(band.OFFSET ?? (tied ? tie[5] - tie[2] * pixelScale[2] : 0));
  if (!scale || !Number.isFinite(scale + offset))
    throw badTerrain(name, 'has a scale or offset that is no number.');

  const stated = statedUnitsM(name, keys, String(band.UNITTYPE ?? '').trim());
  if (stated.some((unitM) => unitM !== stated[0])) {
    throw badTerrain(name, 'states two different units for its elevations. Export it again in metres.');
  }
  const mapUnitM = pixelScale ? pixelSizeM / Math.min(pixelScale[0], Math.abs(pixelScale[1])) : 1;
  const mapInFeet = unitKeys[keys.ProjLinearUnitsGeoKey] === footM || isFoot(mapUnitM);
  return { scale, offset, unitM: stated[0] ?? unstatedUnitM(name, unit, mapInFeet) };
}

/** A file that states no unit is in metres, unless its map is in feet: then it could be either. */
export function unstatedUnitM(name: string, unit: Stated['unit'], mapInFeet: boolean): number {
  if (unit || !mapInFeet) return unit === 'ft' ? footM : 1;
  throw badTerrain(
    name,
    'is mapped in feet, and does not say whether its elevations are in feet or metres. ' +
      'State the unit of the terrain (terrain.unit: "ft" or "m").',
    'terrain-unit',
  );
}

export function isFoot(unitM: number): boolean {
  return Math.abs(unitM / footM - 1) < 0.005;
}

export function namedUnitM(name: string, unitName: string): number {
  const unitM = unitNames.find(([pattern]) => pattern.test(unitName))?.[1];
  if (unitM) return unitM;
  throw badTerrain(name, `holds values in "${unitName.slice(0, 40)}", which is no unit of elevation.`);
}

function statedUnitsM(name: string, keys: Partial<Record<string, number>>, unitName: string): number[] {
  const { VerticalCSTypeGeoKey: system = 0, VerticalUnitsGeoKey: unitKey = 0 } = keys;
  if (systemsOfDepth.includes(system)) throw badTerrain(name, 'holds depths of water, not elevations.');
  const stated: number[] = [];
  if (unitKey && unitKey !== userDefined) {
    const unitM = unitKeys[unitKey];
    if (!unitM) throw badTerrain(name, `gives its elevations in an unknown unit (${unitKey}).`);
    stated.push(unitM);
  } else if (system && system !== userDefined) {
    // Only without a unit: American files often name a metric system and then say that they are in feet.
    stated.push(systemsInFeet.includes(system) ? footM : 1);
  }
  if (unitName && !/^(unknown|none|unspecified)$/i.test(unitName)) stated.push(namedUnitM(name, unitName));
  return stated;
}
