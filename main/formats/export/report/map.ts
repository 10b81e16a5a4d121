import type { Flight, Plan } from '../../../../shared/plan.ts';
import { shortName, type ControlPoint } from '../../../../shared/quality/control-points.ts';
import { active, verticesOf, type Feature } from '../../../../shared/site.ts';
import {
  formatDuration,
  formatNumber,
  fromDisplay,
  toDisplay,
  unitSymbol,
  type Units,
} from '../../../../shared/units.ts';
import { standingOf } from '../../../../shared/zone.ts';
import { localFrame, type LocalFrame } from '../../../geometry/local-frame.ts';
import { asDrawn, ringInFrame } from '../../../geometry/outline.ts';
import { boxCentre, boxOf, distance, lerp, type Box, type Point } from '../../../geometry/point.ts';
import { flightColor } from '../../../../shared/flight-colors.ts';
import { markup, type Content } from '../markup.ts';
import { rounded } from '../text.ts';
import { flightLabel } from '../writer.ts';
import { labelPlaces } from './label-places.ts';

/** The site in metres, worked out once for all the maps of a report. */
interface Chart {
  plan: Plan;
  units: Units;
  frame: LocalFrame;
  features: { feature: Feature; rings: Point[][]; box: Box }[];
}

/** A window on the chart, north up. */
interface View {
  width: number;
  height: number;
  metresPerUnit: number;
  place(metres: Point): Point;
  shows(box: Box): boolean;
}

/** Room for the scale bar, the north arrow and the labels. */
const padding = 30;
/** More names of one kind than this would bury the map. */
const maxLabels = 12;
const letterWidth = 6;
const pinWidth = 18;
const arrowGap = 110;

const legend = {
  region: 'Region',
  corridor: 'Corridor',
  'no-fly': 'No-fly zone',
  airspace: 'Airspace with rules',
  fence: 'Fence',
  done: 'Already flown',
} as const;
const areaRoles = Object.keys(legend) as (keyof typeof legend)[];

export function chartOf(plan: Plan, units: Units): Chart {
  const features = [...areaRoles, 'home' as const]
    .flatMap((role) => active(plan.site, role))
    .filter((feature) => feature.role !== 'airspace' || standingOf(feature) !== 'listed');
  const frame = localFrame(plan.flights[0]?.home ?? verticesOf(features[0])[0]);
  return {
    plan,
    units,
    frame,
    features: features.map((feature) => {
      const rings =
        'rings' in feature
          ? feature.rings.map((ring) => ringInFrame(ring, frame)).filter((ring) => ring.length > 0)
          : [asDrawn(verticesOf(feature), frame).map(frame.toMetres)];
      return { feature, rings, box: boxOf(rings) };
    }),
  };
}

export function overviewMap(chart: Chart, controlPoints: ControlPoint[]): Content {
  const { plan, frame } = chart;
  const paths = plan.flights.map((flight) => pathOf(flight, frame));
  const ground = chart.features.filter(
    ({ feature }) => !['no-fly', 'airspace', 'fence'].includes(feature.role),
  );
  const targets = controlPoints.map(({ position }) => frame.toMetres(position));
  const view = viewOf(boxOf([...ground.flatMap(({ rings }) => rings), ...paths, targets]), 720, 500);
  const keys = [
    markup`<li><i class="key on"></i>Camera on</li><li><i class="key off"></i>Camera off</li>`,
    areaRoles.map(
      (role) =>
        chart.features.some(({ feature }) => feature.role === role) &&
        markup`<li><i class="key ${role}"></i>${legend[role]}</li>`,
    ),
    plan.check.gaps.length > 0 && markup`<li><i class="key gap"></i>Not photographed</li>`,
    targets.length > 0 && markup`<li>□ Control point</li>`,
  ];
  const gaps = plan.check.gaps.map((rings) => rings.map((ring) => ring.map(frame.toMetres)));
  const numbered = plan.flights.length > 1 ? plan.flights : [];
  const squares = targets.map(view.place);
  const pins: Point[] = [];
  numbered.forEach((flight, i) =>
    pins.push(numberPlace(flight, paths[i].map(view.place), [...pins, ...squares])),
  );
  const layers = [
    plan.flights.map((flight, i) => flightLines(flight, paths[i].map(view.place))),
    gaps.map((rings) => markup`<path class="gap" d="${outline(rings, view)}"/>`),
    labels(chart, view, [...pins, ...squares]),
    controlPoints.map((point, i) => square(squares[i], shortName(point))),
    numbered.map(({ number }, i) => pin(pins[i], number, flightColor(number))),
  ];
  return markup`<figure>${drawing(chart, view, 'Map of the site and all flights', layers)}<ul class="legend">${keys}</ul></figure>`;
}

