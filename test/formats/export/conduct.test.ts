import { describe, expect, test } from 'vitest';
import { exportPlan } from '../../../main/formats/export/export-plan.ts';
import { uploadOf } from '../../../main/formats/export/upload.ts';
import { planSurvey } from '../../../main/planning/plan-survey.ts';
import { loadingSteps } from '../../../shared/mission/loading-steps.ts';
import { reliedParameters } from '../../../shared/mission/parameters.ts';
import { resolveSettings } from '../../../shared/settings.ts';
import { refusalOf } from '../../support/refusal.ts';
import { rectangle } from '../../support/sites.ts';
import {
  builder,
  controllerFormats,
  exported,
  missionsOf,
  ownAircraft,
  planThrough,
  twoLines,
  warningCodes,
} from './support/plans.ts';
import { kmzParts, textOf, valueOf, waypointRows } from './support/readers.ts';

const planWith = (settings, rest) =>
  planThrough(twoLines, { settings: { aircraft: ownAircraft, ...settings }, ...rest });
const stepsOf = (plan, format) => loadingSteps(format, plan, 'metric').join('\n');
const holdingFinish = controllerFormats.filter((format) => format !== 'litchi');
const zoned = { features: [builder.noFly(rectangle(50, 80, 40, 30))] };

describe('the end of a flight', () => {
  test.each(holdingFinish)('is written in %s', (format) => {
    for (const finishAction of ['land', 'return', 'hover'])
      expect(missionsOf(planWith({ finishAction }), format)[0].finish).toBe(finishAction);
  });

  test('is a step for Litchi, and a warning unless it is the usual landing', () => {
    expect(stepsOf(planWith({}), 'litchi')).toContain('Finish Action to Land');
    expect(warningCodes(planWith({}), 'litchi')).toEqual([]);
    expect(exported(planWith({ finishAction: 'hover' }), 'litchi').warnings).toMatchObject([
      { setting: 'finishAction', message: expect.stringContaining('Finish Action to None') },
    ]);
  });
});

describe('from a suggested home', () => {
  const planFor = (format) =>
    planSurvey(
      { features: [builder.region(rectangle(0, 0, 120, 100))] },
      resolveSettings({ effort: 'draft', formats: [format] }),
    );

  test.each(controllerFormats)(
    '%s ends with the aircraft’s own return, or is refused on request',
    (format) => {
      const plan = planFor(format);
      if (format === 'litchi') expect(stepsOf(plan, format)).toContain('Finish Action to RTH');
      else expect(missionsOf(plan, format)[0].finish).toBe('return');
      expect(warningCodes(plan, format)).toContain('ends-with-return');
      expect(refusalOf(() => exportPlan(plan, format, { name: 'Field', needsHome: true }))).toMatchObject({
        kind: 'input',
        code: 'home-suggested',
      });
    },
  );

  test.each(['kml', 'gpx', 'csv', 'report'])('%s says so', (format) => {
    const { files, warnings } = exported(planFor(format), format);
    expect(warnings.map(({ code }) => code)).toContain('ends-with-return');
    if (format !== 'csv') expect(textOf(files[0].bytes)).toContain('the aircraft’s own return');
  });
});

test.each([
  [
    'return',
    'executeLostAction/goBack',
    /FS_THR_ENABLE to 1 .*FS_OPTIONS.* off/,
    /NAV_RCL_ACT to 2 .*EXCEPT.* off/,
  ],
  [
    'continue',
    'goContinue/goBack',
    /FS_THR_ENABLE to 1 .*FS_OPTIONS.* on\./,
    /NAV_RCL_ACT to 2 .*EXCEPT.* on\./,
  ],
  ['hover', 'executeLostAction/hover', /FS_THR_ENABLE to 7 /, /NAV_RCL_ACT to 1 /],
  ['land', 'executeLostAction/landing', /FS_THR_ENABLE to 3 /, /NAV_RCL_ACT to 3 /],
])(
  '“%s” on a lost link is in DJI’s files and the autopilots’ steps',
  (lostLinkAction, dji, ardupilot, px4) => {
    const plan = planWith({ lostLinkAction });
    for (const format of ['dji-pilot', 'dji-fly']) {
      for (const part of Object.values(kmzParts(exported(plan, format).files[0].bytes)))
        expect(`${valueOf(part, 'exitOnRCLost')}/${valueOf(part, 'executeRCLostAction')}`).toBe(dji);
    }
    expect(stepsOf(plan, 'ardupilot')).toMatch(ardupilot);
    expect(stepsOf(plan, 'qgc-px4')).toMatch(px4);
    expect(warningCodes(plan, 'ardupilot').includes('set-by-hand')).toBe(lostLinkAction !== 'return');
  },
);

