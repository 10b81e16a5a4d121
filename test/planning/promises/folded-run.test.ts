import { expect, test } from 'vitest';
import { firingsOf, surePhotos, surePhotosByPhase } from '../../../main/planning/promises/sure-photos.ts';
import { seededRandom } from '../../../main/planning/routing/random.ts';
import { nextPhotoM } from '../../../shared/trigger.ts';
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

test('the count by phase is never more than any phase gives, in folds and from the very start', () => {
  const job = jobWith();
  const { photoSpacingM } = job.layers[0].capture;
  const random = seededRandom(5);
  for (let run = 0; run < 300; run++) {
    const path = Array.from({ length: 12 }, () => [
      2 * photoSpacingM * random(),
      2 * photoSpacingM * random(),
      0,
    ]);
    const [firing] = firingsOf(job, [flightThrough(path)], 0);
    const { alongM, lengthM } = firing;
    const stretchM = [run % 2 ? 0 : 0.3 * lengthM, 0.9 * lengthM];
    const counts = Array.from({ length: 100 }, (_, phase) => {
      let photos = Number(stretchM[0] === 0);
      let atM = nextPhotoM(firing, 0, 0, ((phase + 1) / 100) * photoSpacingM);
      while (atM <= stretchM[1]) {
        photos += Number(atM >= stretchM[0]);
        atM = nextPhotoM(
          firing,
          alongM.findLastIndex((m) => m < atM),
          atM,
          photoSpacingM,
        );
      }
      return photos;
    });
    expect(surePhotosByPhase(firing, stretchM, 99), `run ${run}`).toBeLessThanOrEqual(Math.min(...counts));
  }
});
