import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { flyAgain } from '../../../main/planning/flights/fly-route.ts';
import { dynamicsOf, legSpeedMps } from '../../../main/planning/energy/motion.ts';
import { readPlanGeoJson } from '../../../main/formats/geojson/read-plan-geojson.ts';
import {
  parseSettings,
  resolvedSettingsSchema,
  resolveSettings,
  storedSettingsSchema,
} from '../../../shared/settings.ts';
import { jobWith, plainAircraft } from '../../support/jobs.ts';
import { hasSharedData, sharedPath } from '../../support/shared-data.ts';

const formats = ['ardupilot'];
const ratesOf = (input) => {
  const { climbMps, descentMps } = resolveSettings(input).aircraft;
  return [climbMps, descentMps];
};

test("a plan takes the slowest controller's rates, but for those that the pilot states", () => {
  expect(ratesOf({ formats: ['dji-pilot'] })).toEqual([4, 3]);
  expect(ratesOf({ formats: ['dji-pilot', 'qgc-px4'] })).toEqual([3, 1.5]);
  expect(ratesOf({ formats })).toEqual([2.5, 1.5]);
  const own = { formats, aircraft: { ...plainAircraft, climbMps: 4 } };
  expect(ratesOf(own)).toEqual([4, 1.5]);
});

describe('rates that were filled in are not taken as stated', () => {
  const aircraft = { ...plainAircraft, climbMps: 4, descentMps: 3 };

  test('in a project of the first release', () => {
    const { transitSpeedMps, ...early } = parseSettings({ formats, aircraft });
    expect(ratesOf(storedSettingsSchema.parse(early))).toEqual([2.5, 1.5]);
    expect(ratesOf(storedSettingsSchema.parse({ ...early, aircraft: { ...aircraft, climbMps: 5 } }))).toEqual(
      [5, 1.5],
    );
    expect(ratesOf(storedSettingsSchema.parse({ ...early, transitSpeedMps }))).toEqual([4, 3]);
  });

  test('in one of its plans, or in a plan for another controller', () => {
    const { filledIn, ...early } = resolveSettings({ formats, aircraft });
    expect(ratesOf(resolvedSettingsSchema.parse(early))).toEqual([2.5, 1.5]);
    expect(ratesOf({ ...resolveSettings({}), formats })).toEqual([2.5, 1.5]);
  });
});

describe.skipIf(!hasSharedData)("against ArduCopter's simulator", () => {
  const runs = ['nofly/base', 'hill/base', 'hill/addrates', 'slow/base', 'lowoverlap/base', 'fast/lowdrag'];

  test.each(runs)('%s takes its planned time, within 7 per cent', async (run) => {
    const read = (path) => readFileSync(sharedPath(`samples/autopilot/flown/${path}`));
    const { settings, flights } = await readPlanGeoJson(
      'plan.geojson',
      read(`${run.split('/')[0]}/plan.geojson`),
    );
    const [flight] = flights;
    const job = jobWith(
      { ...settings, formats, ...(run.endsWith('addrates') && { filledIn: {} }) },
      { origin: flight.home },
    );
    // The file runs from the ground to the ground, and holds no speeds.
    const waypoints = flight.waypoints.slice(1, -1);
    const points = waypoints.map(({ position, heightM }) => ({
      ...job.frame.toMetres(position),
      z: heightM,
    }));
    const legs = flight.legs.slice(1, -1).map(({ capture }, i) => ({
      capture,
      speedMps: legSpeedMps(dynamicsOf(job.settings), points[i], points[i + 1], null),
    }));
    const flownS = parseFloat(read(`${run}-track.csv`).toString().trim().split('\n').at(-1));
    const { durationS } = flyAgain(job, { ...flight, waypoints, legs });
    expect(Math.abs(durationS / flownS - 1)).toBeLessThan(0.07);
  });
});
