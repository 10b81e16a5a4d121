import type { UploadProgress } from '../../shared/contract/link.ts';
import { Refusal, reworded } from '../../shared/problem.ts';
import type { Connection } from './connection.ts';
import { firstDifference, type Cargo, type List } from './items.ts';
import { linkFault } from './link-fault.ts';
import { hindrance, requireReady } from './ready.ts';
import { cancelTransfer, clearList, countList, readList, sendList, type Transfer } from './transfer.ts';

interface Options {
  signal?: AbortSignal;
  onProgress?(progress: UploadProgress): void;
}

const lists: List[] = ['fence', 'mission'];
const attempts = 3;
/** The faults that a poor link can cause. */
const worthRetrying = ['no-answer', 'transfer-refused', 'read-back-differs'];
/** MAV_SEVERITY_WARNING; the graver are lower. */
const warningSeverity = 4;
/** PX4 judges a mission only after accepting it, and says so in words. */
const px4Rejection = /^(Mission rejected|Geofence violation)/;
const px4JudgingMs = 1000;

/**
 * Returns only when the mission and the fence have been read back and found the same. Otherwise it clears both,
 * and its refusal says whether that worked.
 */
export async function upload(
  link: Connection,
  cargo: Cargo,
  { signal, onProgress }: Options = {},
): Promise<void> {
  await requireReady(link, signal);

  const halt = new AbortController();
  const cancel = () => halt.abort(linkFault('upload-cancelled', 'The upload was cancelled.'));
  signal?.addEventListener('abort', cancel);
  const said = new Set<string>();
  const stopListening = link.listen(({ name, fields }) => {
    if (name === 'STATUSTEXT' && fields.severity <= warningSeverity) said.add(fields.text.trim());
    if (name === 'STATUSTEXT' && px4Rejection.test(fields.text)) {
      halt.abort(linkFault('mission-rejected', 'The aircraft will not fly this mission.'));
    }
    const fault = name === 'HEARTBEAT' && hindrance(link);
    if (fault) halt.abort(fault);
  });

  try {
    await retried(link, () => sendAndVerify(link, cargo, { signal: halt.signal, onProgress }));
  } catch (error) {
    onProgress?.({ stage: 'clearing', fraction: 1 });
    const cleared = await clearBoth(link, cargo);
    throw error instanceof Refusal ? explained(error, [...said], cleared) : error;
  } finally {
    stopListening();
    signal?.removeEventListener('abort', cancel);
  }
}

async function sendAndVerify(link: Connection, cargo: Cargo, { signal, onProgress }: Options): Promise<void> {
  const total = cargo.fence.length + cargo.mission.length;
  const transfer = (list: List, stage: UploadProgress['stage']): Transfer => {
    const before = (stage === 'reading' ? total : 0) + (list === 'mission' ? cargo.fence.length : 0);
    const onItem = (index: number) =>
      onProgress?.({ stage, fraction: Math.min(1, (before + index) / (2 * total)) });
    return { link, list, signal, onItem };
  };

  // ArduPilot writes over the old mission item by item, so a broken link would leave the two spliced together.
  await clearList(transfer('mission', 'sending'));
  for (const list of lists) {
    if (cargo[list].length > 0) await sendList(transfer(list, 'sending'), cargo[list]);
    else await clearList(transfer(list, 'sending'));
  }
  for (const list of lists) {
    // PX4 drops a reading when one request arrives late, which is no reason to send everything again.
    const aboard = await retried(link, () => readList(transfer(list, 'reading')));
    const difference = firstDifference(cargo, list, aboard);
    if (difference)
      throw linkFault('read-back-differs', `The ${list} read back is not the one sent: ${difference}.`);
  }
  if (cargo.autopilot === 'px4')
    await link.ask({ answer: () => undefined, patienceMs: px4JudgingMs, signal });
}

async function retried<T>(link: Connection, work: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      const mayPass = error instanceof Refusal && worthRetrying.includes(error.problem.code);
      if (!mayPass || link.silent || attempt === attempts) throw error;
      for (const list of lists) cancelTransfer({ link, list });
    }
  }
}

/** Whether the aircraft was seen to hold neither. The mission goes first: it is what can fly. */
async function clearBoth(link: Connection, { autopilot }: Cargo): Promise<boolean> {
  const isCleared = async (list: List) => {
    // ArduPilot may count its home as an item.
    const fewest = list === 'mission' && autopilot === 'ardupilot' ? 1 : 0;
    for (const each of lists) cancelTransfer({ link, list: each });
    await clearList({ link, list });
    return (await countList({ link, list })) <= fewest;
  };
  const mission = await isCleared('mission').catch(() => false);
  const fence = !link.silent && (await isCleared('fence').catch(() => false));
  return mission && fence;
}

function explained({ problem }: Refusal, said: string[], cleared: boolean): Refusal {
  const quotes = said.slice(-2).map((text) => `“${text}”`);
  const words = quotes.length > 0 ? ` It said ${quotes.join(' and ')}.` : '';
  const state = cleared
    ? 'Its mission and fence have been cleared.'
    : 'Its mission and fence could not be cleared, and may be incomplete: do not fly it until an upload succeeds.';
  return new Refusal(
    'system',
    reworded(problem, (message) => `${message}${words} ${state}`),
  );
}
