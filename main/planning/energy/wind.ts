import { Refusal, worded } from '../../../shared/problem.ts';
import type { ResolvedSettings } from '../../../shared/settings.ts';
import { formatSpeed, formatSpeedLimit } from '../../../shared/units.ts';
import { degreesPerRadian, type Point } from '../../geometry/point.ts';

/** The wind as one leg meets it. A headwind is a negative tailwind. */
export interface LegWind {
  tailMps: number;
  crossMps: number;
}

/** The slowest speed that DJI's controllers accept, and too slow to call progress in any case. */
const leastHeadwayMps = 1;
/** Rather than make less than this share of the set speed, the aircraft pushes harder. */
const crawlShare = 0.5;

/** Every flight comes back, so some of it is into the wind, whichever way that blows. */
export function checkWind({ wind, aircraft }: ResolvedSettings): void {
  const limitMps = aircraft.maxSpeedMps - leastHeadwayMps;
  if (wind.speedMps === 0 || wind.speedMps <= limitMps) return;
  throw new Refusal('promise', {
    code: 'wind-too-strong',
    setting: 'wind.speedMps',
    ...worded(
      (units) =>
        `The aircraft cannot get home against a wind of ${formatSpeed(wind.speedMps, units)}: its top speed is ` +
        `${formatSpeed(aircraft.maxSpeedMps, units)}. Wait for a wind of ${formatSpeedLimit(limitMps, units)} or less.`,
    ),
  });
}

/** The unit vector along which the air moves. */
export function downwind({ wind }: ResolvedSettings): Point {
  const from = wind.fromDeg / degreesPerRadian;
  return { x: -Math.sin(from), y: -Math.cos(from) };
}

/** `cosine` is that of the angle between the leg and `downwind`. */
export function windOnLeg({ wind }: ResolvedSettings, cosine: number): LegWind {
  return {
    tailMps: wind.speedMps * cosine,
    crossMps: wind.speedMps * Math.sqrt(Math.max(0, 1 - cosine * cosine)),
  };
}

export function airspeedMps(groundMps: number, { tailMps, crossMps }: LegWind): number {
  return Math.sqrt((groundMps - tailMps) ** 2 + crossMps ** 2);
}

/** The ground speed that an airspeed gives. */
export function madeGoodMps(airMps: number, { tailMps, crossMps }: LegWind): number {
  return airMps < crossMps ? 0 : tailMps + Math.sqrt(airMps ** 2 - crossMps ** 2);
}

/**
 * The speed to command over the ground. The set speed is the airspeed, but a tailwind must not outrun the
 * camera, and a headwind must not slow the aircraft to a crawl while it has speed in hand.
 */
export function groundSpeedMps(askedMps: number, maxSpeedMps: number, wind: LegWind): number {
  const setMps = Math.min(askedMps, maxSpeedMps);
  const pushedMps = Math.min(Math.max(setMps * crawlShare, leastHeadwayMps), madeGoodMps(maxSpeedMps, wind));
  return Math.min(setMps, Math.max(madeGoodMps(setMps, wind), pushedMps));
}
