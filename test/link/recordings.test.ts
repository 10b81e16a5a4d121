import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readFrame } from '../../main/formats/mavlink/frame.ts';
import { connectAircraft } from '../../main/link/aircraft.ts';
import { cargoOf, firstDifference } from '../../main/link/items.ts';
import { readParameter, writeParameter } from '../../main/link/parameters.ts';
import { readList, sendList } from '../../main/link/transfer.ts';
import { waypointRows } from '../formats/export/support/readers.ts';
import { hasSharedData, sharedPath } from '../support/shared-data.ts';
import { outcomeOf, settled, useVirtualClock } from './support/bench.ts';
import { recorded } from './support/recordings.ts';

useVirtualClock();

const messageIn = (bytes) => readFrame(bytes, 0).message;
const said = (prefix, dir) => recorded(prefix).filter((line) => line.dir === dir);
const sentItems = (prefix) =>
  said(prefix, 'gcs>ap')
    .map(({ bytes }) => messageIn(bytes))
    .filter(({ name }) => name === 'MISSION_ITEM_INT')
    .map(({ fields }) => fields);

/** Answers each message with the frames that ArduCopter sent after the same message in a recording. */
async function replaying(prefix) {
  const script = [...recorded('01'), ...recorded(prefix)];
  // The recordings mark no item as current, and give every parameter as a float.
  const gist = ({ name, fields: { current, param_type, ...fields } }) => JSON.stringify([name, fields]);
  const heartbeat = script.find(({ dir, msg }) => dir === 'ap>gcs' && msg === 'HEARTBEAT');
  return settled(
    connectAircraft(async (listener) => {
      const peer = {
        name: 'recording',
        send(bytes) {
          const asked = gist(messageIn(bytes));
          let at = script.findIndex((line) => line.dir === 'gcs>ap' && gist(messageIn(line.bytes)) === asked);
          if (at < 0) return;
          while (gistAt(at + 1) === asked) at++;
          while (script[++at]?.dir === 'ap>gcs')
            setTimeout(listener.data, script[at].t, script[at].bytes, peer);
        },
      };
      const gistAt = (at) => script[at] && gist(messageIn(script[at].bytes));
      setInterval(() => listener.data(heartbeat.bytes, peer), 1000);
      return { peer, close: async () => {} };
    }),
  );
}

describe.skipIf(!hasSharedData)("against the recordings of ArduCopter's simulator", () => {
  it('identifies it', async () => {
    expect((await replaying('01')).identity).toEqual({ autopilot: 'ardupilot', version: '4.7.0-dev' });
  });

  it.each([
    ['mission', '02', '03'],
    ['fence', '04', '05'],
  ])('sends the %s, and finds what comes back to mean the same', async (list, up, down) => {
    const items = sentItems(up);
    let asked = 0;
    await settled(sendList({ link: (await replaying(up)).link, list, onItem: () => asked++ }, items));
    expect(asked).toBe(items.length);

    const aboard = await settled(readList({ link: (await replaying(down)).link, list }));
    const file = `site-ardupilot-${list === 'fence' ? 'fence.txt' : '01.waypoints'}`;
    const rows = waypointRows(readFileSync(sharedPath(`samples/autopilot/flown/nofly/${file}`)))
      .slice(list === 'fence' ? 1 : 0)
      .map((row) => (row.command > 100 && list === 'mission' ? { ...row, frame: 2 } : row));
    const cargo = cargoOf({ mission: rows, fence: rows }, 'ardupilot');
    expect(firstDifference(cargo, list, aboard)).toBeNull();
    expect(firstDifference(cargo, list, aboard.toReversed())).toMatch(/^item \d has/);
  });

  it.each([
    ['07', 'fence', 70, 'The aircraft refused the fence of 70 corners.'],
    ['08', 'mission', 5000, 'The aircraft has no room for the mission of 5000 items.'],
    ['09', 'mission', 27, 'The aircraft gave up waiting for the mission of 27 items.'],
    ['10', 'mission', 29, 'The aircraft cannot take item 2 of the mission (MAV_MISSION_RESULT 9).'],
  ])('fails clearly in exchange %s', async (prefix, list, length, message) => {
    const known = sentItems(prefix);
    const items = Array.from({ length }, (_, i) => known.find(({ seq }) => seq === i) ?? {});
    const { link } = await replaying(prefix);
    expect((await outcomeOf(sendList({ link, list }, items))).message).toBe(message);
  });

  it('reads a parameter under either name, past those that nobody asked for, and sets it', async () => {
    const { link, identity } = await replaying('06');
    const read = (...names) => settled(readParameter(link, identity, names));
    const found = await read('RTL_ALT_M', 'RTL_ALT');
    expect(found).toEqual({ name: 'RTL_ALT', value: 1500, type: 6 });
    expect(await read('FENCE_TYPE')).toMatchObject({ value: 7 });
    expect(await read('RTL_ALT_M')).toBeNull();
    expect(await outcomeOf(writeParameter(link, identity, { ...found, value: 6000 }))).toBeNull();
  });
});
