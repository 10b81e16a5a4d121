import { describe, expect, test } from 'vitest';
import { planSurvey } from '../../main/planning/plan-survey.ts';
import { totalsOf } from '../../shared/plan.ts';
import { rectangle, siteBuilder } from '../support/sites.ts';
import { faultsOf } from './support/audit.ts';

const make = siteBuilder();
const wedge = [
  [0, 0],
  [330, 30],
  [260, 190],
  [40, 120],
];
const site = (outline = wedge, own = {}) => ({
  features: [{ ...make.region(outline), ...own }, make.home(-30, 0)],
});

function kept(given, settings) {
  const plan = planSurvey(given, { effort: 'draft', ...settings });
  expect(plan.check.broken).toEqual([]);
  expect(faultsOf(plan)).toEqual([]);
  return plan;
}

describe('every spot is in five photos', () => {
  test.each(
    ['auto', 'grid', 'rings'].flatMap((pattern) => [
      [pattern, 0.8, 0.7],
      [pattern, 0.75, 0.6],
    ]),
  )('with %s at overlaps of %d and %d', (pattern, frontOverlap, sideOverlap) => {
    expect(kept(site(), { pattern, frontOverlap, sideOverlap }).check).toMatchObject({
      minPhotos: 5,
      inMinPhotosPct: 100,
    });
  });

  test.each([
    ['a plot smaller than a photo', rectangle(0, 0, 2, 2), { sideOverlap: 0.85, frontOverlap: 0.6 }],
    ['a strip narrower than a spacing', rectangle(0, 0, 300, 12), { sideOverlap: 0.6, frontOverlap: 0.75 }],
    ['overlaps that give exactly five', wedge, { sideOverlap: 0.3, frontOverlap: 0.8 }],
    ["DJI Fly's timer", wedge, { aircraft: 'Mini 4 Pro', formats: ['dji-fly'] }],
  ])('with %s', (_, outline, settings) => {
    expect(kept(site(outline), settings).check).toMatchObject({ minPhotos: 5, inMinPhotosPct: 100 });
  });
});

test('overlaps that give fewer than five promise one, and say so', () => {
  const plan = kept(site(), { sideOverlap: 0.4, frontOverlap: 0.7 });
  expect(plan.warnings.find(({ code }) => code === 'few-photos').message).toMatch(
    /only 3 photos.*promises 1/,
  );
  expect(plan.check.minPhotos).toBeUndefined();
});

test('more photos than the overlaps give bring the lines closer, and far more are refused', () => {
  const settings = { pattern: 'grid', sideOverlap: 0.6, frontOverlap: 0.75 };
  const [usual, more] = [5, 12].map(
    (minPhotos) => totalsOf(kept(site(), { ...settings, minPhotos })).lengthM,
  );
  expect(more).toBeGreaterThan(1.2 * usual);
  expect(() => planSurvey(site(), { ...settings, minPhotos: 100 })).toThrow(/minPhotos, 100, is far more/);
});

test('a boundary margin grows the ground on every side', () => {
  expect(kept(site(rectangle(0, 0, 200, 100)), { boundaryMarginM: 10 }).check.targetAreaM2).toBeCloseTo(
    220 * 120,
    -1,
  );
});

test("the overlaps hold on the canopy, the job's or a region's own", () => {
  const plans = [
    kept(site(), {}),
    kept(site(), { canopyHeightM: 20 }),
    kept(site(wedge, { canopyHeightM: 20 }), {}),
  ];
  const [bare, wooded, own] = plans.map(({ captures }) => captures[0]);
  expect(wooded.spacingM / bare.spacingM).toBeCloseTo(40 / 60, 9);
  expect(wooded.photoSpacingM / bare.photoSpacingM).toBeCloseTo(40 / 60, 9);
  expect(own).toEqual(wooded);
  expect(() => planSurvey(site(), { canopyHeightM: 60 })).toThrow(
    /canopy .* reaches the height of the flight/,
  );
});
