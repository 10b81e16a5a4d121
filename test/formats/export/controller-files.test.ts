import { describe, expect, test } from 'vitest';
import { leftoverNames } from '../../../main/formats/export/file-names.ts';
import { canRoundCorners, controllerLoad, controllers, speedLimitMps } from '../../../shared/controllers.ts';
import { resolveSettings } from '../../../shared/settings.ts';
import { testCapture } from '../../support/flights.ts';
import { refusalOf } from '../../support/refusal.ts';
import { rectangle } from '../../support/sites.ts';
import {
  builder,
  controllerFormats,
  exported,
  hostileName,
  missionsOf,
  ownAircraft,
  planThrough,
  twoLines,
  warningCodes,
} from './support/plans.ts';
import { findAll, kmzParts, textOf, valueOf, waypointRows, wpmlPoints } from './support/readers.ts';
import { simulate, span } from './support/simulate.ts';

const zigzag = (corners) => [
  [0, 0],
  ...Array.from({ length: corners }, (_, i) => [10 + 3 * i, 20 * (i % 2)]),
  [0, 0],
];
const stepsOf = (mission) => {
  const { places } = simulate(mission, builder.frame);
  return places.slice(1).map((place, i) => span(places[i], place));
};

describe.each(controllerFormats)('%s', (format) => {
  test('uses exactly the share of its limit that the planner was told', () => {
    const points = [[0, 0], [0.2, 0], [20, 30, 0], [2520, 30], ...zigzag(20).slice(1)];
    const plan = planThrough(points, { settings: { formats: [format] } });
    const [{ count }] = missionsOf(plan, format);
    expect(controllerLoad(plan.flights[0], plan.captures, plan.settings)).toBe(
      count / controllers[format].maxCount,
    );
  });

  test('gives no file for a plan that breaks a promise', () => {
    const plan = planThrough();
    plan.check.broken = [{ code: 'gap', message: 'Some ground is not imaged.' }];
    expect(refusalOf(() => exported(plan, format))).toMatchObject({ kind: 'promise', code: 'gap' });
  });

  test('gives no file for a plan with a promise that could not be checked', () => {
    const plan = planThrough();
    plan.check.promises.push({ code: 'clearance', state: 'unknown', message: 'Clearance is not known' });
    plan.check.broken = [{ code: 'no-elevation', message: 'Home has no elevation.' }];
    expect(refusalOf(() => exported(plan, format))).toMatchObject({ kind: 'promise', code: 'no-elevation' });
  });

  test('rounds corners as planned, or refuses a plan that counts on it', () => {
    const plan = planThrough();
    plan.flights[0].waypoints[3].roundM = 6;
    if (canRoundCorners({ formats: [format] })) expect(missionsOf(plan, format)[0].points[3].cutM).toBe(6);
    else expect(refusalOf(() => exported(plan, format)).message).toMatch(/rounds its corners/);
  });

  test('changes pitch and photo spacing with the capture, the gimbal a transit ahead', () => {
    const captures = [testCapture, { ...testCapture, photoSpacingM: 25, gimbalPitchDeg: -60 }];
    const plan = planThrough(twoLines.with(3, [220, 50, 1]), {
      captures,
      settings: { djiFlyTrigger: 'waypoint' },
    });
    for (const leg of plan.flights[0].legs) leg.speedMps = 1.5;
    const { photos } = simulate(missionsOf(plan, format)[0], builder.frame);
    const onLine = (y) =>
      photos.filter((photo) => Math.abs(photo.y - y) < 0.01 && photo.x > 24 && photo.x < 216);
    expect(onLine(30).map(({ pitchDeg }) => pitchDeg)).toEqual(Array(19).fill(-90));
    expect(onLine(50).map(({ pitchDeg }) => pitchDeg)).toEqual(Array(7).fill(-60));
  });

  test('gives the same bytes each time, under names that are safe on any system', () => {
    const { files } = exported(planThrough(), format, hostileName);
    expect(files).toEqual(exported(planThrough(), format, hostileName).files);
    expect(files[0].name).toMatch(new RegExp(`^1-1-b-北田-b-x-script-alert-1-script-${format}-01\\.[a-z]+$`));
  });
});

