import { messages, type MessageName } from '../formats/mavlink/messages.ts';
import type { Connection } from './connection.ts';

// The only commands that Ringroute gives. Each asks for information, and none moves the aircraft.
const setMessageInterval = 511;
const requestMessage = 512;
/** What firmware that is too old for `requestMessage` understands. */
const requestCapabilities = 520;

export function requestVersion(link: Connection): void {
  link.send('COMMAND_LONG', { command: requestMessage, param1: messages.AUTOPILOT_VERSION.id });
  link.send('COMMAND_LONG', { command: requestCapabilities, param1: 1 });
}

export function requestStream(link: Connection, name: MessageName, intervalMs: number): void {
  link.send('COMMAND_LONG', {
    command: setMessageInterval,
    param1: messages[name].id,
    param2: intervalMs * 1000,
  });
}
