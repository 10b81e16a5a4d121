import { Clipper64 } from 'clipper2-ts';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { buffer, GeometryFailure, offset, polygonsOf, union } from '../../../main/geometry/clip.ts';
import { checkPromises, flightProblems } from '../../../main/planning/promises/check-promises.ts';
import { verdictOf } from '../../../shared/verdict.ts';
import { rectangle } from '../../support/sites.ts';
import { camera, fieldJob, flightAlong, lines, make } from './support.ts';

function judged(job, flights) {
  const { check, warnings } = checkPromises(job, flights);
  return {
    ...check,
    warnings: warnings.map(({ code }) => code),
    verdict: verdictOf({ check }).state,
    states: Object.fromEntries(check.promises.map(({ code, state }) => [code, state])),
    codes: check.broken.map(({ code }) => code),
  };
}

function checked(ys, input, options) {
  const job = fieldJob(input, options);
  return judged(job, [flightAlong(job, ...lines(ys))]);
}

const whole = [10, 30, 50];

afterEach(() => vi.restoreAllMocks());

test('lines a spacing apart keep every promise, and with no terrain clearance is not one', () => {
  expect(checked(whole)).toMatchObject({
    verdict: 'kept',
    states: { imaged: 'kept', 'side-overlap': 'kept', battery: 'kept', clearance: 'waived' },
    codes: [],
    gaps: [],
    imagedPct: 100,
    withinHalfSpacingPct: 100,
  });
});

test('a missing line leaves the ground imaged but the overlap thin', () => {
  const check = checked([10, 50]);
  expect(check.imagedPct).toBe(100);
  expect(check.withinHalfSpacingPct).toBeCloseTo(66.7, 0);
  expect(check.withinThreeQuartersPct).toBeCloseTo(83.3, 0);
  expect(check.codes).toEqual(['thin-overlap', 'thin-overlap']);
});

test('a pattern that is exempt promises neither the side overlap nor a number of photos', () => {
  const job = { ...fieldJob({}, { minPhotos: 5 }), holdsOverlap: false };
  expect(judged(job, [flightAlong(job, ...lines([10, 50]))])).toMatchObject({
    verdict: 'kept',
    states: { 'side-overlap': 'waived' },
  });
});

test('ground in no photo is measured and marked', () => {
  const check = checked([10]);
  expect(check.imagedPct).toBeCloseTo(50, 0);
  expect(check.gaps).toHaveLength(1);
  expect(check.codes).toContain('not-imaged');
});

test('too few photos at the edge break the promise, and lines beyond it mend that', () => {
  const job = fieldJob({}, { minPhotos: 4 });
  expect(judged(job, [flightAlong(job, ...lines(whole, 20))])).toMatchObject({
    codes: ['too-few-photos'],
    imagedPct: 100,
    inMinPhotosPct: expect.closeTo(66, -0.5),
  });
  expect(judged(job, [flightAlong(job, ...lines([-10, ...whole, 70], 20))]).states.photos).toBe('kept');
});

const notched = [
  [-5, -5],
  [105, -5],
  [105, 19],
  [95, 20],
  [105, 21],
  [105, 65],
  [-5, 65],
];

test.each([
  ['in-no-fly', {}, [make.noFly(rectangle(104, 15, 10, 10))]],
  ['outside-fence', {}, [make.fence(notched)]],
  ['over-budget', { energy: { budgetJ: 40_000 } }, []],
])('a flight that is %s is reported, alone too', (code, input, features) => {
  const job = fieldJob(input, { features });
  const flight = flightAlong(job, ...lines(whole));
  expect(judged(job, [flight])).toMatchObject({ verdict: 'broken', codes: [code] });
  expect(flightProblems(job, flight)).toMatchObject([{ code }]);
});

