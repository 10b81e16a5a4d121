import { describe, expect, test } from 'vitest';
import { isLog, readLog } from '../../../main/formats/logs/read-log.ts';
import { Series } from '../../../main/formats/logs/series.ts';
import { course } from '../../../shared/geo/geodesy.ts';
import { loggedFlightSchema } from '../../../shared/logbook.ts';
import {
  airdataOf,
  dataFlashOf,
  litchiOf,
  recordingOf,
  startMs,
  tlogOf,
  ulogOf,
} from '../../support/flight-logs.ts';
import { hasSharedData, sharedPath } from '../../support/shared-data.ts';
import { flightsIn, logFile, smallPlan } from './support.ts';

const plan = smallPlan();
const [first, second] = plan.flights;
const moments = recordingOf(plan, first);
const photos = moments.filter(({ photo }) => photo);
const codesOf = (flight) => flight.warnings.map(({ code }) => code);
const expectNear = (value, wanted, share) => expect(Math.abs(value / wanted - 1)).toBeLessThan(share);

const logs = [
  ['dataflash', dataFlashOf],
  ['tlog', tlogOf],
  ['ulog', ulogOf],
  ['airdata', airdataOf],
  ['litchi', litchiOf],
];

function expectFirstFlight(flight, share = 0.015) {
  expectNear(flight.durationS, first.durationS, share);
  expectNear(flight.lengthM, first.lengthM, 2 * share);
  expectNear(flight.energyJ, 200 * first.durationS, share);
  expect(flight.maxHeightM).toBeCloseTo(60, 0);
}

describe.each(logs)('%s', (format, write) => {
  const bytes = write(moments);

  test('gives the flight from lift-off to touch-down', async () => {
    const [flight, ...others] = await flightsIn(bytes);
    expect(others).toEqual([]);
    expect(flight).toMatchObject({ format, airborne: true, photos: photos.length, warnings: [] });
    expectFirstFlight(flight);
    expect(flight.batteryUsed).toBeCloseTo(0.5, 1);
    expect(Math.abs(Date.parse(flight.startedAt) - startMs - 110_000)).toBeLessThanOrEqual(1000);
    flight.triggers.forEach(({ position, heightM }, i) => {
      expect(course(position, [photos[i].lon, photos[i].lat]).distanceM).toBeLessThan(3);
      expect(heightM).toBeCloseTo(photos[i].heightM, -0.5);
    });
  });

  test('reads up to where a crash cut it', async () => {
    const [flight] = await flightsIn(bytes.subarray(0, write(moments.slice(0, 550)).length - 9));
    expect(flight.durationS).toBeCloseTo(100, -0.5);
    expect(codesOf(flight)).toEqual(['log-ends-in-air', 'log-cut']);
  });

  test('keeps its figures when stretches and single bytes are garbled', async () => {
    let seed = 7;
    const random = (below) => (seed = (seed * 48271) % 0x7fffffff) % below;
    for (let round = 0; round < 4; round++) {
      const garbled = Buffer.from(bytes);
      for (let i = 0; i < 40; i++) {
        const at = 2000 + random(bytes.length - 2400);
        for (let n = i % 8 ? 1 : 300; n > 0; n--) garbled[at + n] = random(256);
      }
      const flights = await flightsIn(garbled);
      expect(flights).toHaveLength(1);
      expectFirstFlight(loggedFlightSchema.parse(flights[0]), 0.04);
      expect(codesOf(flights[0])).toContain('log-damaged');
    }
  });

  test('is refused or read, whichever of its first bytes are all that is left', async () => {
    for (const length of [1, 2, 3, 16, 17, 19, 20, 60, 89, 90, 200, 700, 1100]) {
      const outcome = await flightsIn(bytes.subarray(0, length)).catch((error) => error);
      if (Array.isArray(outcome)) expect(outcome).toMatchObject([{ airborne: false }]);
      else expect(outcome.problem.code).toMatch(/^(not-a-log|empty-log)$/);
    }
  });

  test('leaves unknown what it does not hold', async () => {
    const [flight] = await flightsIn(
      write(moments.map((each) => ({ ...each, lat: 0, lon: 0, amps: 0, left: 1 }))),
    );
    expect(flight).toMatchObject({
      lengthM: null,
      energyJ: null,
      batteryUsed: null,
      track: [],
      triggers: [],
    });
    expect(flight).toMatchObject({ photos: photos.length, maxHeightM: 60 });
  });
});

