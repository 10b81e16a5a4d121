import { wrapLongitude, type AxisOrder } from '../../../shared/geo/coordinates.ts';
import { formatPosition, type Problem } from '../../../shared/problem.ts';
import type { LonLat } from '../../../shared/site.ts';
import { axesOf, eastingPrefixOf, isAllNegative } from '../projection/coordinate-system.ts';
import { projectionOf, type Projection } from '../projection/projection.ts';
import type { Answers } from './import-files.ts';
import { checkLimit } from './limits.ts';
import { badFile, type Figure, type Pair, type Reading } from './reading.ts';

/**
 * About 200 km. Where nothing says that the numbers are degrees, an outline wider than this is far more likely
 * to be in metres from some local origin.
 */
const widestPlausibleDeg = 2;

/** The reading with every pair turned into a WGS 84 longitude and latitude. It asks rather than guesses. */
export function locate(reading: Reading, answers: Answers): Reading {
  checkLimit('figures', reading.figures.length);
  const pairs = reading.figures.flatMap((figure) => figure.paths.flat());
  checkLimit('vertices', pairs.length);
  if (pairs.length === 0) return reading;
  const broken = pairs.find(([a, b]) => !Number.isFinite(a + b));
  if (broken) throw badFile('damaged-file', `it has a position that is no number (${broken.join(', ')}).`);

  const warnings = [...(reading.warnings ?? [])];
  const statedOrder = answers.overrule ? answers.axisOrder : undefined;
  const known = statedOrder ?? reading.order ?? answers.axisOrder;
  const crs = chooseCrs(reading, answers, pairs, warnings);
  const grid = crs && !isGeographic(crs) ? crs : undefined;
  const bare = asTheGridCounts(pairs[0], grid, warnings);
  const order = grid
    ? projectedOrder(bare(pairs[0]), grid, known, answers.axisOrder, reading, warnings)
    : geographicOrder(pairs, known, answers.axisOrder);
  const projection = crs ? projectionOf(crs, { xy: eastFirst(bare(pairs[0]), order) }) : undefined;
  warnings.push(...(projection?.warnings ?? []));
  const figures = reading.figures.map((figure) => ({
    ...figure,
    paths: figure.paths.map((path) => path.map((pair) => place(eastFirst(bare(pair), order), projection))),
  }));
  return { ...reading, figures, order, warnings };
}

/** Undefined for WGS 84 degrees. */
function chooseCrs(
  reading: Reading,
  answers: Answers,
  pairs: Pair[],
  warnings: Problem[],
): string | undefined {
  const stated = reading.degrees !== 'always' && (answers.overrule || !reading.crs) ? answers.crs : undefined;
  const crs = stated ?? reading.crs;
  const unused = {
    code: 'option-unused',
    message: 'the stated projection was not used, because the file has its own.',
  };
  const outliers = pairs.filter((pair) => pair.some((value) => Math.abs(value) > 360));
  const small = outliers.length === 0 && reading.figures.every(isPlausibleInDegrees);

  if (crs && !isGeographic(crs)) {
    if (answers.crs && !stated && answers.crs !== crs) warnings.push(unused);
    if (!small) return crs;
    if (!stated || reading.crs) {
      throw badFile(
        'projection-unknown',
        `its coordinates (${show(pairs[0])}) look like degrees, not like those of ${nameOf(crs)}. If they are, the projection is EPSG:4326.`,
      );
    }
    warnings.push({
      code: 'option-unused',
      message: 'the stated projection was not used, because the coordinates are degrees.',
    });
    return undefined;
  }
  if (outliers.length > 0 && (reading.degrees === 'always' || outliers.length < pairs.length / 2)) {
    throw offTheEarth(outliers[0]);
  }
  if (outliers.length > 0 || (!crs && !small && reading.degrees === 'unsaid')) {
    const cause = crs
      ? `are not the degrees of ${nameOf(crs)}`
      : `look like metres or feet, not degrees, and ${reading.lacksProjection ? 'its .prj is missing' : 'it names no projection'}`;
    const zone = pairs[0].map(zoneBefore).find(Boolean);
    const hint = zone ? ` The easting seems to start with its zone, ${zone}.` : '';
    throw badFile(
      'projection-unknown',
      `its coordinates (${show(outliers[0] ?? pairs[0])}) ${cause}.${hint}`,
    );
  }
  if (!crs && reading.lacksProjection) {
    warnings.push({
      code: 'projection-assumed',
      message: 'it has no .prj. Its coordinates look like degrees and were taken as WGS 84.',
    });
  }
  return crs;
}

function geographicOrder(pairs: Pair[], known: AxisOrder | undefined, answer?: AxisOrder): AxisOrder {
  const misfits = (order: AxisOrder) => pairs.filter((pair) => !isOnEarth(eastFirst(pair, order)));
  const order = known ?? (misfits('lat-lon').length > misfits('lon-lat').length ? 'lon-lat' : 'lat-lon');
  const wrong = misfits(order);
  if (wrong.length === 0 && known) return order;
  const wrongIfSwapped = misfits(opposite(order));
  if (wrong.length > 0) {
    // One bad position among good ones is a slip of the finger, whatever a swap would make of it.
    if (wrongIfSwapped.length > 0 || wrong.length < pairs.length / 2) throw offTheEarth(wrong[0]);
    if (answer === opposite(order)) return answer;
    const latitude = eastFirst(wrong[0], order)[1];
    throw badFile(
      'axis-order-unknown',
      `it has a latitude of ${latitude}, so latitude and longitude seem to be swapped: read the other way, it lies at ${formatPosition(place(eastFirst(wrong[0], opposite(order))))}.`,
    );
  }
  if (wrongIfSwapped.length >= pairs.length / 2) return order;
  throw askOrder('latitude', pairs[0], (order) => place(eastFirst(pairs[0], order)));
}

