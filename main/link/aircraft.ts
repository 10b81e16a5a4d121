import type { Identity, Telemetry } from '../../shared/contract/link.ts';
import { Connection } from './connection.ts';
import { identify } from './identify.ts';
import type { Port, PortListener } from './port.ts';
import { watchTelemetry } from './telemetry.ts';

export interface Aircraft {
  link: Connection;
  identity: Identity;
  telemetry(): Telemetry;
  /** How many items a mission may have, once that is known. */
  roomItems?: number;
  /** Parameters that were changed over this link, and take effect only at the next start. */
  awaitingRestart: Set<string>;
}

/** Close its `link` when done with it. */
export async function connectAircraft(
  openPort: (listener: PortListener) => Promise<Port>,
  signal?: AbortSignal,
): Promise<Aircraft> {
  const link = await Connection.open(openPort);
  try {
    const telemetry = watchTelemetry(link);
    return { link, identity: await identify(link, signal), telemetry, awaitingRestart: new Set() };
  } catch (error) {
    await link.close();
    throw error;
  }
}
