import type { ControllerFormat } from '../../../shared/controllers.ts';
import { course } from '../../../shared/geo/geodesy.ts';
import { autopilotOf, flownRates } from '../../../shared/mission/autopilots.ts';
import type { Flight, Plan } from '../../../shared/plan.ts';

/** About how much longer than planned a flight takes on an autopilot that climbs and descends more slowly. */
export function overrunS({ settings }: Plan, { waypoints, legs }: Flight, format: ControllerFormat): number {
  const autopilot = autopilotOf(format);
  if (!autopilot) return 0;
  const flown = flownRates(settings, autopilot);
  const lostS = (riseM: number, levelS = 0) => {
    const key = riseM > 0 ? 'climbMps' : 'descentMps';
    return Math.max(
      0,
      Math.abs(riseM) / flown[key] - Math.max(levelS, Math.abs(riseM) / settings.aircraft[key]),
    );
  };
  // Take-off and landing are always costed for the autopilots that a plan is for, even in a stored one.
  const isCosted = settings.formats.some((each) => autopilotOf(each) === autopilot);
  const endsS = isCosted ? 0 : lostS(waypoints[0].heightM) + lostS(-waypoints[legs.length].heightM);
  return legs.reduce((seconds, { speedMps }, i) => {
    const [from, to] = [waypoints[i], waypoints[i + 1]];
    return (
      seconds + lostS(to.heightM - from.heightM, course(from.position, to.position).distanceM / speedMps)
    );
  }, endsS);
}
