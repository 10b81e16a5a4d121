import type { Identity } from '../../shared/contract/link.ts';
import type { Fields } from '../formats/mavlink/messages.ts';
import type { Connection } from './connection.ts';
import { linkFault } from './link-fault.ts';
import { requireReady } from './ready.ts';

export interface Parameter {
  name: string;
  value: number;
  /** MAV_PARAM_TYPE. */
  type: number;
}

const floatType = 9;
/** A name that the aircraft does not have draws no answer, so only time tells it from a lost frame. */
const patienceMs = 5000;

/** The parameter under whichever of its names the aircraft knows, or null if it answers to none. */
export async function readParameter(
  link: Connection,
  { autopilot }: Identity,
  names: string[],
): Promise<Parameter | null> {
  const found = await link.ask({
    patienceMs,
    send: () => names.forEach((param_id) => link.send('PARAM_REQUEST_READ', { param_id, param_index: -1 })),
    answer: ({ name, fields }) =>
      name === 'PARAM_VALUE' && names.includes(fields.param_id) ? fields : undefined,
  });
  // PX4's negative whole numbers travel as NaNs, whose bytes JavaScript does not keep.
  if (!found || Number.isNaN(found.param_value)) return null;
  return { name: found.param_id, value: valueIn(found, autopilot), type: found.param_type };
}

/** Returns once the aircraft has answered with the new value. */
export async function writeParameter(
  link: Connection,
  { autopilot }: Identity,
  { name, value, type }: Parameter,
): Promise<void> {
  await requireReady(link);
  const stored = type === floatType ? Math.fround(value) : Math.round(value);
  const param_value = packsBytes(autopilot, type)
    ? new Float32Array(Int32Array.of(stored).buffer)[0]
    : stored;
  const confirmed = await link.ask({
    patienceMs,
    send: () => link.armed || link.send('PARAM_SET', { param_id: name, param_value, param_type: type }),
    answer: (message) =>
      (message.name === 'PARAM_VALUE' &&
        message.fields.param_id === name &&
        valueIn(message.fields, autopilot) === stored) ||
      undefined,
  });
  if (!confirmed)
    throw linkFault('parameter-not-set', `The aircraft did not confirm the new value of ${name}.`);
}

function valueIn(
  { param_value, param_type }: Fields<'PARAM_VALUE'>,
  autopilot: Identity['autopilot'],
): number {
  return packsBytes(autopilot, param_type)
    ? new Int32Array(Float32Array.of(param_value).buffer)[0]
    : param_value;
}

/** The message holds a float. ArduPilot converts a whole number to one; PX4 puts the number's bytes in its place. */
function packsBytes(autopilot: Identity['autopilot'], type: number): boolean {
  return autopilot === 'px4' && type !== floatType;
}