describe('limits', () => {
  test.each(['litchi', 'dji-fly'])('%s takes 99 waypoints and refuses 100 whole', (format) => {
    expect(missionsOf(planThrough(zigzag(97)), format)[0].count).toBe(99);
    expect(refusalOf(() => exported(planThrough(zigzag(98)), format))).toMatchObject({
      code: 'controller-limit',
      message: expect.stringContaining('needs 100 waypoints, and the limit is 99'),
    });
  });

  test.each([
    ['litchi', 1999],
    ['qgc-px4', 900],
  ])('%s gets long legs split on the line, with the height in proportion', (format, limitM) => {
    const plan = planThrough([
      [0, 0],
      [5000, 0],
      [0, 0],
    ]);
    plan.flights[0].waypoints[1].heightM = 160;
    const [mission] = missionsOf(plan, format);
    expect(Math.max(...stepsOf(mission))).toBeLessThan(limitM);
    for (const { x, y, z } of simulate(mission, builder.frame).places) {
      expect([y, z]).toEqual([expect.closeTo(0, 2), expect.closeTo(60 + x / 50, 1)]);
    }
  });

  test.each(['litchi', 'dji-fly', 'dji-pilot'])(
    '%s merges crumbs, says so, and still ends over home',
    (format) => {
      const plan = planThrough([
        [0, 0],
        [0.3, 0],
        [50, 0, 0],
        [50.2, 0, 0],
        [50.4, 0, 0],
        [90, 9],
        [0, 0.4],
        [0, 0],
      ]);
      const [mission] = missionsOf(plan, format);
      expect(Math.min(...stepsOf(mission))).toBeGreaterThanOrEqual(0.6);
      expect(mission.points.at(-1).position).toEqual(mission.points[0].position);
      expect(exported(plan, format).warnings.map(({ code }) => code)).toContain('waypoints-merged');
    },
  );

  test.each([
    ['litchi', 'controller-height', (flight) => (flight.waypoints[2].heightM = 501)],
    ['litchi', 'controller-reach', (flight) => (flight.waypoints[2].position = builder.at([15_100, 0]))],
    ['qgc-px4', 'controller-height', (flight) => (flight.waypoints[0].heightM = 2)],
    ['dji-pilot', 'controller-speed', (flight) => (flight.legs[1].speedMps = 0.5)],
    ['dji-pilot', 'controller-limit', (flight) => (flight.legs[0].speedMps = 16)],
    ['dji-fly', 'controller-limit', (flight) => (flight.legs[1].speedMps = 5.1)],
  ])('%s refuses with %s', (format, code, spoil) => {
    const plan = planThrough();
    spoil(plan.flights[0]);
    expect(refusalOf(() => exported(plan, format))).toMatchObject({ kind: 'promise', code });
  });

  test('a route just past the limit is given to the metre, so that the two figures differ', () => {
    // Two ways out and back, and 60 m of climb and descent.
    const plan = planThrough([
      [0, 0],
      [7000, 0],
      [0, 0],
      [7875, 0],
      [0, 0],
    ]);
    expect(refusalOf(() => exported(plan, 'litchi')).message).toContain(
      'is 29,810 m long, and the limit is 29,800 m',
    );
  });

  test.each([
    [{ formats: ['dji-fly'] }, 11.5],
    [{ formats: ['qgc-px4'] }, 12],
    [{ formats: ['qgc-px4'], px4MaxSpeedMps: 18 }, 18],
  ])('%j holds even a transit to %d m/s', (settings, limitMps) => {
    expect(speedLimitMps(resolveSettings(settings), null)).toBe(limitMps);
  });

  test('a small ArduPilot board takes 302 items and home', () => {
    const through = (corners) =>
      planThrough(zigzag(corners), { settings: { aircraft: ownAircraft, smallBoard: true } });
    expect(missionsOf(through(295), 'ardupilot')[0].count).toBe(302);
    expect(refusalOf(() => exported(through(296), 'ardupilot')).message).toContain('the limit is 302');
  });

  test('the DJI Fly timer sets the speed: one photo spacing in one interval that the camera can keep', () => {
    const limit = (settings) =>
      speedLimitMps(resolveSettings({ formats: ['dji-fly'], ...settings }), testCapture);
    expect(limit({ camera: 'Mini 4 Pro' })).toBe(10 / 2);
    expect(limit({ camera: 'Mini 4 Pro 48 MP' })).toBe(10 / 5);
    expect(limit({ formats: ['kml'] })).toBe(Infinity);
    // 10 m from rest to rest at 2 m/s² take 2√5 s, and the photo 1.5 s more.
    const aircraft = { massKg: 1, batteryWh: 50, flightTimeMin: 30, accelerationMps2: 2 };
    expect(limit({ djiFlyTrigger: 'waypoint', aircraft })).toBeCloseTo(10 / (2 * Math.sqrt(5) + 1.5));
  });
});

