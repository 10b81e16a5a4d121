import type { GeoTIFFImage } from 'geotiff';
import { Refusal, type Problem } from '../../../shared/problem.ts';
import type { LonLat } from '../../../shared/site.ts';
import { boundsOf, lonNear, type Bounds } from '../../../shared/geo/tile-grid.ts';
import { course } from '../../../shared/geo/geodesy.ts';
import { projectionOfKeys, unplaced, type GeoKeys } from './geo-keys.ts';
import { projectionOf, type XY } from '../projection/projection.ts';

/** Column and row. (0, 0) is the outer corner of the first pixel, so centres are at halves. */
export type Pixel = [column: number, row: number];

export interface Georeference {
  projectionName: string;
  /** Both give NaN for a place that the projection cannot hold. */
  toPixel(position: LonLat): Pixel;
  toLonLat(pixel: Pixel): LonLat;
  bounds: Bounds;
  /** The shorter side of a pixel on the ground, at the middle of the image. */
  pixelSizeM: number;
  /** Such as a datum shift of low accuracy. */
  warnings: Problem[];
}

/** x = a·column + b·row + c, and y = d·column + e·row + f. */
type Affine = [a: number, b: number, c: number, d: number, e: number, f: number];

/** Where a grid lies: its pixels in a map's coordinates, and that map as a GeoTIFF's keys or as text. */
export interface Frame {
  affine: Affine;
  system: GeoKeys | string;
}

const pixelIsPoint = 2;
/** A straight edge of the image is curved in degrees. */
const stepsPerEdge = 16;

/** Where a GeoTIFF's full-resolution image lies on Earth. Throws a `Refusal` that names the file. */
export function georeference(image: GeoTIFFImage, fileName: string): Georeference {
  return placeFrame(frameOf(image, fileName), image.getWidth(), image.getHeight(), fileName);
}

export function frameOf(image: GeoTIFFImage, fileName: string): Frame {
  const system: GeoKeys = image.getGeoKeys() ?? {};
  const origin = system.GTRasterTypeGeoKey === pixelIsPoint ? -0.5 : 0;
  return subFrame({ affine: naming(fileName, () => affineOf(image)), system }, [origin, origin], [1, 1]);
}

/** The frame of a grid that starts at a pixel of another, with cells so many of its pixels wide and high. */
export function subFrame(
  { affine: [a, b, c, d, e, f], system }: Frame,
  [left, top]: Pixel,
  [wide, high]: Pixel,
): Frame {
  return {
    affine: [a * wide, b * high, a * left + b * top + c, d * wide, e * high, d * left + e * top + f],
    system,
  };
}

export function placeFrame(frame: Frame, width: number, height: number, fileName: string): Georeference {
  return naming(fileName, () => locate(frame, width, height));
}

function naming<T>(fileName: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.kind, { ...error.problem, message: `${fileName}: ${error.message}` });
  }
}

function locate({ affine: [a, b, c, d, e, f], system }: Frame, width: number, height: number): Georeference {
  const determinant = a * e - b * d;
  if (!Number.isFinite(determinant + c + f) || determinant === 0) throw unplaced('Its pixels have no size.');
  const toModel = ([column, row]: Pixel): XY => [a * column + b * row + c, d * column + e * row + f];

  const middle = toModel([width / 2, height / 2]);
  const projection =
    typeof system === 'string' ? projectionOf(system, { xy: middle }) : projectionOfKeys(system, middle);
  const toLonLat = (pixel: Pixel): LonLat => {
    const [x, y] = toModel(pixel);
    // The outer pixels of a world grid reach past the poles.
    return projection.toLonLat([x, projection.geographic ? Math.max(-90, Math.min(90, y)) : y]);
  };
  const toPixel = (position: LonLat): Pixel => {
    const [east, north] = projection.fromLonLat(position);
    // A file's longitudes may run past 180.
    const [x, y] = [(projection.geographic ? lonNear(east, middle[0]) : east) - c, north - f];
    return [(e * x - b * y) / determinant, (a * y - d * x) / determinant];
  };

  const [centre, ...neighbours] = [
    toLonLat([width / 2, height / 2]),
    toLonLat([width / 2 + 1, height / 2]),
    toLonLat([width / 2, height / 2 + 1]),
  ];
  const pixelSizeM = Math.min(...neighbours.map((neighbour) => course(centre, neighbour).distanceM));
  if (!(pixelSizeM > 0) || (projection.geographic && Math.abs(middle[0]) > 360)) {
    throw unplaced(`Its coordinates do not fit its projection, ${projection.name}.`);
  }
  return {
    projectionName: projection.name,
    toPixel,
    toLonLat,
    bounds: extent(width, height, toLonLat, toPixel),
    pixelSizeM,
    warnings: projection.warnings,
  };
}

function affineOf(image: GeoTIFFImage): Affine {
  const directory = image.getFileDirectory();
  const tie = directory.getValue('ModelTiepoint');
  const scale = directory.getValue('ModelPixelScale');
  const matrix = directory.getValue('ModelTransformation');
  if (tie && scale) {
    // Some writers give the scale a sign for rows that run south. GDAL ignores it, so files rely on that.
    const [width, height] = [scale[0], -Math.abs(scale[1])];
    return [width, 0, tie[3] - tie[0] * width, 0, height, tie[4] - tie[1] * height];
  }
  if (matrix) return [matrix[0], matrix[1], matrix[3], matrix[4], matrix[5], matrix[7]];
  throw unplaced(
    tie ? 'It has only control points, and is not rectified.' : 'It holds no position on Earth.',
  );
}

function extent(
  width: number,
  height: number,
  toLonLat: Georeference['toLonLat'],
  toPixel: Georeference['toPixel'],
): Bounds {
  const steps = Array.from({ length: stepsPerEdge }, (_, step) => step / stepsPerEdge);
  const rim = [
    ...steps.map((t) => toLonLat([t * width, 0])),
    ...steps.map((t) => toLonLat([width, t * height])),
    ...steps.map((t) => toLonLat([(1 - t) * width, height])),
    ...steps.map((t) => toLonLat([0, (1 - t) * height])),
  ].filter(([lon]) => Number.isFinite(lon));
  // The rim of a world map in an oval projection is nowhere on Earth.
  if (rim.length === 0) return [-180, -90, 180, 90];
  const bounds = boundsOf(rim);
  const [south, north] = [-90, 90].map((lat) => {
    const [column, row] = toPixel([0, lat]);
    return column > 0 && column < width && row > 0 && row < height;
  });
  return south || north ? [-180, south ? -90 : bounds[1], 180, north ? 90 : bounds[3]] : bounds;
}
