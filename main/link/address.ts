import { Refusal } from '../../shared/problem.ts';

export type Address = { text: string } & (
  | { kind: 'tcp'; host: string; port: number }
  /** Where to listen. Without a host, that is on every network of this computer. */
  | { kind: 'udp'; host?: string; port: number }
  | { kind: 'serial'; path: string; baud: number }
);

/** What telemetry radios are set to when new. Over USB the rate has no effect. */
const defaultBaud = 57_600;

export function parseAddress(text: string): Address {
  const bad = (cause: string) => new Refusal('input', { code: 'bad-link', message: cause });

  // A device's path may hold colons of its own, as those in /dev/serial/by-path do.
  const serial = /^serial:([^:].*?)(?::(\d+))?$/.exec(text);
  if (serial) {
    const baud = Number(serial[2] ?? defaultBaud);
    if (baud < 1200 || baud > 4_000_000) throw bad('A baud rate is from 1,200 to 4,000,000, such as 57600.');
    return { text, kind: 'serial', path: serial[1], baud };
  }

  const [, kind, named, digits] = /^(tcp|udp):(?:([\w.-]+|\[[\da-f:.]+\]):)?(\d+)$/i.exec(text) ?? [];
  const [host, port] = [named?.replace(/[[\]]/g, ''), Number(digits)];
  if (port < 1 || port > 65_535) throw bad('A port is a whole number from 1 to 65535.');
  if (kind === 'udp') return { text, kind, host, port };
  if (kind === 'tcp' && host) return { text, kind, host, port };
  throw bad('A link is tcp:HOST:PORT, udp:PORT or serial:PATH[:BAUD].');
}