describe('MAVLink', () => {
  const own = { aircraft: ownAircraft };

  test('a flight is home, take-off, gimbal, speed, lines with the camera on and off, the way back and a landing', () => {
    const plan = planThrough(twoLines, { settings: own, flight: { homeElevationM: 412.5 } });
    const rows = waypointRows(exported(plan, 'ardupilot').files[0].bytes);
    expect(rows.map(({ command }) => command)).toEqual([
      16, 22, 205, 206, 16, 178, 16, 178, 206, 16, 206, 16, 178, 206, 16, 206, 16, 21,
    ]);
    expect(rows[0].params).toEqual([0, 0, 0, 0, 54.2, 9.5, 412.5]);
    expect(rows[1].params).toEqual([0, 0, 0, 0, 54.2, 9.5, 60]);
  });

  test.each(['ardupilot', 'qgc-ardupilot', 'qgc-px4'])(
    '%s warns that a home row of 0 m is no elevation',
    (format) => {
      expect(exported(planThrough(twoLines, { settings: own }), format).warnings).toMatchObject([
        { code: 'home-elevation-unknown' },
      ]);
      expect(
        exported(planThrough(twoLines, { settings: own, flight: { homeElevationM: 0 } }), format).warnings,
      ).toEqual([]);
    },
  );

  test('a run of photos that starts over home waits for the gimbal', () => {
    const holdOverHome = (points) => missionsOf(planThrough(points), 'ardupilot')[0].points[0].holdS;
    expect([holdOverHome(twoLines), holdOverHome(twoLines.with(0, [0, 0, 0]))]).toEqual([0, 2]);
  });

  test('a waypoint level with home is never written as 0, which ArduPilot takes for "keep your height"', () => {
    const plan = planThrough();
    plan.flights[0].waypoints[2].heightM = 0.004;
    expect(missionsOf(plan, 'ardupilot')[0].points[2].heightM).toBeCloseTo(0, 1);
  });

  test.each(['ardupilot', 'qgc-px4'])(
    '%s holds at the corners beside a no-fly margin, and only there',
    (format) => {
      const points = [
        [0, 0],
        [95, 55],
        [125, 55],
        [155, 55],
        [300, 0],
        [300, -200],
        [0, 0],
      ];
      const plan = planThrough(points, { features: [builder.noFly(rectangle(100, 0, 50, 50))] });
      const held = missionsOf(plan, format)[0].points.flatMap(({ cutM }, i) => (cutM === 0 ? [i] : []));
      expect(held).toEqual([1, 3]);
    },
  );

  test('a trigger left running by an earlier mission is stopped before the way out, without a photo', () => {
    expect(missionsOf(planThrough(), 'ardupilot')[0].points[0]).toMatchObject({ triggerM: 0, shoot: false });
  });

  test('a fast transit stops before it runs straight on into a slow line', () => {
    const plan = planThrough([
      [0, 0],
      [200, 0, 0],
      [400, 0],
      [0, 0],
    ]);
    const holds = () => missionsOf(plan, 'ardupilot')[0].points.map(({ holdS }) => holdS);
    expect(holds()).toEqual([0, 0, 0, 0]);
    plan.flights[0].legs[0].speedMps = 15;
    expect(holds()).toEqual([0, 1, 0, 0]);
  });

  test('each line says its speed again, since a pause clears it, but the step across does not', () => {
    const lines = [
      [0, 0],
      [20, 30, 0],
      [220, 30, 0],
      [220, 50, 0],
      [20, 50, 0],
      [20, 70, 0],
      [220, 70],
      [0, 0],
    ];
    const [{ points }] = missionsOf(planThrough(lines), 'ardupilot');
    expect(points.flatMap(({ speedMps }, i) => (speedMps === 5 ? [i] : []))).toEqual([0, 1, 3, 5]);
  });

  test('the aircraft’s own rates are commanded at the start, and again on a line that needs them', () => {
    const plan = planThrough(twoLines, {
      settings: { aircraft: { ...ownAircraft, climbMps: 4, descentMps: 3 } },
    });
    plan.flights[0].waypoints[3].heightM = 160;
    const ratesIn = (format) =>
      missionsOf(plan, format)[0].points.map((point) => [point.climbMps, point.descentMps].join());
    expect(ratesIn('ardupilot')).toEqual(['4,3', ',', ',', ',3', ',', ',']);
    expect(new Set(ratesIn('qgc-px4'))).toEqual(new Set([',']));
  });

  test('rates that nobody stated are not commanded, and the time that they cost must fit the battery', () => {
    const plan = planThrough();
    expect(missionsOf(plan, 'ardupilot')[0].points.filter(({ climbMps }) => climbMps)).toEqual([]);
    // 60 m up at 2.5 m/s in place of 4, and down at 1.5 in place of 3.
    expect(exported(plan, 'ardupilot').warnings).toContainEqual(
      expect.objectContaining({ code: 'outlasts-plan', message: expect.stringContaining('29 s longer') }),
    );
    plan.flights[0].budgetJ = 1.01 * plan.flights[0].energyJ;
    expect(refusalOf(() => exported(plan, 'ardupilot')).message).toContain('its battery does not allow');
  });

  test('PX4 ends a run of photos no more than one spacing early, however wide the turn', () => {
    const plan = planThrough();
    plan.flights[0].waypoints[4].roundM = 24;
    expect(missionsOf(plan, 'qgc-px4')[0].points[4].cutM).toBe(testCapture.photoSpacingM);
  });
});

