import type { Format, ResolvedSettings } from '../settings.ts';

/** How a multicopter moves up and down with its autopilot's stock parameters. */
export const autopilots = {
  ardupilot: { climbMps: 2.5, descentMps: 1.5, landMps: 0.5, landFromM: 10 },
  px4: { climbMps: 3, descentMps: 1.5, landMps: 0.7, landFromM: 10 },
};
export type Autopilot = keyof typeof autopilots;

/** ArduPilot's default for how far from a waypoint it may turn. The file cannot change it. */
export const ardupilotRadiusM = 2;
/** PX4 turns as soon as it is this close. Any less and it may hunt for the point in a gust. */
export const px4StopRadiusM = 1;

const byFormat = { ardupilot: 'ardupilot', 'qgc-ardupilot': 'ardupilot', 'qgc-px4': 'px4' } as const;
export type MavlinkFormat = keyof typeof byFormat;

export function autopilotOf(format: MavlinkFormat): Autopilot;
export function autopilotOf(format: Format): Autopilot | null;
export function autopilotOf(format: Format): Autopilot | null {
  return format in byFormat ? byFormat[format as MavlinkFormat] : null;
}

/** The pilot's rates where they were stated. A plan made for another controller has assumed others than these. */
export function flownRates({ aircraft, filledIn }: ResolvedSettings, autopilot: Autopilot) {
  const flown = (key: 'climbMps' | 'descentMps') =>
    aircraft[key] === filledIn[key] ? autopilots[autopilot][key] : aircraft[key];
  return { climbMps: flown('climbMps'), descentMps: flown('descentMps') };
}