test.each(logs.slice(0, 3))(
  '%s: tells flights apart, after a pause and after a restart',
  async (_, write) => {
    const later = recordingOf(plan, second, { fromS: 140 + first.durationS });
    const flights = await flightsIn(write([...moments, ...later, ...moments]));
    expect(flights).toHaveLength(3);
    [first, second, first].forEach(({ durationS }, i) =>
      expect(flights[i].durationS).toBeCloseTo(durationS, 0),
    );
  },
);

test('reads feet as it reads metres', async () => {
  for (const write of [airdataOf, litchiOf])
    expect(await flightsIn(write(moments, 'feet'))).toEqual(await flightsIn(write(moments)));
});

test('reads a CSV as a spreadsheet saves it', async () => {
  const text = airdataOf(moments).toString();
  const german = `sep=;\r\n${text.replaceAll(',', ';').replaceAll('.', ',').replaceAll('\n', '\r\n')}`;
  const [wanted] = await flightsIn(text);
  const [flight] = await flightsIn(Buffer.from(`\uFEFF${german}`, 'utf16le'));
  expect(flight).toEqual(wanted);
});

test('reads grouped digits, and names a column that it cannot read', async () => {
  const text = airdataOf(moments).toString();
  expect(await flightsIn(text.replace(/^(\d+)(\d{3}),/gm, '"$1,$2",'))).toEqual(await flightsIn(text));
  const [flight] = await flightsIn(text.replaceAll('2025-06-14', '06/07/2025'));
  expect(flight.startedAt).toBeNull();
  expect(flight.warnings[0].message).toMatch(/datetime\(utc\) could not be read: it holds "06\/07\/2025 /);
});

test('counts no photos where the log has a column for them, and does not know elsewhere', async () => {
  const none = moments.map((each) => ({ ...each, photo: false }));
  expect(await flightsIn(airdataOf(none))).toMatchObject([{ photos: 0 }]);
  expect(await flightsIn(dataFlashOf(none))).toMatchObject([{ photos: null }]);
});

test('falls back on GPS, on TRIG and on the track where the better records are missing', async () => {
  const [flight] = await flightsIn(dataFlashOf(moments, { without: ['POS', 'CAM', 'EV', 'ARM'] }));
  expectFirstFlight(flight);
  expect(flight.photos).toBe(photos.length);
  const [px4] = await flightsIn(ulogOf(moments, { without: ['vehicle_global_position', 'camera_capture'] }));
  expectFirstFlight(px4);
  expect(px4.triggers).toHaveLength(photos.length);
});

test('tells the flight by its power where the log does not say, though the ground drifts', async () => {
  const rows = moments.map(({ timeS, lat, lon, heightM, flying }) => [
    timeS,
    lat,
    lon,
    heightM + timeS / 3,
    flying ? 200 : -2,
  ]);
  const [flight] = await flightsIn(['time_s,lat,lon,alt_m,power_w', ...rows].join('\n'));
  expectNear(flight.durationS, first.durationS, 0.015);
  expectNear(flight.energyJ, 200 * first.durationS, 0.01);
});

test('adds up batteries, but not a monitor that is already their sum', async () => {
  for (const [batteries, codes] of [
    [[0.4, 0.6], ['log-batteries']],
    [[1, 0.4, 0.6], []],
  ]) {
    const [flight] = await flightsIn(dataFlashOf(moments, { batteries }));
    expectFirstFlight(flight);
    expect(codesOf(flight)).toEqual(codes);
  }
});

test('leaves out the photos that PX4 says failed', async () => {
  const [flight] = await flightsIn(ulogOf(moments, { result: (seq) => (seq < 5 ? 0 : 1) }));
  expect([flight.photos, flight.triggers.length]).toEqual([photos.length - 5, photos.length - 5]);
});

test('counts photos whose telemetry was lost or repeated, by their numbers', async () => {
  const [flight] = await flightsIn(tlogOf(moments, { heard: (index) => ({ 4: 0, 5: 0, 9: 2 })[index] ?? 1 }));
  expect([flight.photos, flight.triggers.length]).toEqual([photos.length, photos.length - 2]);
  expect(codesOf(flight)).toEqual(['log-photos-unplaced']);
});

test('keeps one flight across a lost link, and times it by the aircraft', async () => {
  const [flight, ...others] = await flightsIn(
    tlogOf(
      moments.filter((_, i) => i < 300 || i > 400),
      { speedUp: 5 },
    ),
  );
  expect(others).toEqual([]);
  expect(flight.durationS).toBeCloseTo(first.durationS, 0);
  expectNear(flight.energyJ, 200 * first.durationS, 0.01);
  expect(codesOf(flight)).toEqual(['log-gaps']);
});

test('keeps the aircraft of one telemetry log apart', async () => {
  const other = recordingOf(plan, second);
  const frames = moments.flatMap((each, i) => [tlogOf([each]), tlogOf(other.slice(i, i + 1), { system: 2 })]);
  const flights = await flightsIn(Buffer.concat(frames));
  expect(flights).toHaveLength(2);
  expectFirstFlight(flights[0]);
});

test('takes a dropped CSV as a log only if it is one', async () => {
  expect(await isLog(logFile(litchiOf(moments), 'a.csv'))).toBe(true);
  expect(await isLog(logFile('flight,latitude,longitude,time_s\n1,54,9,0\n', 'waypoints.csv'))).toBe(false);
  expect(
    await isLog(logFile('latitude,longitude,altitude(m),heading(deg)\n54,9,60,0\n', 'mission.csv')),
  ).toBe(false);
  await expect(flightsIn('lat,lon\n54,9\n')).rejects.toThrow(/^log: It is not a flight log/);
});

test('a series of any length keeps a bounded number of samples, and both its ends', () => {
  const series = new Series();
  for (let timeS = 0; timeS <= 500_001; timeS++) series.add(timeS, timeS);
  expect(series.samples.length).toBeLessThanOrEqual(200_000);
  expect([series.samples[0].value, series.samples.at(-1).value]).toEqual([0, 500_001]);
});

describe.skipIf(!hasSharedData)('real logs', () => {
  const read = (name, onProgress) => readLog(sharedPath(`samples/logs/${name}`), name, onProgress);

  test("Airdata's agrees with its own mileage and greatest ascent", async () => {
    const [flight] = await read('airdata.csv');
    expectNear(flight.lengthM, 3110.1 * 0.3048, 0.02);
    expectNear(flight.maxHeightM, 363.8 * 0.3048, 0.005);
    expectNear(flight.durationS, 548.8, 0.01);
    expect(flight).toMatchObject({ photos: 16, batteryUsed: 0.34, warnings: [] });
  });

  test('ArduCopter 3.3 has events with no time, and hundredths of volts and amperes', async () => {
    const fractions = [];
    const [flight] = await read('arducopter-3.3.bin', (fraction) => fractions.push(fraction));
    // About 15.5 V and 15 A.
    expectNear(flight.energyJ / flight.durationS, 232, 0.03);
    expect(flight.startedAt).toMatch(/^2015-11-21T23:45/);
    expect(flight.durationS).toBeCloseTo(171, 0);
    expect([fractions.length, fractions.at(-1)]).toEqual([46, 1]);
  });

  test("PX4's six seconds are no flight", async () => {
    expect(await read('px4-six-seconds.ulg')).toMatchObject([
      { airborne: false, durationS: 6.5, startedAt: '2021-04-21T06:30:58.000Z' },
    ]);
  });
});
