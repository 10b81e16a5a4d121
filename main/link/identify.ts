import type { Identity } from '../../shared/contract/link.ts';
import type { Connection } from './connection.ts';
import { linkFault } from './link-fault.ts';
import { requestVersion } from './requests.ts';

/** By MAV_AUTOPILOT. */
const autopilots: Record<number, Identity['autopilot'] | undefined> = { 3: 'ardupilot', 12: 'px4' };
/** The MAV_TYPEs that hover: helicopters, and multicopters of 3 to 12 rotors. */
const copters = [2, 3, 4, 13, 14, 15, 29, 35, 43];
/** By the lowest byte of the version, in steps of 64. */
const stages = ['-dev', '-alpha', '-beta', '-rc'];
const released = 255;

/** Waits for an aircraft, and refuses one that Ringroute's missions are not made for. */
export async function identify(link: Connection, signal?: AbortSignal): Promise<Identity> {
  const heard = (patienceMs: number, send?: () => void) =>
    link.ask({ send, answer: () => link.heartbeat ?? undefined, patienceMs, signal });
  const heartbeat = link.heartbeat ?? (await heard(3000)) ?? (await heard(7000, () => link.knock()));
  if (!heartbeat) {
    throw linkFault(
      'no-aircraft',
      'No autopilot was heard in 10 seconds. Check that the aircraft is on, and the port and baud rate.',
    );
  }
  const autopilot = autopilots[heartbeat.autopilot];
  if (!autopilot) {
    throw linkFault(
      'unknown-autopilot',
      'This autopilot is neither ArduPilot nor PX4, the two that Ringroute knows.',
    );
  }
  if (!copters.includes(heartbeat.type)) {
    throw linkFault('not-a-copter', 'This vehicle is not a copter, and the flights are planned for one.');
  }
  const version = await link.ask({
    send: () => requestVersion(link),
    answer: ({ name, fields }) => (name === 'AUTOPILOT_VERSION' ? fields.flight_sw_version : undefined),
    patienceMs: 6000,
    signal,
  });
  return { autopilot, version: version ? versionText(version) : null };
}

function versionText(packed: number): string {
  const [major, minor, patch, stage] = [24, 16, 8, 0].map((shift) => (packed >>> shift) & 255);
  return `${major}.${minor}.${patch}${stage === released ? '' : stages[stage >> 6]}`;
}
