import { arcRound, arcThrough } from './arcs.ts';
import { pairOf } from './geojson.ts';
import { tally } from './limits.ts';
import { badFile, isRecord, member, type Figure, type Pair, type Reading } from './reading.ts';
import { nestRings } from './rings.ts';

const geometryKeys = ['rings', 'curveRings', 'paths', 'curvePaths', 'points', 'x', 'xmin'];

export function isEsriJson(json: unknown): boolean {
  const hasGeometry = (feature: unknown) =>
    geometryKeys.some((key) => member(member(feature, 'geometry'), key) !== undefined);
  return setsIn(json).some(
    (set) => /^esri/.test(String(member(set, 'geometryType'))) || featuresIn(set).some(hasGeometry),
  );
}

/** What ArcGIS's Features To JSON writes and its servers answer: a feature set, a feature or a bare geometry. */
export function readEsriJson(json: unknown): Reading {
  const reading: Reading = { figures: [], skipped: [], warnings: [], order: 'lon-lat', degrees: 'unsaid' };
  const count = tally('vertices');
  let number = 0;
  for (const set of setsIn(json)) {
    if (member(set, 'transform'))
      throw badFile(
        'unknown-format',
        'its coordinates are quantized for a screen. Fetch it without quantization.',
      );
    if (member(set, 'exceededTransferLimit') === true) {
      reading.warnings?.push({
        code: 'incomplete',
        message: 'the server cut this answer short, so features are missing.',
      });
    }
    for (const feature of featuresIn(set)) {
      const [geometry, attributes] = [member(feature, 'geometry'), member(feature, 'attributes')];
      const crs = crsOf(member(geometry, 'spatialReference') ?? member(set, 'spatialReference'));
      if (crs && reading.crs && crs !== reading.crs)
        throw badFile('damaged-file', 'it mixes two projections.');
      reading.crs ??= crs;
      const parts = partsOf(geometry, `feature ${++number}`, count);
      const own = isRecord(attributes) ? attributes : {};
      for (const part of parts) reading.figures.push({ ...part, attributes: own });
      if (parts.length === 0) reading.skipped.push({ what: 'feature, with no geometry' });
    }
  }
  return reading;
}

function setsIn(json: unknown): unknown[] {
  const layers = member(member(json, 'featureCollection') ?? json, 'layers');
  return Array.isArray(layers) ? layers.map((layer) => member(layer, 'featureSet') ?? layer) : [json];
}

function featuresIn(set: unknown): unknown[] {
  const features = member(set, 'features') ?? member(set, 'feature') ?? set;
  return [features].flat().map((one) => (member(one, 'geometry') === undefined ? { geometry: one } : one));
}

function crsOf(reference: unknown): string | undefined {
  const crs = member(reference, 'latestWkid') ?? member(reference, 'wkid') ?? member(reference, 'wkt');
  return typeof crs === 'number' ? `EPSG:${crs}` : typeof crs === 'string' ? crs : undefined;
}

function partsOf(
  geometry: unknown,
  label: string,
  count: (vertices: number) => void,
): Omit<Figure, 'attributes'>[] {
  const get = (key: string) => member(geometry, key) ?? undefined;
  const list = (value: unknown): unknown[] => {
    if (Array.isArray(value)) return value;
    throw badFile('damaged-file', `the coordinates of ${label} are not nested as they must be.`);
  };
  const pathOf = (steps: unknown) => {
    const path: Pair[] = [];
    for (const step of list(steps)) {
      const more =
        isRecord(step) && path.length > 0
          ? curveTo(path[path.length - 1], step, label)
          : [pairOf(step, label)];
      count(more.length);
      path.push(...more);
    }
    return path;
  };
  const [rings, paths] = [get('curveRings') ?? get('rings'), get('curvePaths') ?? get('paths')];
  if (rings) return nestRings(list(rings).map(pathOf)).map((polygon) => ({ kind: 'area', paths: polygon }));
  if (paths) return list(paths).map((path) => ({ kind: 'line', paths: [pathOf(path)] }));
  if (get('xmin') !== undefined) {
    const corners = [
      ['xmin', 'ymin'],
      ['xmax', 'ymin'],
      ['xmax', 'ymax'],
      ['xmin', 'ymax'],
    ];
    return [{ kind: 'area', paths: [pathOf(corners.map((keys) => keys.map(get)))] }];
  }
  const points =
    get('points') ?? (get('x') === undefined || get('x') === 'NaN' ? [] : [[get('x'), get('y')]]);
  return pathOf(points).map((point) => ({ kind: 'point', paths: [[point]] }));
}

const bezierSteps = 32;

/** Without its start. `c` is an arc through a point, `a` one round a centre, and `b` a cubic Bézier curve. */
function curveTo(start: Pair, { a, b, c }: Record<string, unknown>, label: string): Pair[] {
  const at = (list: unknown[], i: number) => pairOf(list[i], label);
  if (Array.isArray(c)) return arcThrough(start, at(c, 1), at(c, 0)).slice(1);
  if (Array.isArray(a) && (a.length <= 4 || a[6] === 1))
    return arcRound(at(a, 1), start, at(a, 0), Boolean(a[3])).slice(1);
  if (!Array.isArray(b))
    throw badFile('unknown-format', `${label} has an ellipse or another curve. Save it with straight edges.`);
  const controls = [start, at(b, 1), at(b, 2), at(b, 0)];
  return Array.from({ length: bezierSteps }, (_, i) => {
    const t = (i + 1) / bezierSteps;
    const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
    return [0, 1].map((axis) =>
      controls.reduce((sum, point, k) => sum + weights[k] * point[axis], 0),
    ) as Pair;
  });
}
