import { describe, expect, it } from 'vitest';
import { checkAircraft, mendParameter } from '../../main/link/preflight-check.ts';
import { builder } from '../formats/export/support/plans.ts';
import { testAutopilot } from './support/autopilot.ts';
import {
  connected,
  fencedPlan,
  openPlan,
  outcomeOf,
  preparedFor,
  settled,
  useVirtualClock,
} from './support/bench.ts';

useVirtualClock();

async function benchWith(kind, options = {}, plan = fencedPlan) {
  const autopilot = testAutopilot(kind, options);
  const aircraft = await connected(autopilot);
  const prepared = preparedFor(plan, kind);
  return {
    autopilot,
    mend: (name, value) => outcomeOf(mendParameter(aircraft, prepared, name, value)),
    async check() {
      const job = { home: plan.flights[0].home, units: 'metric', aboard: false };
      const findings = await settled(checkAircraft(aircraft, prepared, job));
      return Object.fromEntries(findings.map((finding) => [finding.parameter ?? finding.topic, finding]));
    },
  };
}

describe('the pre-flight check', () => {
  it('shows both values of each mismatch, and changes nothing', async () => {
    const lists = [[{ command: 16 }, { command: 22 }], []];
    const { autopilot, check } = await benchWith('ardupilot', { lists: structuredClone(lists) });
    expect(await check()).toMatchObject({
      Position: { state: 'ok' },
      RTL_ALT: { state: 'mismatch', found: '1500', needed: 'at least 6000 (cm)', mended: 6000 },
      WPNAV_SPEED: { state: 'mismatch', found: '1000', mended: 500 },
      FENCE_ENABLE: { state: 'mismatch', found: '0', mended: 1 },
      WPNAV_RADIUS: { state: 'ok' },
      Storage: { state: 'unknown', found: expect.stringContaining('room for 650 items') },
    });
    expect(autopilot.heard.filter(({ name }) => name === 'PARAM_SET')).toEqual([]);
    expect(autopilot.lists).toEqual(lists);
  });

  it('reads and sets a renamed parameter in its new unit', async () => {
    const { autopilot, check, mend } = await benchWith('ardupilot');
    autopilot.parameters.delete('RTL_ALT');
    autopilot.parameters.set('RTL_ALT_M', { value: 15, type: 9 });
    expect((await check()).RTL_ALT_M).toMatchObject({ found: '15', mended: 60 });
    expect(await mend('RTL_ALT_M', 60)).toBeNull();
    expect(autopilot.parameters.get('RTL_ALT_M').value).toBe(60);
  });

  it('passes nothing that it could not read', async () => {
    const { check } = await benchWith('px4', { parameters: new Map(), position: null });
    expect(new Set(Object.values(await check()).map(({ state }) => state))).toEqual(new Set(['unknown']));
  });

  it('tells an aircraft that stands elsewhere, and a board that is too small', async () => {
    const { check } = await benchWith(
      'ardupilot',
      { position: builder.at([30, 40]), roomItems: 9 },
      openPlan,
    );
    expect(await check()).toMatchObject({
      Position: { state: 'mismatch', found: '50 m from home' },
      Storage: { state: 'mismatch', found: 'room for 9 items' },
    });
  });

  it("reads and writes PX4's whole numbers as bytes, and passes no change that awaits a restart", async () => {
    const { autopilot, check, mend } = await benchWith('px4');
    autopilot.parameters.get('NAV_RCL_ACT').value = -1;
    expect(await check()).toMatchObject({ GF_ACTION: { found: '2' }, NAV_RCL_ACT: { state: 'unknown' } });
    expect(await mend('TRIG_MODE', 4)).toBeNull();
    expect(autopilot.parameters.get('TRIG_MODE').value).toBe(4);
    expect((await check()).TRIG_MODE).toMatchObject({
      state: 'unknown',
      found: expect.stringMatching(/^4.*restart/),
    });
  });

  it.each([
    ['another value', 'RTL_ALT', 100, () => {}, 'change-not-offered'],
    ['another parameter', 'ARMING_CHECK', 0, () => {}, 'change-not-offered'],
    ['a name that the aircraft lacks', 'RTL_ALT_M', 60, () => {}, 'change-not-offered'],
    ['an armed aircraft', 'RTL_ALT', 6000, (autopilot) => (autopilot.armed = true), 'armed'],
    [
      'a locked one',
      'RTL_ALT',
      6000,
      ({ parameters }) => (parameters.get('RTL_ALT').readOnly = true),
      'parameter-not-set',
    ],
  ])('reports no change for %s', async (_, name, value, arrange, code) => {
    const { autopilot, mend } = await benchWith('ardupilot');
    arrange(autopilot);
    expect((await mend(name, value)).code).toBe(code);
    expect(autopilot.parameters.get('RTL_ALT').value).toBe(1500);
  });
});
