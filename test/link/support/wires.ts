import { spawn, spawnSync } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';

export const clean = (deliver) => deliver;

/** Each way it loses a fifth of the frames, and repeats, garbles and delays others, some past those after them. */
export function noisy(random, { loss = 0.2, lateMs = 1500 } = {}) {
  return (deliver) => (frame) => {
    if (random() < loss) return;
    for (let copies = random() < 0.05 ? 2 : 1; copies > 0; copies--) {
      const bytes = Uint8Array.from(frame);
      if (random() < 0.03) bytes[Math.floor(random() * bytes.length)] ^= 1 + Math.floor(random() * 255);
      setTimeout(() => deliver(bytes), random() * (random() < 0.03 ? lateMs : lateMs / 30));
    }
  };
}

/** A port for `connectAircraft` that leads straight to the autopilot. */
export function inMemory(autopilot, wire = clean) {
  const later = (deliver) => (bytes) => queueMicrotask(() => deliver(bytes));
  return async (listener) => {
    const peer = { name: 'memory', send: wire(later(autopilot.receive)) };
    autopilot.start(wire(later((bytes) => listener.data(bytes, peer))));
    return { peer, close: async () => autopilot.stop() };
  };
}

// Each of these gives the `address` to name, and `close`.

export async function overTcp(autopilot, wire = clean) {
  const sockets = new Set();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    socket.on('data', wire(autopilot.receive)).on('error', () => {});
    autopilot.start(wire((bytes) => socket.writable && socket.write(bytes)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    address: `tcp:127.0.0.1:${server.address().port}`,
    close() {
      autopilot.stop();
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

export async function overUdp(autopilot, wire = clean, port = undefined) {
  port ??= await freeUdpPort();
  const socket = createSocket('udp4').on('message', wire(autopilot.receive));
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  let isOpen = true;
  autopilot.start(wire((bytes) => isOpen && socket.send(bytes, port, '127.0.0.1')));
  return {
    address: `udp:127.0.0.1:${port}`,
    port,
    close() {
      isOpen = false;
      autopilot.stop();
      socket.close();
    },
  };
}

async function freeUdpPort() {
  const socket = createSocket('udp4');
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  const { port } = socket.address();
  await new Promise((resolve) => socket.close(resolve));
  return port;
}

/** Node cannot make a pseudo-terminal, so Python makes one and joins it to its own input and output. */
const terminalBridge = `
import os, pty, select, sys, tty
master, device = pty.openpty()
tty.setraw(device)
print(os.ttyname(device), file=sys.stderr, flush=True)
while True:
    for source in select.select([0, master], [], [])[0]:
        os.write(1 if source else master, os.read(source, 4096) or sys.exit())
`;

export const hasTerminals = spawnSync('python3', ['-c', 'import pty']).status === 0;

export async function overTerminal(autopilot, wire = clean) {
  const bridge = spawn('python3', ['-c', terminalBridge]);
  const [path] = await once(bridge.stderr, 'data');
  bridge.stdin.on('error', () => {});
  bridge.stdout.on('data', wire(autopilot.receive));
  autopilot.start(wire((bytes) => bridge.stdin.write(bytes)));
  return {
    address: `serial:${String(path).trim()}:115200`,
    close() {
      autopilot.stop();
      bridge.kill();
    },
  };
}