describe('DJI', () => {
  const partsOf = (plan, format = 'dji-pilot') => kmzParts(exported(plan, format).files[0].bytes);

  test('the template holds the same route as the wayline, and turns never fill a leg', () => {
    const plan = planThrough();
    Object.assign(plan.flights[0].waypoints[2], { roundM: 10, heightM: 61 });
    plan.flights[0].waypoints[3].roundM = 11;
    const { template, waylines } = partsOf(plan);
    const points = wpmlPoints(waylines, 'executeHeight');
    expect(wpmlPoints(template, 'height')).toEqual(points);
    expect(valueOf(template, 'heightMode')).toBe('relativeToStartPoint');
    expect(valueOf(waylines, 'globalRTHHeight')).toBe('61');
    expect(points[2].cutM + points[3].cutM).toBeLessThan(20);
  });

  test.each([
    [{}, '77/0/66', []],
    [{ camera: 'Mavic 3T wide' }, '77/1/67', []],
    [{ aircraft: 'M350 RTK', camera: 'Zenmuse P1 35 mm' }, '89/0/50', []],
    [{ aircraft: 'M30', camera: 'M30 wide', djiModel: 'M30T' }, '67/1/53', []],
    [{ aircraft: 'M350 RTK', camera: 'Zenmuse L2 RGB' }, '89/0/84', []],
    [{ aircraft: 'M350 RTK', camera: 'Sony a7R IV' }, '89/0/65534', ['dji-model-unknown']],
    [{ djiModel: 'M350 RTK + H20T' }, '89/0/43', []],
    [{ aircraft: ownAircraft, camera: 'Zenmuse P1 24 mm', djiModel: 'M400 + P1' }, '103/0/50', []],
    [{ aircraft: 'Mavic 3E', camera: 'Zenmuse P1 35 mm' }, '77/0/66', ['equipment-mismatch']],
    [{ aircraft: 'M30', camera: 'Mavic 3E' }, '77/0/66', ['equipment-mismatch']],
    [{ aircraft: 'Air 3', camera: 'Air 3' }, '77/0/66', ['dji-model-unknown']],
  ])('%j names the aircraft %s', (settings, numbers, warnings) => {
    const plan = planThrough(twoLines, { settings });
    const { waylines } = partsOf(plan);
    const tags = ['droneEnumValue', 'droneSubEnumValue', 'payloadEnumValue'];
    expect(tags.map((tag) => valueOf(waylines, tag)).join('/')).toBe(numbers);
    expect(exported(plan, 'dji-pilot').warnings.map(({ code }) => code)).toEqual(warnings);
  });

  test('a stated model is refused with the camera of another', () => {
    const plan = planThrough(twoLines, { settings: { camera: 'Mavic 3E', djiModel: 'M350 RTK + H20T' } });
    expect(refusalOf(() => exported(plan, 'dji-pilot'))).toMatchObject({ code: 'dji-model-mismatch' });
  });

  test.each(['dji-fly', 'ardupilot'])('a Mavic 3E is not given to %s without a warning', (format) => {
    expect(warningCodes(planThrough(), format)).toContain('equipment-mismatch');
    expect(
      warningCodes(planThrough(twoLines, { settings: { aircraft: ownAircraft } }), format),
    ).not.toContain('equipment-mismatch');
  });

  test.each([
    ['Mavic 3E', undefined],
    ['Matrice 4E', 'visable'],
    ['M30', 'wide'],
  ])('the %s photographs through the lens %s', (aircraft, lens) => {
    const { template, waylines } = partsOf(planThrough(twoLines, { settings: { aircraft } }));
    expect(valueOf(template, 'imageFormat')).toBe(lens);
    for (const part of [template, waylines]) {
      const photos = findAll(part, 'action').filter(
        (each) => valueOf(each, 'actionActuatorFunc') === 'takePhoto',
      );
      expect(photos.map((each) => valueOf(each, 'payloadLensIndex'))).toEqual(Array(6).fill(lens));
    }
  });

  test('Pilot 2 aims the gimbal along the nose at the start and with each interval; DJI Fly never turns it', () => {
    const aimOf = (node) =>
      ['gimbalHeadingYawBase', 'gimbalPitchRotateAngle', 'gimbalYawRotateEnable', 'gimbalYawRotateAngle']
        .map((tag) => valueOf(node, tag))
        .join();
    const { waylines } = partsOf(planThrough());
    const intervals = findAll(waylines, 'actionGroup').filter((each) => valueOf(each, 'actionTriggerParam'));
    expect([...findAll(waylines, 'startActionGroup'), ...intervals].map(aimOf)).toEqual(
      Array(3).fill('aircraft,-90,1,0'),
    );
    expect(aimOf(partsOf(planThrough(), 'dji-fly').waylines)).toBe('aircraft,-90,0,0');
  });

  test('a plan that rounds the end of a line gets no action there, and a warning', () => {
    const plan = planThrough();
    plan.flights[0].waypoints[2].roundM = 5;
    expect(missionsOf(plan, 'dji-pilot')[0].points.map(({ shoot }) => Number(!!shoot))).toEqual([
      0, 1, 0, 1, 1, 0,
    ]);
    expect(warningCodes(plan, 'dji-pilot')).toEqual(['photos-on-rounded-corners']);
  });

  test('DJI Fly on the timer has no trigger in the file, and the pilot is told to start it', () => {
    const plan = planThrough();
    expect(missionsOf(plan, 'dji-fly')[0].points.filter((p) => p.shoot || p.triggerM)).toEqual([]);
    expect(exported(plan, 'dji-fly').warnings.at(-1).message).toMatch(/timed shot every 2 s/);
  });
});

