import { isController } from '../controllers.ts';
import { autopilotOf, autopilots } from '../mission/autopilots.ts';
import type { Format } from '../settings.ts';

export interface Rates {
  climbMps: number;
  descentMps: number;
}
export const rateKeys = ['climbMps', 'descentMps'] as const;

/** For DJI's controllers, and for a plan that names none. */
export const usualRates: Rates = { climbMps: 4, descentMps: 3 };

type Targets = { formats: Format[] };

/** The stock rates of the slowest autopilot that may fly the plan; null unless ArduPilot or PX4 may. */
export function autopilotRates({ formats }: Targets): typeof autopilots.ardupilot | null {
  const chosen = formats.map((format) => autopilotOf(format));
  return chosen.includes('ardupilot') ? autopilots.ardupilot : chosen.includes('px4') ? autopilots.px4 : null;
}

/** Whether the plan is for ArduPilot or PX4, and for no other controller. */
export function onlyAutopilots({ formats }: Targets): boolean {
  return (
    formats.some(isController) && formats.every((format) => !isController(format) || autopilotOf(format))
  );
}