test.each([
  ['zone-entered', 'broken'],
  ['airspace-unknown', 'unknown'],
])('published airspace that finds %s makes the verdict %s', (code, verdict) => {
  const job = { ...fieldJob(), checkZones: () => ({ broken: [{ code, message: '' }], warnings: [] }) };
  expect(judged(job, [flightAlong(job, ...lines(whole))])).toMatchObject({ verdict, codes: [code] });
});

test('the range is held to the farthest waypoint', () => {
  const job = fieldJob();
  const flights = [flightAlong(job, ...lines(whole))];
  const within = (maxRangeM) => judged({ ...job, settings: { ...job.settings, maxRangeM } }, flights);
  expect(within(112).states.range).toBe('kept');
  expect(within(111).codes).toEqual(['beyond-range']);
});

test("a height that the controller does not take breaks the controller's limits", () => {
  const job = fieldJob({ formats: ['litchi'] });
  const flight = flightAlong(job, ...lines(whole));
  flight.waypoints[1].heightM = 600;
  expect(judged(job, [flight]).codes).toContain('controller-height');
});

test('a rounded corner is held to the zones and the coverage as it is flown', () => {
  const job = fieldJob({ noFlyMarginM: 0 }, { features: [make.noFly(rectangle(94, 12, 4, 4))] });
  const flight = flightAlong(job, [0, 10], [100, 10, 0], [100, 50, 0], [0, 50, 0], [0, 30], [100, 30, 0]);
  const sharp = judged(job, [flight]);
  expect(sharp.states['no-fly']).toBe('kept');
  flight.waypoints[2].roundM = 15;
  const rounded = judged(job, [flight]);
  expect(rounded.states['no-fly']).toBe('broken');
  expect(rounded.withinHalfSpacingPct).toBeLessThan(sharp.withinHalfSpacingPct);
});

describe('a camera that lags', () => {
  const lagging = (minIntervalS, minPhotos) =>
    checked(whole, { camera: { ...camera, minIntervalS }, speedMps: 10 }, { minPhotos });

  test('is fine at exactly its rate', () => {
    expect(lagging(2, 1).verdict).toBe('kept');
  });

  test('leaves gaps once its photos no longer meet', () => {
    const check = lagging(5, 1);
    expect(check.broken).toMatchObject([
      { code: 'camera-leaves-gaps', setting: 'speedMps', message: expect.stringContaining('slow to 4 m/s') },
    ]);
    expect(check.imagedPct).toBeLessThan(90);
    expect(check.gaps).not.toEqual([]);
  });
});

