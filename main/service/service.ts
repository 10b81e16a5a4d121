import type { Worker } from 'node:worker_threads';
import type { Handlers } from '../../shared/contract/define.ts';
import { calls, events, type CallName, type EventName } from '../../shared/contract/index.ts';
import { Refusal } from '../../shared/problem.ts';
import { openStore } from '../store/store.ts';
import { createLane } from '../worker/lane.ts';
import type { Resource, ResourceProvider, ServiceContext } from './context.ts';
import { exportHandlers } from './export.ts';
import { importHandlers } from './import.ts';
import { airspaceHandlers } from './airspace.ts';
import { linkHandlers } from './link.ts';
import { logHandlers } from './logs.ts';
import { planningHandlers, warmUp, type Lanes } from './planning.ts';
import { mapHandlers } from './maps.ts';
import { projectHandlers } from './projects.ts';
import { qualityHandlers } from './quality.ts';
import { terrainHandlers } from './terrain.ts';
import { reliefHandlers } from './relief.ts';
import { resumeHandlers } from './resume.ts';

/** Every feature's handlers. The type fails when a call in the contract has none. */
function handlersFor(context: ServiceContext, lanes: Lanes): Handlers<typeof calls> {
  return {
    ...exportHandlers(context),
    ...importHandlers(context),
    ...airspaceHandlers(context),
    ...linkHandlers(context),
    ...logHandlers(context),
    ...mapHandlers(context),
    ...planningHandlers(context, lanes),
    ...projectHandlers(context),
    ...qualityHandlers(),
    ...terrainHandlers(context),
    ...resumeHandlers(),
    ...reliefHandlers(context),
  };
}

export type Service = ReturnType<typeof createService>;

/** All that the app does, for any host. */
export function createService(dataDir: string, startWorker: () => Worker) {
  const store = openStore(dataDir);
  const listeners = new Set<(name: EventName, payload: unknown) => void>();
  const providers = new Map<string, ResourceProvider>();
  const lanes: Lanes = {
    draft: createLane('plan', startWorker),
    refine: createLane('plan', startWorker),
    compare: createLane('plan', startWorker),
  };
  const releases: (() => void | Promise<void>)[] = Object.values(lanes).map((lane) => lane.close);

  const handlers = handlersFor(
    {
      store,
      files: store.files,
      dataDir,
      startWorker,
      emit(name, payload) {
        const checked = events[name].parse(payload);
        for (const listener of listeners) listener(name, checked);
      },
      offer: (prefix, provider) => void providers.set(prefix, provider),
      onClose: (release) => void releases.push(release),
    },
    lanes,
  );

  return {
    store,
    dataDir,

    /** Checks the message on its way in, and the answer on its way out. */
    async call(name: string, input: unknown): Promise<unknown> {
      if (!Object.hasOwn(calls, name)) throw badMessage(`There is no call named ${name}.`);
      const contract = calls[name as CallName];
      const parsed = contract.input.safeParse(input);
      if (!parsed.success) {
        const [{ path, message }] = parsed.error.issues;
        throw badMessage(`${name} cannot take this ${path.join('.') || 'input'}. ${message}.`);
      }
      const handler = handlers[name as CallName] as (input: unknown) => unknown;
      return contract.output.parse(await handler(parsed.data));
    },

    async resource(path: string): Promise<Resource | null> {
      const [prefix, ...rest] = path.split('/');
      return (await providers.get(prefix)?.(rest.join('/'))) ?? null;
    },

    warmUp: () => warmUp(lanes),

    /** Returns the function that stops listening. */
    onEvent(listener: (name: EventName, payload: unknown) => void): () => void {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },

    async close(): Promise<void> {
      await Promise.allSettled(releases.map(async (release) => release()));
      store.close();
    },
  };
}

export function badMessage(message: string): Refusal {
  return new Refusal('input', { code: 'bad-message', message });
}
