import { expect, test } from 'vitest';
import { planSurvey } from '../../../main/planning/plan-survey.ts';
import { outcomeOfMarks } from '../../../main/planning/resume/from-marks.ts';
import { flightThrough } from '../../support/flights.ts';
import { rectangle, siteBuilder } from '../../support/sites.ts';
import { seededOutline } from '../ssdp/shapes.ts';
import { faultsOf } from '../support/audit.ts';
import { cutShort, expectPromisesKept, fourLines, isDone, plainSettings, replanned } from './support.ts';

const flown = (flight) => ({ flight, brokeOffM: null });

test('a break in the third line leaves half a spacing beside the second, and a few photos before the break', () => {
  const outcome = outcomeOfMarks(fourLines(), [{ flight: 1, brokeOffM: 15 + 2 * 630 + 400 }]);
  expect(outcome.done).toHaveLength(1);
  // Three photos and three quarters of a spacing before the break at 400 m.
  const spots = {
    '500,59': true,
    '500,61': false,
    '331,75': true,
    '334,75': false,
    '100,89': true,
    '100,91': false,
  };
  for (const [spot, done] of Object.entries(spots))
    expect(isDone(outcome, spot.split(',').map(Number)), spot).toBe(done);
  expect(outcome.doneM2 + outcome.leftM2).toBeCloseTo(72_000, -1);
});

test('a cut in the middle of a line is overlapped too, whichever flight was flown', () => {
  const plan = fourLines();
  plan.flights = [
    flightThrough([
      [0, 0],
      [0, 15, 0],
      [300, 15],
      [0, 0],
    ]),
    flightThrough(
      [
        [0, 0],
        [300, 15, 0],
        [600, 15],
        [0, 0],
      ],
      undefined,
      { number: 2 },
    ),
  ];
  const doneAt = (flight) =>
    [220, 250, 350, 380].map((x) => isDone(outcomeOfMarks(plan, [flown(flight)]), [x, 15]));
  expect(doneAt(1)).toEqual([true, false, false, false]);
  expect(doneAt(2)).toEqual([false, false, false, true]);
});

test('a break on the way out does nothing, and one on the way home does all', () => {
  expect(outcomeOfMarks(fourLines(), [{ flight: 1, brokeOffM: 10 }]).done).toEqual([]);
  expect(outcomeOfMarks(fourLines(), [{ flight: 1, brokeOffM: 2550 }]).leftM2).toBe(0);
});

test('a flight that the plan lacks is refused', () => {
  expect(() => outcomeOfMarks(fourLines(), [flown(4)])).toThrow(
    'There is no flight 4: the plan has 1 flight.',
  );
});

test.each([
  [1, 'auto', [9.5, 54.2]],
  [2, 'grid', [179.999, -77]],
  [3, 'rings', [-70, 0]],
])('interrupted twice, outline %i under %s keeps every promise', (seed, pattern, origin) => {
  const { region, noFly, home } = siteBuilder(origin);
  const features = [
    region(seededOutline(seed).map(({ x, y }) => [x, y])),
    noFly(rectangle(20, 20, 40, 30)),
    home(0, -400),
  ];
  const first = planSurvey({ features }, { ...plainSettings, pattern, energy: { budgetJ: 3e5 } });
  expect(
    outcomeOfMarks(
      first,
      first.flights.map(({ number }) => flown(number)),
    ).leftM2,
  ).toBe(0);

  const breakM = first.flights[1].lengthM / 2;
  const second = replanned(first, outcomeOfMarks(first, [flown(1), { flight: 2, brokeOffM: breakM }]));
  const againM = 0.8 * second.flights[0].lengthM;
  const third = replanned(second, outcomeOfMarks(second, [{ flight: 1, brokeOffM: againM }]));

  expect(third.check.targetAreaM2).toBeLessThan(second.check.targetAreaM2);
  expect(second.check.targetAreaM2).toBeLessThan(0.9 * first.check.targetAreaM2);
  expect(new Set(third.site.features.map(({ id }) => id)).size).toBe(third.site.features.length);
  const before = [[first.flights[0]], [first.flights[1], breakM], [second.flights[0], againM]];
  expectPromisesKept(first, [...before, ...third.flights.map((flight) => [flight])]);
  const flights = [
    first.flights[0],
    cutShort(first.flights[1], breakM),
    cutShort(second.flights[0], againM),
    ...third.flights,
  ];
  expect(
    faultsOf({ ...first, flights }).filter((fault) => ['unimaged', 'overlap', 'photos'].includes(fault)),
  ).toEqual([]);
});

test('in a crosshatch, ground flown in one direction is not done', () => {
  const outcome = outcomeOfMarks(fourLines({ crosshatch: {} }), [flown(1)]);
  expect(outcome.done).toEqual([]);
  expect(outcome.warnings.map(({ code }) => code)).toEqual(['crosshatch-resumed']);
});

test('done ground has its photos already, and needs none from the lines that were not flown', () => {
  // Mid-field is in 12 photos, from three lines, and the second line's far side needs the third's.
  const marks = [{ flight: 1, brokeOffM: 15 + 630 + 600 }];
  const doneAt = (minPhotos) =>
    [10, 25, 35].map((y) => isDone(outcomeOfMarks(fourLines({ minPhotos }), marks), [300, y]));
  expect(doneAt(5)).toEqual([true, true, true]);
  expect(doneAt(9)).toEqual([true, true, false]);
});

test('the ground of earlier plans is counted, and a scrap beside what is left is flown again', () => {
  const plan = fourLines();
  expect(outcomeOfMarks(plan, [{ flight: 1, brokeOffM: 15 + 90 }]).done).toEqual([]);
  const before = outcomeOfMarks(plan, [{ flight: 1, brokeOffM: 1300 }]);
  const later = outcomeOfMarks({ ...plan, site: { features: [...plan.site.features, ...before.done] } }, [
    flown(1),
  ]);
  expect(later.earlierM2 + later.doneM2).toBeCloseTo(72_000, -1);
});
