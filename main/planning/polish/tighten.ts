import type { Tally } from '../coverage/tally.ts';
import { distance, turnDeg, type Point } from '../../geometry/point.ts';
import type { Job } from '../job.ts';
import type { Draft } from '../routing/draft.ts';
import { Span, type Chain } from './span.ts';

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

interface Verdict {
  chain: Chain;
  joules: number;
  /** The part of `joules` that is charged for ground left uncovered. */
  uncoveredJ: number;
  unseen: number;
}

/** How far a waypoint may move in one pass, in spacings. */
const travel = 0.7;
/** How far a line's end may be drawn back in all, in spacings. */
const mostTrim = 1.5;
/** A waypoint must save this many spacings of flight to be worth having. */
const waypointWorth = 0.15;
/** A lone stroke shorter than this many spacings has no neighbours to keep its distance from, and may turn or go. */
const stubLength = 1.5;
const shortestLegM = 1.2;
const straightOnDeg = 25;

/**
 * One pass over the flights that slides line ends, moves and drops link waypoints and opens ring corners,
 * for the least energy that still sees every witness. Links take photos too, which is why lines can end short.
 */
export function tighten(job: Job, drafts: Draft[], layer: number, tally: Tally, terms: Terms): void {
  const { cost, airspace } = job;
  const { spacingM } = job.layers[layer].swath;
  const metreJ = cost.legJ(1, 0);
  const travelM = travel * spacingM;
  const thinJ = (terms.price * metreJ * tally.witnesses.stepM ** 2) / spacingM;
  const span = new Span(tally);
  let before: Point | undefined;
  let after: Point | undefined;
  let mostThin = Infinity;
  let laidAt = new Map<Point, Point>();
  const laidOf = (point: Point) => laidAt.get(point) ?? point;

  for (const draft of drafts) {
    const { points, strokeLegs } = draft;
    strokeLegs.forEach((rail, leg) => {
      const lone = rail && !strokeLegs[leg - 1] && !strokeLegs[leg + 1];
      if (lone && distance(points[leg], points[leg + 1]) < stubLength * spacingM) strokeLegs[leg] = false;
    });
    for (let leg = 0; leg < strokeLegs.length; leg++) {
      if (!strokeLegs[leg])
        leg += improve(draft, Math.max(0, leg - 1), Math.min(points.length - 1, leg + 2), false);
      else if (strokeLegs[leg + 1]) leg += improve(draft, leg, leg + 2, true);
    }
  }

  /** Improves the points between `first` and `last`, and returns how many more legs the flight has. */
  function improve(draft: Draft, first: number, last: number, corner: boolean): number {
    const layers = draft.layers.slice(first, last);
    if (last - first < 2 || !layers.includes(layer) || layers.some((each) => each !== null && each !== layer))
      return 0;
    const chain: Chain = {
      points: draft.points.slice(first, last + 1),
      on: layers.map((each) => each !== null),
      rails: draft.strokeLegs.slice(first, last),
    };
    if (
      (corner || terms.mend === 'gaps') &&
      !tally.unseenNear(chain.points[1], chain.points[last - first - 1], travelM + tally.sight.farM).length
    )
      return 0;
    before = draft.points[first - 1];
    after = draft.points[last + 1];
    span.gather(chain, travelM);
    mostThin = Infinity;
    const start = judged(chain, Infinity);
    if (!start) return 0;
    mostThin = span.thin + Math.max(0, terms.thinShare * tally.lattice - tally.thin);

    laidAt = draft.laidAt;
    let best = corner ? start : settled(start, chain.points);
    let origins = chain.points;
    for (const variant of corner ? [opened(chain)] : terms.mend ? [] : shortened(chain)) {
      const verdict = isClear(variant) && judged(variant, Infinity, true);
      const tried = verdict && settled(verdict, variant.points);
      if (tried && tried.joules < best.joules && tried.unseen <= best.unseen && judged(tried.chain, Infinity))
        [best, origins] = [tried, variant.points];
    }
    if (best === start || best.unseen > start.unseen) return 0;
    span.commit(best.chain);
    best.chain.points.forEach((point, i) => draft.laidAt.set(point, laidOf(origins[i])));
    draft.points.splice(first, last - first + 1, ...best.chain.points);
    draft.layers.splice(first, last - first, ...best.chain.on.map((on) => (on ? layer : null)));
    draft.strokeLegs.splice(first, last - first, ...best.chain.rails);
    return best.chain.on.length - chain.on.length;
  }

  /** Null when the chain costs `limitJ` or more, or, unless `lenient`, uses more thin overlap than is left. */
  function judged(chain: Chain, limitJ: number, lenient = false): Verdict | null {
    const { points } = chain;
    let joules = points.length * waypointWorth * spacingM * metreJ;
    for (let i = 0; i < points.length; i++) {
      const previous = i ? points[i - 1] : before;
      const next = i + 1 < points.length ? points[i + 1] : after;
      if (i) joules += cost.legJ(points[i].x - points[i - 1].x, points[i].y - points[i - 1].y);
      if (previous && next) joules += cost.turnJ(turnDeg(previous, points[i], next));
    }
    if (joules >= limitJ) return null;
    const uncoveredJ = span.judge(chain, 2 * spacingM * metreJ, 4 * metreJ, thinJ, limitJ - joules);
    joules += uncoveredJ;
    return joules < limitJ && (lenient || span.thin <= mostThin || span.unseen > 0)
      ? { chain, joules, uncoveredJ, unseen: span.unseen }
      : null;
  }

  /** Pattern search: tries each way that the points can move, alone and in pairs, with ever smaller steps. */
  function settled(start: Verdict, origins: Point[]): Verdict {
    const moves = movesOf(start.chain);
    const { rails } = start.chain;
    const laid = origins.map((point, i) => (rails[i - 1] || rails[i] ? laidOf(point) : null));
    let best = start;
    for (let stepM = spacingM / 3; stepM >= terms.finestStep * spacingM; stepM /= 2) {
      for (let improved = true, rounds = 0; improved && rounds < 4; rounds++) {
        improved = false;
        for (const move of moves) {
          const points = best.chain.points.map((p, i) =>
            move[i] ? { x: p.x + stepM * move[i].x, y: p.y + stepM * move[i].y } : p,
          );
          if (!isSound(points, best.chain, origins) || isTrimmedOut(points, best.chain, laid)) continue;
          const chain = { points, on: best.chain.on, rails: best.chain.rails };
          // Closing a gap comes before the share of thin overlap.
          const verdict = judged(chain, best.joules - 0.01, best.unseen > 0);
          if (verdict && (!terms.mend || verdict.uncoveredJ < best.uncoveredJ) && isClear(chain))
            [best, improved] = [verdict, true];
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

  /** Whether a rail has shrunk so far that the lines to either side of it become neighbours, too far apart. */
  function isTrimmedOut(points: Point[], { points: old, rails }: Chain, laid: (Point | null)[]): boolean {
    for (let i = 1; i < points.length - 1; i++) {
      const from = laid[i];
      if (!from || distance(points[i], from) <= mostTrim * spacingM) continue;
      const other = rails[i] ? i + 1 : i - 1;
      const lengthM = distance(points[i], points[other]);
      if (lengthM < distance(from, points[other]) && lengthM < distance(old[i], points[other])) return true;
    }
    return false;
  }

  function isClear({ points }: Chain): boolean {
    // A link may hop out of a preferred airspace, but no waypoint should wander out of it.
    if (airspace.wider && !points.slice(1, -1).every(airspace.allows)) return false;
    return points.every((point, i) => !i || airspace.clear(points[i - 1], point));
  }
}

/** The directions in which a chain's points may move: along its rail for a point that has one. */
function movesOf({ points, on, rails }: Chain): (Point | undefined)[][] {
  const unit = (a: Point, b: Point) => {
    const lengthM = distance(a, b);
    return lengthM ? { x: (b.x - a.x) / lengthM, y: (b.y - a.y) / lengthM } : { x: 1, y: 0 };
  };
  const ways = points.slice(1, -1).map((point, leg) => {
    if (rails[leg] && rails[leg + 1]) return [];
    const { x, y } = rails[leg + 1] ? unit(point, points[leg + 2]) : unit(points[leg], point);
    const along = [
      { x, y },
      { x: -x, y: -y },
    ];
    // A link that runs on nearly straight would take over from its rail, and stray from the neighbouring lines.
    const [link, runsOn] = [
      rails[leg] ? leg + 1 : leg,
      turnDeg(points[leg], point, points[leg + 2]) < straightOnDeg,
    ];
    if (rails[leg] !== rails[leg + 1] && on[link] && runsOn) return [along[rails[leg] ? 0 : 1]];
    return rails[leg] || rails[leg + 1] ? along : [...along, { x: -y, y: x }, { x: y, y: -x }];
  });
  const [first, second = []] = ways.length ? ways : [[]];
  return [
    ...first.map((way) => [undefined, way]),
    ...second.map((way) => [undefined, undefined, way]),
    ...(first.length * second.length <= 4 ? first.flatMap((a) => second.map((b) => [undefined, a, b])) : []),
  ];
}

/** The chain without each point that lies between two links. */
function shortened({ points, on, rails }: Chain): Chain[] {
  const chains: Chain[] = [];
  for (let i = 1; i < points.length - 1; i++) {
    if (rails[i - 1] || rails[i] || distance(points[i - 1], points[i + 1]) < shortestLegM) continue;
    const without = <T>(list: T[]) => list.filter((_, k) => k !== i);
    // The span holds no witnesses along a leg that had the camera off.
    const joined = without(on);
    joined[i - 1] = on[i - 1] && on[i];
    chains.push({ points: without(points), on: joined, rails: without(rails) });
  }
  return chains;
}

/** A corner between two rails as a short link, so that one rail can overshoot to see the ground beyond it. */
function opened({ points: [a, corner, b] }: Chain): Chain {
  return { points: [a, corner, { ...corner }, b], on: [true, true, true], rails: [true, false, true] };
}
