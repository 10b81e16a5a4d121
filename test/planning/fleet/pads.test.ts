import { expect, test } from 'vitest';
import { startsInOrder } from '../../../main/planning/fleet/timetable.ts';
import { separation } from '../../../main/planning/promises/separation.ts';
import { prepareJob } from '../../../main/planning/site/prepare-job.ts';
import { totalsOf } from '../../../shared/plan.ts';
import { field, named, oneHome, planFleet } from './support.ts';

const small = { batteryWh: 14 };
const codes = ({ warnings }) => warnings.map(({ code }) => code);

test('nobody lands on, or leaves, a pad where another changes its battery, and the crew is told what to do', () => {
  const plan = planFleet(oneHome, {
    aircraft: [
      { ...small, name: 'Alpha' },
      { ...small, name: 'Bravo' },
    ],
  });
  expect(plan.flights.length).toBeGreaterThan(3);
  for (const swapping of plan.flights.filter((a) =>
    plan.flights.some((b) => b.aircraft === a.aircraft && b.number > a.number),
  )) {
    const landedS = swapping.startS + swapping.durationS;
    const visitsS = plan.flights
      .filter(({ aircraft }) => aircraft !== swapping.aircraft)
      .flatMap(({ startS, durationS }) => [startS, startS + durationS]);
    expect(visitsS.filter((s) => s > landedS - 30 && s < landedS + 180 + 30)).toEqual([]);
  }
  expect(plan.warnings.find(({ code }) => code === 'pad-shared').message).toMatch(
    /^Alpha and Bravo take turns on a pad.*spare and finished aircraft off the pad.*30 m from the next/,
  );
});

test('a pad for each needs no turns, and finishes sooner', () => {
  const features = [field, named('A', -100, 0), named('B', 100, 0)];
  const [shared, own] = ['A', 'B'].map((home) =>
    planFleet(features, {
      aircraft: [
        { ...small, home: 'A' },
        { ...small, home },
      ],
      objective: 'finish',
    }),
  );
  expect(codes(own)).not.toContain('pad-shared');
  expect(totalsOf(own).finishS).toBeLessThan(totalsOf(shared).finishS);
});

test.each([
  [{}, [70, 80], []],
  [{ returnHeightM: 95 }, [95, 105], []],
  [{ returnHeightM: 30 }, [30, 40], ['returns-not-apart']],
  [{ ceilingM: 64 }, [60, 64], ['returns-not-apart']],
])('with %o each aircraft has one return height of its own', (settings, heightsM, warned) => {
  const plan = planFleet(oneHome, { aircraft: [small, small] }, settings);
  expect(new Set(plan.flights.map(({ aircraft }) => aircraft)).size).toBe(2);
  for (const { aircraft, returnHeightM = 60 } of plan.flights) expect(returnHeightM).toBe(heightsM[aircraft]);
  expect(codes(plan).filter((code) => code.startsWith('return'))).toEqual(warned);
});

test('less drift than autopilots have shown is warned of', () => {
  expect(codes(planFleet(oneHome, { aircraft: [small, small], timingDrift: 0.02 }))).toContain(
    'timing-tight',
  );
});

test('flights that must stay as they are get times that keep them apart', () => {
  const { site, settings, flights } = planFleet(oneHome, { aircraft: [small, small] });
  const { job } = prepareJob(site, settings);
  const atOnce = flights.map((flight) => ({ ...flight, startS: 0 })).reverse();
  const timed = startsInOrder(job, settings.fleet, atOnce);
  expect(timed.map((flight) => ({ ...flight, startS: 0 }))).toEqual(atOnce);
  expect(separation(job, timed).broken).toEqual([]);
});
