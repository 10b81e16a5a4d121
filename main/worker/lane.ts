import type { Worker } from 'node:worker_threads';
import { unwrap, type Reply } from '../../shared/contract/reply.ts';
import type { FromWorker, Progress, TaskName, Tasks, ToWorker } from './messages.ts';

/** How long a cancelled job gets to stop by itself. Ending its thread is sure, but the next starts cold. */
const graceMs = 400;

export interface Lane<Name extends TaskName> {
  run(
    request: Tasks[Name]['request'],
    signal?: AbortSignal,
    onProgress?: (progress: Progress) => void,
  ): Promise<Tasks[Name]['result']>;
  close(): Promise<void>;
}

/** One thread and its queue. The thread starts with the first job, and again after a crash. */
export function createLane<Name extends TaskName>(task: Name, startWorker: () => Worker): Lane<Name> {
  type Outcome = Reply<Tasks[Name]['result']>;
  let worker: Worker | null = null;
  let queue: Promise<unknown> = Promise.resolve();
  let closed = false;

  const run: Lane<Name>['run'] = async (
    request,
    signal = new AbortController().signal,
    onProgress = () => {},
  ) => {
    const turn = queue.then(() => (signal.aborted || closed ? cancelled : send(request, signal, onProgress)));
    queue = turn.catch(() => {});
    const abort = new Promise<Outcome>((resolve) =>
      signal.addEventListener('abort', () => resolve(cancelled), { once: true }),
    );
    return unwrap(await Promise.race([turn, abort]));
  };

  function send(
    request: Tasks[Name]['request'],
    signal: AbortSignal,
    onProgress: (progress: Progress) => void,
  ) {
    const thread = (worker ??= start());
    const message: ToWorker<Name> = { task, request, cancelled: new Int32Array(new SharedArrayBuffer(4)) };
    let deadline: NodeJS.Timeout | undefined;

    return new Promise<Outcome>((resolve) => {
      const onAbort = () => {
        Atomics.store(message.cancelled, 0, 1);
        deadline = setTimeout(() => {
          // From here on only the exit ends the turn, so that the next job never gets a dying thread.
          thread.off('message', onMessage);
          void thread.terminate();
        }, graceMs);
      };
      const onMessage = (message: FromWorker<Name>) => {
        if ('reply' in message) finish(message.reply);
        else if (!signal.aborted) onProgress(message.progress);
      };
      const onError = (error: Error) => finish(crashed(task, error));
      const onExit = () => finish(closed ? cancelled : crashed(task));
      function finish(reply: Outcome) {
        clearTimeout(deadline);
        signal.removeEventListener('abort', onAbort);
        thread.off('message', onMessage).off('error', onError).off('exit', onExit);
        resolve(reply);
      }
      signal.addEventListener('abort', onAbort);
      thread.on('message', onMessage).on('error', onError).on('exit', onExit).postMessage(message);
    });
  }

  function start(): Worker {
    const thread = startWorker();
    const forget = () => {
      if (worker === thread) worker = null;
    };
    return thread.on('error', forget).on('exit', forget);
  }

  async function close(): Promise<void> {
    closed = true;
    await worker?.terminate();
  }

  return { run, close };
}

const cancelled: Reply<never> = {
  refusal: { kind: 'cancelled', problem: { code: 'cancelled', message: 'The work was cancelled.' } },
};

const crashes: Record<TaskName, { code: string; subject: string; advice: string }> = {
  plan: {
    code: 'planner-crashed',
    subject: 'The planner',
    advice: 'Plan again; if it happens again, try fewer regions or another pattern.',
  },
  import: {
    code: 'import-crashed',
    subject: 'The import',
    advice: 'Try fewer files at once, or save only the part that you need.',
  },
  log: { code: 'log-crashed', subject: 'The log reader', advice: 'Try one log at a time.' },
};

function crashed(task: TaskName, error?: NodeJS.ErrnoException): Reply<never> {
  const { code, subject, advice } = crashes[task];
  const cause =
    error?.code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? 'ran out of memory'
      : `stopped unexpectedly${error ? ` (${error.message})` : ''}`;
  const message = `${subject} ${cause}. Your project is safe. ${advice}`;
  return { refusal: { kind: 'system', problem: { code, message } } };
}
