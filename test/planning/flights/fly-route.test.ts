import { describe, expect, test } from 'vitest';
import { powerOf } from '../../../shared/equipment/power.ts';
import { settingWarnings } from '../../../main/planning/promises/setting-warnings.ts';
import { flyAgain, flyRoute } from '../../../main/planning/flights/fly-route.ts';
import { crossingFraction } from '../../../main/geometry/point.ts';
import { flightSchema } from '../../../shared/plan.ts';
import { gridRoute, jobWith, routeThrough } from '../../support/jobs.ts';

const outAndBack = routeThrough([1000, 0, 0]);
const speedsOf = (flight) => flight.legs.map((leg) => leg.speedMps);
const heightsOf = (flight) => flight.waypoints.map((waypoint) => waypoint.heightM);
const codesOf = (job) => settingWarnings(job.settings).map((warning) => warning.code);

describe('time and energy', () => {
  test('of a kilometre out and back, worked by hand', () => {
    const job = jobWith();
    const flight = flightSchema.parse(flyRoute(job, outAndBack));
    // Up: 5 + 60/4 + 4/2. Each way: 1000/10 + 10/2. Down: 60/3 + 3/2 + 10.
    expect(flight.waypoints.map((waypoint) => waypoint.timeS)).toEqual([22, 127, 232]);
    expect(flight.durationS).toBe(263.5);
    const { levelW: w } = powerOf(job.settings.aircraft, 10);
    const rampsJ = (20 * (w(0) + 4 * w(5) + w(10))) / 6;
    expect(flight.energyJ).toBeCloseTo(
      53.5 * w(0) + 190 * w(10) + rampsJ + (60 * 9.81 * 0.38 + 2 * 50) / 0.6,
      6,
    );
    expect(flight).toMatchObject({ lengthM: 2000, photos: 80, budgetJ: 135_000, homeElevationM: null });
  });

  test('a leg too short to reach the set speed takes 2 √(length ÷ acceleration)', () => {
    const { waypoints } = flyRoute(jobWith(), routeThrough([8, 0, 0]));
    expect(waypoints[1].timeS - waypoints[0].timeS).toBeCloseTo(4, 9);
  });

  test('Litchi stands for a photo at each end of a camera-on leg', () => {
    expect(flyRoute(jobWith({ formats: ['litchi'] }), outAndBack).durationS).toBe(263.5 + 2 * 1.5);
  });

  test('ArduPilot waits for the gimbal over home, and holds at a corner beside a no-fly zone', () => {
    const job = jobWith({ formats: ['ardupilot'] });
    // Up: 5 + 60/2.5 + 2.5/2. Down: 50/1.5 + 1.5/2 + 10/0.5 + 3.
    const flownS = 30.25 + 210 + 57.083;
    expect(flyRoute(job, outAndBack).durationS).toBeCloseTo(flownS + 2, 2);
    const zone = [
      { x: 1007, y: -9 },
      { x: 1030, y: 0 },
      { x: 1007, y: 9 },
    ];
    const beside = { ...job, restrictions: { ...job.restrictions, noFly: [zone] } };
    expect(flyRoute(beside, outAndBack).durationS).toBeCloseTo(flownS + 2 + 1, 2);
  });

  test('a spur that is flown out and back along one line keeps its tip', () => {
    const route = routeThrough([100, 0], [200, 0, 0], [200, 50, 0], [200, 0, 0], [300, 0, 0]);
    expect(flyRoute(jobWith(), route).lengthM).toBeCloseTo(700, 3);
  });

  test('repeated and collinear points are dropped', () => {
    const route = routeThrough([0, 0], [400, 0, 0], [400, 0, 0], [1000, 0, 0]);
    expect(flyRoute(jobWith(), route)).toEqual(flyRoute(jobWith(), outAndBack));
  });

  test('a route that never leaves home is a climb and a landing', () => {
    expect(flyRoute(jobWith(), routeThrough()).durationS).toBe(53.5);
  });
});

describe('wind', () => {
  const inWind = (speedMps, fromDeg, more) =>
    flyRoute(jobWith({ wind: { speedMps, fromDeg }, ...more }), outAndBack);

  test('a pure headwind slows the way out; the tailwind home does not outrun the camera', () => {
    const flight = inWind(4, 90);
    expect(speedsOf(flight)).toEqual([6, 10]);
    expect(flight.waypoints[1].timeS - flight.waypoints[0].timeS).toBeCloseTo(1000 / 6 + 3, 9);
    expect(flight.energyJ).toBeGreaterThan(1.2 * inWind(0, 90).energyJ);
    expect(speedsOf(inWind(4, 270))).toEqual([10, 6]);
  });

  test('a crosswind of 6 m/s leaves 8 of 10', () => {
    expect(speedsOf(inWind(6, 0))).toEqual([8, 8]);
  });

  test('the aircraft pushes harder rather than crawl, up to its top speed', () => {
    expect(speedsOf(inWind(9, 90))[0]).toBe(5);
    expect(speedsOf(inWind(12, 90))[0]).toBe(3);
    expect(speedsOf(inWind(12, 0))).toEqual([5, 5]);
  });

  test('is refused when the aircraft cannot get home, and warned of before that', () => {
    expect(() => inWind(14.5, 0)).toThrow(
      expect.objectContaining({ kind: 'promise', message: expect.stringContaining('cannot get home') }),
    );
    expect(codesOf(jobWith({ wind: { speedMps: 11 } }))).toEqual(['strong-wind']);
    expect(codesOf(jobWith({ wind: { speedMps: 5 }, energy: {} }))).toEqual(['energy-ignores-field']);
  });

  test("the controller's speed limit holds with the camera on", () => {
    // DJI Fly's 2 s timer, with photos 12.69 m apart.
    expect(speedsOf(inWind(0, 0, { formats: ['dji-fly'] }))).toEqual([6.34, 10]);
  });
});

