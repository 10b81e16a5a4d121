import { describe, expect, test } from 'vitest';
import { planSurvey } from '../../../main/planning/plan-survey.ts';
import { controllerLoad } from '../../../shared/controllers.ts';
import { planSchema, totalsOf } from '../../../shared/plan.ts';
import { patterns } from '../../../shared/settings.ts';
import { rectangle } from '../../support/sites.ts';
import {
  field,
  frame,
  home,
  leastApartM,
  named,
  noFly,
  oneHome,
  planFleet,
  region,
  terrainOf,
  twoHomes,
} from './support.ts';

const finishS = (plan) => totalsOf(plan).finishS;
const energyJ = (plan) => totalsOf(plan).energyJ;
const flying = ({ flights }) => [...new Set(flights.map(({ aircraft }) => aircraft))].sort();
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const pair = [{}, {}];
const ends = [{ home: 'West' }, { home: 'East' }];

describe.each(patterns)('two equal aircraft on a symmetric site, with %s', (pattern) => {
  test('one flies for the least energy, and both finish in about half the time', () => {
    const thrifty = planFleet(oneHome, { aircraft: pair }, { pattern });
    expect(thrifty.flights).toHaveLength(1);
    expect(thrifty.check.closestApproach).toBeNull();

    const quick = planFleet(oneHome, { aircraft: pair, objective: 'finish' }, { pattern });
    expect(flying(quick)).toEqual([0, 1]);
    // Half, plus what cannot be halved: a take-off and a landing (55 s), a transit, and a turn on the shared pad,
    // which allows for both flights to drift.
    expect(finishS(quick)).toBeLessThan(finishS(thrifty) / 2 + 220 + 2 * 0.07 * finishS(quick));
    expect(finishS(quick)).toBeGreaterThan(finishS(thrifty) / 2);
    // A full 77 Wh battery less its quarter in reserve, not the share that balanced the work.
    expect(quick.flights.map(({ budgetJ }) => budgetJ)).toEqual([77 * 3600 * 0.75, 77 * 3600 * 0.75]);
  });
});

describe('least energy', () => {
  const small = { batteryWh: 24 };

  test('one aircraft starts again as soon as its battery is changed', () => {
    const { flights } = planFleet(oneHome, { aircraft: [small], swapS: 240 });
    expect(flights.length).toBeGreaterThan(1);
    expect(flights[1].startS).toBe(Math.ceil(flights[0].durationS + 240));
  });

  test('equal aircraft share the flights at no cost, and one that has none stays on the ground', () => {
    const alone = planFleet(oneHome, { aircraft: [small] });
    const count = alone.flights.length;
    const shared = planFleet(oneHome, { aircraft: Array(count + 1).fill(small) });
    expect(flying(shared)).toEqual([...Array(count).keys()]);
    expect(energyJ(shared)).toBeLessThanOrEqual(energyJ(alone) * 1.01);
    expect(finishS(shared)).toBeLessThan(finishS(alone) * 0.7);
  });

  test('an aircraft at a far home stays on the ground', () => {
    const plan = planFleet([...oneHome, named('Far', 0, -1200)], {
      aircraft: [{ ...small, home: 'Far' }, small],
    });
    expect(flying(plan)).toEqual([1]);
  });

  test('flights that a controller cuts short go to the batteries that are left, at any home', () => {
    const settings = {
      formats: ['dji-fly'],
      djiFlyTrigger: 'waypoint',
      frontOverlap: 0.3,
      aircraft: { massKg: 1, batteryWh: 900, flightTimeMin: 400 },
    };
    const plan = planFleet(
      twoHomes,
      {
        aircraft: [
          { home: 'West', batteries: 1 },
          { home: 'East', batteries: 1 },
          { home: 'East', batteries: 1 },
        ],
      },
      settings,
    );
    expect(new Set(plan.flights.map((flight) => flight.home.join())).size).toBe(2);
    for (const flight of plan.flights)
      expect(controllerLoad(flight, plan.captures, plan.settings)).toBeLessThanOrEqual(1);
  });
});

