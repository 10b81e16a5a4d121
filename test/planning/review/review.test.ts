import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readPlanGeoJson } from '../../../main/formats/geojson/read-plan-geojson.ts';
import { readLog } from '../../../main/formats/logs/read-log.ts';
import { calibrate, predictedJ } from '../../../main/planning/review/calibrate.ts';
import { followerOf, marksOf } from '../../../main/planning/review/follow-plan.ts';
import { destination } from '../../../shared/geo/geodesy.ts';
import { distinct } from '../../../shared/logbook.ts';
import { photosOf, poseAtTime, trackOf } from '../../../shared/photos.ts';
import { passNear } from '../../../shared/progress.ts';
import { flightsIn, smallPlan } from '../../formats/logs/support.ts';
import { airdataOf, dataFlashOf, recordingOf, tlogOf } from '../../support/flight-logs.ts';
import { refusalOf } from '../../support/refusal.ts';
import { hasSharedData, sharedPath } from '../../support/shared-data.ts';

const plan = smallPlan();
const [first] = plan.flights;
const follow = followerOf(plan);
const fixesOf = (flight, fromS = 0, toS = flight.durationS) =>
  Array.from({ length: Math.floor(toS - fromS) + 1 }, (_, i) => {
    const { position, heightM } = poseAtTime(trackOf(flight), fromS + i);
    return [i, ...position, heightM];
  });
const alongM = (timeS) => poseAtTime(trackOf(first), timeS).alongM;

describe('following a plan', () => {
  test.each(['grid', 'rings'])('finds each flight of a %s plan, and marks it as flown', (pattern) => {
    const made = smallPlan({ pattern });
    expect(made.flights.length).toBeGreaterThan(1);
    const followings = made.flights.map((flight) => fixesOf(flight)).map(followerOf(made));
    expect(marksOf(followings)).toEqual(
      made.flights.map(({ number }) => ({ flight: number, brokeOffM: null })),
    );
  });

  test('marks a break where the track ends, and never beyond it', () => {
    const photos = photosOf(first, plan.captures);
    for (const { timeS: atS } of photos.slice(5, -5)) {
      const timeS = Math.floor(atS);
      const [{ brokeOffM }] = marksOf([follow(fixesOf(first, 0, timeS))]);
      expect(brokeOffM - alongM(timeS)).toBeLessThanOrEqual(2);
      expect(brokeOffM - alongM(timeS)).toBeGreaterThan(-25);
    }
  });

  test('joins two batteries, but not across ground that neither flew', () => {
    const marks = (resumedS) => marksOf([fixesOf(first, 0, 70), fixesOf(first, resumedS)].map(follow));
    expect(marks(68)).toEqual([{ flight: 1, brokeOffM: null }]);
    expect(marks(90)[0].brokeOffM).toBeLessThanOrEqual(alongM(70) + 2);
    expect(marksOf([follow(fixesOf(first, 90))])).toEqual([]);
  });

  test('marks nothing that was flown at another height, or beside the lines', () => {
    const low = follow(fixesOf(first).map(([timeS, lon, lat, heightM]) => [timeS, lon, lat, heightM / 2]));
    expect([low.flight.number, marksOf([low])]).toEqual([1, []]);
    const beside = fixesOf(first).map(([timeS, lon, lat, m]) => [
      timeS,
      ...destination([lon, lat], 45, 12),
      m,
    ]);
    expect(follow(beside)).toBeNull();
    expect(follow([])).toBeNull();
  });
});

