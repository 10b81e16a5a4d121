import { distance, pathLength, towards, type Point } from '../../geometry/point.ts';
import type { Tally } from '../coverage/tally.ts';
import type { Job } from '../job.ts';
import { properCrossing, type Crossings } from '../routing/crossings.ts';
import type { StrokeRoute } from '../routing/route-builder.ts';
import { movesOf, opened, shortened, shortestLegM } from './moves.ts';
import { Span, type Chain, type Fines } from './span.ts';

/** What is kept up to date as legs move. */
export interface Books {
  /** The first counts thin overlap too. */
  tallies: Tally[];
  /** Null where legs may cross. */
  crossings: Crossings | null;
  /** For each point that has moved, where it was laid. */
  laidAt: WeakMap<Point, Point>;
}

export interface Terms {
  /** What ground left with thin overlap is charged, as a multiple of what surveying it costs. */
  price: number;
  /** The share of the target that may be left so. */
  thinShare: number;
  /** Search stops at steps of this many spacings. */
  finestStep: number;
  /** Make only moves that cover more: of what no leg sees, or of that and thin overlap. */
  mend?: 'gaps' | 'overlap';
}

interface Priced {
  chain: Chain;
  joules: number;
  /** The part of `joules` that is fines for ground left uncovered. */
  finesJ: number;
  lack: number;
}

/** How far a waypoint may move in one pass, in spacings, and the first step that is tried. */
const travel = 0.7;
const firstStep = 1 / 3;
/** Moves that are made in a row at one size of step. Four of the first cover the travel twice. */
const movesPerStep = 4;
/** How far a line's end may be drawn back in all, in spacings. A plain line also keeps most of its length. */
const mostTrim = 1.5;
const plainTrimShare = 0.3;
/** A waypoint must save this many spacings of flight to be worth having. */
const waypointWorth = 0.15;
/** A lone stroke shorter than this many spacings has no neighbours to keep its distance from, and may turn or go. */
const stubLength = 1.5;
/** Fines, in spacings of flight for a witness unseen and in metres for each metre of the miss: more than any move saves. */
const lackFine = 2;
const missFine = 4;
/** Of a long rail, only this many spacings are priced. Its end stays within them, and the rest does not change. */
const pricedRail = 2;

/**
 * One pass over the flights that slides line ends, moves and drops link waypoints and opens ring corners,
 * for the least energy that still sees every witness. Links take photos too, which is why lines can end short.
 */
