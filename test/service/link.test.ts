import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { testAutopilot } from '../link/support/autopilot.ts';
import { overTcp, overUdp } from '../link/support/wires.ts';
import { fieldDocument } from '../support/documents.ts';
import { testService } from '../support/service.ts';

async function linked(
  over = overTcp,
  document = fieldDocument(120, { effort: 'draft', formats: ['ardupilot'] }),
) {
  const service = testService();
  const autopilot = testAutopilot();
  const wire = await over(autopilot);
  onTestFinished(wire.close);
  const { id: projectId } = await service.call('project.create', { name: 'Field', document });
  const [{ key }] = await Promise.all([
    service.call('plan.run', { jobId: 'a', projectId, document, draft: false }),
    service.call('link.connect', { address: wire.address }),
  ]);
  return { ...service, autopilot, wire, ref: { projectId, key, flight: 1 } };
}

const codeOf = (promise) => promise.then(null, ({ problem }) => problem.code);

describe('the link in the service', () => {
  it('refuses a stale plan and a suggested home, as an export does', async () => {
    const document = fieldDocument(120, { effort: 'draft' });
    document.site.features = document.site.features.filter(({ role }) => role !== 'home');
    const { call, autopilot, ref } = await linked(overTcp, document);
    expect(await codeOf(call('link.upload', { ...ref, key: 'older' }))).toBe('stale-plan');
    expect(await codeOf(call('link.upload', ref))).toBe('home-suggested');
    expect(autopilot.heard.filter(({ name }) => name !== 'COMMAND_LONG')).toEqual([]);
  });

  it('clears the aircraft before it leaves in the middle of an upload', async () => {
    const { call, autopilot, ref } = await linked();
    const left = new Promise((resolve) => {
      autopilot.onMessage = ({ fields }) => fields.seq === 4 && resolve(call('link.disconnect', null));
    });
    expect(await codeOf(call('link.upload', ref))).toBe('upload-cancelled');
    await left;
    expect(autopilot.lists).toEqual([[], []]);
    expect(await call('link.status', null)).toMatchObject({ address: null, uploaded: null });
    expect((await call('project.open', { id: ref.projectId })).exported).toEqual([]);
  });

  it('uploads to neither of two aircraft that send to one UDP port under one number', async () => {
    const { call, wire, ref } = await linked(overUdp);
    const other = testAutopilot();
    onTestFinished((await overUdp(other, undefined, wire.port)).close);
    other.report();
    expect(await codeOf(call('link.upload', ref))).toBe('several-aircraft');
    expect(other.heard).toEqual([]);
  });

  it('gives up waiting for an aircraft when asked, and frees the port', async () => {
    const { call } = testService();
    const { address, close } = await overUdp(testAutopilot());
    close();
    for (let i = 0; i < 2; i++) {
      const connecting = codeOf(call('link.connect', { address }));
      await vi.waitFor(async () => expect((await call('link.status', null)).address).toBe(address));
      await call('link.disconnect', null);
      expect(await connecting).toBe('cancelled');
    }
  });
});