describe('over terrain', () => {
  /** Under the way home only, which runs from the far corner. */
  const mast = (heightM) => (p) => 300 + (Math.hypot(p.x + 100, p.y - 100) < 15 ? heightM : 0);
  const past = (ground, input) => {
    const job = fieldJob(input, { ground });
    return judged(job, [flightAlong(job, ...lines(whole), [-200, 200])]);
  };

  test('less than the least clearance warns, and under 10 m breaks the promise', () => {
    expect(past(mast(0))).toMatchObject({ verdict: 'kept', warnings: [] });
    expect(past(mast(25))).toMatchObject({ verdict: 'kept', warnings: ['low-clearance'] });
    expect(past(mast(25)).promises.at(-1).message).toContain('by 15 m or more');
    expect(past(mast(35)).codes).toEqual(['hits-ground']);
    expect(past(mast(35), { terrain: { minClearanceM: 3 } }).verdict).toBe('kept');
    expect(past(mast(45), { terrain: { minClearanceM: 0 } }).codes).toEqual(['hits-ground']);
  });

  test.each([
    ['at home', (p) => (Math.hypot(p.x, p.y) < 3 ? NaN : 300), 'clearance'],
    ['under a transit', mast(NaN), 'clearance'],
    ['between two lines', (p) => (Math.hypot(p.x - 80, p.y - 20) < 4 ? NaN : 300), 'imaged'],
  ])('no elevation %s leaves the plan unproven', (_, ground, code) => {
    expect(past(ground)).toMatchObject({ verdict: 'unknown', states: { [code]: 'unknown' } });
  });

  test('a ridge between two lines is a gap, and coverage says so', () => {
    const check = past((p) => Math.max(0, 27 - 5 * Math.abs(p.y - 20) - Math.max(0, 70 - p.x)));
    expect(check.codes).toEqual(['terrain-gaps']);
    expect(check.imagedPct).toBeLessThan(99);
    expect(check.gaps).not.toEqual([]);
  });

  test('a hill between home and the flight hides just what lies behind it', () => {
    const job = fieldJob({}, { ground: (p) => (Math.abs(p.x - 200) < 10 && p.y > 100 ? 30 : 0) });
    const { hidden } = judged(job, [flightAlong(job, [400, 0], [400, 400], [0, 400])]);
    const [[first, ...rest]] = hidden[0].paths.map((path) => path.map(make.frame.toMetres));
    // The wall's end is in line with (400, 190), and it shades the sky up to 40 m as far as x = 257.
    expect(first).toMatchObject({ x: expect.closeTo(400), y: expect.closeTo(190, -1.5) });
    expect(rest.at(-1)).toMatchObject({ x: expect.closeTo(257, -1.5), y: expect.closeTo(400) });
    expect(past(mast(0)).hidden).toEqual([]);
  });

  test('the waypoints that follow the ground leave no gaps in the line of a tilted camera', () => {
    const input = { crosshatch: {}, frontOverlap: 0.8, terrain: { follow: true } };
    const job = fieldJob(input, { ground: ({ x }) => 8 * Math.sin(x / 20) });
    const there = lines(whole, 40);
    const back = there.map(([x, y, layer]) => [x, y, layer === 0 ? 1 : null]);
    const flight = flightAlong(job, ...there, ...back);
    expect(flight.waypoints.length).toBeGreaterThan(20);
    expect(judged(job, [flight])).toMatchObject({ imagedPct: 100, codes: [] });
  });
});

describe('a check that cannot be made', () => {
  test.each([
    ['height', (flight) => (flight.waypoints[2].heightM = NaN)],
    ['position', (flight) => (flight.waypoints[2].position = [NaN, 54])],
    ['speed', (flight) => (flight.legs[1].speedMps = NaN)],
    ['energy', (flight) => (flight.energyJ = NaN)],
  ])('for a %s that is no number is never kept', (_, spoil) => {
    const job = fieldJob();
    const flight = flightAlong(job, ...lines(whole));
    expect(judged(job, [flight]).verdict).toBe('kept');
    spoil(flight);
    expect(judged(job, [flight]).verdict).not.toBe('kept');
  });

  const failClipper = () =>
    vi.spyOn(Object.getPrototypeOf(Clipper64.prototype), 'executeInternal').mockImplementation(() => {
      throw new RangeError('planted');
    });

  test('for a failure of the polygon library is unknown, and not full coverage', () => {
    const job = fieldJob();
    const flights = [flightAlong(job, ...lines([10]))];
    failClipper();
    expect(judged(job, flights)).toMatchObject({ verdict: 'unknown', imagedPct: 0 });
  });

  test('since every operation on outlines throws when it fails', () => {
    const shape = [rectangle(0, 0, 9, 9).map(([x, y]) => ({ x, y }))];
    expect(() => union([[...shape[0], { x: NaN, y: 0 }]])).toThrow(GeometryFailure);
    failClipper();
    for (const operate of [union, polygonsOf, offset, buffer]) {
      expect(() => operate(shape, 1)).toThrow(GeometryFailure);
    }
  });
});

test('a plan stored without a list of promises is not green', () => {
  expect(verdictOf({ check: { broken: [] } })).toMatchObject({
    state: 'unknown',
    problems: [{ code: 'never-checked' }],
  });
  expect(verdictOf({ check: { broken: [{ code: 'not-imaged', message: '' }] } }).state).toBe('broken');
});
