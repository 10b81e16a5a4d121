import { padHandlingS, sharePad, type Fleet } from '../../../shared/fleet.ts';
import type { Flight } from '../../../shared/plan.ts';

/** A longer swap is a wait for the charger, which nobody spends on the pad. */
const longestSwapOnPadS = 600;

/** A flight, and whether its aircraft has a battery to change after it. */
export interface PadUser {
  flight: Flight;
  fliesAgain: boolean;
}

/**
 * The seconds from its lift-off in which a flight may need the pad, early or late: from being set down until it has
 * climbed away, and from arriving overhead until its battery is changed or it has been carried off.
 */
export function padHoldsS(fleet: Fleet, { flight, fliesAgain }: PadUser): [number, number][] {
  const { waypoints, durationS } = flight;
  const earlyS = (timeS: number) => timeS * (1 - fleet.timingDrift) - fleet.timingToleranceS;
  const lateS = (timeS: number) => timeS * (1 + fleet.timingDrift) + fleet.timingToleranceS;
  const standsS = Math.max(padHandlingS, fliesAgain ? Math.min(fleet.swapS, longestSwapOnPadS) : 0);
  return [
    [earlyS(0) - padHandlingS, lateS(waypoints[0].timeS)],
    [earlyS(waypoints[waypoints.length - 1].timeS), lateS(durationS) + standsS],
  ];
}

/** The spans of time after the lift-off of `flying` in which `waiting` must not lift off, for want of the pad. */
export function padBarsS(fleet: Fleet, flying: PadUser, waiting: PadUser): [number, number][] {
  if (!sharePad(fleet, flying.flight.home, waiting.flight.home)) return [];
  return padHoldsS(fleet, flying).flatMap(([fromS, toS]) =>
    padHoldsS(fleet, waiting).map(([wantedS, freedS]): [number, number] => [fromS - freedS, toS - wantedS]),
  );
}

/** How long after a lift-off the aircraft can go again. Among others it must be on time even after a slow flight. */
export function turnRoundS(fleet: Fleet, { durationS }: Flight, alone: boolean): number {
  return durationS * (alone ? 1 : 1 + fleet.timingDrift) + fleet.swapS;
}
