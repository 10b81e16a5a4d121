import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Refusal } from '../../shared/problem.ts';
import { asRefusal } from '../faults/reply-of.ts';
import { systemRefusal } from '../faults/system-refusal.ts';
import { atomicWrite } from './atomic-write.ts';

export interface Replacement {
  write: { name: string; bytes: Uint8Array }[];
  /** All that is there and must go, the files that `write` replaces included. */
  remove: string[];
  /** Files that are kept under another name. */
  rename?: Move[];
}

type Move = [from: string, to: string];

/** A virus scanner or a sync client holds a new file for a moment. */
const waitsMs = [20, 80, 250, 650];

/**
 * Changes a folder wholly or not at all. All that is old leaves before anything new arrives, so that not even a
 * pulled card holds flights of two plans.
 */
export async function replaceFiles(
  folder: string,
  { write, remove, rename = [] }: Replacement,
): Promise<void> {
  const staging = await mkdtemp(join(folder, '.ringroute-'));
  const [fresh, old] = [join(staging, 'new'), join(staging, 'old')];
  const moves = [
    ...remove.map((name): Move => [join(folder, name), join(old, name)]),
    ...rename.map(([from, to]): Move => [join(folder, from), join(folder, to)]),
    ...write.map(({ name }): Move => [join(fresh, name), join(folder, name)]),
  ];
  // What is left of it is hidden, and is no reason to call an export failed.
  const tidyUp = () => rm(staging, { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
  let made = 0;
  try {
    await Promise.all([mkdir(fresh), mkdir(old)]);
    for (const { name, bytes } of write) await atomicWrite(join(fresh, name), bytes);
    for (; made < moves.length; made++) await move(moves[made]);
  } catch (error) {
    const { kind, problem } = asRefusal(error);
    const restored = await rollBack(moves.slice(0, made));
    if (restored) await tidyUp();
    const outcome = restored
      ? `Nothing in ${folder} was changed.`
      : `Only part of a plan is now in ${folder}, so fly nothing from it. The earlier files are in ${old}.`;
    throw new Refusal(kind, { ...problem, message: `${problem.message} ${outcome}` });
  }
  await tidyUp();
}

/** Stops at a failure, since an old flight must not come back beside a new one that would not leave. */
async function rollBack(made: Move[]): Promise<boolean> {
  try {
    for (const [from, to] of made.reverse()) await move([to, from]);
    return true;
  } catch {
    return false;
  }
}

async function move([from, to]: Move): Promise<void> {
  for (let tries = 0; ; tries++) {
    try {
      return await rename(from, to);
    } catch (error) {
      const place = [from, to].reduce((a, b) => (a.length < b.length ? a : b));
      if (tries === waitsMs.length) throw systemRefusal(error, place) ?? error;
      await setTimeout(waitsMs[tries]);
    }
  }
}
