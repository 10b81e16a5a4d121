import { testAutopilot } from './autopilot.ts';
import { overTerminal } from './wires.ts';

/** Who answers a shipped app over a pseudo-terminal. It needs the serial library's binary to have been shipped. */
export async function identityOverSerial(call) {
  const { address, close } = await overTerminal(testAutopilot());
  try {
    await call('link.connect', { address });
    const { aircraft } = await call('link.status');
    await call('link.disconnect');
    return aircraft.identity;
  } finally {
    close();
  }
}