describe('earliest finish', () => {
  test('a small battery helps from a pad that is right beside the lines', () => {
    const aircraft = [{ home: 'West' }, { home: 'West', batteryWh: 15 }];
    const plan = planFleet(twoHomes, { aircraft, objective: 'finish' });
    expect(finishS(plan)).toBeLessThan(0.9 * finishS(planFleet(twoHomes, { aircraft })));
  });

  test('from two homes both fly, and heights are not trusted between them', () => {
    const plan = planFleet(twoHomes, { aircraft: ends, objective: 'finish' }, { homeElevationM: 40 });
    const [west, east] = [0, 1].map((index) => plan.flights.find(({ aircraft }) => aircraft === index));
    expect([west, east].map((flight) => Math.round(frame.toMetres(flight.home).x))).toEqual([-440, 440]);
    expect([west.homeElevationM, east.homeElevationM]).toEqual([40, null]);
    expect(codes(plan)).toContain('home-elevations-unknown');
    expect(finishS(plan)).toBeLessThan(finishS(planFleet(twoHomes, { aircraft: ends })) / 2 + 220);
  });

  test("the stated elevation is the first home's, whichever aircraft is listed first", () => {
    const plan = planFleet(twoHomes, { aircraft: [{ home: 'East' }] }, { homeElevationM: 40 });
    expect(plan.flights[0].homeElevationM).toBeNull();
  });

  test('with unequal batteries the small one flies what it can, and the large one the rest', () => {
    const aircraft = [{ batteryWh: 15, batteries: 1 }, { batteries: 1 }];
    const plan = planFleet(oneHome, { aircraft, objective: 'finish' });
    const small = plan.flights.find((flight) => flight.aircraft === 0);
    expect(small.budgetJ).toBe(15 * 3600 * 0.75);
    expect(small.energyJ).toBeGreaterThan(0.85 * small.budgetJ);
    expect(finishS(plan)).toBeLessThan(finishS(planFleet(oneHome, { aircraft })) - 120);
  });

  test('unlimited batteries share the work too, and the same input gives the same plan', () => {
    const make = () =>
      planFleet(oneHome, { aircraft: [{}, {}, {}], objective: 'finish', timingDrift: 0 }, { energy: {} });
    const plan = make();
    expect(flying(plan)).toEqual([0, 1, 2]);
    expect(plan.flights.map(({ budgetJ }) => budgetJ)).toEqual([null, null, null]);
    expect(planSchema.parse(plan)).toEqual(make());
  });

  test('a second aircraft is left out where waiting for it would take longer', () => {
    const plot = [region(rectangle(10, 10, 60, 40)), home(0, 0)];
    const plan = planFleet(plot, { aircraft: pair, objective: 'finish' });
    expect(plan.flights).toHaveLength(1);
    expect(finishS(plan)).toBeLessThanOrEqual(finishS(planFleet(plot, { aircraft: pair })));
  });
});

describe('separation', () => {
  const three = { aircraft: [{}, {}, {}], objective: 'finish' };
  const transitsM = ({ flights }) => flights.flatMap(({ transitHeightM }) => transitHeightM ?? []);
  const inside = [field, home(0, 180)];

  test('from a home inside the field, transits pass above the photos, and the stored figure is the true one', () => {
    const plan = planFleet([...inside, noFly(rectangle(150, 120, 60, 60))], three, {
      wind: { speedMps: 5, fromDeg: 70 },
      order: 'energy',
    });
    expect(Math.min(...transitsM(plan))).toBeGreaterThanOrEqual(70);
    const raised = plan.flights.find(({ transitHeightM }) => transitHeightM);
    expect(raised.waypoints[0].heightM).toBe(raised.transitHeightM);
    // Sampled each second, the brute force can only overshoot, by what two aircraft fly in that time.
    const overshootM = leastApartM(plan, null, false) - plan.check.closestApproach.distanceM;
    expect(overshootM).toBeGreaterThan(-0.01);
    expect(overshootM).toBeLessThan(25);
  });

  test('nothing flies over the ceiling, and a transit under the photos is named', () => {
    const plan = planFleet(inside, three, { ceilingM: 60 });
    expect(Math.max(...plan.flights.flatMap(({ waypoints }) => waypoints.map((w) => w.heightM)))).toBe(60);
    expect(Math.min(...transitsM(plan))).toBeGreaterThanOrEqual(40);
    expect(codes(plan).includes('low-transit')).toBe(transitsM(plan).length > 0);
  });

  test.each([false, true])(
    'homes at different elevations are related by terrain (following: %s)',
    (follow) => {
      const slope = terrainOf(({ x }) => 100 + x / 88);
      const fleet = { aircraft: [...ends, { home: 'West' }], objective: 'finish' };
      const plan = planFleet(twoHomes, fleet, { terrain: { follow } }, slope);
      expect([...new Set(plan.flights.map((f) => Math.round(f.homeElevationM)))].sort()).toEqual([105, 95]);
      expect(codes(plan)).not.toContain('home-elevations-unknown');
    },
  );

  test('a separation wider than the site has the aircraft fly in turn', () => {
    const fleet = {
      aircraft: [
        { batteryWh: 40, batteries: 1 },
        { batteryWh: 40, batteries: 1 },
      ],
      separationM: 500,
      verticalSeparationM: 100,
    };
    const [first, second] = planFleet([region(rectangle(-150, 30, 300, 300)), home(0, 0)], fleet, {
      heightM: 30,
    }).flights;
    expect(second.startS).toBeGreaterThan(first.durationS);
  });
});

describe('refusals', () => {
  const refusal = (features, fleet, pattern = 'grid') => {
    try {
      planSurvey({ features }, { pattern, effort: 'draft', fleet });
    } catch ({ kind, problem }) {
      return { kind, ...problem };
    }
  };

  test.each(['grid', 'ssdp'])('too few batteries, with %s', (pattern) => {
    const aircraft = Array(2).fill({ batteryWh: 15, batteries: 1 });
    expect(refusal(oneHome, { aircraft, objective: 'finish' }, pattern)).toMatchObject({
      kind: 'promise',
      code: 'too-few-batteries',
    });
  });

  test('a home that is gone, or not the only one of its name', () => {
    const fleet = { aircraft: [{}, { name: 'Bravo', home: 'North' }] };
    expect(refusal(twoHomes, fleet)).toMatchObject({
      kind: 'input',
      setting: 'fleet.aircraft.1.home',
      message: expect.stringMatching(/"Bravo" flies from "North".*Choose from "West", "East"/),
    });
    expect(refusal([field, named('North', 0, 0), named('North', 90, 0)], fleet).message).toMatch(
      /2 homes have that name/,
    );
  });
});
