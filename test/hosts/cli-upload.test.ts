import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, it } from 'vitest';
import { planGeoJson } from '../../main/formats/export/plan-geojson.ts';
import { seededRandom } from '../../main/planning/routing/random.ts';
import { placedHomeId } from '../../shared/site.ts';
import { builder, exported } from '../formats/export/support/plans.ts';
import { waypointRows } from '../formats/export/support/readers.ts';
import { testAutopilot } from '../link/support/autopilot.ts';
import { fencedPlan, openPlan } from '../link/support/bench.ts';
import { hasTerminals, noisy, overTcp, overTerminal, overUdp } from '../link/support/wires.ts';
import { ringroute } from '../support/serve.ts';

const folder = mkdtempSync(join(tmpdir(), 'ringroute-test-'));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;

async function uploading(plan, opening, flight = '1') {
  const path = join(folder, `${files++}.geojson`);
  writeFileSync(path, planGeoJson(plan));
  const { address, close } = await opening;
  return ringroute(['upload', path, '--flight', flight, '--link', address]).finally(close);
}

// They spend their time waiting for lost frames.
describe.concurrent('ringroute upload', () => {
  it.for([
    ['TCP', overTcp],
    ['UDP', overUdp],
    ['a pseudo-terminal', overTerminal],
  ])('puts what the files hold aboard over %s at 20 % loss', async ([, over], { expect, skip }) => {
    skip(over === overTerminal && !hasTerminals, 'needs Python and pseudo-terminals');
    const autopilot = testAutopilot();
    const wire = noisy(seededRandom(1), { lateMs: 200 });
    const { status, stdout, stderr } = await uploading(fencedPlan, over(autopilot, wire));
    expect(status, stderr).toBe(0);
    expect(stdout).toMatch(/ArduPilot 4.7.0-dev.*Flight 1 is aboard and verified: .* a fence of 4 corners/s);
    expect(stderr).toContain(
      'warning: Return height (RTL_ALT): found 1500; the plan needs at least 6000 (cm).',
    );
    expect(autopilot.parameters.get('RTL_ALT').value).toBe(1500);

    const written = exported(fencedPlan, 'ardupilot').files.map(({ bytes }) => waypointRows(bytes).slice(1));
    const aboard = [autopilot.lists[0].slice(1), autopilot.lists[1]];
    expect(
      aboard.map((items) =>
        items.map(({ command, param1, param2, x, y, z }) => [command, param1, param2, x, y, z]),
      ),
    ).toEqual(
      written.map((rows) =>
        rows.map(({ command, params: [one, two, , , lat, lon, z] }) => [
          ...[command, one, two],
          ...[lat, lon].map((degrees) => Math.round(degrees * 1e7)),
          expect.closeTo(z, 1),
        ]),
      ),
    );
  });

  const unproven = { ...openPlan, check: { ...openPlan.check, promises: [] } };
  const suggested = { ...openPlan, site: { features: [{ ...builder.home(0, 0), id: placedHomeId }] } };
  const fast = structuredClone(openPlan);
  fast.flights[0].legs[1].speedMps = 14;

  it.for([
    ['a plan that is not proven', unproven, '1', {}, 3, /must not be flown/],
    ['a flight that the plan lacks', openPlan, '2', {}, 2, /There is no flight 2/],
    ['a plan too fast for PX4', fast, '1', {}, 3, /where the limit is/],
    ['a suggested home elsewhere', suggested, '1', { position: builder.at([0, 50]) }, 2, /only a suggestion/],
    ['an armed aircraft', openPlan, '1', { armed: true }, 1, /armed/],
  ])('writes nothing for %s', async ([, plan, flight, state, code, message], { expect }) => {
    const autopilot = testAutopilot('px4', state);
    const { status, stderr } = await uploading(plan, overTcp(autopilot), flight);
    expect([status, stderr]).toEqual([code, expect.stringMatching(message)]);
    expect(autopilot.heard.filter(({ name }) => name !== 'COMMAND_LONG')).toEqual([]);
  });

  it('takes a suggested home where the aircraft stands on it', async ({ expect }) => {
    const autopilot = testAutopilot('px4');
    expect((await uploading(suggested, overTcp(autopilot))).status).toBe(0);
    expect(autopilot.lists[0].at(-1).command).toBe(20);
  });

  it('says not to fly when the link closes on the way', async ({ expect }) => {
    const autopilot = testAutopilot();
    const opened = await overTcp(autopilot);
    autopilot.onMessage = ({ fields }) => fields.seq === 5 && opened.close();
    const { status, stderr } = await uploading(openPlan, opened);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/has closed.*do not fly/)]);
  });

  it('names why a serial port cannot be opened', async ({ expect }) => {
    const { status, stderr } = await uploading(openPlan, { address: `serial:${join(folder, 'tty')}` });
    expect([status, stderr]).toEqual([1, expect.stringContaining('there is no such device')]);
  });
});
