import type { Tally } from '../coverage/tally.ts';
import { distance, pathLength } from '../../geometry/point.ts';
import type { Job } from '../job.ts';
import type { Draft } from '../routing/draft.ts';

/** A link longer than this many spacings is a transit, and takes no photos. */
const longestLink = 6;

/** Copies of the flights with the camera left on along short links. */
export function withLinksShooting(job: Job, drafts: Draft[]): Draft[] {
  return drafts.map(({ vehicle, points, layers: given, strokeLegs, laidAt }) => {
    const layers = [...given];
    for (let first = 0, last: number; first < layers.length; first = last + 1) {
      last = first;
      while (given[last] === null) last++;
      const [before, after] = [given[first - 1] ?? given[last], given[last] ?? given[first - 1]];
      if (last === first || before !== after || before === null || before === undefined) continue;
      if (pathLength(points.slice(first, last + 1)) <= longestLink * job.layers[before].swath.spacingM)
        layers.fill(before, first, last);
    }
    return { vehicle, points: [...points], layers, strokeLegs: [...strokeLegs], laidAt };
  });
}

/** Switches the camera off on links whose photos add nothing. A turn between neighbouring lines is not worth the switch. */
export function restIdleLinks(drafts: Draft[], layer: number, tally: Tally): void {
  const { nearM, farM } = tally.sight;
  for (const { points, layers, strokeLegs } of drafts) {
    layers.forEach((on, leg) => {
      const [a, b] = [points[leg], points[leg + 1]];
      const isTurn = layers[leg - 1] === layer && layers[leg + 1] === layer && distance(a, b) < 6 * nearM;
      if (on !== layer || strokeLegs[leg] || isTurn) return;
      const [thin, unseen] = [tally.thin, tally.unseenNear(a, b, farM).length];
      tally.count(a, b, -1);
      if (tally.thin > thin || tally.unseenNear(a, b, farM).length > unseen) tally.count(a, b);
      else layers[leg] = null;
    });
  }
}