describe('the return height', () => {
  test('goes from the setting into a Pilot 2 route and every other controller’s steps', () => {
    const features = [builder.region(rectangle(20, 20, 120, 100)), builder.home(0, 0)];
    const plan = planSurvey(
      { features },
      resolveSettings({ effort: 'draft', returnHeightM: 95, formats: ['dji-pilot'] }),
    );
    expect(valueOf(kmzParts(exported(plan, 'dji-pilot').files[0].bytes).waylines, 'globalRTHHeight')).toBe(
      '95',
    );
    for (const format of controllerFormats) expect(stepsOf(plan, format)).toMatch(/at least 95 \(?m/);
  });

  test('is each aircraft’s own in a fleet, and no mere minimum', () => {
    const plan = planWith({ fleet: { aircraft: [{ name: 'Alpha' }, { name: 'Bravo' }] } });
    plan.flights.push({ ...plan.flights[0], number: 2, aircraft: 1, returnHeightM: 75 });
    expect(stepsOf(plan, 'litchi')).toContain('60 m for Alpha, 75 m for Bravo');
    expect(stepsOf(plan, 'ardupilot')).toMatch(
      /On Alpha set RTL_ALT_M to 60 .* On Bravo set RTL_ALT_M to 75 /,
    );
  });
});

describe('the steps', () => {
  test.each([
    ['ardupilot', /RTL_ALT_M to at least 60 \(m\)\. Before ArduPilot 4\.7: RTL_ALT to at least 6000 \(cm\)/],
    ['qgc-ardupilot', /WP_SPD to 5 \(m\/s\).*WPNAV_SPEED to 500 \(cm\/s\)/],
    ['ardupilot', /WP_RADIUS_M to at most 2 \(m\).*WPNAV_RADIUS to at most 200 \(cm\)/],
    ['ardupilot', /LAND_SPD_MS to at least 0\.5 .*LAND_SPEED to at least 50 /],
    ['ardupilot', /^Connect Mission Planner first.*WP Radius says 2 m/],
    ['ardupilot', /CAM1_TYPE/],
    ['qgc-px4', /TRIG_MODE to 4 .*reboot/],
    ['qgc-px4', /MPC_XY_CRUISE to 5 /],
    ['dji-fly', /4:3 and 12 MP/],
    ['litchi', /new Litchi Hub for Litchi Pilot/],
  ])('for %s say %s', (format, words) => {
    expect(stepsOf(planWith({ camera: 'Mini 4 Pro' }), format)).toMatch(words);
  });

  test.each(['ardupilot', 'qgc-ardupilot'])(
    'for %s switch the fence on, or clear it and switch it off',
    (format) => {
      expect(stepsOf(planWith({}, zoned), format)).toMatch(/FENCE_ENABLE to 1 .*FENCE_TYPE to 4 /);
      expect(stepsOf(planWith({}), format)).toMatch(/clears? it.*FENCE_ENABLE to 0 /s);
    },
  );

  test('and a warning give Mission Planner’s Alt Warn, only for a flight below home', () => {
    const plan = planWith({});
    expect(stepsOf(plan, 'ardupilot')).not.toContain('Alt Warn');
    plan.flights[0].waypoints[2].heightM = -23.4;
    expect(stepsOf(plan, 'ardupilot')).toContain('Alt Warn to -25 m');
    expect(exported(plan, 'ardupilot').warnings[0].message).toContain('Alt Warn to -25 m');
  });
});

test.each([
  ['RTL_ALT', [6000, 9000], [1500, 60], 6000],
  ['RTL_ALT_M', [60], [15], 60],
  ['WPNAV_RADIUS', [200, 100], [3000], 200],
  ['WP_SPD', [5], [10, 4], 5],
  ['FS_OPTIONS', [0, 16], [17], 16],
  ['CAM1_TYPE', [1, 6], [0], undefined],
])('%s holds at %j and not at %j', (wanted, good, bad, mended) => {
  const plan = planWith({});
  const spelling = reliedParameters(plan, plan.flights, 'ardupilot')
    .flatMap(({ names }) => names)
    .find(({ name }) => name === wanted);
  expect([...good, ...bad].filter(spelling.holds)).toEqual(good);
  expect(spelling.mended?.(bad[0])).toBe(mended);
});

test('an upload holds the very rows of the files', () => {
  const plan = planWith({}, zoned);
  const [mission, fence] = exported(plan, 'ardupilot').files.map(({ bytes }) => waypointRows(bytes));
  const upload = uploadOf(plan, plan.flights[0], 'ardupilot');
  const told = (rows) => rows.map(({ command, params }) => [command, params]);
  expect([upload.mission, upload.fence].map(told)).toEqual([mission, fence.slice(1)].map(told));
});
