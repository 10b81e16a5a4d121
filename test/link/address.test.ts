import { expect, it } from 'vitest';
import { parseAddress } from '../../main/link/address.ts';

it.each([
  ['tcp:drone.local:5760', { kind: 'tcp', host: 'drone.local', port: 5760 }],
  ['tcp:[::1]:5760', { host: '::1' }],
  ['udp:14550', { kind: 'udp', host: undefined, port: 14550 }],
  ['udp:127.0.0.1:14550', { host: '127.0.0.1' }],
  ['serial:COM3', { kind: 'serial', path: 'COM3', baud: 57600 }],
  [
    'serial:/dev/serial/by-path/usb-0:1.2:1.0:115200',
    { path: '/dev/serial/by-path/usb-0:1.2:1.0', baud: 115200 },
  ],
])('reads the link %s', (text, address) => expect(parseAddress(text)).toMatchObject(address));

it.each([
  '',
  'tcp:5760',
  'tcp:host',
  'udp:',
  'udp:0',
  'udp:70000',
  'serial:',
  'serial::9600',
  'serial:COM3:5',
  'COM3',
])('fills in nothing for the link "%s"', (text) =>
  expect(() => parseAddress(text)).toThrow(/^A (link|port|baud rate) is/),
);
