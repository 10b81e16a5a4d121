import { isDeepStrictEqual } from 'node:util';
import type { Handlers } from '../../shared/contract/define.ts';
import type { planningCalls } from '../../shared/contract/planning.ts';
import { totalsOf, type Plan } from '../../shared/plan.ts';
import { Refusal } from '../../shared/problem.ts';
import { flightNumbered } from '../../shared/progress.ts';
import { exportedJob, openRevision } from '../../shared/revision.ts';
import { documentKey, type ProjectDocument } from '../../shared/project.ts';
import { parseSettings, patterns, resolveSettings, type ResolvedSettings } from '../../shared/settings.ts';
import { active, type LonLat, type Site } from '../../shared/site.ts';
import { verdictOf } from '../../shared/verdict.ts';
import { outcomeOfJob } from '../planning/revision/flown-ground.ts';
import type { Revision } from '../planning/revision/revise-plan.ts';
import type { Lane } from '../worker/lane.ts';
import type { PlanRequest } from '../worker/messages.ts';
import type { ServiceContext } from './context.ts';
import { replacedTerrain, terrainHashes } from './terrain-hashes.ts';

/** A thread each, so that a draft never waits for a refinement, nor that for a comparison. */
export type Lanes = Record<'draft' | 'refine' | 'compare', Lane<'plan'>>;

export function planningHandlers(
  { store, files, emit }: ServiceContext,
  lanes: Lanes,
): Handlers<typeof planningCalls> {
  const running = new Map<string, AbortController>();

  async function asJob<T>(jobId: string, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const controller = new AbortController();
    running.set(jobId, controller);
    try {
      return await work(controller.signal);
    } finally {
      if (running.get(jobId) === controller) running.delete(jobId);
    }
  }

  function requestFor(document: ProjectDocument, changes: Partial<PlanRequest['settings']>): PlanRequest {
    return {
      site: document.site,
      settings: { ...document.settings, ...changes },
      terrainPaths: document.terrain.map(files.path),
    };
  }

  /** A document that asks for no revision is planned afresh, whatever has been exported. */
  async function revisionFor(projectId: string, document: ProjectDocument): Promise<Revision | undefined> {
    if (!document.revises) return undefined;
    const all = store.exportedPlans.list(projectId);
    const [revises, job] = [openRevision(document, all), exportedJob(document, all)];
    const last = job.at(-1);
    if (!revises || !last) return undefined;
    const ids = ({ terrain }: ProjectDocument) => terrain.map(({ id }) => id).join();
    const sameTerrain =
      ids(document) === ids(last.document) &&
      (await replacedTerrain(files, document.terrain, last.planned)).length === 0;
    const keepFrom = revises.keeping === 'untouched' && sameTerrain ? last.document : null;
    return { exported: job.map(({ planned }) => planned.plan), keepFrom, flown: revises.flown };
  }

  /** The stored plan, if only the site or a flight's direction has changed since. */
  async function previousFor(projectId: string, document: ProjectDocument): Promise<Plan | undefined> {
    const { planned } = store.projects.open(projectId);
    if (!planned || planned.plan.revision) return undefined;
    // Through JSON, as the stored ones have been.
    const asked = ({ flightDirections, ...rest }: ResolvedSettings): unknown =>
      JSON.parse(JSON.stringify(rest));
    const same =
      isDeepStrictEqual(asked(planned.plan.settings), asked(resolveSettings(document.settings))) &&
      isDeepStrictEqual(planned.terrainHashes ?? {}, await terrainHashes(files, document.terrain));
    return same ? planned.plan : undefined;
  }

  return {
    'plan.run': ({ jobId, projectId, document, draft, steady }) =>
      asJob(jobId, async (signal) => {
        // Hashed first, so that a file replaced during the planning does not pass for the one that was read.
        const hashed = !draft &&
          document.terrain.length > 0 && { terrainHashes: await terrainHashes(files, document.terrain) };
        const plan = await lanes[draft ? 'draft' : 'refine'].run(
          {
            ...requestFor(document, draft ? { effort: 'draft' } : {}),
            revision: await revisionFor(projectId, document),
            previous: steady ? await previousFor(projectId, document) : undefined,
          },
          signal,
          (progress) => emit('plan.progress', { jobId, ...progress }),
        );
        const planned = { key: documentKey(document), plan, ...hashed };
        if (!draft) store.projects.savePlan(projectId, planned);
        return planned;
      }),

    'plan.compare': ({ jobId, document }) =>
      asJob(jobId, async (signal) => {
        const rows = [];
        for (const [index, pattern] of patterns.entries()) {
          const plan = lanes.compare.run(requestFor(document, { pattern }), signal, ({ fraction }) =>
            emit('plan.progress', { jobId, stage: pattern, fraction: (index + fraction) / patterns.length }),
          );
          rows.push({ pattern, ...(await outcomeOf(plan)) });
        }
        return rows;
      }),

    'plan.price': ({ jobId, document }) =>
      asJob(jobId, (signal) =>
        outcomeOf(
          lanes.compare.run(requestFor(document, {}), signal, (progress) =>
            emit('plan.progress', { jobId, ...progress }),
          ),
        ),
      ),

    'plan.suggestHomes': ({ jobId, document }) =>
      asJob(jobId, async (signal) => {
        const request = { ...requestFor(document, {}), suggestsHomes: true };
        const { site } = await lanes.compare.run(request, signal, (progress) =>
          emit('plan.progress', { jobId, ...progress }),
        );
        return active(site, 'home');
      }),

    'plan.flownOfJob': ({ projectId, plan, marks }) => {
      const all = store.exportedPlans.list(projectId);
      const job = all.filter((each) => each.job === all.at(-1)?.job).map(({ planned }) => planned.plan);
      for (const { flight } of marks)
        flightNumbered(
          job.flatMap(({ flights }) => flights),
          flight,
        );
      return outcomeOfJob(plan, job, marks);
    },

    'plan.cancel': ({ jobId }) => {
      running.get(jobId)?.abort();
      return null;
    },
  };
}

/** Plans a small field for nobody, so that the pilot's first draft finds the planner loaded and compiled. */
export function warmUp({ draft }: Lanes): void {
  const ring: LonLat[] = [
    [0, 0],
    [0.004, 0],
    [0.005, 0.003],
    [0.002, 0.002],
    [0, 0.004],
  ];
  const site: Site = { features: [{ role: 'region', id: 'field', name: '', enabled: true, rings: [ring] }] };
  const request = { site, settings: parseSettings({ effort: 'draft' }), terrainPaths: [] };
  // Whatever goes wrong here will be reported by the first real job.
  draft.run(request).catch(() => {});
}

async function outcomeOf(planning: Promise<Plan>) {
  try {
    const plan = await planning;
    return { totals: totalsOf(plan), problem: verdictOf(plan).problems[0] ?? null };
  } catch (error) {
    if (!(error instanceof Refusal) || error.kind === 'cancelled') throw error;
    return { totals: null, problem: error.problem };
  }
}
