import { describe, expect, it, vi } from 'vitest';
import { writeFrame } from '../../main/formats/mavlink/frame.ts';
import { connectAircraft } from '../../main/link/aircraft.ts';
import { upload } from '../../main/link/upload.ts';
import { seededRandom } from '../../main/planning/routing/random.ts';
import { testAutopilot } from './support/autopilot.ts';
import { cargoFor, connected, fencedPlan, openPlan, outcomeOf, useVirtualClock } from './support/bench.ts';
import { inMemory, noisy } from './support/wires.ts';

useVirtualClock();

const oldLists = () => [30, 5].map((length) => Array.from({ length }, (_, x) => ({ command: 16, x })));
const writes = ({ heard }) => heard.filter(({ name }) => /COUNT|CLEAR|ITEM|SET/.test(name));

/** What an aircraft would do with a list, worked out apart from the product's own comparison. */
function meaning(items, kind, isMission) {
  return items
    .slice(isMission && kind === 'ardupilot' ? 1 : 0)
    .map(({ command, param1, param2, x, y, z }) =>
      [command, Math.fround(param1), Math.fround(param2), x, y, z.toFixed(1)].join(),
    );
}

function expectAboard(autopilot, cargo) {
  [cargo.mission, cargo.fence].forEach((sent, type) =>
    expect(meaning(autopilot.lists[type], cargo.autopilot, !type)).toEqual(
      meaning(sent, cargo.autopilot, !type),
    ),
  );
}

describe.each(['ardupilot', 'px4'])('an upload to %s', (kind) => {
  const cargo = cargoFor(fencedPlan, kind);

  async function tried(options, sent = cargo) {
    const autopilot = testAutopilot(kind, { lists: oldLists(), ...options });
    const { link } = await connected(autopilot);
    return { autopilot, problem: await outcomeOf(upload(link, sent)) };
  }

  it('replaces the mission and the fence, and sends nothing that moves the aircraft or can be missed', async () => {
    const { autopilot, problem } = await tried();
    expect(problem).toBeNull();
    expect(cargo.fence).toHaveLength(4);
    expectAboard(autopilot, cargo);
    await vi.advanceTimersByTimeAsync(60_000);
    const kinds = new Set(
      autopilot.heard.map(({ name, fields }) => (name === 'COMMAND_LONG' ? fields.command : name)),
    );
    expect([...kinds].filter((each) => !/^MISSION_/.test(each)).sort()).toEqual([511, 512, 520]);
  });

  it('clears the old fence for a job with none', async () => {
    const { autopilot, problem } = await tried({}, cargoFor(openPlan, kind));
    expect([problem, autopilot.lists[1]]).toEqual([null, []]);
  });

  it('writes nothing to an armed aircraft, even one armed since its last heartbeat', async () => {
    const autopilot = testAutopilot(kind, { lists: oldLists() });
    const { link } = await connected(autopilot);
    autopilot.armed = true;
    expect((await outcomeOf(upload(link, cargo))).message).toBe(
      'The aircraft is armed. Nothing was changed.',
    );
    expect(writes(autopilot)).toEqual([]);
  });

  it('stops and clears when the aircraft is armed on the way', async () => {
    const { autopilot, problem } = await tried({
      onMessage({ name, fields }) {
        if (name !== 'MISSION_ITEM_INT' || fields.seq !== 6) return;
        this.armed = true;
        this.report();
      },
    });
    expect(problem.message).toBe('The aircraft is armed. Its mission and fence have been cleared.');
    expect(autopilot.lists).toEqual([[], []]);
  });

  it.each([
    ['height', 0, 16, ({ z }) => ({ z: z + 0.05 })],
    ['latitude', 0, 16, ({ x }) => ({ x: x + 5 })],
    ['longitude', 0, 21, ({ y }) => ({ y: y - 5 })],
    ['kind of height', 0, 22, () => ({ frame: 0 })],
    ['command', 0, 21, () => ({ command: 16 })],
    ['speed', 0, 178, () => ({ param2: 5.01 })],
    ['photo spacing', 0, 206, () => ({ param1: NaN })],
    ['wait for the pilot', 0, 16, () => ({ autocontinue: 0 })],
    ['side of the fence', 1, 5002, () => ({ command: 5001 })],
    ['fence corner', 1, 5002, ({ y }) => ({ y: y + 5 })],
  ])('fails and clears when the aircraft stores another %s', async (_, list, command, spoil) => {
    const store = (item, type) =>
      type === list && item.command === command ? { ...item, ...spoil(item) } : item;
    const { autopilot, problem } = await tried({ store });
    expect(problem.message).toMatch(/read back is not the one sent: item \d+ has .* have been cleared\.$/);
    expect(autopilot.lists).toEqual([[], []]);
  });

  it.each([
    [{ roomItems: 8 }, /^The aircraft has no room for the mission of \d+ items\./],
    [
      { roomCorners: 3 },
      /^The aircraft (has no room for the fence|refused the fence of 4 corners. It said “Fence exceeds)/,
    ],
  ])('says what did not fit in %o, and clears both', async (room, message) => {
    const { autopilot, problem } = await tried(room);
    expect(problem.message).toMatch(message);
    expect(autopilot.lists).toEqual([[], []]);
  });

  it('clears both when it is cancelled', async () => {
    const stop = new AbortController();
    const onMessage = ({ fields }) => fields.seq === 6 && stop.abort();
    const autopilot = testAutopilot(kind, { lists: oldLists(), onMessage });
    const { link } = await connected(autopilot);
    expect((await outcomeOf(upload(link, cargo, { signal: stop.signal }))).code).toBe('upload-cancelled');
    expect(autopilot.lists).toEqual([[], []]);
  });

  it('says not to fly when the link dies on the way, and leaves none of the old mission', async () => {
    let isDead = false;
    const onMessage = ({ fields }) => (isDead ||= fields.seq === 6);
    const autopilot = testAutopilot(kind, { lists: oldLists(), onMessage });
    const { link } = await connected(autopilot, (deliver) => (bytes) => isDead || deliver(bytes));
    expect((await outcomeOf(upload(link, cargo))).message).toMatch(
      /does not answer.*could not be cleared.*do not fly/,
    );
    expect(autopilot.lists[0].length).toBeLessThanOrEqual(7);
  });
});