describe('calibrating', () => {
  const { aircraft } = plan.settings;
  const flown = async (write, flight, options) =>
    (await flightsIn(write(recordingOf(plan, flight, options))))[0];

  test('makes the model predict the logs', async () => {
    const flights = await Promise.all(plan.flights.map((each) => flown(dataFlashOf, each, { watts: 260 })));
    const calibrated = calibrate(aircraft, flights);
    expect(calibrated).toMatchObject({ flights: flights.length, warnings: [], aircraft: { batteryWh: 20 } });
    for (const flight of flights) {
      expect(predictedJ(flight, aircraft, 10) / flight.energyJ).toBeLessThan(0.85);
      expect(predictedJ(flight, calibrated.aircraft, 10) / flight.energyJ).toBeCloseTo(1, 1);
    }
  });

  test("believes DJI's gauge that the battery is smaller, and never that it is larger", async () => {
    const flight = await flown(airdataOf, first, { watts: 200 });
    const gaugedWh = flight.energyJ / flight.batteryUsed / 3600;
    const worn = calibrate({ ...aircraft, batteryWh: 1.3 * gaugedWh }, [flight]);
    expect(worn.aircraft.batteryWh).toBeCloseTo(gaugedWh, 0);
    expect(worn.warnings).toMatchObject([{ code: 'battery-smaller' }]);
    expect(calibrate({ ...aircraft, batteryWh: 10 }, [flight]).aircraft.batteryWh).toBe(10);
  });

  test('goes by the gauge where there is no current sensor', async () => {
    const flight = await flown(airdataOf, first, { watts: 0 });
    expect(flight.energyJ).toBeNull();
    expect(predictedJ(flight, calibrate(aircraft, [flight]).aircraft, 10) / (10 * 3600)).toBeCloseTo(1, 1);
  });

  test('doubts the logs of another aircraft, and refuses logs that tell too little', async () => {
    const light = await flown(dataFlashOf, first, { watts: 60 });
    expect(refusalOf(() => calibrate(aircraft, [light])).message).toMatch(
      /drew 60 W, and Quad should draw about 171 W/,
    );
    const heavy = await flown(dataFlashOf, first, { watts: 600 });
    expect(calibrate(aircraft, [heavy]).warnings).toMatchObject([{ code: 'calibration-far-off' }]);
    const brief = await flown(dataFlashOf, first, { untilS: 40 });
    expect(refusalOf(() => calibrate(aircraft, [brief])).message).toMatch(/a minute or more/);
  });

  test('counts a flight once, though two logs hold it', async () => {
    const later = await flown(dataFlashOf, first, { fromS: 900 });
    const [onBoard, heard] = [await flown(dataFlashOf, first), await flown(tlogOf, first, { untilS: 90 })];
    expect(distinct([heard, onBoard, later])).toEqual([onBoard, later]);
    expect(distinct([onBoard, await flown(tlogOf, first, { fromS: 9000 })])).toEqual([onBoard]);
  });
});

describe.skipIf(!hasSharedData)("ArduCopter's simulator", () => {
  const path = (name) => sharedPath(`samples/autopilot/flown/${name}`);
  async function marksOfRun(run) {
    const flownPlan = await readPlanGeoJson(
      'plan.geojson',
      readFileSync(path(`${run.split('/')[0]}/plan.geojson`)),
    );
    const [{ track }] = await readLog(path(`${run}-track.csv`), run);
    return { marks: marksOf([followerOf(flownPlan)(track)]), flight: flownPlan.flights[0] };
  }

  test.each(['nofly/base', 'hill/base', 'slow/pause', 'lowoverlap/base', 'fast/lowdrag'])(
    'flew all of %s, though it cut its corners',
    async (run) => expect((await marksOfRun(run)).marks).toEqual([{ flight: 1, brokeOffM: null }]),
  );

  test('broke off where it turned for home', async () => {
    const { marks, flight } = await marksOfRun('nofly/rtl');
    const rows = readFileSync(path('nofly/rtl-track.csv'), 'utf8')
      .split('\n')
      .map((line) => line.split(',').map(Number));
    const [, lat, lon] = rows.find((row) => row[8] === 6);
    // It brakes along the line before it turns.
    expect(marks[0].brokeOffM - passNear(flight, [lon, lat]).alongM).toBeGreaterThan(-10);
    expect(marks[0].brokeOffM - passNear(flight, [lon, lat]).alongM).toBeLessThan(30);
  });
});
