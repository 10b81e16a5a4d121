import { expect, test } from 'vitest';
import { planSurvey } from '../../../main/planning/plan-survey.ts';
import { seededRandom } from '../../../main/planning/routing/random.ts';
import { outcomeOfPhotos } from '../../../main/planning/resume/from-photos.ts';
import { destination } from '../../../shared/geo/geodesy.ts';
import { geotagsOf } from '../../support/photos.ts';
import { fourLines, isDone, replanned } from './support.ts';

const plan = fourLines({ minPhotos: 1 });
/** 41 to a line. */
const all = geotagsOf(plan);
const outcomeOf = (geotags, { site, settings } = plan) => outcomeOfPhotos(site, settings, geotags);
const without = (from, to) => all.filter((_, i) => i < from || i >= to);

test('a whole flight misses nothing: in any order, with GPS noise, and with positions alone', () => {
  const random = seededRandom(1);
  const bare = all.map(({ name, position }) => ({
    name,
    position: destination(position, 360 * random(), random()),
  }));
  expect(outcomeOf([...all].reverse())).toMatchObject({ photos: 164, missed: [], leftM2: 0, warnings: [] });
  expect(outcomeOf(bare)).toMatchObject({
    missed: [],
    leftM2: 0,
    warnings: [{ code: 'photo-height-assumed' }],
  });
});

test('a lost line is missed though its neighbours show its ground, and the new flight fills it', () => {
  const outcome = outcomeOf(without(41, 82));
  expect(outcome.missed).toHaveLength(1);
  expect(outcome.missedM2).toBeCloseTo(600 * 30, -3);
  expect([29, 31, 59, 61].map((y) => isDone(outcome, [300, y]))).toEqual([true, false, false, true]);

  const fill = replanned(plan, outcome);
  expect(fill.flights[0].lengthM).toBeLessThan(1400);
  const filling = geotagsOf(fill).map((geotag) => ({ ...geotag, name: `fill/${geotag.name}` }));
  expect(outcomeOf([...without(41, 82), ...filling]).missed).toEqual([]);
});

test('one lost photo is forgiven; two in a row are flown again, with three more each side', () => {
  expect(outcomeOf(without(20, 21)).missed).toEqual([]);
  const outcome = outcomeOf(without(20, 22));
  expect(outcome.missed).toHaveLength(1);
  expect([215, 240, 307, 375, 400].map((x) => isDone(outcome, [x, 15]))).toEqual([
    true,
    false,
    false,
    false,
    true,
  ]);
});

test('photos taken low hold less overlap', () => {
  const outcome = outcomeOf(all.map((geotag) => ({ ...geotag, heightM: 42 })));
  expect([15, 30].map((y) => isDone(outcome, [300, y]))).toEqual([true, false]);
});

test.each([
  [{ heightM: 100 }, /height is far from/],
  [{ pitchDeg: -45 }, /gimbal/],
  [{ focalLength35Mm: 162 }, /lens/],
  [{ position: [10, 50] }, /away from the ground/],
])('photos with %o do not count, and the reason is given', (change, reason) => {
  const outcome = outcomeOf(all.map((geotag, i) => (i < 41 ? { ...geotag, ...change } : geotag)));
  expect(outcome.warnings).toEqual([expect.objectContaining({ message: expect.stringMatching(reason) })]);
  expect([outcome.photos, isDone(outcome, [300, 15])]).toEqual([123, false]);
  expect(() => outcomeOf(all.map((geotag) => ({ ...geotag, ...change })))).toThrow(reason);
});

test('a crosshatch needs the photos of both directions', () => {
  const hatched = planSurvey(plan.site, { ...plan.settings, crosshatch: {} });
  const geotags = geotagsOf(hatched);
  expect(outcomeOf(geotags, hatched).missedM2).toBeLessThan(1500);
  const oneWay = geotags.filter(({ yawDeg }) => Math.abs(Math.sin((yawDeg * Math.PI) / 180)) > Math.SQRT1_2);
  expect(outcomeOf(oneWay, hatched).done).toEqual([]);
});

test('ground in too few photos is missed', () => {
  const outcome = outcomeOf(all, fourLines({ minPhotos: 10 }));
  expect([15, 60, 105].map((y) => isDone(outcome, [300, y]))).toEqual([false, true, false]);
});

test('with five photos promised, a lost line takes the edge beside it along', () => {
  const outcome = outcomeOf(without(41, 82), fourLines());
  expect([15, 45, 100].map((y) => isDone(outcome, [307, y]))).toEqual([false, false, true]);
});