/**
 * Germany and China write the zone before the easting: 32532617 is 532617 in zone 32. Czech and Slovak surveyors
 * leave off the minus signs that all their country has in the grid that a GIS uses.
 */
function asTheGridCounts(first: Pair, crs: string | undefined, warnings: Problem[]): (pair: Pair) => Pair {
  if (crs && isAllNegative(crs) && first.every((value) => value > 0)) {
    warnings.push({
      code: 'signs-added',
      message: `its coordinates were taken as negative, as all are in ${nameOf(crs)}.`,
    });
    return ([a, b]) => [-a, -b];
  }
  const zone = first.map(zoneBefore).find(Boolean);
  const zones = crs && zone ? eastingPrefixOf(crs) : [];
  if (!crs || !zone || zones.length === 0) return (pair) => pair;
  if (!zones.includes(zone)) {
    throw badFile(
      'projection-unknown',
      `its easting in ${show(first)} starts with zone ${zone}, which is not that of ${nameOf(crs)}.`,
    );
  }
  warnings.push({
    code: 'zone-dropped',
    message: `the zone, ${zone}, was dropped from the front of its eastings.`,
  });
  return (pair) => pair.map((value) => (zoneBefore(value) === zone ? value - zone * 1e6 : value)) as Pair;
}

/** Northings just pass ten million at the equator, so zone 10 cannot be told. */
function zoneBefore(value: number): number | undefined {
  return value >= 11e6 && value < 61e6 ? Math.floor(value / 1e6) : undefined;
}

/** The area that the projection is meant for, and the names of its axes, often tell which is the northing. */
function projectedOrder(
  pair: Pair,
  crs: string,
  known: AxisOrder | undefined,
  answer: AxisOrder | undefined,
  reading: Reading,
  warnings: Problem[],
): AxisOrder {
  const read = (order: AxisOrder) => projectionOf(crs, { xy: eastFirst(pair, order) });
  const ask = () => {
    if (answer) return answer;
    throw askOrder('the northing', pair, (order) => read(order).toLonLat(eastFirst(pair, order)));
  };
  const [inside, near] = [
    (order: AxisOrder) => read(order).area === 'inside',
    (order: AxisOrder) => read(order).area !== 'outside',
  ];
  if (!known) return !near('lat-lon') ? 'lon-lat' : !near('lon-lat') ? 'lat-lon' : ask();
  const other = opposite(known);
  if (known === answer || !near(other)) return known;
  if (reading.headedXY) {
    // A GIS writes X east and first in any grid. A surveyor follows the grid, or puts an eastward Y first.
    const { xIsNorth } = axesOf(crs);
    const mayBeSurveyors = reading.headedXY === 'table' && (xIsNorth || known === 'lat-lon');
    if (xIsNorth && inside(other) && !inside(known)) {
      warnings.push({
        code: 'x-is-north',
        message: `X was read as the northing, as ${nameOf(crs)} defines it. The other way, it would lie outside that grid's area.`,
      });
      return other;
    }
    if (mayBeSurveyors && (inside(other) || !inside(known))) return ask();
  }
  return !near(known) || (!reading.crs && inside(other) && !inside(known)) ? ask() : known;
}

function askOrder(north: string, pair: Pair, placeAs: (order: AxisOrder) => LonLat) {
  const [first, second] = (['lat-lon', 'lon-lat'] as const).map((order) => {
    const position = placeAs(order);
    return Number.isFinite(position[0]) ? `at ${formatPosition(position)}` : 'nowhere';
  });
  return badFile(
    'axis-order-unknown',
    `it is not clear which coordinate is ${north}. ${show(pair)} lies ${first} if ${north} comes first, and ${second} if it comes second.`,
  );
}

function place(xy: Pair, projection?: Projection): LonLat {
  const position = projection ? projection.toLonLat(xy) : xy;
  if (!isOnEarth(position)) throw offTheEarth(xy);
  return [wrapLongitude(position[0]), position[1]];
}

/** Longitudes may run from 0 to 360, or on past the antimeridian either way. */
function isOnEarth([lon, lat]: Pair): boolean {
  return Math.abs(lon) <= 360 && Math.abs(lat) <= 90;
}

function isPlausibleInDegrees({ paths: [path = []] }: Figure): boolean {
  return path.every((pair) =>
    pair.every((value, i) => Math.abs(wrapLongitude(value - path[0][i])) < widestPlausibleDeg),
  );
}

function isGeographic(crs: string): boolean {
  return projectionOf(crs, { lonLat: [0, 0] }).geographic;
}

function nameOf(crs: string): string {
  return projectionOf(crs, { lonLat: [0, 0] }).name;
}

function eastFirst(pair: Pair, order: AxisOrder): Pair {
  return order === 'lon-lat' ? pair : [pair[1], pair[0]];
}

function opposite(order: AxisOrder): AxisOrder {
  return order === 'lon-lat' ? 'lat-lon' : 'lon-lat';
}

function show(pair: Pair): string {
  return pair.map((value) => Number(value.toPrecision(9))).join(', ');
}

function offTheEarth(pair: Pair) {
  return badFile(
    'position-out-of-range',
    `the position ${show(pair)} is not on the Earth: latitudes end at 90° and longitudes at 180°.`,
  );
}