export function flightMaps(chart: Chart): Content {
  const maps = chart.plan.flights.map((flight) => {
    const path = pathOf(flight, chart.frame);
    const view = viewOf(boxOf([path]), 352, 250);
    const map = drawing(
      chart,
      view,
      `Map of flight ${flight.number}`,
      flightLines(flight, path.map(view.place)),
    );
    return markup`<figure><figcaption><strong>${flightLabel(chart.plan, flight)}</strong>, ${formatDuration(flight.durationS)}</figcaption>${map}</figure>\n`;
  });
  return markup`<div class="maps">${maps}</div>`;
}

function pathOf({ waypoints }: Flight, frame: LocalFrame): Point[] {
  return waypoints.map(({ position }) => frame.toMetres(position));
}

function viewOf(box: Box, width: number, height: number): View {
  const centre = boxCentre(box);
  const fit = (spanM: number, size: number) => Math.max(spanM, 10) / (size - 2 * padding);
  const metresPerUnit = Math.max(fit(box.maxX - box.minX, width), fit(box.maxY - box.minY, height));
  const place = ({ x, y }: Point) => ({
    x: width / 2 + (x - centre.x) / metresPerUnit,
    y: height / 2 - (y - centre.y) / metresPerUnit,
  });
  const shows = ({ minX, minY, maxX, maxY }: Box) => {
    const [topLeft, bottomRight] = [place({ x: minX, y: maxY }), place({ x: maxX, y: minY })];
    return topLeft.x < width && topLeft.y < height && bottomRight.x > 0 && bottomRight.y > 0;
  };
  return { width, height, metresPerUnit, place, shows };
}

function drawing({ features, units }: Chart, view: View, title: string, layers: Content): Content {
  const areas: Content[] = [];
  const homes: Content[] = [];
  for (const { feature, rings } of features.filter(({ box }) => view.shows(box))) {
    if (feature.role === 'home') homes.push(pin(view.place(rings[0][0]), 'H', '#141a22'));
    else if (feature.role === 'corridor') {
      const width = rounded(feature.widthM / view.metresPerUnit, 1);
      areas.push(
        markup`<path class="corridor" stroke-width="${width}" d="${line(rings[0].map(view.place))}"/>`,
      );
    } else areas.push(markup`<path class="${feature.role}" d="${outline(rings, view)}"/>`);
  }
  const north = markup`<g transform="translate(${view.width - 15} 10)"><path d="M0 0l5 13-5-3-5 3z"/><text y="25">N</text></g>`;
  return markup`<svg viewBox="0 0 ${view.width} ${view.height}" role="img" aria-label="${title}">${areas}${layers}${homes}${north}${scaleBar(view, units)}</svg>`;
}

function flightLines(flight: Flight, points: Point[]): Content {
  const strokes = { on: '', off: '' };
  const arrows: Content[] = [];
  let sinceArrow = arrowGap;
  flight.legs.forEach(({ capture }, i) => {
    const [a, b] = [points[i], points[i + 1]];
    const continues = i > 0 && (flight.legs[i - 1].capture === null) === (capture === null);
    strokes[capture === null ? 'off' : 'on'] += continues ? `L${xy(b)}` : line([a, b]);
    sinceArrow += distance(a, b);
    if (sinceArrow < arrowGap || distance(a, b) < 14) return;
    sinceArrow = 0;
    const angleDeg = Math.round((Math.atan2(b.y - a.y, b.x - a.x) * 180) / Math.PI);
    arrows.push(
      markup`<path transform="translate(${xy(lerp(a, b, 0.5))}) rotate(${angleDeg})" d="M3 0l-6 2.6v-5.2z"/>`,
    );
  });
  const color = flightColor(flight.number);
  return markup`<g stroke="${color}"><path class="on" d="${strokes.on}"/><path class="off" d="${strokes.off}"/></g><g fill="${color}">${arrows}</g>\n`;
}

