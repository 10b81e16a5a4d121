import { createHash } from 'node:crypto';
import type { Handlers } from '../../shared/contract/define.ts';
import type { logCalls } from '../../shared/contract/logs.ts';
import { distinct, type LogbookEntry, type LoggedFlight } from '../../shared/logbook.ts';
import { logbookCsv } from '../formats/logs/logbook-csv.ts';
import { calibrate, predictedJ } from '../planning/review/calibrate.ts';
import { followerOf, marksOf, plannedFiguresOf } from '../planning/review/follow-plan.ts';
import { createLane } from '../worker/lane.ts';
import { atomicWrite } from './atomic-write.ts';
import type { ServiceContext } from './context.ts';

/** Plans that a track follows this nearly as well are alike, and the one that was exported last is taken. */
const alikeShare = 0.02;

export function logHandlers(context: ServiceContext): Handlers<typeof logCalls> {
  const { files, emit } = context;
  const { logbook, exportedPlans } = context.store;
  const lane = createLane('log', context.startWorker);
  context.onClose(lane.close);
  const running = new Map<string, AbortController>();
  const flightsOf = (projectId: string, ids: string[]) =>
    logbook.list(projectId).flatMap(({ id, flown }) => (ids.includes(id) ? [flown] : []));

  return {
    'logs.add': async ({ projectId, jobId, file, aircraft }) => {
      const request = { path: files.path(file), name: file.name };
      const job = new AbortController();
      running.set(jobId, job);
      const flights = await lane
        .run(request, job.signal, ({ fraction }) => emit('logs.progress', { jobId, fraction }))
        .finally(() => running.delete(jobId));
      const known = new Map(logbook.list(projectId).map((entry) => [entry.id, entry]));
      const entries = [...new Map(flights.map((flown) => [idOf(flown), flown]))].map(
        ([id, flown]): LogbookEntry => ({ planned: null, aircraft, note: '', ...known.get(id), id, flown }),
      );
      logbook.put(projectId, entries);
      return entries;
    },
    'logs.cancel': ({ jobId }) => {
      running.get(jobId)?.abort();
      return null;
    },

    'logbook.list': ({ projectId }) => logbook.list(projectId),
    'logbook.edit': ({ projectId, id, ...text }) => {
      const edited = logbook
        .list(projectId)
        .flatMap((entry) => (entry.id === id ? [{ ...entry, ...text }] : []));
      logbook.put(projectId, edited);
      return null;
    },
    'logbook.remove': ({ projectId, id }) => {
      logbook.remove(projectId, id);
      return null;
    },
    'logbook.writeCsv': async ({ projectId, file }) => {
      await atomicWrite(files.path(file), logbookCsv(logbook.list(projectId)));
      return null;
    },

    'logbook.match': ({ projectId, plan }) => {
      const exported = exportedPlans.list(projectId).map(({ planned }) => planned.plan);
      const followers = [...exported.reverse(), ...(plan ? [plan] : [])].map(followerOf);
      const matched = logbook.list(projectId).flatMap((entry) => {
        const toBeat = entry.planned ? entry.planned.followed + alikeShare : 0;
        if (toBeat >= 1) return [];
        const found = followers
          .flatMap((follow) => follow(entry.flown.track) ?? [])
          .filter(({ share }) => share > toBeat);
        const best = found.find(({ share }) => found.every((other) => share >= other.share - alikeShare));
        return best ? [{ ...entry, planned: plannedFiguresOf(best) }] : [];
      });
      if (matched.length > 0) logbook.put(projectId, matched);
      return Object.fromEntries(matched.map(({ id, planned }) => [id, planned]));
    },
    'logbook.marks': ({ projectId, ids, plan }) => {
      const follow = followerOf(plan);
      return marksOf(flightsOf(projectId, ids).flatMap(({ track }) => follow(track) ?? []));
    },
    'logbook.predict': ({ projectId, aircraft, speedMps }) =>
      Object.fromEntries(
        logbook.list(projectId).map(({ id, flown }) => [id, predictedJ(flown, aircraft, speedMps)]),
      ),
    'logbook.calibrate': ({ projectId, ids, aircraft }) =>
      calibrate(aircraft, distinct(flightsOf(projectId, ids))),
  };
}

/** The same whatever the file is called. */
function idOf({ format, startedAt, durationS, energyJ, track }: LoggedFlight): string {
  const text = JSON.stringify([format, startedAt, durationS, energyJ, track[0]]);
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}
