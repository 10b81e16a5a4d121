import { ardupilotRadiusM, px4StopRadiusM } from '../../../shared/mission/autopilots.ts';
import type { Format } from '../../../shared/settings.ts';
import { verticalLegM } from '../../geometry/air-path.ts';
import { EdgeIndex } from '../../geometry/edge-index.ts';
import { distance, turnDeg, type Point } from '../../geometry/point.ts';
import type { Restrictions } from '../job.ts';

const ownCutsM: Partial<Record<Format, number>> = {
  ardupilot: ardupilotRadiusM,
  'qgc-ardupilot': ardupilotRadiusM,
  'qgc-px4': px4StopRadiusM,
};
/** ArduPilot keeps whole seconds, and with any hold it comes to a stop instead of cutting the corner. */
const holdS = 1;
/** Neither autopilot waits for the gimbal, so a run of photos that starts over home waits this long. */
const gimbalTurnS = 2;
/** Cutting a turn this slight within the autopilot's radius moves the path by under 5 cm. */
const straightOnDeg = 3;
/** Beyond the margin, how near a boundary a corner must be for a hold. It allows for a raised radius. */
const holdWithinM = 5;

/** A turn slighter than this is taken at speed, and a transit this much quicker than its line outruns the camera. */
const unbrakedDeg = 60;
const outrunShare = 1.1;

/** One job's routes are flown thousands of times while flights are cut to fit. */
const outlines = new WeakMap<Restrictions, EdgeIndex>();

/**
 * How long a MAVLink mission in any of these formats holds at each waypoint. It holds where the autopilot's own
 * corner cutting could enter a no-fly margin or leave the fence, and where it would rush into a slower line: a new
 * speed counts only once its waypoint is passed.
 */
export function holdsS(
  formats: Format[],
  restrictions: Restrictions,
  waypoints: (Point & { roundM: number })[],
  legs: { speedMps: number; capture: unknown }[],
): number[] {
  const ownCutM = Math.max(0, ...formats.map((format) => ownCutsM[format] ?? 0));
  if (ownCutM === 0) return waypoints.map(() => 0);
  const { noFly, fence, marginM } = restrictions;
  const edges = outlines.get(restrictions) ?? new EdgeIndex([...noFly, ...(fence ?? [])]);
  outlines.set(restrictions, edges);
  return waypoints.map((at, i) => {
    if (i === 0) return legs[0].capture !== null ? gimbalTurnS : 0;
    if (i === waypoints.length - 1 || at.roundM >= ownCutM) return 0;
    const [before, after] = [waypoints[i - 1], waypoints[i + 1]];
    // Beside a climb on the spot there is no heading to measure the turn by.
    const onTheSpot = Math.min(distance(before, at), distance(at, after)) < verticalLegM;
    const degrees = onTheSpot ? 90 : turnDeg(before, at, after);
    const startsLine = legs[i].capture !== null && legs[i - 1].capture === null;
    if (startsLine && degrees < unbrakedDeg && legs[i - 1].speedMps > outrunShare * legs[i].speedMps)
      return holdS;
    if (degrees < straightOnDeg) return 0;
    return edges.nearest(at, marginM + holdWithinM) ? holdS : 0;
  });
}
