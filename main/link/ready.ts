import type { Refusal } from '../../shared/problem.ts';
import type { Connection } from './connection.ts';
import { linkFault } from './link-fault.ts';

/** Waits for a new heartbeat, and refuses unless the aircraft may be written to. */
export async function requireReady(link: Connection, signal?: AbortSignal): Promise<void> {
  const beat = await link.ask({ answer: ({ name }) => name === 'HEARTBEAT' || undefined, signal });
  const fault = beat ? hindrance(link) : noAnswer();
  if (fault) throw linkFault(fault.problem.code, `${fault.message} Nothing was changed.`);
}

/** Why nothing may be written to the aircraft now, if anything is. */
export function hindrance(link: Connection): Refusal | null {
  if (link.armed) return linkFault('armed', 'The aircraft is armed.');
  if (link.shared) {
    return linkFault(
      'several-aircraft',
      'More than one aircraft is on this link. Give each a link of its own.',
    );
  }
  if (link.heartbeat?.version === 1) {
    return linkFault(
      'mavlink-1',
      'The aircraft speaks MAVLink 1 on this port, which carries no fence. Set the port to MAVLink 2.',
    );
  }
  return null;
}

export function noAnswer(): Refusal {
  return linkFault('no-answer', 'The aircraft does not answer.');
}