it('fails and clears when PX4 rejects a mission that it has accepted', async () => {
  const autopilot = testAutopilot('px4', { objection: 'Mission rejected: Takeoff altitude too low!\t' });
  const { link } = await connected(autopilot);
  expect((await outcomeOf(upload(link, cargoFor(openPlan, 'px4')))).message).toMatch(
    /not fly.*too low!”.*cleared/,
  );
  expect(autopilot.lists).toEqual([[], []]);
});

it('does not flood a link that turns slow', async () => {
  const autopilot = testAutopilot();
  let delayMs = 1;
  const { link } = await connected(autopilot, (deliver) => (bytes) => setTimeout(deliver, delayMs, bytes));
  delayMs = 600;
  const cargo = cargoFor(openPlan, 'ardupilot');
  cargo.mission.splice(3, 0, ...Array(300).fill(cargo.mission[3]));
  expect(await outcomeOf(upload(link, cargo))).toBeNull();
  expect(autopilot.heard.length).toBeLessThan(1.3 * 2 * cargo.mission.length);
});

describe('connecting', () => {
  it.each([
    ['ardupilot', '4.7.0-dev'],
    ['px4', '1.15.4'],
  ])('names %s and its version', async (autopilot, version) => {
    expect((await connected(testAutopilot(autopilot))).identity).toEqual({ autopilot, version });
  });

  it('refuses a plane', async () => {
    const port = inMemory(testAutopilot('ardupilot', { type: 1 }));
    expect((await outcomeOf(connectAircraft(port))).code).toBe('not-a-copter');
  });

  it('takes neither a ground station nor a camera for the aircraft, and knocks as neither', async () => {
    const autopilot = testAutopilot();
    autopilot.start = (send) =>
      setInterval(() => {
        send(writeFrame({ system: 255, component: 190 }, 0, 'HEARTBEAT', { type: 6, autopilot: 8 }));
        send(writeFrame({ system: 1, component: 100 }, 0, 'HEARTBEAT', { type: 30, autopilot: 8 }));
      }, 1000);
    expect((await outcomeOf(connectAircraft(inMemory(autopilot)))).code).toBe('no-aircraft');
    const knocks = autopilot.heard.map(({ name, system, fields }) => `${name} ${system} ${fields.type}`);
    expect(new Set(knocks)).toEqual(new Set(['HEARTBEAT 251 0']));
  });

  it('uploads to neither of two aircraft on one link', async () => {
    const [one, other] = [1, 2].map((system) => testAutopilot('ardupilot', { system }));
    const start = one.start;
    one.start = (send) => [start, other.start].forEach((each) => each(send));
    const { link } = await connected(one);
    expect((await outcomeOf(upload(link, cargoFor(openPlan, 'ardupilot')))).code).toBe('several-aircraft');
    expect(writes(one)).toEqual([]);
  });
});

it('ends each of 1,000 uploads at 20 % loss verified or clearly failed, and never wrong', async () => {
  const cargoes = [fencedPlan, openPlan].flatMap((plan) =>
    ['ardupilot', 'px4'].map((kind) => cargoFor(plan, kind)),
  );
  const ends = { verified: 0, failed: 0, spoiled: 0 };
  for (let seed = 0; seed < 1000; seed++) {
    const cargo = cargoes[seed % cargoes.length];
    // One aircraft in 25 also has a bad cell in its storage.
    const isSpoiled = seed % 25 === 0;
    const store = (item) => (isSpoiled && item.command === 22 ? { ...item, z: item.z / 2 } : item);
    const autopilot = testAutopilot(cargo.autopilot, { lists: oldLists(), store });
    const port = inMemory(autopilot, noisy(seededRandom(seed)));
    const problem = await outcomeOf(connectAircraft(port).then(({ link }) => upload(link, cargo)));
    // What is still on its way must not undo the result.
    await vi.advanceTimersByTimeAsync(2000);
    vi.clearAllTimers();

    if (!problem) expectAboard(autopilot, cargo);
    else if (/have been cleared/.test(problem.message)) expect(autopilot.lists).toEqual([[], []]);
    else if (!/do not fly/.test(problem.message)) expect(autopilot.lists).toEqual(oldLists());
    ends[!problem ? 'verified' : isSpoiled ? 'spoiled' : 'failed']++;
  }
  expect(ends.spoiled).toBe(40);
  expect(ends.verified).toBeGreaterThan(950);
});
