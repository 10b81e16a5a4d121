import { expect, test } from 'vitest';
import { firingsOf, surePhotos } from '../../../main/planning/promises/sure-photos.ts';
import { flightThrough } from '../../support/flights.ts';
import { jobWith } from '../../support/jobs.ts';

test('no photo is sure on folds that can all lie within a spacing of the last one', () => {
  const job = jobWith();
  const { photoSpacingM } = job.layers[0].capture;
  // In spacings: after a photo from 9.005 to 9.055, no later corner is a whole spacing away.
  const path = [0, 10.005, 8.055, 9.3, 8.2].map((north) => [0, north * photoSpacingM, 0]);
  const [firing] = firingsOf(job, [flightThrough(path)], 0);
  const beforeTheEndM = firing.lengthM - 0.5 * photoSpacingM;
  expect(surePhotos(firing, [9.06 * photoSpacingM, beforeTheEndM], 9)).toBe(0);
});
