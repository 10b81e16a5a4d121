import { boundsOverlap, type Bounds } from '../../../shared/geo/tile-grid.ts';
import type { LonLat } from '../../../shared/site.ts';
import { limitRangeM, type Limit, type Zone } from '../../../shared/zone.ts';

export type Range = [lowM: number, highM: number];

/** The heights between which an aircraft may be while over a zone. */
export interface Span {
  aglM: Range;
  amslM: Range;
}

/** An aircraft holds its height to about this. */
const heightErrorM = 5;
/** The height limit for drones in most countries. */
const usualCeilingM = 120;

/** Its shore is near -440 m, and sinks by about a metre a year. */
const deadSeaM = -500;
const everestM = 8850;
/** No summit in each box is higher. It lets a floor of some thousand metres count as far above without terrain. */
const summits: [highestM: number, Bounds][] = [
  [1350, [-11, 51, 40, 58.5]], // Ben Nevis
  [2150, [-25, 63, -13, 67]], // Hvannadalshnúkur
  [2700, [-13, 48.2, 55, 72]], // Gerlachovský štít
  [4850, [-11, 35, 37, 48.2]], // Mont Blanc
  [2050, [-100, 27, -52, 58]], // Mount Mitchell
  [4450, [-125, 27, -100, 50]], // Mount Whitney
  [2250, [112, -44, 154, -11]], // Kosciuszko
  [3000, [-62, -40, -34, 0]], // Pico da Bandeira
  [3800, [129, 30, 146, 46]], // Fuji
];

/** What the ground's elevation at a place may be when nothing states it. */
export function unknownGround([lon, lat]: LonLat): Range {
  return [deadSeaM, summits.find(([, box]) => boundsOverlap(box, [lon, lat, lon, lat]))?.[0] ?? everestM];
}

/** Whether a zone bars an ordinary flight. It stands for a plan's own judgement until there is one. */
export function barsUsualFlight(zone: Zone, place: LonLat): boolean {
  const [lowM, highM] = unknownGround(place);
  const span: Span = { aglM: [0, usualCeilingM], amslM: [lowM, highM + usualCeilingM] };
  return bars(zone) && roomUnderM(zone, span) <= 0;
}

export function bars({ rule, cleared, ceiling }: Zone): boolean {
  return !cleared && (rule === 'forbids' || (rule === 'cap' && ceiling !== null && ceiling.value <= 0));
}

/** How far under the floor the aircraft is sure to stay. Not above 0 where it may reach it. */
export function roomUnderM({ floor }: Zone, span: Span): number {
  return floor ? limitRangeM(floor)[0] - heightsFor(floor, span)[1] - heightErrorM : -Infinity;
}

/** How far over the ceiling it is sure to stay. There is no flying over a cap. */
export function roomOverM({ rule, ceiling }: Zone, span: Span): number {
  if (!ceiling || rule === 'cap') return -Infinity;
  return heightsFor(ceiling, span)[0] - limitRangeM(ceiling)[1] - heightErrorM;
}

export function isOverCap({ ceiling }: Zone, span: Span): boolean {
  return ceiling !== null && heightsFor(ceiling, span)[1] > limitRangeM(ceiling)[0];
}

function heightsFor({ datum }: Limit, { aglM, amslM }: Span): Range {
  return datum === 'AGL' ? aglM : amslM;
}
