import { Worker } from 'node:worker_threads';
import { describe, expect, it } from 'vitest';
import { documentKey } from '../../shared/project.ts';
import { patterns } from '../../shared/settings.ts';
import { fieldDocument } from '../support/documents.ts';
import { sourceWorker, tempFolder, testService } from '../support/service.ts';

const document = fieldDocument();

/** A service whose first thread runs `misbehaviour` when it gets a job. Later threads are the real one. */
async function serviceWith(misbehaviour = '') {
  const threads = [];
  const script = `require('node:worker_threads').parentPort.on('message', () => { ${misbehaviour} })`;
  const service = testService(tempFolder(), () => {
    threads.push(misbehaviour && !threads.length ? new Worker(script, { eval: true }) : sourceWorker());
    return threads.at(-1);
  });
  const { id } = await service.call('project.create', { name: 'North', document });
  return {
    ...service,
    threads,
    run: (jobId, changes = {}) =>
      service.call('plan.run', { jobId, projectId: id, document, draft: false, ...changes }),
    stored: async () => (await service.call('project.open', { id })).planned,
  };
}

describe('planning', () => {
  it('stores a refined plan and never a draft, reports progress, and compares the patterns', async () => {
    const { run, stored, onEvent, call } = await serviceWith();
    const progress = [];
    onEvent((_name, payload) => progress.push(payload));

    const draft = await run('a', { draft: true });
    expect(draft).toMatchObject({ key: documentKey(document), plan: { settings: { effort: 'draft' } } });
    expect(await stored()).toBeNull();

    const refined = await run('b');
    expect(refined.plan.settings.effort).toBe('normal');
    expect(await stored()).toEqual(JSON.parse(JSON.stringify(refined)));
    expect(new Set(progress.map(({ jobId }) => jobId))).toEqual(new Set(['a', 'b']));

    expect(await call('plan.compare', { jobId: 'c', document })).toMatchObject(
      patterns.map((pattern) => ({ pattern, totals: { flights: 1 }, problem: null })),
    );
  });

  it('steadies a plan by the stored one only when asked and under the same settings, and prices without storing', async () => {
    const { run, call, stored } = await serviceWith();
    const settings = { effort: 'draft' };
    const lengthOf = async (steady, ...rest) => {
      await run('a', { document: fieldDocument(200, settings) });
      return (await run('b', { document: fieldDocument(...rest), steady })).plan.flights[0].lengthM;
    };
    const before = await lengthOf(false, 200, settings);
    expect(await lengthOf(true, 198, settings)).toBeCloseTo(before, 2);
    const fresh = await lengthOf(false, 198, settings);
    expect(fresh).not.toBeCloseTo(before, 2);
    const turned = { ...settings, gridAngleDeg: 30 };
    expect(await lengthOf(true, 200, turned)).toBe(await lengthOf(false, 200, turned));

    const { key } = await stored();
    const price = await call('plan.price', { jobId: 'c', document: fieldDocument(198, settings) });
    expect(price).toMatchObject({ totals: { lengthM: fresh }, problem: null });
    expect((await stored()).key).toBe(key);
  });

  it('keeps its thread through a refusal and a cancelled job that was still queued', async () => {
    const { run, call, threads } = await serviceWith();
    const refused = run('a', { document: fieldDocument(200, { camera: 'Brownie' }) });
    const queued = run('b');
    await call('plan.cancel', { jobId: 'b' });
    await expect(queued).rejects.toMatchObject({ kind: 'cancelled' });
    await expect(refused).rejects.toMatchObject({ kind: 'input', problem: { setting: 'camera' } });
    expect((await run('c')).plan.flights).toHaveLength(1);
    expect(threads).toHaveLength(1);
  });

  it('drafts while a refinement hangs, and cancels that although it never looks up', async () => {
    const { run, call, stored } = await serviceWith('for (;;);');
    const hung = run('a').catch((error) => error);
    expect((await run('b', { draft: true })).plan.flights).toHaveLength(1);
    await call('plan.cancel', { jobId: 'a' });
    expect(await hung).toMatchObject({ kind: 'cancelled' });
    expect(await stored()).toBeNull();
    expect((await run('c')).plan.flights).toHaveLength(1);
  });

  it.each(['process.exit(1)', 'throw new Error("broken")'])(
    'says so when the thread dies by %s, and runs the job behind it',
    async (death) => {
      const { run } = await serviceWith(death);
      const [first, second] = [run('a'), run('b')];
      await expect(first).rejects.toThrow(/planner stopped unexpectedly.*Your project is safe/);
      expect((await second).plan.flights).toHaveLength(1);
    },
  );
});