/** On a long camera-on leg and clear of other numbers, so that flights can be told apart on a grey print. */
function numberPlace({ legs }: Flight, points: Point[], taken: Point[]): Point {
  const lengths = legs.map(({ capture }, i) => (capture === null ? 0 : distance(points[i], points[i + 1])));
  // Off the middle, which is the place of the field's name.
  const places = [...lengths.keys()]
    .sort((a, b) => lengths[b] - lengths[a])
    .flatMap((i) => [0.25, 0.75].map((share) => lerp(points[i], points[i + 1], share)));
  return places.find((at) => taken.every((other) => distance(at, other) > pinWidth)) ?? places[0];
}

function pin(at: Point, text: Content, color: string): Content {
  return markup`<g class="pin" transform="translate(${xy(at)})"><circle r="8" fill="${color}"/><text y="3.5">${text}</text></g>`;
}

function square(at: Point, text: Content): Content {
  return markup`<g transform="translate(${xy(at)})"><path d="M-7-7h14v14h-14z" fill="#fff" stroke="#141a22" stroke-width="1.5"/><text y="3.5" font-weight="700">${text}</text></g>`;
}

/** Each name on its own feature, unless it would run into a pin or a name placed before. */
function labels({ features }: Chart, view: View, pins: Point[]): Content {
  const inView = features
    .filter(({ box }) => view.shows(box))
    .map(({ feature, rings }) => ({ feature, shape: rings.map((ring) => ring.map(view.place)) }));
  const withRole = (role: Feature['role']) => inView.filter(({ feature }) => feature.role === role);
  const named = (['home', 'region', 'corridor', 'no-fly'] as const).flatMap((role) => {
    const ofRole = withRole(role);
    // A lone home needs no name beside its H.
    return ofRole.length > maxLabels || (role === 'home' && ofRole.length === 1) ? [] : ofRole;
  });
  const zones = withRole('no-fly').map(({ shape }) => shape);
  const homes = withRole('home').map(({ shape }) => shape[0][0]);
  const placed = [...pins, ...homes].map((at) => ({ ...at, halfWidth: pinWidth / 2 }));

  return named.map(({ feature, shape }) => {
    const letters = [...feature.name];
    const text = letters.length > 28 ? `${letters.slice(0, 27).join('')}…` : feature.name;
    const halfWidth = (letterWidth * text.length) / 2;
    const [line] = shape;
    const places =
      feature.role === 'home'
        ? [15, -15].map((up) => ({ x: line[0].x, y: line[0].y - up }))
        : feature.role === 'corridor'
          ? [0.5, 0.25, 0.75].map((t) => lerp(line[(line.length >> 1) - 1], line[line.length >> 1], t))
          : labelPlaces(shape, feature.role === 'region' ? zones : [], 2 * halfWidth);
    const at = places.find(
      ({ x, y }) =>
        Math.abs(x - view.width / 2) < view.width / 2 - halfWidth &&
        Math.abs(y - view.height / 2) < view.height / 2 - 8 &&
        placed.every((p) => Math.abs(p.y - y) >= 13 || Math.abs(p.x - x) >= p.halfWidth + halfWidth),
    );
    if (!at) return null;
    placed.push({ ...at, halfWidth });
    return markup`<text class="label" transform="translate(${xy(at)})" y="3.5">${text}</text>`;
  });
}

function scaleBar({ width, height, metresPerUnit }: View, units: Units): Content {
  const most = toDisplay((metresPerUnit * width) / 5, 'length', units);
  const power = 10 ** Math.floor(Math.log10(most));
  const shown = power * ([5, 2].find((step) => step * power <= most) ?? 1);
  const size = rounded(fromDisplay(shown, 'length', units) / metresPerUnit, 1);
  return markup`<g transform="translate(10 ${height - 9})"><path class="scale" d="M0-4v4h${size}v-4"/><text class="label" x="${size / 2}" y="-5">${formatNumber(shown)} ${unitSymbol('length', units)}</text></g>`;
}

function outline(rings: Point[][], view: View): string {
  return rings.map((ring) => `${line(ring.map(view.place))}z`).join('');
}

/** Points that the drawing cannot tell apart are written once, which keeps dense outlines small. */
function line(points: Point[]): string {
  return `M${points
    .map(xy)
    .filter((text, i, all) => text !== all[i - 1])
    .join('L')}`;
}

function xy({ x, y }: Point): string {
  return `${rounded(x, 1)} ${rounded(y, 1)}`;
}
