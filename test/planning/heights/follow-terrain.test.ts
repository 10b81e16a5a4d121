import { describe, expect, test } from 'vitest';
import { flyRoute } from '../../../main/planning/flights/fly-route.ts';
import { heightSlackM } from '../../../main/planning/heights/height-band.ts';
import { clearance } from '../../../main/planning/promises/clearance.ts';
import { clearanceRange, gridRoute, jobWith, routeThrough } from '../../support/jobs.ts';
import { refusalOf } from '../../support/refusal.ts';

const follow = { terrain: { follow: true }, turns: 'stop' };
const outAndBack = routeThrough([1000, 0, 0]);
const ridge =
  (heightM) =>
  ({ x }) =>
    500 + Math.max(0, heightM * (1 - Math.abs(x - 437) / 150));
const hills = ({ x, y }) => 300 + 25 * Math.sin(x / 70) * Math.cos(y / 45) + 3 * Math.sin(x / 9 + y / 13);

describe('following', () => {
  test('a constant slope needs no added waypoint, and its climb is paid for', () => {
    const flight = flyRoute(jobWith(follow, { ground: ({ x }) => 200 + x / 10 }), outAndBack);
    expect(flight.waypoints.map((waypoint) => +waypoint.heightM.toFixed(3))).toEqual([60, 160, 60]);
    expect(flight.homeElevationM).toBeCloseTo(200, 6);
    expect(flight.ground).toEqual([
      [0, 0],
      [1000, 100],
      [2000, 0],
    ]);
    expect(flight.energyJ - flyRoute(jobWith({ turns: 'stop' }), outAndBack).energyJ).toBeCloseTo(
      981 / 0.6,
      1,
    );
  });

  test('a slope steeper than the climb rate is flown slower', () => {
    const flight = flyRoute(jobWith(follow, { ground: ({ x }) => x * 0.8 }), routeThrough([500, 0, 0]));
    const [up, down] = flight.legs.map((leg) => leg.speedMps);
    // The ground rises 400 m; starting at the top of the band saves 4.9 m of that.
    expect([up, down]).toEqual([5.06, 3.79]);
  });

  test('a ridge between two waypoints gets one at each foot and one on the crest, transit included', () => {
    const job = jobWith(follow, { ground: ridge(40) });
    const flight = flyRoute(job, outAndBack);
    expect(flight.waypoints).toHaveLength(3 + 2 * 3);
    const [lowM, highM] = clearanceRange(job, flight);
    expect(lowM).toBeGreaterThan(59.95);
    expect(highM).toBeLessThan(65);
  });

  test('a bump within the tolerance adds nothing', () => {
    expect(flyRoute(jobWith(follow, { ground: ridge(4) }), outAndBack).waypoints).toHaveLength(3);
  });

  test.each([
    [{ toleranceM: 5 }, 'round', [9.5, 54.2]],
    [{ toleranceM: 0.5 }, 'stop', [179.998, -77]],
    [{ toleranceM: 20 }, 'round', [0, 89.9]],
  ])('holds %o over hills with %s turns at %o, within climb rates', (terrain, turns, origin) => {
    const job = jobWith(
      { terrain: { follow: true, ...terrain }, turns, formats: ['dji-pilot'] },
      { ground: hills, origin },
    );
    const flight = flyRoute(job, gridRoute({ count: 4 }));
    const [lowM, highM] = clearanceRange(job, flight);
    expect(lowM).toBeGreaterThan(59.95);
    expect(highM).toBeLessThan(60 + terrain.toleranceM);
    flight.legs.forEach(({ speedMps }, i) => {
      const [a, b] = [i, i + 1].map((k) => ({
        ...job.frame.toMetres(flight.waypoints[k].position),
        z: flight.waypoints[k].heightM,
      }));
      const runM = Math.hypot(b.x - a.x, b.y - a.y);
      expect(Math.hypot(runM, b.z - a.z)).toBeGreaterThan(0.999);
      expect((speedMps * (b.z - a.z)) / runM).toBeLessThan(4.001);
      expect((speedMps * (b.z - a.z)) / runM).toBeGreaterThan(-3.001);
    });
  });

  test('a cliff is climbed inside the band', () => {
    const job = jobWith(follow, { ground: ({ x }) => Math.min(30, Math.max(0, (x - 300) * 30)) });
    const [lowM, highM] = clearanceRange(job, flyRoute(job, routeThrough([400, 0, 0])));
    expect(lowM).toBeGreaterThan(59.9);
    expect(highM).toBeLessThan(65);
  });

  test('at the ceiling the band lies below the set height, and says by how much', () => {
    const job = jobWith({ ...follow, heightM: 120 }, { ground: hills });
    const [lowM, highM] = clearanceRange(job, flyRoute(job, outAndBack));
    expect(lowM).toBeGreaterThan(115);
    expect(highM).toBeLessThan(120);
    expect(heightSlackM(job.settings, 120)).toBeCloseTo(4.9, 9);
    expect(heightSlackM(job.settings, 115)).toBe(0);
  });

  test('a transit height is held above the ground', () => {
    const job = jobWith(follow, { ground: hills });
    const flight = flyRoute(job, routeThrough([500, 0], [500, 300, 0]), { transitHeightM: 90 });
    const first = flight.waypoints.findIndex(({ position }) => job.frame.toMetres(position).x > 499.99);
    const [lowM, highM] = clearanceRange(job, { ...flight, waypoints: flight.waypoints.slice(0, first + 1) });
    expect(lowM).toBeGreaterThan(89.95);
    expect(highM).toBeLessThan(95);
  });

  test('missing terrain is refused, and shown', () => {
    const job = jobWith(follow, { ground: ({ x }) => (x > 600 && x < 700 ? NaN : 100) });
    const { kind, ...problem } = refusalOf(() => flyRoute(job, outAndBack));
    expect([kind, problem.code]).toEqual(['input', 'terrain-missing']);
    expect(job.frame.toMetres(problem.at).x).toBeCloseTo(601, -1);
    expect(problem.ground).toHaveLength(1);
    expect(refusalOf(() => flyRoute(jobWith(follow), outAndBack)).code).toBe('no-terrain');
  });
});

