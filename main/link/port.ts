import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { connect, isIPv6 } from 'node:net';
import type { Address } from './address.ts';
import { linkFault } from './link-fault.ts';

/** Whoever is at the other end. A UDP port may hear from several. */
export interface Peer {
  name: string;
  send(bytes: Uint8Array): void;
}

export interface PortListener {
  data(bytes: Uint8Array, from: Peer): void;
  ended(): void;
}

export interface Port {
  /** Null where the other end is not known until it speaks. */
  peer: Peer | null;
  close(): Promise<void>;
}

const connectTimeoutMs = 8000;

const causes: [RegExp, string][] = [
  [/ECONNREFUSED/, 'nothing is listening there'],
  [/ENOTFOUND|EAI_AGAIN/, 'that host is not known'],
  [/ABORT_ERR|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH/, 'that host does not answer'],
  [/EADDRNOTAVAIL/, 'that is not an address of this computer'],
  [/EADDRINUSE|busy|Cannot lock|Access denied/, 'another program, such as a ground station, is using it'],
  [/No such file|File not found/, 'there is no such device. Check the cable and the name'],
  [/Permission denied/, 'this user may not use it. On Linux, join the group dialout'],
  [/Inappropriate ioctl|Is a directory/, 'it is not a serial port'],
];

export async function openPort(address: Address, listener: PortListener): Promise<Port> {
  try {
    if (address.kind === 'tcp') return await openTcp(address, listener);
    if (address.kind === 'udp') return await openUdp(address, listener);
    // Loaded only now, so that nothing else depends on a native library.
    return await (await import('./serial-port.ts')).openSerial(address, listener);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = causes.find(([pattern]) => pattern.test(`${code} ${message}`))?.[1] ?? message;
    throw linkFault('link-not-opened', `${address.text} cannot be opened: ${cause}.`);
  }
}

async function openTcp({ host, port }: Address & { kind: 'tcp' }, listener: PortListener): Promise<Port> {
  const socket = connect({ host, port, noDelay: true });
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(connectTimeoutMs) });
  } catch (error) {
    socket.destroy();
    throw error;
  }
  const peer: Peer = { name: host, send: (bytes) => void socket.write(bytes) };
  socket.on('data', (bytes) => listener.data(bytes, peer));
  socket.on('error', listener.ended).on('close', listener.ended);
  return { peer, close: async () => void socket.destroy() };
}

async function openUdp({ host, port }: Address & { kind: 'udp' }, listener: PortListener): Promise<Port> {
  const socket = createSocket(host && isIPv6(host) ? 'udp6' : 'udp4');
  try {
    await once(socket.bind(port, host), 'listening');
  } catch (error) {
    socket.close();
    throw error;
  }
  socket.on('message', (bytes, from) =>
    listener.data(bytes, {
      name: `${from.address}:${from.port}`,
      // A datagram that cannot be sent is as good as lost, and is sent again like one.
      send: (reply) => socket.send(reply, from.port, from.address, () => {}),
    }),
  );
  socket.on('error', listener.ended);
  return { peer: null, close: () => new Promise((resolve) => socket.close(resolve)) };
}
