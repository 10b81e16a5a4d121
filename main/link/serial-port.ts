import { autoDetect } from '@serialport/bindings-cpp';
import type { Address } from './address.ts';
import type { Peer, Port, PortListener } from './port.ts';

export async function openSerial(
  { path, baud }: Address & { kind: 'serial' },
  listener: PortListener,
): Promise<Port> {
  const device = await autoDetect().open({ path, baudRate: baud });
  // The library takes one write at a time.
  let written = Promise.resolve();
  const peer: Peer = {
    name: path,
    send(bytes) {
      written = written.then(() => device.write(Buffer.from(bytes))).catch(listener.ended);
    },
  };

  async function readOn(): Promise<void> {
    for (;;) {
      const { buffer, bytesRead } = await device.read(Buffer.alloc(1024), 0, 1024);
      listener.data(buffer.subarray(0, bytesRead), peer);
    }
  }
  readOn().catch(listener.ended);

  // A device that has been unplugged fails to close, and is closed all the same.
  return { peer, close: () => device.close().catch(() => {}) };
}