export function tighten(job: Job, routes: StrokeRoute[], layer: number, books: Books, terms: Terms): void {
  const { cost, airspace } = job;
  const { tallies, crossings, laidAt } = books;
  const [lines] = tallies;
  const { spacingM } = job.layers[layer].swath;
  const travelM = travel * spacingM;
  const fines: Fines = {
    lackJ: lackFine * spacingM * cost.metreJ,
    missJ: missFine * cost.metreJ,
    thinJ: (terms.price * cost.metreJ * lines.witnesses.stepM ** 2) / spacingM,
  };
  const stepsM: number[] = [];
  for (let step = firstStep; step >= terms.finestStep; step /= 2) stepsM.push(step * spacingM);
  // A mend is never taken back, so it is made with the smallest steps that will do.
  if (terms.mend) stepsM.reverse();
  const spans = tallies.map((tally) => new Span(tally));
  const laidOf = (point: Point) => laidAt.get(point) ?? point;
  // Of the chain in hand: the points beyond its ends, where its price starts and ends, and what it may not exceed.
  let before: Point | undefined;
  let after: Point | undefined;
  let pricedFrom: Point;
  let pricedTo: Point;
  let mostThin = Infinity;
  let mostCrossings = 0;

  for (const route of routes) {
    const { points, strokes } = route;
    strokes.forEach((rail, leg) => {
      const lone = rail && !strokes[leg - 1] && !strokes[leg + 1] && !job.plain;
      if (lone && distance(points[leg], points[leg + 1]) < stubLength * spacingM) strokes[leg] = null;
    });
    for (let leg = 0; leg < strokes.length; leg++) {
      if (!strokes[leg])
        leg += improve(route, Math.max(0, leg - 1), Math.min(points.length - 1, leg + 2), false);
      else if (strokes[leg + 1]) leg += improve(route, leg, leg + 2, true);
    }
  }

  /** Improves the points between `first` and `last`, and returns how many more legs the flight has. */
  function improve(route: StrokeRoute, first: number, last: number, corner: boolean): number {
    const layers = route.layers.slice(first, last);
    if (last - first < 2 || !layers.includes(layer) || layers.some((each) => each !== null && each !== layer))
      return 0;
    const chain: Chain = {
      points: route.points.slice(first, last + 1),
      on: layers.map((each) => each !== null),
      rails: route.strokes.slice(first, last),
      outer: [
        route.layers[first - 1] === layer ? route.points[first - 1] : null,
        route.layers[last] === layer,
      ],
    };
    const [inner, lastInner] = [chain.points[1], chain.points[last - first - 1]];
    const lacks = (tally: Tally) => tally.lackingNear(inner, lastInner, travelM + tally.sight.farM).length;
    if ((corner || terms.mend === 'gaps') && !tallies.some(lacks)) return 0;

    [pricedFrom, before] = pricedEnd(inner, chain.points[0], chain.rails[0], route.points[first - 1]);
    [pricedTo, after] = pricedEnd(
      lastInner,
      route.points[last],
      route.strokes[last - 1],
      route.points[last + 1],
    );
    eachLeg(chain, (a, b) => crossings?.remove(a, b));
    const { best, origins } = bestOf(chain, corner);
    eachLeg(best, (a, b) => crossings?.add(a, b));
    if (best === chain) return 0;
    for (const span of spans) span.commit(best);
    best.points.forEach((point, i) => laidAt.set(point, laidOf(origins[i])));
    route.points.splice(first, last - first + 1, ...best.points);
    route.layers.splice(first, last - first, ...best.on.map((on) => (on ? layer : null)));
    route.strokes.splice(first, last - first, ...best.rails);
    return best.on.length - chain.on.length;
  }

  function pricedEnd(inner: Point, outer: Point, rail: unknown, beyond?: Point): [Point, Point | undefined] {
    const long = rail && distance(inner, outer) > pricedRail * spacingM;
    return long ? [towards(inner, outer, pricedRail * spacingM), undefined] : [outer, beyond];
  }

  /** The best of a chain and its variants, and the points that it was settled from. */
  function bestOf(chain: Chain, corner: boolean): { best: Chain; origins: Point[] } {
    for (const span of spans) span.gather(chain, travelM);
    mostThin = Infinity;
    mostCrossings = crossingsOf(chain);
    const start = priced(chain, Infinity);
    if (!start) return { best: chain, origins: [] };
    mostThin = spans[0].thin + Math.max(0, terms.thinShare * lines.lattice - lines.thin);

    let best = corner ? start : settled(start, chain.points);
    let origins = chain.points;
    for (const variant of corner ? [opened(chain)] : terms.mend ? [] : shortened(chain)) {
      const first = isClear(variant) && priced(variant, Infinity, true);
      const tried = first && settled(first, variant.points);
      if (tried && tried.joules < best.joules && tried.lack <= best.lack && priced(tried.chain, Infinity))
        [best, origins] = [tried, variant.points];
    }
    return { best: best.lack > start.lack ? chain : best.chain, origins };
  }

  /** Null when the chain costs `limitJ` or more, or, unless `lenient`, uses more thin overlap than is left. */
  function priced(chain: Chain, limitJ: number, lenient = false): Priced | null {
    const { points, on } = chain;
    const last = points.length - 1;
    let joules = points.length * waypointWorth * spacingM * cost.metreJ;
    let previous = before;
    let here = pricedFrom;
    for (let i = 1; i <= last; i++) {
      const next = i < last ? points[i] : pricedTo;
      joules +=
        cost.legJ(here, next, on[i - 1] ? layer : null) + (previous ? cost.turnJ(previous, here, next) : 0);
      previous = here;
      here = next;
    }
    if (previous && after) joules += cost.turnJ(previous, here, after);
    let [finesJ, lack] = [0, 0];
    for (const span of spans) {
      if (joules + finesJ >= limitJ) return null;
      finesJ += span.judge(chain, fines, limitJ - joules - finesJ);
      lack += span.lack;
    }
    joules += finesJ;
    return joules < limitJ && (lenient || spans[0].thin <= mostThin || lack > 0)
      ? { chain, joules, finesJ, lack }
      : null;
  }

  /** Pattern search: tries each way that the points can move, alone and in pairs, at each size of step. */
  function settled(start: Priced, origins: Point[]): Priced {
    const moves = movesOf(start.chain);
    const { on, rails, outer } = start.chain;
    const laid = origins.map((point, i) => (rails[i - 1] || rails[i] ? laidOf(point) : null));
    const trimsM = rails.map((rail) =>
      Math.min(mostTrim * spacingM, rail && job.plain ? plainTrimShare * pathLength(rail.points) : Infinity),
    );
    let best = start;
    for (const stepM of stepsM) {
      for (let improved = true, rounds = 0; improved && rounds < movesPerStep; rounds++) {
        improved = false;
        for (const move of moves) {
          if (terms.mend === 'gaps' && !best.lack) return best;
          const points = best.chain.points.map((p, i) =>
            move[i] ? { x: p.x + stepM * move[i].x, y: p.y + stepM * move[i].y } : p,
          );
          if (!isSound(points, best.chain, origins) || isTrimmedOut(points, best.chain, laid, trimsM))
            continue;
          const chain = { points, on, rails, outer };
          // Closing a gap comes before the share of thin overlap.
          const tried = priced(chain, best.joules - 0.01, best.lack > 0);
          if (tried && (!terms.mend || tried.finesJ < best.finesJ) && isClear(chain))
            [best, improved] = [tried, true];
        }
      }
    }
    return best;
  }

  function isSound(points: Point[], { points: old, rails }: Chain, origins: Point[]): boolean {
    for (let i = 1; i < points.length; i++) {
      if (distance(points[i], origins[i]) > travelM) return false;
      const dx = points[i].x - points[i - 1].x;
      const dy = points[i].y - points[i - 1].y;
      if (
        dx * dx + dy * dy < shortestLegM ** 2 &&
        distance(points[i], points[i - 1]) < distance(old[i], old[i - 1])
      )
        return false;
      if (rails[i - 1] && dx * (old[i].x - old[i - 1].x) + dy * (old[i].y - old[i - 1].y) <= 0) return false;
    }
    return true;
  }

  function isClear(chain: Chain): boolean {
    const { points } = chain;
    // A link may hop out of a preferred airspace, but no waypoint should wander out of it.
    if (airspace.wider && !points.slice(1, -1).every(airspace.allows)) return false;
    return (
      points.every((point, i) => !i || airspace.clear(points[i - 1], point)) &&
      crossingsOf(chain) <= mostCrossings
    );
  }

  function crossingsOf(chain: Chain): number {
    if (!crossings) return 0;
    const [a, b, c, d] = chain.points;
    let count = d && chain.on[0] && chain.on[2] && properCrossing(a, b, c, d) !== null ? 1 : 0;
    eachLeg(chain, (from, to) => (count += crossings.along(from, to).length));
    return count;
  }
}

function eachLeg({ points, on }: Chain, visit: (a: Point, b: Point) => void): void {
  for (let leg = 0; leg < on.length; leg++) if (on[leg]) visit(points[leg], points[leg + 1]);
}

/** Whether a rail has shrunk so far that the lines to either side of it become neighbours, too far apart. */
function isTrimmedOut(
  points: Point[],
  { points: old, rails }: Chain,
  laid: (Point | null)[],
  trimsM: number[],
): boolean {
  for (let i = 1; i < points.length - 1; i++) {
    const from = laid[i];
    if (!from || distance(points[i], from) <= trimsM[rails[i] ? i : i - 1]) continue;
    const other = rails[i] ? i + 1 : i - 1;
    const lengthM = distance(points[i], points[other]);
    if (lengthM < distance(from, points[other]) && lengthM < distance(old[i], points[other])) return true;
  }
  return false;
}
