import { stepLengthM, type RoutePoint } from './route.ts';

/** One item of a MAVLink mission, before it is put into one autopilot's dialect. */
export type Step =
  | { does: 'take-off' | 'fly' | 'finish'; point: RoutePoint }
  | { does: 'speed' | 'climb' | 'descend'; speedMps: number }
  | { does: 'gimbal'; pitchDeg: number }
  /** One photo now, then one every `spacingM`; none with 0. */
  | { does: 'trigger'; spacingM: number }
  /** Stops the trigger without a photo. One that a broken-off mission started runs on into the next. */
  | { does: 'reset-trigger' };

/** A rate of climb or descent that the mission must command, because the autopilot's own is another. */
export interface Rate {
  does: 'climb' | 'descend';
  speedMps: number;
  stockMps: number;
}

/** More than this many line spacings is a line, and not just the step across to the next. */
const lineInSpacings = 1.5;

/**
 * A command runs once the waypoint before it is reached, so each follows the start of its leg. A pause makes
 * the autopilot forget the commanded speeds, so each line says again those that it needs.
 */
export function missionSteps(route: RoutePoint[], rates: Rate[]): Step[] {
  const steps: Step[] = [
    { does: 'take-off', point: route[0] },
    { does: 'gimbal', pitchDeg: route[0].gimbalPitchDeg },
    { does: 'reset-trigger' },
    ...rates,
  ];
  let unsaidM = 0;
  // The take-off climbs wherever the aircraft stands; the waypoint over home then puts it on the planned path.
  route.forEach((point, i) => {
    const [before, after] = [route[i - 1], route[i + 1]];
    steps.push({ does: 'fly', point });
    if (before && point.gimbalPitchDeg !== before.gimbalPitchDeg) {
      steps.push({ does: 'gimbal', pitchDeg: point.gimbalPitchDeg });
    }
    if (after) {
      const { capture, speedMps } = point;
      if (capture) unsaidM += stepLengthM(point, after);
      const startsLine = capture && (point.photo || unsaidM > lineInSpacings * capture.spacingM);
      if (startsLine || speedMps !== before?.speedMps) {
        steps.push({ does: 'speed', speedMps });
        unsaidM = 0;
      }
      if (startsLine && before) steps.push(...rates.filter((rate) => needs(rate, point, after)));
    }
    if (point.photo) steps.push({ does: 'trigger', spacingM: point.capture?.photoSpacingM ?? 0 });
  });
  steps.push({ does: 'finish', point: route[route.length - 1] });
  return steps;
}

function needs({ does, stockMps }: Rate, from: RoutePoint, to: RoutePoint): boolean {
  const riseMps = (from.speedMps * (to.heightM - from.heightM)) / stepLengthM(from, to);
  return (does === 'climb' ? riseMps : -riseMps) > stockMps;
}
