import type { Tally } from '../coverage/tally.ts';
import { pathJ } from '../cost/cost.ts';
import { distance, distanceToSegment, lerp, nearestFraction, type Point } from '../../geometry/point.ts';
import type { Job, Stroke } from '../job.ts';
import type { Draft } from '../routing/draft.ts';

const legsTried = 8;

/**
 * Flies a patch as the cheapest detour from a leg nearby. A camera-on leg is left and rejoined at the same
 * spot, so nothing that it saw is lost; tightening then shapes the detour. `tally` already counts the patch.
 */
export function insertPatch(job: Job, drafts: Draft[], { points: patch, layer }: Stroke, tally: Tally): void {
  const middle = lerp(patch[0], patch[1], 0.5);
  const legs = nearestLegs(drafts, middle);
  const { shortestLegM } = job.layers[layer].swath;

  let best: {
    draft: Draft;
    leg: number;
    path: Point[];
    from: Point;
    start: Point;
    to: Point;
    joules: number;
  } | null = null;
  for (const { draft, leg } of legs) {
    const [a, b] = [draft.points[leg], draft.points[leg + 1]];
    const around = (path: Point[]) => [
      ...draft.points.slice(Math.max(0, leg - 1), leg),
      ...path,
      ...draft.points.slice(leg + 2, leg + 3),
    ];
    let foot = lerp(a, b, nearestFraction(middle, a, b));
    // A stump too short for a photo would lose ground.
    if (Math.min(distance(foot, a), distance(foot, b)) < shortestLegM)
      foot = distance(foot, a) < distance(foot, b) ? a : b;
    const [from, to] =
      draft.layers[leg] === null ? [a, b] : [foot, foot === a || foot === b ? foot : { ...foot }];
    for (const [start, end] of [patch, [...patch].reverse()]) {
      const [out, back] = [job.airspace.way(from, start), job.airspace.way(end, to)];
      if (!out || !back) continue;
      const path = [
        ...(from === a ? [] : [a]),
        from,
        ...out,
        start,
        end,
        ...back,
        to,
        ...(to === b ? [] : [b]),
      ];
      const joules = pathJ(job.cost, around(path)) - pathJ(job.cost, around([a, b]));
      if (!best || joules < best.joules) best = { draft, leg, path, from, start, to, joules };
    }
  }
  if (!best) return;

  const { draft, leg, path, from, start, to } = best;
  const [first, last] = [path.indexOf(from), path.lastIndexOf(to)];
  const isDetour = (i: number) => i >= first && i < last;
  const shoots = (i: number) => path[i] === start || draft.layers[leg] === layer;
  const legIndices = path.slice(1).map((_, i) => i);
  for (const i of legIndices)
    if (isDetour(i) && shoots(i) && path[i] !== start) tally.count(path[i], path[i + 1]);
  if (draft.layers[leg] === layer && first > 0 && last < path.length - 1) {
    tally.count(path[0], path[path.length - 1], -1);
    tally.count(path[0], from);
    tally.count(to, path[path.length - 1]);
  }
  draft.strokeLegs.splice(leg, 1, ...legIndices.map((i) => !isDetour(i) && draft.strokeLegs[leg]));
  draft.layers.splice(
    leg,
    1,
    ...legIndices.map((i) => (!isDetour(i) ? draft.layers[leg] : shoots(i) ? layer : null)),
  );
  draft.points.splice(leg, 2, ...path);
}

function nearestLegs(drafts: Draft[], point: Point): { draft: Draft; leg: number }[] {
  const nearest: { draft: Draft; leg: number; awayM: number }[] = [];
  for (const draft of drafts) {
    for (let leg = 0; leg < draft.layers.length; leg++) {
      const awayM = distanceToSegment(point, draft.points[leg], draft.points[leg + 1]);
      if (nearest.length === legsTried && awayM >= nearest[legsTried - 1].awayM) continue;
      nearest[Math.min(nearest.length, legsTried - 1)] = { draft, leg, awayM };
      nearest.sort((a, b) => a.awayM - b.awayM);
    }
  }
  return nearest;
}