describe('warnings', () => {
  const checkOver = (ground, input = {}) => {
    const job = jobWith(input, { ground });
    return clearance(job, [{ ...flyRoute(job, outAndBack), number: 1 }]);
  };
  const warningsOver = (ground, input) => checkOver(ground, input).warnings;
  const codesOver = (ground, input) => warningsOver(ground, input).map((warning) => warning.code);

  test('none over gentle ground, or when following', () => {
    expect(codesOver(ridge(5))).toEqual([]);
    expect(codesOver(ridge(90), follow)).toEqual([]);
    expect(codesOver(({ y }) => y * 0.4, follow)).toEqual([]);
  });

  test('with following off, a rising ridge takes overlap, then clearance, then the aircraft', () => {
    // From half the height, lines that overlapped by 70 % overlap by 40 %.
    expect(warningsOver(ridge(30))).toMatchObject([
      { code: 'lost-overlap', message: expect.stringMatching(/loses (29|30) points/) },
    ]);
    expect(checkOver(ridge(41))).toMatchObject({
      warnings: [
        { code: 'low-clearance', message: expect.stringContaining('only 19 m') },
        { code: 'lost-overlap' },
      ],
      broken: [],
    });
    expect(checkOver(ridge(70), { terrain: { minClearanceM: 0 } }).broken).toMatchObject([
      { code: 'hits-ground', message: expect.stringContaining('rises 10 m above it') },
    ]);
  });

  test('a cliff across the track, or beside it', () => {
    const cliff = (metres) => Math.min(50, Math.max(0, metres * 30));
    expect(codesOver(({ x }) => cliff(x - 300), follow)).toEqual(['steep-ground']);
    expect(checkOver(({ y }) => cliff(y - 8), follow)).toMatchObject({
      warnings: [{ code: 'lost-overlap' }],
      broken: [],
    });
  });

  test('a valley takes the flight over the ceiling', () => {
    expect(warningsOver(({ x }) => -x / 10)).toMatchObject([
      { code: 'above-ceiling-over-ground', message: expect.stringContaining('160 m above the ground') },
    ]);
  });

  test('a ridge between two lines loses overlap even when following', () => {
    expect(codesOver(({ y }) => Math.max(0, 15 - 1.5 * Math.abs(y - 12.7)), follow)).toEqual([
      'lost-overlap',
    ]);
  });

  test('missing terrain with following off, and a home at another elevation', () => {
    expect(checkOver(({ x }) => (x > 600 ? NaN : 100)).unknown).toMatchObject([{ code: 'terrain-missing' }]);
    expect(checkOver(({ x }) => (x < 50 ? NaN : 100)).unknown).toMatchObject([{ code: 'terrain-missing' }]);
    expect(codesOver(() => 100, { homeElevationM: 328 })).toEqual(['home-elevation-differs']);
  });
});
