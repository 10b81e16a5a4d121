import { readdirSync, readFileSync } from 'node:fs';
import { sharedPath } from '../../support/shared-data.ts';

const folder = sharedPath('samples/autopilot/link');

/** The messages of the exchanges with ArduCopter's simulator whose names start so. */
export function recorded(prefix = '') {
  return readdirSync(folder)
    .filter((name) => name.startsWith(prefix))
    .flatMap((name) => readFileSync(`${folder}/${name}`, 'utf8').trim().split('\n'))
    .map((line) => JSON.parse(line))
    .map((line) => ({ ...line, bytes: Buffer.from(line.hex, 'hex') }));
}