describe('a flight flown again', () => {
  const flight = flyRoute(jobWith(), gridRoute());

  test('is the same in the same job', () => {
    const again = flyAgain(jobWith(), flight);
    expect(again.energyJ).toBeCloseTo(flight.energyJ, 0);
    expect(again.durationS).toBeCloseTo(flight.durationS, 2);
  });

  test('keeps its speeds in a wind and pays for them, until the aircraft cannot hold them', () => {
    const inWind = (speedMps) => flyAgain(jobWith({ wind: { speedMps, fromDeg: 90 } }), flight);
    expect(inWind(4).legs).toEqual(flight.legs);
    expect(inWind(4).energyJ).toBeGreaterThan(1.03 * flight.energyJ);
    expect(inWind(6)).toBeNull();
  });
});

describe('corners', () => {
  const rounded = (flight) => flight.waypoints.filter((waypoint) => waypoint.roundM > 0).length;

  test('auto rounds them, which is quicker and cheaper, unless a controller cannot', () => {
    const [auto, stop] = ['auto', 'stop'].map((turns) => flyRoute(jobWith({ turns }), gridRoute()));
    expect(rounded(stop)).toBe(0);
    expect(rounded(auto)).toBeGreaterThan(14);
    expect(auto.energyJ).toBeLessThan(stop.energyJ);
    expect(auto.durationS).toBeLessThan(stop.durationS);
    const litchi = jobWith({ turns: 'round', formats: ['litchi'] });
    expect(rounded(flyRoute(litchi, gridRoute()))).toBe(0);
    expect(codesOf(litchi)).toEqual(['cannot-round-corners']);
  });

  test('DJI Pilot 2 stops where the camera starts or stops, and rounds the rest', () => {
    const route = routeThrough([300, 0], [300, 300, 0], [0, 300, 0]);
    const { waypoints } = flyRoute(jobWith({ formats: ['dji-pilot'] }), route);
    expect(waypoints.map(({ roundM }) => roundM > 0)).toEqual([false, false, true, false, false]);
  });

  test('two curves never use up the leg between them', () => {
    const { waypoints } = flyRoute(jobWith(), routeThrough([300, 0], [303, 3], [303, 300]));
    expect(waypoints[1].roundM).toBeGreaterThan(0);
    expect(waypoints[1].roundM + waypoints[2].roundM).toBeLessThan(Math.hypot(3, 3));
  });

  test('a curve stays out of a no-fly zone inside the corner', () => {
    const route = routeThrough([300, 0], [300, 300]);
    const roundBeside = (gapM) => {
      const edge = [
        { x: 300 - gapM, y: gapM },
        { x: 250, y: 50 },
      ];
      return flyRoute(jobWith({}, { clear: (a, b) => crossingFraction(a, b, ...edge) === null }), route)
        .waypoints[1].roundM;
    };
    expect(roundBeside(20)).toBeGreaterThan(10);
    // The chord of a right-angled corner reaches a point (gap, gap) inside it when the curve is twice the gap.
    expect(roundBeside(2)).toBeGreaterThan(1);
    expect(roundBeside(2)).toBeLessThan(4);
    expect(roundBeside(0.01)).toBe(0);
  });
});

describe('heights over level ground', () => {
  const job = jobWith({}, { heightsM: [40, 80] });

  test('adjoining layers are joined by a vertical leg with the camera off', () => {
    const flight = flyRoute(job, routeThrough([100, 0, 0], [200, 0, 1], [200, 100, 0]));
    expect(heightsOf(flight)).toEqual([40, 40, 80, 80, 40, 40, 40]);
    expect(flight.legs.map((leg) => leg.capture)).toEqual([0, null, 1, null, 0, null]);
    expect(speedsOf(flight)).toEqual([10, 4, 10, 3, 10, 10]);
  });

  test('a link slopes between layers, no faster than the aircraft climbs', () => {
    const flight = flyRoute(job, routeThrough([100, 0, 0], [100, 50], [0, 50, 1]));
    expect(heightsOf(flight)).toEqual([40, 40, 80, 80, 80]);
    expect(speedsOf(flight)).toEqual([10, 5, 10, 10]);
  });

  test("the stated elevation is the first home's; another has one only from terrain", () => {
    const elevations = (ground) => {
      const one = jobWith({ homeElevationM: 120 }, { ground });
      const homes = [0, 500].map((x) => ({ x, y: 0 }));
      const two = { ...one, vehicles: homes.map((home) => ({ ...one.vehicles[0], home })) };
      return homes.map(
        (home, vehicle) =>
          flyRoute(two, { vehicle, points: [home, { x: 0, y: 99 }, home], layers: [0, null] }).homeElevationM,
      );
    };
    expect(elevations()).toEqual([120, null]);
    expect(elevations(({ x }) => 117 + x / 50)).toEqual([120, expect.closeTo(130, 6)]);
  });

  test('a transit height holds all the way from and to home', () => {
    const flight = flyRoute(job, routeThrough([100, 0], [100, 100, 0]), { transitHeightM: 55 });
    expect(heightsOf(flight)).toEqual([55, 55, 40, 40, 55, 55]);
  });
});