describe('a fleet', () => {
  function fleetPlan() {
    const fleet = { aircraft: [{ name: 'Alpha/1' }, {}] };
    const features = [builder.home(500, 0), builder.noFly(rectangle(300, 200, 50, 50))];
    const plan = planThrough(twoLines, { features, settings: { fleet, formats: ['ardupilot'] } });
    const shifted = twoLines.map(([x, ...rest]) => [x + 500, ...rest]);
    plan.flights.push(
      planThrough(shifted, { flight: { number: 2, aircraft: 1, startS: 90, homeElevationM: 30 } }).flights[0],
    );
    return plan;
  }

  test('has files named for the aircraft, each from its own home, and a warning about start times', () => {
    const { files, warnings } = exported(fleetPlan(), 'ardupilot');
    expect(files.map(({ name }) => name)).toEqual([
      'Field-ardupilot-01-Alpha-1.waypoints',
      'Field-ardupilot-02-Aircraft-2.waypoints',
      'Field-ardupilot-01-Alpha-1-fence.txt',
      'Field-ardupilot-02-Aircraft-2-fence.txt',
    ]);
    const [lon, lat] = builder.at([500, 0]);
    expect(waypointRows(files[1].bytes)[0].params.slice(4)).toEqual([
      expect.closeTo(lat, 7),
      expect.closeTo(lon, 7),
      30,
    ]);
    expect(warnings.map(({ code }) => code)).toContain('start-times');
  });

  test.each(['kml', 'gpx', 'report'])('%s gives each flight its aircraft and start', (format) => {
    expect(textOf(exported(fleetPlan(), format).files[0].bytes)).toMatch(/Aircraft 2.{0,20}1:30/);
  });
});

describe('file names', () => {
  test.each([
    ['', 'survey.kml'],
    ['../..', 'survey.kml'],
    ['NUL', 'NUL-survey.kml'],
    ['Ærø_v1.2', 'Ærø-v1-2.kml'],
    ['𠀀'.repeat(200), `${'𠀀'.repeat(36)}.kml`],
  ])('%j gives %s', (name, file) => {
    expect(exported(planThrough(), 'kml', name).files[0].name).toBe(file);
  });

  test('leftovers are the flights of an earlier export of this name and format, and nothing else', () => {
    const written = ['Field-ardupilot-01.waypoints'];
    const old = [
      'Field-ardupilot-02.waypoints',
      'Field-ardupilot-01-Alpha.waypoints',
      'Field-ardupilot-01-K7F2Q.waypoints',
      'Field-ardupilot-fence.txt',
    ];
    const others = [
      'Field-qgc-ardupilot-02.plan',
      'Field-2-ardupilot-02.waypoints',
      'Field-ardupilot-notes.txt',
    ];
    expect(leftoverNames([...written, ...old, ...others], written, 'Field', 'ardupilot')).toEqual(old);
  });
});
