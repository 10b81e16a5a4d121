import type { Refusal } from '../../shared/problem.ts';
import type { Message } from '../formats/mavlink/messages.ts';
import type { Connection } from './connection.ts';
import type { Item, List } from './items.ts';
import { linkFault } from './link-fault.ts';
import { noAnswer } from './ready.ts';

export interface Transfer {
  link: Connection;
  list: List;
  signal?: AbortSignal;
  onItem?(index: number): void;
}

const listTypes: Record<List, number> = { mission: 0, fence: 1 };

/** MAV_MISSION_RESULT. */
const result = {
  accepted: 0,
  error: 1,
  unsupported: 3,
  noSpace: 4,
  outOfOrder: 13,
  denied: 14,
  cancelled: 15,
};
/** A late or repeated frame draws these too, from an autopilot that then carries on. */
const passing = [result.error, result.denied, result.cancelled];

/** Ends when the aircraft may hold the whole list. Only reading it back can tell whether it does. */
export async function sendList({ link, list, signal, onItem }: Transfer, items: Item[]): Promise<void> {
  const mission_type = listTypes[list];
  let wanted = -1;
  // An autopilot may start again, but one that never stops doing so must not hold us for ever.
  for (let step = 0; step < 3 * items.length + 20; step++) {
    const seq = wanted;
    const isLast = seq === items.length - 1;
    const refusals: { type: number; sends: number }[] = [];
    let sends = 0;

    const next = await link.ask<number | 'accepted' | 'refused'>({
      signal,
      send() {
        sends++;
        if (seq < 0) link.send('MISSION_COUNT', { count: items.length, mission_type });
        // PX4 starts at the item marked as current.
        else link.send('MISSION_ITEM_INT', { ...items[seq], seq, current: Number(seq === 0), mission_type });
      },
      answer(message) {
        if (message.name === 'MISSION_REQUEST' || message.name === 'MISSION_REQUEST_INT') {
          const { fields } = message;
          const isNew =
            fields.mission_type === mission_type && fields.seq !== seq && fields.seq < items.length;
          return isNew ? fields.seq : undefined;
        }
        const type = resultIn(message, list);
        if (type === undefined || type === result.outOfOrder) return undefined;
        if (type === result.accepted) return isLast ? 'accepted' : undefined;
        refusals.push({ type, sends });
        return refusals.length > 2 || !passing.includes(type) ? 'refused' : undefined;
      },
    });

    if (typeof next === 'number') {
      wanted = next;
      onItem?.(next);
      continue;
    }
    const refusal = refusals.find(({ type }) => !passing.includes(type)) ?? refusals.at(0);
    // When its acceptance was lost, ArduPilot answers the repeat of the last item with an error.
    const acceptanceLost = isLast && (!refusal || (refusal.type === result.error && refusal.sends > 1));
    if (next === 'accepted' || acceptanceLost) return;
    throw refusal ? refused(list, refusal.type, seq, items.length) : noAnswer();
  }
  throw linkFault('transfer-refused', `The aircraft keeps asking for the same items of the ${list}.`);
}

export async function readList(transfer: Transfer): Promise<Item[]> {
  const { link, list, signal, onItem } = transfer;
  const mission_type = listTypes[list];
  const count = await openReading(transfer);
  const items: Item[] = [];
  for (let seq = 0; seq < count; seq++) {
    const item = await link.ask({
      signal,
      send: () => link.send('MISSION_REQUEST_INT', { seq, mission_type }),
      answer: ({ name, fields }) =>
        name === 'MISSION_ITEM_INT' && fields.mission_type === mission_type && fields.seq === seq
          ? fields
          : undefined,
    });
    if (!item) throw noAnswer();
    items.push(item);
    onItem?.(seq);
  }
  link.send('MISSION_ACK', { type: result.accepted, mission_type });
  return items;
}

export async function countList(transfer: Transfer): Promise<number> {
  const count = await openReading(transfer);
  cancelTransfer(transfer);
  return count;
}

export async function clearList({ link, list, signal }: Transfer): Promise<void> {
  const cleared = await link.ask({
    signal,
    send: () => link.send('MISSION_CLEAR_ALL', { mission_type: listTypes[list] }),
    answer: (message) =>
      resultIn(message, list) === result.accepted || lacksFences(message, list) || undefined,
  });
  if (!cleared) throw linkFault('no-answer', `The aircraft did not confirm that its old ${list} is cleared.`);
}

/** PX4 does nothing else while it holds a transfer to be open. */
export function cancelTransfer({ link, list }: Transfer): void {
  link.send('MISSION_ACK', { type: result.cancelled, mission_type: listTypes[list] });
}

async function openReading({ link, list, signal }: Transfer): Promise<number> {
  const mission_type = listTypes[list];
  const count = await link.ask({
    signal,
    send: () => link.send('MISSION_REQUEST_LIST', { mission_type }),
    answer(message) {
      if (lacksFences(message, list)) return 0;
      const { name, fields } = message;
      return name === 'MISSION_COUNT' && fields.mission_type === mission_type ? fields.count : undefined;
    },
  });
  if (count === undefined) throw noAnswer();
  return count;
}

function resultIn({ name, fields }: Message, list: List): number | undefined {
  return name === 'MISSION_ACK' && fields.mission_type === listTypes[list] ? fields.type : undefined;
}

/** Firmware that is built without fences holds none. */
function lacksFences(message: Message, list: List): boolean {
  return list === 'fence' && resultIn(message, list) === result.unsupported;
}

function refused(list: List, type: number, seq: number, count: number): Refusal {
  const whole = `the ${list} of ${count} ${list === 'fence' ? 'corners' : 'items'}`;
  if (type === result.noSpace) return linkFault('no-room', `The aircraft has no room for ${whole}.`);
  if (type === result.cancelled)
    return linkFault('transfer-refused', `The aircraft gave up waiting for ${whole}.`);
  if (passing.includes(type)) return linkFault('transfer-refused', `The aircraft refused ${whole}.`);
  const what = seq < 0 ? whole : `item ${seq} of the ${list}`;
  return linkFault('item-refused', `The aircraft cannot take ${what} (MAV_MISSION_RESULT ${type}).`);
}
